import fs from 'node:fs';
import { expect, test } from 'vitest';
import { brief, project, resultsAt } from './support.js';

const timed = `/** @attributeUsage method */\nexport function Timed() { return (...args) => {}; }`;
const use = (head, name = 'Timed') => `${head}\n@${name}() export class A {}`;

test.each([
  ['an alias', { 'a.ts': use(`import { Timed as T } from './timed.js';`, 'T') }],
  ['a namespace', { 'a.ts': use(`import * as all from './timed';`, 'all.Timed') }],
  [
    'a default export',
    { 'b.ts': `import { Timed } from './timed'; export default Timed;`, 'a.ts': use(`import Timed from './b';`) },
  ],
  [
    'a namespace that is exported again',
    { 'b.ts': `export * as all from './timed';`, 'a.ts': use(`import { all } from './b';`, 'all.Timed') },
  ],
  [
    'barrels in a cycle',
    {
      'b/index.ts': `export * from '../c';`,
      'c.ts': `export * from './b'; export * from './timed';`,
      'a.ts': use(`import { Timed } from './b';`),
    },
  ],
  ['import = require', { 'a.cts': use(`import all = require('./timed');`, 'all.Timed') }],
  [
    'paths of an extended tsconfig',
    {
      'tsconfig.json': { extends: './config/base.json' },
      'config/base.json': { compilerOptions: { paths: { '@/*': ['../*'] } } },
      'a.mts': use(`import { Timed } from '@/timed';`),
    },
  ],
  [
    'baseUrl of the nearest tsconfig',
    { 'x/tsconfig.json': { compilerOptions: { baseUrl: '..' } }, 'x/a.tsx': use(`import { Timed } from 'timed';`) },
  ],
  [
    "a package's imports",
    { 'package.json': { imports: { '#timed': './timed.ts' } }, 'a.ts': use(`import { Timed } from '#timed';`) },
  ],
  ['JavaScript', { 'a.js': use(`import { Timed } from './timed.js';`) }],
])('follows %s', (_name, files) => {
  const { root } = project({ 'timed.ts': timed, ...files });
  expect(brief(root, resultsAt(root))).toEqual([expect.stringMatching(/a\.\w+:2 valid-target$/)]);
});

test('follows a workspace link to sources that are not built', () => {
  const app = project({
    'packages/timed/package.json': { name: 'timed', main: 'dist/index.js' },
    'packages/timed/src/index.ts': timed,
    'packages/app/a.ts': use(`import { Timed } from 'timed';`),
    'node_modules/.keep': '',
  });
  fs.symlinkSync('../packages/timed', app.at('node_modules/timed'));
  expect(brief(app.root, resultsAt(app.root))).toEqual(['packages/app/a.ts:2 valid-target']);
});

test('works with no tsconfig and no package.json', () => {
  const app = project({ 'timed.ts': timed, 'a.ts': use(`import { Timed } from './timed';`) });
  for (const name of ['tsconfig.json', 'package.json']) fs.rmSync(app.at(name));
  expect(brief(app.root, resultsAt(app.root))).toEqual(['a.ts:2 valid-target']);
});

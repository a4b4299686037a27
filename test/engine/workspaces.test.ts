import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { brief, project, resultsAt } from './support.js';

const timed = `/** @attributeUsage method */\nexport function Timed() { return (...args) => {}; }`;
const harmless = 'export function Timed() { return () => {}; }';
const FOUND = ['app/a.ts:2 valid-target'];

const user = (specifier = '@x/lib', range = '*') => ({
  'app/package.json': { name: 'app', dependencies: { '@x/lib': range } },
  'app/a.ts': `import { Timed } from '${specifier}';\n@Timed() export class A {}`,
});
const lib = (manifest = {}, source = 'src/index.ts') => ({
  'libs/lib/package.json': { name: '@x/lib', version: '1.2.0', main: 'dist/index.js', ...manifest },
  [`libs/lib/${source}`]: timed,
});
const npm = (workspaces: unknown = ['app', 'libs/*']) => ({ 'package.json': { private: true, workspaces } });
const pnpm = (text: string) => ({ 'pnpm-workspace.yaml': text });
const emits = (outDir: string, rootDir?: string, name = 'tsconfig.json') => ({
  [`libs/lib/${name}`]: { compilerOptions: { outDir, rootDir }, include: ['code/**/*'] },
});
const registry = {
  'node_modules/@x/lib/package.json': { name: '@x/lib', version: '0.9.0' },
  'node_modules/@x/lib/index.js': harmless,
};

function check(files) {
  const { root } = project(files);
  return brief(root, resultsAt(root));
}

test.each([
  ['a list', npm(), true],
  ["Yarn's object", npm({ packages: ['./libs/*/'] }), true],
  ['any depth', npm(['**']), true],
  ['braces', npm(['{app,libs/l*}']), true],
  ['a negation', npm(['libs/*', '!libs/lib']), false],
  ['a negation that is taken back', npm(['libs/*', '!libs/*', 'libs/lib']), true],
  ['other folders', npm(['app']), false],
  ['malformed entries', npm([1, null, '', '!', 'libs/*']), true],
  ['no workspace', {}, false],
  [
    "pnpm's block",
    pnpm(`packages:\r\n  # all\r\n  - app\r\n\r\n  - 'libs/*' # ours\r\nother:\r\n  - '!libs/lib'`),
    true,
  ],
  ["pnpm's block without indent", pnpm('packages:\n- libs/**\n'), true],
  ["pnpm's flow", pnpm('packages: [app,\n  "libs/*"]\n'), true],
  ["pnpm's negation", pnpm(`packages:\n  - '!**/lib/**'\n  - libs/*`), false],
])('finds the members by %s', (_name, root, isFound) => {
  expect(check({ ...root, ...user(), ...lib() })).toEqual(isFound ? FOUND : []);
});

test.each([
  ['^1.0.0', npm(), true],
  ['^0.9.0', npm(), false],
  ['^0.9.0', { ...npm(), ...registry }, false],
  ['>=0.9.0', { ...npm(), ...registry }, true],
  ['>=0.9.0', { ...pnpm('packages: [libs/*]'), ...registry }, false],
  ['npm:other@1', npm(), false],
  ['workspace:^', { ...pnpm('packages: [libs/*]'), ...registry }, true],
  ['workspace:@x/lib@*', npm(), true],
  ['workspace:../libs/lib', {}, true],
  ['file:../libs/lib', registry, true],
  ['link:../libs/lib', {}, true],
  ['file:../lib.tgz', npm(), false],
])('heeds the range %s (%#)', (range, root, isFound) => {
  expect(check({ ...root, ...user('@x/lib', range), ...lib() })).toEqual(isFound ? FOUND : []);
});

test.each([
  ['main in outDir', '', { ...lib({ main: 'build/main/api.js' }, 'code/api.ts'), ...emits('build/main', 'code') }],
  ['main without rootDir', '', { ...lib({ main: 'o' }, 'code/index.ts'), ...emits('o') }],
  [
    'one of several builds',
    '',
    {
      ...lib({ main: 'o/cjs/index.js' }, 'code/index.ts'),
      ...emits('o', '.'),
      ...emits('o/cjs', 'code', 'tsconfig.cjs.json'),
    },
  ],
  ["a bundler's output", '', lib({ main: 'dist/cjs/index.cjs' })],
  ['a stale build', '', { ...lib(), 'libs/lib/dist/index.js': harmless }],
  ['main beside its source', '', lib({ main: './api.js' }, 'api.ts')],
  ['JavaScript', '', lib({ main: 'api.js' }, 'api.js')],
  ['a subpath', '/dist/deep', lib({}, 'src/deep/index.ts')],
  [
    'conditions',
    '',
    {
      ...lib({ exports: { browser: './dist/web.js', node: { import: './dist/api.mjs' } } }, 'src/api.mts'),
      'libs/lib/src/web.ts': harmless,
    },
  ],
  [
    'the closest pattern',
    '/a/b',
    { ...lib({ exports: { './*': null, './a/*': ['./o/deep/*.js'] } }, 'code/deep/b.ts'), ...emits('o', 'code') },
  ],
])('reaches the source through %s', (_name, subpath, files) => {
  expect(check({ ...npm(), ...user(`@x/lib${subpath}`), ...files })).toEqual(FOUND);
});

test('does not enter a subpath that exports hides', () => {
  expect(check({ ...npm(), ...user('@x/lib/b'), ...lib({ exports: { './*': null } }, 'src/b.ts') })).toEqual([]);
});

test.each([
  ['an unbuilt outDir', { '#own/*': { types: './o/*.d.ts', default: './o/*.js' } }],
  ['a workspace package', { '#own/timed': '@x/lib' }],
])('follows imports into %s', (_name, imports) => {
  const files = {
    'app/package.json': { imports },
    'app/tsconfig.json': { compilerOptions: { experimentalDecorators: true, outDir: 'o', rootDir: 'code' } },
    'app/code/timed.ts': timed,
  };
  expect(check({ ...npm(), ...user('#own/timed'), ...lib(), ...files })).toEqual(FOUND);
});

test.each([
  ['a private member that nothing depends on', { private: true }, {}, '.', false],
  ['the same, seen from inside', { private: true }, {}, 'libs/lib', true],
  ['a published member', {}, {}, '.', true],
  ['a member that says it is public', { private: false, main: undefined }, {}, '.', true],
  ['a private dependency', { private: true }, user(), '.', true],
  ['a private dependency without an entry', { private: true, main: undefined }, user(), 'libs/lib', true],
  ['the same, seen from the top', { private: true, main: undefined }, user(), '.', false],
  ['a private namesake of a dependency', { private: true }, user('@x/lib', '^9.0.0'), '.', false],
  [
    'a private member with an alias',
    { private: true },
    { 'tsconfig.json': { compilerOptions: { paths: { '@x/lib': ['./libs/lib'] } } } },
    '.',
    true,
  ],
])('tells whether %s is a library', (_name, manifest, others, from, isLibrary) => {
  const app = project({
    ...npm(),
    ...lib(manifest),
    ...others,
    'libs/lib/src/index.ts': `export const Role = (t) => { Reflect.defineMetadata('role', 1, t); };\n@Role export class A {}`,
  });
  const isUnread = brief(app.root, resultsAt(app.at(from))).some((line) => line.endsWith('no-unread-metadata'));
  expect(isUnread).toBe(!isLibrary);
});

test.each([
  ['its own package', './rates', ['app/a.ts:3 resolvable-dependency']],
  ['another member', '@x/lib', []],
])('a module without a root is judged for a token of %s', (_name, specifier, expected) => {
  const rates = `import { Injectable } from '@nestjs/common'; @Injectable() export class Rates {}`;
  const findings = check({
    ...npm(),
    ...user(),
    ...lib(),
    'tsconfig.json': { compilerOptions: { experimentalDecorators: true, emitDecoratorMetadata: true } },
    'libs/lib/src/index.ts': rates,
    'app/rates.ts': rates,
    'app/a.ts': `import { Injectable, Module } from '@nestjs/common'; import { Rates } from '${specifier}';
      @Injectable() class Bills { constructor(rates: Rates) {} }
      @Module({ providers: [Bills] }) export class Part {}`,
  });
  expect(findings.filter((line) => line.endsWith('resolvable-dependency'))).toEqual(expected);
});

test('cached and uncached results are equal as the workspace changes', () => {
  const app = project({ ...npm(), ...user('@x/lib', '^1.0.0') });
  const cache = path.join(app.root, '..', 'cache');
  const steps = [
    [{}, []],
    [lib(), FOUND],
    [lib({ version: '2.0.0' }), []],
    [lib({ main: 'o/api.js' }, 'code/api.ts'), []],
    [emits('o', 'code', 'tsconfig.build.json'), FOUND],
    [pnpm('packages: [app]'), []],
    [pnpm('packages: [app, libs/**]'), FOUND],
    ['libs/lib', []],
    [{ 'libs/deep/er/package.json': { name: '@x/lib', version: '1.0.0' }, 'libs/deep/er/index.ts': timed }, FOUND],
  ];
  for (const [change, expected] of steps) {
    if (typeof change === 'string') fs.rmSync(app.at(change), { recursive: true });
    else app.write(change);
    const cached = resultsAt(app.root, { cache });
    expect(cached).toEqual(resultsAt(app.root));
    expect(brief(app.root, cached)).toEqual(expected);
  }
});

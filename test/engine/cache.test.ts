import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { BIN, uncalled } from '../cli/support.js';
import { brief, engineAt, project, resultsAt } from './support.js';
import { WIRED, WIRED_FILES } from './wired.js';

const runtime = `import { Attribute, AttributeTargets, AttributeUsage, Obsolete, attribute, isDefined } from 'attrlint/runtime';`;
const note = (target) =>
  `${runtime} @AttributeUsage(AttributeTargets.${target}) export class NoteAttribute extends Attribute {} export const Note = attribute(NoteAttribute);`;
const reads = (key) => `export const read = (t) => Reflect.getMetadata('${key}', t);`;

/** The contents that each file can have. Several are of one size, and each file bears on the findings of another. */
const VERSIONS = {
  'note.ts': [note('Class '), note('Method'), 'export const Note = ;'],
  'note/index.ts': [note('Field '), note('Method')],
  'barrel.ts': [`export * from './note';`, `export * from 'lib';   `, `export { Get as Note } from '@nestjs/common';`],
  'use.ts': [
    `import { Note } from './barrel'; import { Role } from './role'; export class Use { @Note() @Role('a') m() {} }`,
    `import { Note } from '~/note'; export class Use { @Note() f = 1; }`,
  ],
  'role.ts': ['role', 'rank'].map(
    (key) =>
      `import { Info } from './info'; export const Role = (v) => (t) => { Reflect.defineMetadata('${key}', ${key === 'role' ? 'new Info(v)' : '[v]'}, t); };`,
  ),
  'info.ts': [
    'export class Info { constructor(public value: string) {} }',
    'export class Info { constructor(readonly value) {} }',
  ],
  'more.ts': [
    `import { Info } from './info'; export class More extends Info { constructor(x) { super(1); } }`,
    `${runtime} import { NoteAttribute } from './note'; isDefined(NoteAttribute, Object);`,
  ],
  'reader.ts': [reads('role'), reads('rank'), reads('rule')],
  'base.ts': [
    `import { Get } from '@nestjs/common'; export class Base { @Get() m() {} }`,
    `${runtime} @Obsolete('no') export class Base {}`,
  ],
  'child.ts': ['Controller', 'Injectable'].map(
    (name) =>
      `import { ${name} } from '@nestjs/common'; import { Base } from './base'; @${name}() export class Child extends Base {}`,
  ),
  'store.ts': [`import { observable } from 'mobx'; export class Store { @observable a = 1; }`],
  'tsconfig.json': [
    '{ "extends": "./base.json" }',
    '{ "compilerOptions": { "paths": { "~/*": ["./*"] } } }',
    '{ broken',
  ],
  'base.json': ['true ', 'false'].map((on) => `{ "compilerOptions": { "experimentalDecorators": ${on} } }`),
  'tag.ts': [`import { property } from 'lit/decorators.js'; export class Tag { @property() text = ''; }`],
  'tsconfig.build.json': ['es2021', 'es2022'].map(
    (target) => `{ "extends": "./base.json", "compilerOptions": { "target": "${target}" } }`,
  ),
  'package.json': ['{ "private": true }', '{ "main": "x.js" }'],
  'node_modules/mobx/package.json': ['6.1.0', '7.0.0'].map((version) => `{ "version": "${version}" }`),
  'node_modules/lib/index.js': ['throw 1', 'return '].map(
    (end) => `exports.Note = () => (t, k) => { if (k) ${end}; };`,
  ),
};
const NAMES = Object.keys(VERSIONS);

const name = fc.constantFrom(...NAMES);
const step = fc.oneof(
  { weight: 6, arbitrary: fc.record({ write: name, version: fc.nat(5) }) },
  fc.record({ remove: name }),
  fc.record({ rename: name, to: fc.constantFrom('moved.ts', 'note.ts', 'reader.ts') }),
);

test.each([
  ['within one clock tick', 0],
  ['long before the run', 60_000],
])('cached and uncached results are equal after edits %s', (_when, age) => {
  const seen = new Set();
  const property = fc.property(
    fc.array(fc.tuple(step, fc.option(fc.constantFrom('use.ts', 'role.ts'))), { minLength: 10, maxLength: 14 }),
    (steps) => {
      const app = project(Object.fromEntries(NAMES.map((file) => [file, VERSIONS[file][0]])));
      const cache = path.join(app.root, '..', 'cache');
      resultsAt(app.root, { cache });
      for (const [{ write, version, remove, rename, to }, alone] of steps) {
        if (write) app.write({ [write]: VERSIONS[write][version % VERSIONS[write].length] });
        // Some tools keep a file's modification time.
        if (write) fs.utimesSync(app.at(write), 1000, 1000);
        if (remove) fs.rmSync(app.at(remove), { force: true });
        if (rename && fs.existsSync(app.at(rename))) fs.renameSync(app.at(rename), app.at(to));
        const files = alone && fs.existsSync(app.at(alone)) ? [alone] : undefined;
        const whole = resultsAt(app.root);
        const cached = resultsAt(app.root, { cache, files });
        expect(cached).toEqual(files ? resultsAt(app.root, { files }) : whole);
        if (files) expect(whole).toContainEqual(cached[0]);
        for (const line of brief(app.root, whole)) seen.add(line.split(' ')[1]);
      }
    },
  );
  const now = Date.now;
  const clock = vi.spyOn(Date, 'now').mockImplementation(() => now() + age);
  try {
    fc.assert(property, { seed: 11 + age, numRuns: Number(process.env.RUNS ?? 12) });
  } finally {
    clock.mockRestore();
  }
  expect([...seen]).toEqual(
    expect.arrayContaining([
      'valid-target',
      'no-unread-metadata',
      'define-accessors',
      'require-companion',
      'no-obsolete',
    ]),
  );
});

test('cached and uncached results are equal after edits of the build', () => {
  const tsconfig = (more) => ({ compilerOptions: { experimentalDecorators: true, target: 'es2022', ...more } });
  const swcrc = (useDefineForClassFields) => ({
    jsc: { parser: { syntax: 'typescript', decorators: true }, transform: { useDefineForClassFields } },
  });
  const babel = (version) => ({ plugins: [['@babel/plugin-proposal-decorators', { version }]] });
  const app = project({
    'src/tag.ts': VERSIONS['tag.ts'][0],
    'src/form.ts': `import { IsInt } from 'class-validator'; export class Form { @IsInt() size = 1; }`,
  });
  const cache = path.join(app.root, '..', 'cache');
  const steps = [
    ['tsconfig.json', tsconfig(), ['tag']],
    ['tsconfig.app.json', tsconfig({ target: 'es2021' }), []],
    ['tsconfig.app.json', { extends: './tsconfig.json' }, ['tag']],
    ['tsconfig.json', tsconfig({ useDefineForClassFields: false }), []],
    ['.swcrc', swcrc(true), ['tag']],
    ['.swcrc', swcrc(false), []],
    ['src/.babelrc', babel('2023-11'), ['form']],
    ['src/.babelrc', babel('legacy'), []],
    ['src/.babelrc', undefined, []],
    ['.swcrc', undefined, []],
    ['babel.config.js', `module.exports = ${JSON.stringify(babel('2023-11'))};`, ['form']],
    ['nest-cli.json', { compilerOptions: { builder: 'swc' } }, []],
    ['nest-cli.json', undefined, ['form']],
    ['babel.config.js', undefined, []],
  ];
  for (const [file, content, faulty] of steps) {
    if (content) app.write({ [file]: content });
    else fs.rmSync(app.at(file));
    const cached = resultsAt(app.root, { cache });
    expect(cached, file).toEqual(resultsAt(app.root));
    const lines = brief(app.root, cached).filter((line) => line.endsWith('valid-compiler-options'));
    expect(
      lines.map((line) => path.basename(line).split('.')[0]),
      file,
    ).toEqual(faulty);
  }
});

test('cached and uncached results are equal after edits of modules, roots and routes', () => {
  const file = fc.constantFrom(...Object.keys(WIRED));
  const edit = fc.record({
    file,
    version: fc.nat(11),
    isRemoved: fc.nat(11).map((n) => n === 5),
    alone: fc.option(file, { freq: 2 }),
  });
  const seen = new Set();
  for (const edits of fc.sample(fc.noBias(fc.array(edit, { minLength: 15, maxLength: 15 })), {
    seed: 12,
    numRuns: Number(process.env.RUNS ?? 4),
  })) {
    const app = project(WIRED_FILES);
    const cache = path.join(app.root, '..', 'cache');
    resultsAt(app.root, { cache });
    for (const { file: edited, version, isRemoved, alone } of edits) {
      if (isRemoved) fs.rmSync(app.at(edited), { force: true });
      else app.write({ [edited]: WIRED[edited][version % WIRED[edited].length] });
      const files = alone && fs.existsSync(app.at(alone)) ? [alone] : undefined;
      const whole = resultsAt(app.root);
      const expected = whole.filter(({ filePath }) => !files || filePath === app.at(alone));
      expect(resultsAt(app.root, { cache, files }), edited).toEqual(expected);
      for (const line of brief(app.root, whole)) seen.add(line.split(' ')[1]);
    }
  }
  expect(seen).not.toContain('crash:');
  expect([...seen]).toEqual(
    expect.arrayContaining([
      'resolvable-dependency',
      'require-registration',
      'no-unreachable-route',
      'valid-reference',
      'matching-type',
    ]),
  );
});

test('a change of configuration or of rule settings is seen', () => {
  const app = project({ 'a.ts': 'export class Plain { constructor(x) {} }' });
  expect(app.findings()).toEqual([]);
  app.write({ 'attrlint.config.json': { attributeClasses: ['Plain'] } });
  expect(app.findings()).toEqual(['a.ts:1 define-accessors']);
  expect(app.findings(['--rule', 'define-accessors=off'])).toEqual([]);
});

test('a run that hits throughout never loads the compiler', () => {
  const app = project({ 'a.ts': uncalled() });
  const spy = `data:text/javascript,import m from 'module'; process.on('exit', () => /parser.cjs|morph/.test(Object.keys(m._cache)) && console.error('compiler'));`;
  const run = () =>
    spawnSync(process.execPath, ['--import', spy, BIN, '--format', 'json'], {
      cwd: app.root,
      env: app.env,
      encoding: 'utf8',
    });
  const [first, second] = [run(), run()];
  expect(first.stderr).toContain('compiler');
  expect(second).toMatchObject({ stderr: '', stdout: first.stdout, status: 1 });
});

test("the compiler's bytecode is kept outside the project, reused, and replaced when damaged", () => {
  const app = project({ 'a.ts': uncalled(), 'node_modules/.keep': '' });
  const folder = path.join(app.env.XDG_CACHE_HOME, 'attrlint');
  const afterEdit = () => {
    fs.appendFileSync(app.at('a.ts'), '\n');
    return app.findings([]);
  };
  const expected = app.findings(['--no-cache']);
  expect(expected).toHaveLength(1);
  expect(fs.existsSync(folder)).toBe(false);
  expect(afterEdit()).toEqual(expected);
  const [file] = fs.readdirSync(folder).map((name) => path.join(folder, name));
  const { ino } = fs.statSync(file);
  expect(afterEdit()).toEqual(expected);
  expect(fs.statSync(file).ino).toBe(ino);

  const damaged = fs.readFileSync(file).fill(7, 100_000, 200_000);
  fs.writeFileSync(file, damaged);
  expect(afterEdit()).toEqual(expected);
  expect(fs.readFileSync(file).equals(damaged)).toBe(false);
});

test('a damaged or unwritable cache changes no result', () => {
  const app = project({ 'a.ts': uncalled(), 'not-a-folder': '' });
  const cache = app.at('cache');
  const expected = resultsAt(app.root, { cache });
  const file = path.join(
    cache,
    fs.readdirSync(cache).find((entry) => entry.endsWith('.cache')),
  );
  const whole = fs.readFileSync(file, 'utf8');
  for (const damaged of ['', whole.slice(0, -9), whole.replace('"line":2', '"line":3'), '\0'.repeat(99)]) {
    expect(damaged).not.toBe(whole);
    fs.writeFileSync(file, damaged);
    expect(resultsAt(app.root, { cache })).toEqual(expected);
  }
  expect(resultsAt(app.root, { cache: app.at('not-a-folder/cache') })).toEqual(expected);
});

test('a run that saves after another, from an older state, changes no result', () => {
  const app = project({ 'a.ts': uncalled() });
  const cache = app.at('cache');
  const slow = engineAt(app.root, { cache });
  slow.check([app.at('a.ts')]);
  app.write({ 'a.ts': `\n${uncalled()}` });
  resultsAt(app.root, { cache });
  slow.save();
  expect(brief(app.root, resultsAt(app.root, { cache }))).toEqual(['a.ts:3 valid-call']);
});

import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { modes, runtimeSources, standardModes } from './harness.js';

const READ = `
  import { getTag } from 'attrlint/runtime';
  export const read = (...where) => getTag('k', ...where);`;
const BASE = `
  import { Tag } from 'attrlint/runtime';
  export class Base { @Tag('k', 'base') m() {} }`;

test('the exports are the documented ones', () => {
  expect(Object.keys(modes[0].realm()('module.exports = require("attrlint/runtime")')).sort()).toEqual([
    ...['Attribute', 'AttributeTargets', 'AttributeUsage', 'Obsolete', 'ObsoleteAttribute', 'Tag', 'TagAttribute'],
    ...['annotate', 'attribute', 'getCustomAttribute', 'getCustomAttributes', 'getTag', 'isDefined'],
  ]);
});

describe.each(standardModes)('$name', ({ compile, realm }) => {
  const polyfill = 'exports.symbol = Symbol.metadata = Symbol("other")';

  test('an earlier Symbol.metadata is kept', () => {
    const load = realm();
    const { symbol } = load(polyfill);
    const { Base } = load(compile(BASE));
    expect(load('exports.symbol = Symbol.metadata').symbol).toBe(symbol);
    expect(load(compile(READ)).read(Base, 'm').value).toBe('base');
  });

  test('a later Symbol.metadata loses nothing', () => {
    const load = realm();
    const { Base } = load(compile(BASE));
    load(polyfill);
    expect(load(compile(READ)).read(Base, 'm').value).toBe('base');
  });

  test('a base that was decorated before the runtime loaded is left alone', () => {
    const load = realm();
    load(compile('const other = () => {}; @other class Early { @other m() {} } globalThis.Early = Early;'));
    const { Base } = load(compile(BASE.replace('class Base', 'class Base extends globalThis.Early')));
    const { read } = load(compile(READ));
    expect([read(Base, 'm').status, read(Object.getPrototypeOf(Base), 'm').status]).toEqual(['found', 'absent']);
  });
});

test('a runtime that loads in the middle of a class says so', () => {
  const [{ compile, realm }] = standardModes;
  const source = `class A { @(require('attrlint/runtime').Tag('k', 1)) m() {} }`;
  expect(() => realm()(compile(source))).toThrow('load the runtime of attrlint before the class is defined');
});

test.each(modes)('an ES module copy and a CommonJS copy agree in Node: $name', ({ compile }) => {
  const root = mkdtempSync(join(tmpdir(), 'attrlint-runtime-'));
  onTestFinished(() => rmSync(root, { recursive: true }));
  for (const [format, type] of Object.entries({ esm: 'module', cjs: 'commonjs' })) {
    mkdirSync(join(root, format));
    writeFileSync(join(root, format, 'package.json'), JSON.stringify({ type }));
    for (const [file, source] of Object.entries(runtimeSources)) {
      writeFileSync(join(root, format, file), compile(source, format));
    }
  }
  const program = `
    import { createRequire } from 'node:module';
    import * as one from './esm/index.js';
    const two = createRequire(import.meta.url)('./cjs/index.js');

    @one.AttributeUsage(one.AttributeTargets.Class)
    class MarkAttribute extends two.Attribute {}
    const Mark = two.attribute(MarkAttribute);
    @Mark() @two.Obsolete('old') class A { @one.Tag('k', 1) m() {} }
    one.annotate(A, 'm', two.Tag('k', 2));

    const failure = (action) => { try { action(); } catch (error) { return error.message; } };
    console.log(JSON.stringify({
      copies: one.annotate !== two.annotate,
      count: one.getCustomAttributes(one.Attribute, A).length,
      obsolete: one.getCustomAttribute(one.ObsoleteAttribute, A) instanceof two.ObsoleteAttribute,
      tags: two.getTag('k', A, 'm').values,
      repeat: failure(() => one.annotate(A, one.Obsolete())),
      target: failure(() => two.annotate(A, 'm', Mark())),
    }));`;
  writeFileSync(join(root, 'main.mjs'), compile(program, 'esm'));

  expect(JSON.parse(execFileSync(process.execPath, [join(root, 'main.mjs')], { encoding: 'utf8' }))).toEqual({
    copies: true,
    count: 2,
    obsolete: true,
    tags: [1, 2],
    repeat: expect.stringContaining('more than once'),
    target: expect.stringContaining('cannot stand on'),
  });
});

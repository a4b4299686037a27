import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import fc from 'fast-check';
import ts from 'typescript';
import { expect, onTestFinished, test } from 'vitest';
import { check, tsconfig } from '../rules/support.js';

// Three classes refer to each other, directly or through a barrel. Node runs them, and must fail when the rule reports.

const NAMES = ['A', 'B', 'C'];
const order = fc.shuffledSubarray(NAMES, { minLength: 3 });
const link = fc.record({
  use: fc.constantFrom('emitted', 'emitted', 'lazy', 'type', 'none'),
  isDirect: fc.boolean(),
  step: fc.constantFrom(1, 2),
});
const program = fc.record({
  links: fc.tuple(link, link, link),
  barrel: order,
  entry: fc.shuffledSubarray([...NAMES, 'index'], { minLength: 4 }),
});

const MARK = `Reflect.metadata ??= (key, value) => (target, name) => void (target[key + name] = value);
  export const mark = (target, name) => {
    if (name === 'emitted' && !target['design:type' + name]) throw new Error('The type is undefined.');
  };
  export const other = (thunk) => () => {};`;

function filesOf({ links, barrel, entry }) {
  const classes = links.map(({ use, isDirect, step }, at) => {
    const other = NAMES[(at + step) % 3];
    const members = {
      emitted: `@mark emitted: ${other};`,
      lazy: `@other(() => ${other}) lazy: ${other}[];`,
      type: `plain: ${other};`,
      none: '',
    };
    const text = `import { mark, other } from './mark.js';
      import { ${other} } from './${isDirect ? other : 'index'}.js';
      export class ${NAMES[at]} { ${members[use]} }`;
    return [`${NAMES[at]}.ts`, text];
  });
  return {
    ...Object.fromEntries(classes),
    'mark.ts': MARK,
    'index.ts': barrel.map((name) => `export * from './${name}.js';`).join('\n'),
    'main.ts': entry.map((name) => `import './${name}.js';`).join('\n'),
  };
}

function failsInNode(files, compilerOptions) {
  const root = fs.mkdtempSync(path.join(os.tmpdir(), 'attrlint-'));
  onTestFinished(() => fs.rmSync(root, { recursive: true }));
  for (const [name, text] of Object.entries(files))
    fs.writeFileSync(path.join(root, name), typeof text === 'string' ? text : JSON.stringify(text));
  const { options } = ts.convertCompilerOptionsFromJson({ ...compilerOptions, noLib: true, noCheck: true }, root);
  ts.createProgram([path.join(root, 'main.ts')], options).emit();
  const { status, stderr } = spawnSync(process.execPath, [path.join(root, 'main.js')], { encoding: 'utf8' });
  if (status !== 0) expect(stderr).toMatch(/before initialization|The type is undefined/);
  return status !== 0;
}

test.each([
  ['commonjs', 'commonjs'],
  ['es2022', 'module'],
])('a type is reported exactly when it is not loaded in time, with module %s', (module, type) => {
  const settings = tsconfig({ module, emitDecoratorMetadata: true });
  const reflects = { reads: 'type', refuses: ['undefined'], consequence: 'it throws' };
  const config = { decorators: { './mark.ts': { mark: { call: 'forbidden', reflects } } } };
  const outcomes = fc.sample(program, { seed: 11, numRuns: 30 }).map((shape) => {
    const files = { ...filesOf(shape), 'tsconfig.json': settings, 'package.json': { private: true, type } };
    const isReported = check(files, { rules: ['reflectable-type'], config }).length > 0;
    expect(isReported, JSON.stringify(shape)).toBe(failsInNode(files, settings.compilerOptions));
    return isReported;
  });
  expect(new Set(outcomes).size).toBe(2);
});

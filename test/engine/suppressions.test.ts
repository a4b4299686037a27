import { expect, test } from 'vitest';
import { project, resultsAt } from './support.js';

function run(body) {
  const { root } = project({ 'a.ts': `import { Injectable as I } from '@nestjs/common';\n${body}` });
  const [{ findings, unusedDisables }] = resultsAt(root);
  return { found: findings.map(({ line }) => line), unused: unusedDisables.map(({ line }) => line) };
}

test.each([
  ['// attrlint-disable-next-line valid-call -- why\n@I class A {}\n@I class B {}', [4], []],
  ['@I class A {} // attrlint-disable-line\n@I class B {}', [3], []],
  ['@I class A {}\n/* attrlint-disable valid-target, valid-call */\n@I class B {}', [], [3]],
  ['@I class A {}\n// attrlint-disable\n@I class B {}\n// attrlint-enable\n@I class C {}', [2, 6], []],
  ['// attrlint-disable-next-line valid-cal\n@I class A {}', [3], [2]],
  ['// eslint-disable-next-line no-console, attrlint/valid-call\n@I class A {}', [], []],
  [
    '@I class A {}\n/* eslint-disable attrlint/valid-call */\n@I class B {}\n/* eslint-enable */\n@I class C {}',
    [2, 6],
    [],
  ],
  ['/* eslint-disable */\n// eslint-disable-next-line valid-call\n@I class A {}', [4], []],
  ['const a = `\n// attrlint-disable\n`, b = "/* attrlint-disable */";\n@I class A {}', [5], []],
])('%j', (body, found, unused) => {
  expect(run(body)).toEqual({ found, unused });
});

import fs from 'node:fs';
import { expect, test } from 'vitest';
import { planFixes, writeBatches } from '../../src/engine/apply-fixes.js';
import { folder } from './support.js';

/** Plans fixes for a toy language: `fixesOf` gives a file's fixes, and a file with `!` in it does not parse. */
function plan(tree, names, fixesOf, { unsafe = false, meanwhile = () => {} } = {}) {
  const check = (files, overlay = new Map()) =>
    files.map((filePath) => {
      const text = String(overlay.get(filePath) ?? fs.readFileSync(filePath));
      const findings = text.includes('!')
        ? [{ fatal: true }]
        : fixesOf(text, filePath).map((fix) => ({ subject: fix.title, fix: { safe: true, ...fix } }));
      return { filePath, findings };
    });
  const files = names.map((name) => tree.at(name));
  const first = check(files);
  meanwhile();
  return planFixes(files, first, { unsafe, check, wanted: ({ findings }) => findings, rootOf: () => tree.root });
}

const replacing = (replacements) => (text, filePath) =>
  Object.entries(replacements).flatMap(([from, to]) =>
    [...text.matchAll(new RegExp(from, 'g'))].map(({ index }) => ({
      title: from,
      edits: [{ filePath, start: index, end: index + from.length, text: to }],
    })),
  );

const spanning = (other) => (text, own) =>
  text === 'a'
    ? [{ title: 'both', edits: [own, other].map((filePath) => ({ filePath, start: 0, end: 1, text: 'x' })) }]
    : [];

test('applies overlapping and follow-up fixes in later rounds', () => {
  const tree = folder({ 'a.ts': 'aa ab' });
  const { batches, results } = plan(tree, ['a.ts'], replacing({ a: 'b', b: 'c' }));
  writeBatches(batches);
  expect(tree.read('a.ts')).toBe('cc cc');
  expect(results[0].findings).toEqual([]);
});

test('applies an unsafe fix only when asked', () => {
  const tree = folder({ 'a.ts': 'a' });
  const fixes = (...file) => replacing({ a: 'b' })(...file).map((fix) => ({ ...fix, safe: false }));
  expect(plan(tree, ['a.ts'], fixes).batches).toEqual([]);
  expect(plan(tree, ['a.ts'], fixes, { unsafe: true }).batches).toHaveLength(1);
});

test('refuses the fix that breaks a file, and keeps its neighbours', () => {
  const tree = folder({ 'a.ts': 'a b c' });
  const { batches, refusals } = plan(tree, ['a.ts'], replacing({ a: 'x', b: '!', c: 'z' }));
  writeBatches(batches);
  expect(tree.read('a.ts')).toBe('x b z');
  expect(refusals.map(({ obstacle }) => obstacle)).toEqual(['would no longer parse']);
});

test('a fix that leaves its finding standing is not applied', () => {
  const tree = folder({ 'a.ts': 'a' });
  writeBatches(plan(tree, ['a.ts'], replacing({ a: 'a.' })).batches);
  expect(tree.read('a.ts')).toBe('a');
});

test('does not use offsets from before an edit made during the check', () => {
  const tree = folder({ 'a.ts': 'a' });
  const meanwhile = () => tree.write({ 'a.ts': '// note\na' });
  writeBatches(plan(tree, ['a.ts'], replacing({ a: 'b' }), { meanwhile }).batches);
  expect(tree.read('a.ts')).toBe('// note\nb');
});

test('leaves all files of a fix alone if one changes before the write', () => {
  const tree = folder({ 'a.ts': 'a', 'b.ts': 'b' });
  const { batches } = plan(tree, ['a.ts'], spanning(tree.at('b.ts')));
  tree.write({ 'b.ts': 'edited' });
  expect(writeBatches(batches).written).toEqual([]);
  expect([tree.read('a.ts'), tree.read('b.ts')]).toEqual(['a', 'edited']);
});

test.each([
  ['node_modules/lib/b.ts', 'lies in node_modules'],
  ['../b.ts', 'lies outside the project'],
])('refuses a whole fix that reaches %s through a link', (name, obstacle) => {
  const tree = folder({ 'a.ts': 'a', [name]: 'b' });
  fs.symlinkSync(name, tree.at('link.ts'));
  const { batches, refusals } = plan(tree, ['a.ts'], spanning(tree.at('link.ts')));
  expect(batches).toEqual([]);
  expect(refusals).toMatchObject([{ obstacle }]);
});

import fs from 'node:fs';
import { expect, test } from 'vitest';
import { clean, project, uncalled } from './support.js';

const FILE = 'attrlint-baseline.json';
const recorded = ({ read }, file = FILE) => Object.keys(JSON.parse(read(file)).files);

test('only new findings fail, wherever the old ones move', () => {
  const tree = project({ 'b.ts': uncalled(), 'a.ts': uncalled() });
  expect(tree.run(['--update-baseline']).status).toBe(0);
  expect(recorded(tree)).toEqual(['a.ts', 'b.ts']);
  tree.write({ 'a.ts': `${uncalled('Added')}\n@Injectable\nexport class Service {}\n` });
  expect(tree.findings()).toEqual(['a.ts:2 valid-call']);
  expect(tree.findings(['--no-baseline'])).toHaveLength(3);
});

test('entries that no longer occur are counted, but not those of files left unchecked', () => {
  const tree = project({ 'a.ts': uncalled(), 'b.ts': uncalled(), 'c.ts': uncalled() });
  tree.run(['--update-baseline']);
  tree.write({ 'a.ts': clean() });
  fs.rmSync(tree.at('b.ts'));
  expect(tree.run().stdout).toContain('2 baseline entries no longer occur');
  expect(tree.run(['c.ts']).stdout).not.toContain('no longer');
  tree.run(['--update-baseline']);
  expect(recorded(tree)).toEqual(['c.ts']);
});

test('a file that does not parse keeps its entries and still fails', () => {
  const tree = project({ 'a.ts': uncalled() });
  tree.run(['--update-baseline']);
  const before = tree.read(FILE);
  tree.write({ 'a.ts': `${uncalled()}{{` });
  expect(tree.run(['--update-baseline']).status).toBe(1);
  expect(tree.read(FILE)).toBe(before);
});

test('a baseline serves the top of a monorepo and each package, wherever it was made', () => {
  const tree = project({ 'a/package.json': {}, 'a/x.ts': uncalled(), 'b/package.json': {}, 'b/x.ts': uncalled() });
  tree.write({ 'top.ts': uncalled() });
  tree.run(['--update-baseline'], { cwd: 'a' });
  tree.run(['--update-baseline']);
  tree.run(['--update-baseline'], { cwd: 'b' });
  expect(recorded(tree, `a/${FILE}`)).toEqual(['x.ts']);
  expect(recorded(tree)).toEqual(['b/x.ts', 'top.ts']);
  expect(['.', 'a', 'b'].flatMap((cwd) => tree.findings([], { cwd }))).toEqual([]);
});

test.each([
  ['{ "version": 2 }', 'needs a newer attrlint'],
  ['{ "version": 1, "files": [] }', '"files" is no object'],
  ['{\n<<<<<<< HEAD\n', 'merge conflict'],
])('the baseline %j is refused and kept', (content, message) => {
  const { run, read } = project({ 'a.ts': '', [FILE]: content });
  expect(run(['--update-baseline'])).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
  expect(read(FILE)).toBe(content);
});

import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { clean, project, uncalled } from './support.js';

const FILE = 'attrlint-baseline.json';
const recorded = ({ read }, file = FILE) => Object.keys(JSON.parse(read(file)).files);
const ADDED = '@Injectable\nexport class Added {}\n';

function baselined(files) {
  const tree = project(files);
  tree.run(['--update-baseline']);
  return tree;
}

function move({ at }, from, to) {
  fs.mkdirSync(at(to, '..'), { recursive: true });
  fs.renameSync(at(from), at(to));
}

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

test('pruning, which the summary recommends, drops stale entries and accepts nothing', () => {
  const tree = baselined({ 'a.ts': uncalled('A'), 'b.ts': uncalled('B'), 'c.ts': uncalled('C') });
  tree.write({ 'a.ts': clean('A'), 'b.ts': uncalled('B') + ADDED, 'd.ts': uncalled('D') });
  fs.rmSync(tree.at('c.ts'));
  expect(tree.run().stdout).toContain('2 baseline entries no longer occur; --prune-baseline removes them.');
  const { status, stdout, stderr } = tree.run(['--prune-baseline']);
  expect([status, stderr]).toEqual([1, `Removed 2 entries from ${FILE}; it has 1 entry.\n`]);
  expect(stdout).not.toContain('no longer');
  expect(tree.findings()).toEqual(['b.ts:4 valid-call', 'd.ts:2 valid-call']);
  tree.write({ 'b.ts': clean('B') + ADDED });
  expect(tree.run(['--update-baseline']).stderr).toBe(`Recorded 2 findings in ${FILE}: 2 added, 1 removed.\n`);
});

test('pruning keeps the entries that the run did not look for, and creates no baseline', () => {
  const tree = project({ 'a.ts': uncalled('A'), 'old/b.ts': uncalled('B') });
  expect(tree.run(['--prune-baseline'])).toMatchObject({ status: 1, stderr: 'There is no baseline to prune.\n' });
  expect(fs.existsSync(tree.at(FILE))).toBe(false);
  tree.run(['--update-baseline']);
  for (const args of [['a.ts'], ['.', '!old'], ['--rule', 'valid-call=off']]) {
    expect(tree.run(['--prune-baseline', ...args]).status).toBe(0);
    expect(recorded(tree)).toEqual(['a.ts', 'old/b.ts']);
  }
  expect(tree.run(['--prune-baseline', '--update-baseline']).status).toBe(2);
});

describe('moved code', () => {
  test('keeps its entries, but what is new in it is reported', () => {
    const tree = baselined({ 'old/a.ts': uncalled() });
    move(tree, 'old/a.ts', 'new/b.ts');
    expect(tree.findings(['new/b.ts'])).toEqual([]);
    const { status, stdout } = tree.run();
    expect([status, /no longer/.test(stdout), /1 baseline entry has moved/.test(stdout)]).toEqual([0, false, true]);
    tree.write({ 'new/b.ts': uncalled() + ADDED });
    expect(tree.findings()).toEqual(['new/b.ts:4 valid-call']);
    tree.run(['--fix']);
    expect(tree.read('new/b.ts')).toBe(uncalled() + ADDED.replace('@Injectable', '@Injectable()'));
  });

  test.each([
    [['--prune-baseline'], 'Removed 0 entries'],
    [['--prune-baseline', 'old'], 'and moved 1'],
    [['--update-baseline', 'new'], '0 added, 1 moved'],
  ])('is recorded in its new place by %j', (args, said) => {
    const tree = baselined({ 'old/a.ts': uncalled() });
    move(tree, 'old/a.ts', 'new/b.ts');
    expect(tree.run(args).stderr).toContain(said);
    expect(recorded(tree)).toEqual(['new/b.ts']);
  });

  test('is not lost while it does not parse', () => {
    const tree = baselined({ 'a.ts': uncalled() });
    fs.rmSync(tree.at('a.ts'));
    tree.write({ 'b.ts': `${uncalled()}{{` });
    tree.run(['--prune-baseline']);
    expect(recorded(tree)).toEqual(['b.ts']);
  });

  test('may be one class of a file, swap files, or have no name', () => {
    const nameless = uncalled('').replace('class', 'default class');
    const tree = baselined({ 'a.ts': uncalled('A') + ADDED, 'b.ts': uncalled('B'), 'c.ts': nameless });
    tree.write({ 'a.ts': uncalled('B'), 'b.ts': `${uncalled('A')}export * from './d';\n`, 'd.ts': uncalled('Added') });
    move(tree, 'c.ts', 'e.ts');
    expect(tree.findings()).toEqual([]);
  });

  test('is no copy, no other class, and no namesake of a mended one', () => {
    const tree = baselined({ 'a.ts': uncalled('A'), 'b.ts': uncalled('B'), 'c.ts': uncalled('C') });
    fs.rmSync(tree.at('b.ts'));
    tree.write({ 'c.ts': clean('C'), 'x.ts': uncalled('A'), 'y.ts': uncalled('Other'), 'z.ts': uncalled('C') });
    expect(tree.findings()).toEqual(['x.ts:2 valid-call', 'y.ts:2 valid-call', 'z.ts:2 valid-call']);
  });

  test('has one heir, whichever files are asked for', () => {
    const tree = baselined({ 'old/service.ts': uncalled() });
    move(tree, 'old/service.ts', 'new/service.ts');
    tree.write({ 'copy.ts': uncalled() });
    expect(tree.findings()).toEqual(['copy.ts:2 valid-call']);
    expect(tree.findings(['copy.ts'])).toEqual(['copy.ts:2 valid-call']);
    expect(tree.findings(['new'])).toEqual([]);
  });

  test('passes between packages, with one baseline or with several', () => {
    const packages = { 'a/package.json': {}, 'b/package.json': {}, 'a/x.ts': uncalled() };
    const shared = baselined(packages);
    move(shared, 'a/x.ts', 'b/x.ts');
    expect(shared.findings([], { cwd: 'b' })).toEqual([]);
    shared.run(['--prune-baseline'], { cwd: 'a' });
    expect(recorded(shared)).toEqual(['b/x.ts']);

    const apart = project(packages);
    for (const cwd of ['a', 'b']) apart.run(['--update-baseline'], { cwd });
    move(apart, 'a/x.ts', 'b/x.ts');
    expect(apart.run(['--prune-baseline']).status).toBe(0);
    expect([recorded(apart, `a/${FILE}`), recorded(apart, `b/${FILE}`)]).toEqual([[], ['x.ts']]);
  });

  test('is judged by the index under --staged', () => {
    const tree = baselined({ 'a.ts': uncalled() });
    tree.git('init');
    tree.git('add', '.');
    tree.git('commit', '-m', 'First');
    move(tree, 'a.ts', 'z.ts');
    tree.git('add', 'z.ts');
    expect(tree.findings(['--staged'])).toEqual(['z.ts:2 valid-call']);
    tree.git('add', '.');
    tree.write({ 'a.ts': uncalled() });
    expect(tree.findings(['--staged'])).toEqual([]);

    // A later copy does not take the entries, though its name is the old one.
    tree.git('commit', '-m', 'Rename');
    move(tree, 'a.ts', 'lib/a.ts');
    tree.git('add', '.');
    expect(tree.findings(['--staged'])).toEqual(['lib/a.ts:2 valid-call']);
  });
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

import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { BIN, clean, project, uncalled } from './support.js';

const YES = ['init', '--yes'];
const WRITTEN = ['attrlint.config.json', 'attrlint-baseline.json', '.git/hooks/pre-commit'];

function repository(files = {}) {
  const tree = project({ 'a.ts': uncalled(), ...files });
  tree.git('init');
  return { ...tree, written: () => WRITTEN.filter((name) => fs.existsSync(tree.at(name))) };
}

/** Types the answers at a command that takes its streams for a terminal. */
function answer({ root, env }, input) {
  const terminal = 'data:text/javascript,process.stdin.isTTY = process.stdout.isTTY = true';
  return spawnSync(process.execPath, ['--import', terminal, BIN, 'init'], { cwd: root, env, input, encoding: 'utf8' });
}

test('--yes makes the project pass and guards commits, and a second run accepts nothing new', () => {
  const { git, read, run, write, findings } = repository();
  expect(run(YES)).toMatchObject({ status: 0, stderr: '', stdout: expect.stringContaining('attrlint passes.') });
  expect(run()).toMatchObject({ status: 0, stderr: '' });
  git('add', '.');
  git('commit', '-m', 'Adopt');

  const before = WRITTEN.map(read);
  write({ 'b.ts': uncalled('B') });
  expect(run(YES)).toMatchObject({ status: 0, stdout: expect.stringContaining('still fails on b.ts') });
  expect(WRITTEN.map(read)).toEqual(before);
  expect(findings()).toEqual(['b.ts:2 valid-call']);
  git('add', '.');
  expect(() => git('commit', '-m', 'Bad')).toThrow('valid-call');
});

test('it says what it found, and fits the lines to it', () => {
  const { run } = repository({
    'pnpm-workspace.yaml': 'packages:\n  - apps/*\n',
    'pnpm-lock.yaml': '',
    'apps/api/package.json': { dependencies: { typeorm: '*', rxjs: '*' } },
    'eslint.config.js': 'module.exports = [];\n',
    'lefthook.yml': '',
    '.gitlab-ci.yml': '',
  });
  const { stdout, status } = run(YES);
  expect(status).toBe(0);
  expect(stdout).toMatch(
    /Libraries +@nestjs\/common, typeorm\nWorkspaces +1 package: apps\/api\nESLint +eslint.config.js\nHook manager +lefthook\n/,
  );
  for (const line of ["require('attrlint')", 'pnpm exec attrlint --format gitlab', 'run: npx attrlint --staged']) {
    expect(stdout).toContain(line);
  }
  expect(stdout).not.toContain('GitHub');
});

test('on a terminal each answer counts, and to break off changes nothing', () => {
  const tree = repository();
  expect(answer(tree, 'y\n').status).toBe(2);
  expect(tree.written()).toEqual([]);
  expect(answer(tree, 'No\nwhat\n\nn\n').status).toBe(0);
  expect(tree.written()).toEqual(['attrlint-baseline.json']);
});

test('without a terminal it only says what --yes would do', () => {
  const { run, written } = repository();
  const { status, stdout, stderr } = run(['init']);
  expect(stdout).toContain("Record today's 1 finding");
  expect(stderr).toContain('attrlint init --yes');
  expect([status, written()]).toEqual([2, []]);
});

test("a configuration in package.json, a package's baseline and someone's hook all stay", () => {
  const { read, run, write, written } = repository({
    'package.json': { attrlint: {} },
    'pkg/package.json': {},
    'pkg/b.ts': uncalled('B'),
  });
  run(['--update-baseline'], { cwd: 'pkg' });
  write({ '.git/hooks/pre-commit': 'npm test\n', 'pkg/b.ts': clean('B') });
  const kept = () => ['package.json', 'pkg/attrlint-baseline.json', '.git/hooks/pre-commit'].map(read);
  const before = kept();
  expect(run(YES)).toMatchObject({ status: 0, stdout: expect.stringContaining('npx attrlint --staged || exit') });
  expect([kept(), written(), run().status]).toEqual([before, WRITTEN.slice(1), 0]);
});

test('outside git it does the rest, and ignores what no baseline can record', () => {
  const { run, write, findings } = project({ 'a.ts': uncalled(), 'src/[id] (1).ts': `${clean()}class { (` });
  const { status, stdout } = run(YES, { cwd: 'src' });
  expect(stdout).toContain('not a git repository');
  expect(stdout).toContain('(src/[id] (1).ts)');
  expect([status, run().status]).toEqual([0, 0]);
  write({ 'src/b.ts': uncalled('B') });
  expect(findings()).toEqual(['src/b.ts:2 valid-call']);
});

test('in a subfolder it sets up that project alone', () => {
  const { git, run, written } = repository({ 'nx.json': {}, 'web/tsconfig.json': '{}', 'web/b.ts': uncalled('B') });
  expect(run(YES, { cwd: 'web' }).stdout).toMatch(/monorepo, by \.\.\/nx\.json.*cd web && npx attrlint/s);
  expect([written(), run([], { cwd: 'web' }).status]).toEqual([['.git/hooks/pre-commit'], 0]);
  git('add', '.');
  git('commit', '-m', 'Adopt');
});

test.each(WRITTEN.slice(0, 2))('a broken %s stops it before it writes', (name) => {
  const { run, written } = repository({ [name]: '{ oops' });
  expect(run(YES)).toMatchObject({ status: 2, stderr: expect.stringContaining(name) });
  expect(written()).toEqual([name]);
});

import fs from 'node:fs';
import { expect, test } from 'vitest';
import { clean, project, uncalled } from '../cli/support.js';

const STAGED = ['--staged'];
const marker = (targets) =>
  `/** @attributeUsage ${targets} */\nexport function Mark() { return (..._: any[]) => {}; }\n`;
const USER = `import { Mark } from '../mark';\nexport class User {\n  @Mark() run() {}\n}\n`;

function committed(files) {
  const tree = project(files);
  tree.git('init');
  tree.git('add', '.');
  tree.git('commit', '-m', 'Start');
  return tree;
}

test('outside a repository it says why it cannot run', () => {
  expect(project().run(STAGED)).toMatchObject({ status: 2, stderr: expect.stringContaining('needs a git repository') });
});

test('the first commit, with odd names, from a subfolder, without untracked files', () => {
  const { git, write, findings } = project({ 'src/a b.ts': uncalled(), '日本語.ts': uncalled() });
  git('init');
  git('add', '.');
  write({ 'untracked.ts': uncalled(), 'intended.ts': uncalled() });
  git('add', '--intent-to-add', 'intended.ts');
  expect(findings(STAGED, { cwd: 'src' })).toEqual(['src/a b.ts:2 valid-call', '日本語.ts:2 valid-call']);
});

test('it judges and shows the index, and changes neither it nor the work tree', () => {
  const { at, git, write, read, run, findings } = committed({ 'a.ts': '', 'b.ts': '', 'c.ts': '' });
  write({ 'a.ts': uncalled(), 'b.ts': clean(), 'c.ts': uncalled() });
  git('add', '.');
  write({ 'a.ts': clean(), 'b.ts': uncalled() });
  fs.rmSync(at('c.ts'));
  const index = fs.readFileSync(at('.git/index'));
  expect(findings(STAGED)).toEqual(['a.ts:2 valid-call', 'c.ts:2 valid-call']);
  expect(run([...STAGED, 'a.ts']).stdout).toContain('2 | @Injectable\n');
  expect(fs.readFileSync(at('.git/index'))).toEqual(index);
  expect(read('a.ts')).toBe(clean());
});

test('imports come from the index too, even if git assumes them unchanged', () => {
  const { git, write, findings } = committed({ 'mark.ts': marker('class') });
  git('update-index', '--assume-unchanged', 'mark.ts');
  write({ 'mark.ts': marker('method'), 'src/user.ts': USER });
  git('add', 'src');
  expect(findings(STAGED)).toEqual(['src/user.ts:3 valid-target']);
});

test('it reports what the change causes in another file, and not what was there', () => {
  const { git, write, findings } = committed({ 'mark.ts': marker('method'), 'src/user.ts': USER + uncalled() });
  write({ 'mark.ts': marker('class') });
  git('add', '.');
  expect(findings(STAGED)).toEqual(['src/user.ts:3 valid-target']);
});

test('a staged configuration counts as a cause', () => {
  const config = (severity) => ({ 'attrlint.config.json': { rules: { 'valid-call': severity } } });
  const { git, write, findings } = committed({ ...config('off'), 'a.ts': uncalled() });
  write(config('error'));
  git('add', '.');
  write(config('off'));
  expect(findings(STAGED)).toEqual(['a.ts:2 valid-call']);
});

test('a tsconfig that was broken already stops only the commits that it governs', () => {
  const { git, write, findings } = committed({ 'old/tsconfig.json': '{ oops', 'old/a.ts': clean() });
  write({ 'b.ts': clean() });
  git('add', '.');
  expect(findings(STAGED)).toEqual([]);
  write({ 'old/a.ts': clean('Other') });
  git('add', '.');
  expect(findings(STAGED)).toEqual(['old/tsconfig.json:1 null']);
});

test('a renamed file is checked, and a deleted one is not', () => {
  const { git, findings } = committed({ 'a.ts': uncalled('A'), 'b.ts': uncalled('B'), 'c.ts': uncalled('C') });
  git('mv', 'a.ts', 'moved.ts');
  git('rm', '--cached', 'b.ts');
  expect(findings(STAGED)).toEqual(['moved.ts:2 valid-call']);
});

test('with nothing relevant staged it passes without the compiler', () => {
  const { git, write, run } = committed({ 'a.ts': uncalled() });
  write({ 'README.md': '' });
  git('add', '.');
  const { status, stderr } = run(STAGED, { NODE_DEBUG: 'module' });
  expect(status).toBe(0);
  expect(stderr).not.toMatch(/load ".*(parser\.cjs|ts-morph)/);
});

test('from a package of a linked work tree, with GIT_DIR set as in a hook, it checks that package', () => {
  const { at, git, write, findings } = committed({ 'pkg/package.json': {} });
  git('worktree', 'add', '../linked');
  write({ '../linked/pkg/a.ts': uncalled(), '../linked/b.ts': uncalled() });
  git('-C', '../linked', 'add', '.');
  expect(findings(STAGED, { cwd: '../linked/pkg', GIT_DIR: at('.git/worktrees/linked') })).toEqual([
    '../linked/pkg/a.ts:2 valid-call',
  ]);
});

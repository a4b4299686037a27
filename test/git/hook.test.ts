import fs from 'node:fs';
import { expect, test } from 'vitest';
import { BIN, clean, project, uncalled } from '../cli/support.js';

const HOOK = '.git/hooks/pre-commit';

function repository(files = {}) {
  const tree = project(files);
  tree.git('init');
  return tree;
}

const INSTALL = ['hook', 'install'];
const UNINSTALL = ['hook', 'uninstall'];
const PACKAGES = { 'web/package.json': {}, 'my api/package.json': {}, 'old/package.json': {} };

function withAttrlint(files = {}) {
  const tree = repository({ '.gitignore': 'node_modules\n', ...files });
  fs.mkdirSync(tree.at('node_modules/.bin'), { recursive: true });
  fs.symlinkSync(BIN, tree.at('node_modules/.bin/attrlint'));
  return tree;
}

/** As with husky 9: git runs a generated hook, which runs the user's script and exits. */
function withHusky(files = {}) {
  const tree = withAttrlint({
    '.husky/_/.gitignore': '*',
    '.husky/_/h': '[ -f .husky/pre-commit ] || exit 0\nexec sh -e .husky/pre-commit\n',
    '.husky/_/pre-commit': '#!/bin/sh\n. .husky/_/h\n',
    ...files,
  });
  fs.chmodSync(tree.at('.husky/_/pre-commit'), 0o755);
  tree.git('config', 'core.hooksPath', '.husky/_');
  return tree;
}

let made = 0;

/** The folders in which the hook stops a commit of a faulty file. */
function guarded({ git, write }, ...folders) {
  return folders.filter((folder) => {
    const name = `${folder}/bad${made++}.ts`;
    write({ [name]: uncalled() });
    git('add', name);
    try {
      git('commit', '-m', 'Bad');
      return false;
    } catch (error) {
      expect(error.message).toContain('valid-call');
      git('rm', '-f', name);
      return true;
    }
  });
}

test('a commit is refused, and then accepted', () => {
  const { git, run, write } = repository({ 'a.ts': uncalled() });
  expect([run(['hook', 'install']).status, run(['hook', 'install']).status]).toEqual([0, 0]);
  git('add', '.');
  expect(() => git('commit', '-m', 'Bad')).toThrow('valid-call');
  write({ 'a.ts': clean() });
  git('commit', '--all', '-m', 'Good');
  expect(git('log', '--format=%s')).toBe('Good\n');
});

test('it follows core.hooksPath from a subfolder, and prefers the installed attrlint', () => {
  const { at, git, read, run } = repository({
    "it's/package.json": {},
    "it's/a.ts": '',
    "it's/node_modules/.bin/attrlint": '#!/bin/sh\necho "local $1"\nexit 1\n',
  });
  fs.chmodSync(at("it's/node_modules/.bin/attrlint"), 0o755);
  git('config', 'core.hooksPath', '.githooks');
  run(['hook', 'install'], { cwd: "it's" });
  git('add', "it's/a.ts");
  expect(() => git('commit', '-m', 'Any')).toThrow('local --staged');
  expect(read('.githooks/pre-commit')).not.toContain(BIN);
  expect(run(['hook', 'uninstall']).status).toBe(0);
  expect(fs.readdirSync(at('.githooks'))).toEqual([]);
});

test("someone else's hook, or an edited one, is neither overwritten nor removed", () => {
  const { run, read, write } = repository();
  run(['hook', 'install']);
  for (const theirs of [`${read(HOOK)}npm test\n`, '#!/bin/sh\nnpm test\n']) {
    write({ [HOOK]: theirs });
    expect([run(['hook', 'install']).status, run(['hook', 'uninstall']).status]).toEqual([2, 2]);
    expect(read(HOOK)).toBe(theirs);
  }
});

test.each([
  ['its own hook', repository],
  ['husky', withHusky],
])('with %s, subfolders adopt and leave one by one', (_, start) => {
  const tree = start(PACKAGES);
  tree.run(INSTALL, { cwd: 'web' });
  expect(guarded(tree, 'web', 'my api', '.')).toEqual(['web']);
  tree.run(INSTALL, { cwd: 'my api' });
  expect(guarded(tree, 'web', 'my api', 'old')).toEqual(['web', 'my api']);
  tree.run(UNINSTALL, { cwd: 'web' });
  expect(guarded(tree, 'web', 'my api')).toEqual(['my api']);
  expect(tree.run(UNINSTALL).stdout).toMatch(/^Removed \S+pre-commit\.$/m);
});

test("a project's source folder stands for the project, and a subfolder does not narrow the hook", () => {
  const tree = repository({ ...PACKAGES, 'src/a.ts': '' });
  tree.run(INSTALL, { cwd: 'src' });
  expect(tree.run(INSTALL, { cwd: 'web' }).stdout).toContain('already');
  expect(guarded(tree, 'old')).toEqual(['old']);
});

test('the hook of version 0.1 is replaced, and keeps the folder that it was installed in', () => {
  const tree = repository(PACKAGES);
  tree.write({
    [HOOK]: `#!/bin/sh
# Written by "attrlint hook install". "attrlint hook uninstall" removes it.
installed='./web/node_modules/.bin/attrlint'
fallback='${BIN}'
if [ -x "$installed" ]; then exec "$installed" --staged; fi
if [ -f "$fallback" ]; then exec node "$fallback" --staged; fi
echo "attrlint is not installed. Install it, or delete $0." >&2
exit 1
`,
  });
  expect(tree.run(INSTALL, { cwd: 'my api' }).status).toBe(0);
  expect(guarded(tree, 'web', 'my api', 'old')).toEqual(['web', 'my api']);
});

test.each(['true', '# Checks\nexport A="$(pwd)"\ncd web\nexit 0\n', 'export A="one\ntwo"\nexec true\n'])(
  "husky's script gets one line where it runs, and loses it again: %j",
  (script) => {
    const tree = withHusky({ ...PACKAGES, '.husky/pre-commit': script });
    expect([tree.run(INSTALL).status, tree.run(INSTALL).status]).toEqual([0, 0]);
    expect(tree.read('.husky/pre-commit').match(/attrlint/g)).toHaveLength(1);
    expect(guarded(tree, 'old')).toEqual(['old']);
    tree.run(UNINSTALL);
    expect(tree.read('.husky/pre-commit')).toBe(script);
  },
);

test('with husky 8, git can run the new script itself', () => {
  const tree = withAttrlint({ '.husky/_/husky.sh': '' });
  tree.git('config', 'core.hooksPath', '.husky');
  tree.run(INSTALL);
  expect(guarded(tree, '.')).toEqual(['.']);
});

test('husky counts in a clone where it has not run yet', () => {
  const { at, read, run } = withAttrlint({ '.husky/pre-commit': 'npm test\n' });
  expect(run(INSTALL).stdout).toContain('takes effect once husky');
  expect(read('.husky/pre-commit')).toContain('attrlint --staged');
  expect(fs.existsSync(at(HOOK))).toBe(false);
});

test.each([
  ['lefthook.yml', 'colors: false\n', 'run: npx attrlint --staged'],
  ['.config/lefthook.toml', '', 'run = "npx attrlint --staged"'],
  ['.pre-commit-config.yaml', 'repos:\n', 'entry: npx attrlint --staged'],
  ['.simple-git-hooks.json', '{}', 'run npx simple-git-hooks'],
  ['package.json', '{ "simple-git-hooks": { "pre-commit": "true" } }', 'run npx simple-git-hooks'],
])('a manager with settings in %s is left to write the hook', (name, text, advice) => {
  const { at, read, run } = repository({ [name]: text });
  const { status, stderr } = run(INSTALL);
  expect(stderr).toContain(at(name));
  expect(stderr).toContain(advice);
  expect([status, read(name), fs.existsSync(at(HOOK))]).toEqual([2, text, false]);
});

test("a manager's generated hook is not named, and its settings may run attrlint already", () => {
  const { run, write } = repository(PACKAGES);
  write({ [HOOK]: '#!/bin/sh\ncall_lefthook run "pre-commit" "$@"\n' });
  expect(run(INSTALL).stderr).toMatch(/^attrlint: lefthook writes the hook from \S+lefthook\.yml\./);
  write({ 'lefthook.yml': 'pre-commit:\n  commands:\n    a:\n      root: web/\n      run: npx attrlint --staged\n' });
  expect([run(INSTALL, { cwd: 'web' }).status, run(INSTALL, { cwd: 'old' }).status]).toEqual([0, 2]);
});

test('a hooks folder that all repositories share is left alone, and so are hooks that are turned off', () => {
  const { at, git, run } = repository();
  git('config', '--global', 'core.hooksPath', at('../hooks'));
  expect(run(INSTALL)).toMatchObject({ status: 2, stderr: expect.stringContaining('all your repositories') });
  expect(fs.existsSync(at('../hooks'))).toBe(false);
  git('config', 'core.hooksPath', '/dev/null');
  expect(run(INSTALL)).toMatchObject({ status: 2, stderr: expect.stringContaining('git runs no hooks') });
});

import fs from 'node:fs';
import { expect, test } from 'vitest';
import { clean, project, uncalled } from '../cli/support.js';

const HOOK = '.git/hooks/pre-commit';

function repository(files = {}) {
  const tree = project(files);
  tree.git('init');
  return tree;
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
  const { at, git, run } = repository({ "it's/node_modules/.bin/attrlint": '#!/bin/sh\necho "local $1"\nexit 1\n' });
  fs.chmodSync(at("it's/node_modules/.bin/attrlint"), 0o755);
  git('config', 'core.hooksPath', '.githooks');
  run(['hook', 'install'], { cwd: "it's" });
  expect(() => git('commit', '--allow-empty', '-m', 'Any')).toThrow('local --staged');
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

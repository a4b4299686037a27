import { spawn } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { beforeAll, expect, inject, onTestFinished, test } from 'vitest';
import { findingsIn, install, runWith, succeed } from './support.js';

const FOUND = ['old.ts:3:37 no-obsolete', 'orders.ts:3:3 valid-target'];

let project;
beforeAll(() => {
  project = install(inject('home'), inject('tarball'));
  project.write({
    // Only the checker, which the bundle does not hold, finds the use of this member.
    'src/old.ts': `import { Obsolete } from 'attrlint/runtime';
class Cart { @Obsolete('Use total.') sum() {} }
[new Cart()].forEach((cart) => cart.sum());`,
    // No mode keeps the superuser out. This user is in no list of users, as in many containers.
    'stranger.cjs': 'if (process.getuid() === 0) process.setuid(54321);',
  });
});

const newFolder = () => fs.mkdtempSync(path.join(inject('home'), 'cache-'));
const check = (env, ...flags) => {
  const command = [process.execPath, ...flags, 'node_modules/.bin/attrlint', '--format', 'json', 'src'];
  return findingsIn(runWith({ LOCALAPPDATA: undefined, ...env }, project.root, ...command));
};
const forgetResults = () => fs.rmSync(project.at('node_modules/.cache'), { recursive: true, force: true });

test('bytecode is kept outside the project, used again, and replaced when damaged', () => {
  const XDG_CACHE_HOME = newFolder();
  const files = () => fs.readdirSync(`${XDG_CACHE_HOME}/attrlint`).map((name) => `${XDG_CACHE_HOME}/attrlint/${name}`);
  const inodesAfterRun = () => {
    forgetResults();
    expect(check({ XDG_CACHE_HOME })).toEqual(FOUND);
    return files().map((file) => fs.statSync(file).ino);
  };
  const first = inodesAfterRun();
  expect(first).toHaveLength(2);
  expect(inodesAfterRun()).toEqual(first);
  // Either may be saved in a run that loads the other.
  for (const file of files()) {
    fs.rmSync(file);
    const saved = inodesAfterRun();
    expect(inodesAfterRun()).toEqual(saved);
  }
  for (const file of files()) fs.truncateSync(file, 1000);
  inodesAfterRun();
  for (const file of files()) expect(fs.statSync(file).size).toBeGreaterThan(1000);
});

test('a relative cache folder puts no bytecode into the project', () => {
  forgetResults();
  const before = fs.readdirSync(project.root);
  expect(check({ XDG_CACHE_HOME: 'cache', HOME: '.' })).toEqual(FOUND);
  expect(fs.readdirSync(project.root)).toEqual(before);
});

test('--watch loads its watcher, which the bundle does not hold', async () => {
  const args = ['node_modules/.bin/attrlint', '--watch', '--no-cache', '--format', 'compact'];
  const child = spawn(process.execPath, args, { cwd: project.root });
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (data) => (output += data));
  onTestFinished(() => {
    child.kill();
    fs.rmSync(project.at('src/new.ts'), { force: true });
  });
  const printed = () => expect.poll(() => output, { timeout: 120_000 });
  await printed().toContain('Watching');
  project.write({ 'src/new.ts': fs.readFileSync(project.at('src/orders.ts'), 'utf8') });
  await printed().toContain('new.ts:3:3');
});

test('a copy that was installed without its build says so', () => {
  const [built, aside] = ['dist', 'aside'].map((name) => project.at(`node_modules/attrlint/${name}`));
  fs.renameSync(built, aside);
  onTestFinished(() => fs.renameSync(aside, built));
  const ran = project.node('node_modules/.bin/attrlint');
  expect(ran).toMatchObject({ status: 2, stderr: expect.stringMatching(/^attrlint: .*--ignore-scripts.*\n$/) });
});

test('it works where nothing can be written, with or without a home', () => {
  forgetResults();
  succeed('.', 'chmod', '-R', 'a+rX,a-w', project.root);
  onTestFinished(() => void succeed('.', 'chmod', '-R', 'u+w', project.root));
  for (const HOME of [project.root, undefined]) {
    expect(check({ HOME, XDG_CACHE_HOME: undefined }, '--require', './stranger.cjs')).toEqual(FOUND);
  }
  expect(fs.existsSync(project.at('node_modules/.cache'))).toBe(false);
});

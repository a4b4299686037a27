import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { expect, onTestFinished, test, vi } from 'vitest';
import { BIN, clean, project, uncalled } from './support.js';

vi.setConfig({ testTimeout: 180_000 });

function watching({ root, env }, args = []) {
  const child = spawn(process.execPath, [BIN, '--watch', '--format', 'json', ...args], { cwd: root, env });
  const closed = once(child, 'close');
  onTestFinished(async () => void (child.kill('SIGKILL'), await closed));
  const heard = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) child[name].on('data', (data) => (heard[name] += data));
  const latest = () =>
    JSON.parse(heard.stdout.slice(heard.stdout.search(/^\[(?![^]*^\[)/m))).flatMap(({ filePath, messages }) =>
      messages.map(({ ruleId }) => `${filePath.slice(root.length + 1)} ${ruleId}`),
    );
  const until = (check) => vi.waitFor(check, { timeout: 40_000 });
  /** Makes a change, and waits for a report that comes after it. */
  const after = (change) => {
    heard.stdout = heard.stderr = '';
    change?.();
    return {
      shows: (...findings) => until(() => expect(latest()).toEqual(findings)),
      tells: (pattern) => until(() => expect(heard.stderr).toMatch(pattern)),
    };
  };
  return { child, closed, after };
}

test('sees edited, new, renamed and deleted files and folders, and stops with 0', async () => {
  const here = project({ 'src/a.ts': uncalled() });
  const { write, at } = here;
  const { after, child, closed } = watching(here);
  await after().shows('src/a.ts valid-call');
  await after(() => write({ 'src/a.ts': clean() })).shows();
  await after(() => write({ 'src/new/deep/b.ts': uncalled() })).shows('src/new/deep/b.ts valid-call');
  await after(() => fs.renameSync(at('src/new/deep/b.ts'), at('src/new/c.ts'))).shows('src/new/c.ts valid-call');
  await after(() => fs.renameSync(at('src/new'), at('lib'))).shows('lib/c.ts valid-call');
  await after(() => fs.rmSync(at('lib'), { recursive: true })).shows();
  // As an editor saves: beside the file, and then in its place.
  for (const [text, ...findings] of [[uncalled(), 'src/a.ts valid-call'], [clean()]]) {
    write({ 'src/.a.swp': text });
    await after(() => fs.renameSync(at('src/.a.swp'), at('src/a.ts'))).shows(...findings);
  }
  child.kill('SIGINT');
  expect(await closed).toEqual([0, null]);
});

test('checks a file again when what it imports changes or appears, outside the given folder too', async () => {
  const here = project({ 'src/a.ts': "import { Tag } from '../lib/tag';\n@Tag\nexport class A {}\n" });
  const { after } = watching(here, ['src', '--no-cache']);
  await after().shows();
  const factory = 'export const Tag = () => (target: any) => { target.tagged = true; };';
  await after(() => here.write({ 'lib/tag.ts': factory })).shows('src/a.ts valid-call');
  await after(() => here.write({ 'lib/tag.ts': factory.replace('() => ', '') })).shows();
});

test('follows the configuration, the baseline and .gitignore, and outlives a mistake in them', async () => {
  const here = project({ 'a.ts': uncalled() });
  const { write, at, run } = here;
  // The first report comes from the cache.
  run();
  const { after } = watching(here);
  await after().shows('a.ts valid-call');
  await after(() => write({ 'attrlint.config.json': { rules: { 'valid-call': 'off' } } })).shows();
  await after(() => write({ 'attrlint.config.json': '{ "rules": ' })).tells(/attrlint\.config\.json[^]*Watching/);
  await after(() => fs.rmSync(at('attrlint.config.json'))).shows('a.ts valid-call');
  await after(() => run(['--update-baseline'])).shows();
  await after(() => write({ 'attrlint-baseline.json': '<<<<<<<' })).tells(/attrlint-baseline\.json[^]*Watching/);
  await after(() => fs.rmSync(at('attrlint-baseline.json'))).shows('a.ts valid-call');
  await after(() => write({ '.gitignore': 'a.ts' })).shows();
});

test('follows an extended file that is missing at first, and warns of a misnamed configuration', async () => {
  const here = project({ 'a.ts': uncalled(), 'attrlint.config.json': { extends: '../common/base.json' } });
  const { write, at } = here;
  const { after } = watching(here);
  await after().tells(/base\.json does not exist[^]*Watching/);
  await after(() => write({ '../common/base.json': {} })).shows('a.ts valid-call');
  await after(() => write({ '../common/base.json': { rules: { 'valid-call': 'off' } } })).shows();
  await after(() => fs.renameSync(at('attrlint.config.json'), at('.attrlintrc.json'))).tells(/warning: \.attrlintrc/);
});

test('follows a tsconfig and the one that it extends', async () => {
  const paths = (folder) => ({ compilerOptions: { experimentalDecorators: true, paths: { tag: [folder] } } });
  const here = project({
    'tsconfig.json': { extends: '../base.json' },
    '../base.json': paths('./project/nowhere'),
    'tag.ts': 'export const Tag = () => (target: any) => { target.tagged = true; };',
    'a.ts': "import { Tag } from 'tag';\n@Tag\nexport class A {}\n",
  });
  const { after } = watching(here);
  await after().shows();
  await after(() => here.write({ '../base.json': paths('./project/tag') })).shows('a.ts valid-call');
  await after(() => here.write({ 'tsconfig.json': paths('./nowhere') })).shows();
});

test('sees an installation, and generated code that git ignores', async () => {
  const user = (from) => `import { Tag } from '${from}';\n@Tag\nexport class A {}\n`;
  const factory = 'export const Tag = () => (target) => { target.tagged = true; };';
  const here = project({ '.gitignore': 'gen', 'a.ts': user('tag'), 'b.ts': user('./gen/deep/tag') });
  const { write, at } = here;
  for (const name of ['gen', 'node_modules/tag']) fs.mkdirSync(at(name), { recursive: true });
  const { after } = watching(here);
  await after().shows();
  await after(() =>
    write({
      'node_modules/tag/package.json': { name: 'tag', type: 'module', main: 'index.js' },
      'node_modules/tag/index.js': factory,
      'node_modules/.package-lock.json': {},
    }),
  ).shows('a.ts valid-call');
  await after(() => write({ 'gen/deep/tag.ts': factory })).shows('a.ts valid-call', 'b.ts valid-call');
});

test('waits for a watched folder that is removed and made again', async () => {
  const here = project({ 'src/a.ts': uncalled() });
  const { after } = watching(here, ['src']);
  await after().shows('src/a.ts valid-call');
  await after(() => fs.rmSync(here.at('src'), { recursive: true })).tells(/"src" does not exist/);
  await after(() => here.write({ 'src/b.ts': uncalled() })).shows('src/b.ts valid-call');
});

test.each([
  [['nowhere'], 'does not exist'],
  [['--config', 'nowhere.json'], 'does not exist'],
  [['--fix'], 'cannot be used with'],
  [['--staged'], 'cannot be used with'],
])('refuses %j at once', (args, cause) => {
  const { status, stderr } = project().run(['--watch', ...args]);
  expect([status, stderr]).toEqual([2, expect.stringContaining(cause)]);
});

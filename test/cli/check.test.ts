import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import * as api from '../../src/api.js';
import { FLAGS } from '../../src/cli/arguments.js';
import { BIN, clean, project, uncalled } from './support.js';

const WARN = ['--rule', 'valid-call=warn'];

test('a clean run says what it checked', () => {
  expect(project({ 'a.ts': clean() }).run()).toMatchObject({
    status: 0,
    stdout: 'Checked 1 file, 0 attribute classes, 1 application: no findings.\n',
    stderr: '',
  });
});

test.each([
  [[], 1],
  [['--exit-zero'], 0],
  [WARN, 0],
  [[...WARN, '--max-warnings', '1'], 0],
  [[...WARN, '--max-warnings', '0', '--quiet'], 1],
])('with %j a finding exits %i', (args, status) => {
  expect(project({ 'a.ts': uncalled() }).run(args).status).toBe(status);
});

test('--quiet hides warnings', () => {
  expect(project({ 'a.ts': uncalled() }).findings([...WARN, '--quiet'])).toEqual([]);
});

test('colour is off in a pipe, on when forced, and NO_COLOR wins', () => {
  const { run } = project({ 'a.ts': uncalled() });
  const isColored = (env) => run([], env).stdout.includes('\x1b[');
  expect([{}, { FORCE_COLOR: '1' }, { FORCE_COLOR: '1', NO_COLOR: '1' }].map(isColored)).toEqual([false, true, false]);
});

test('json has the shape of ESLint, a broken file is fatal, and the API agrees', async () => {
  const { root, at, run } = project({ 'a.ts': uncalled(), 'b.ts': '@Broken class {{' });
  const { stdout, status } = run(['--format', 'json']);
  expect(status).toBe(1);
  expect(JSON.parse(stdout)).toMatchObject([
    {
      filePath: at('a.ts'),
      messages: [{ ruleId: 'valid-call', severity: 2, line: 2, column: 1, endLine: 2, endColumn: 12 }],
      errorCount: 1,
      warningCount: 0,
    },
    { filePath: at('b.ts'), messages: [{ ruleId: null, fatal: true }] },
  ]);
  expect(Object.keys(api)).toEqual(['analyze']);
  expect(await api.analyze({ cwd: root, cache: false })).toEqual(JSON.parse(stdout));
  await expect(api.analyze({ path: ['a.ts'] })).rejects.toThrow('Did you mean "paths"?');
});

describe('paths', () => {
  const tree = () =>
    project({
      '.gitignore': 'dist',
      'attrlint.config.json': { ignore: ['old'] },
      ...Object.fromEntries(['src/a.ts', 'src/[id]/b.ts', 'dist/c.ts', 'old/d.ts'].map((name) => [name, uncalled()])),
    });

  test.each([
    [[], ['src/[id]/b.ts', 'src/a.ts']],
    [['src/*.ts'], ['src/a.ts']],
    [['**/{b,c,d}.ts'], ['src/[id]/b.ts']],
    [['src', '!**/b.ts'], ['src/a.ts']],
    [
      ['src/[id]/b.ts', 'dist/c.ts', 'old/d.ts', 'package.json'],
      ['dist/c.ts', 'src/[id]/b.ts'],
    ],
  ])('%j selects %j', (paths, files) => {
    expect(tree().findings(paths)).toEqual(files.map((file) => `${file}:2 valid-call`));
  });

  test('another project is checked under its own configuration', () => {
    const other = tree();
    expect(JSON.parse(project().run([other.root, '-f', 'json']).stdout).map(({ filePath }) => filePath)).toEqual([
      other.at('src/[id]/b.ts'),
      other.at('src/a.ts'),
    ]);
  });
});

test.each([
  [['--fromat', 'json'], 'Unknown flag "--fromat". Did you mean "--format"?'],
  [['--format', 'jsno'], 'Unknown format "jsno". Did you mean "json"?'],
  [['--format'], '--format needs a value.'],
  [['--fix=yes'], '--fix takes no value.'],
  [['--rule', 'accessors=off'], 'Unknown rule "accessors". Did you mean "define-accessors"?'],
  [['--rule', 'valid-call=eror'], 'Did you mean "error"?'],
  [['--max-warnings', 'few'], 'a whole number, not "few"'],
  [['--config', 'none.json'], 'none.json cannot be read: it does not exist.'],
  [['--unsafe'], '--unsafe needs --fix or --diff.'],
  [['--staged', '--fix'], 'cannot be used with'],
  [['scr/a.ts'], 'The path "scr/a.ts" does not exist. Did you mean "src/a.ts"?'],
  [['lib/*.ts'], 'No source file matches "lib/*.ts".'],
  [['fix'], 'Did you mean "--fix"?'],
  [['check'], 'run attrlint with no command'],
  [['lsit'], 'Did you mean "list"?'],
  [['list', '--fix'], 'does not take --fix'],
  [['explain', 'valid-cal'], 'Did you mean "valid-call"?'],
  [['hook', 'instal'], 'Did you mean "install"?'],
])('%j is a wrong call', (args, message) => {
  const { status, stdout, stderr } = project({ 'src/a.ts': '' }).run([...args]);
  expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
  expect(stderr).toContain(message);
});

test('the help and the manual name every flag', () => {
  const manual = fs.readFileSync(new URL('../../docs/cli.md', import.meta.url), 'utf8');
  const help = project().run(['--help']).stdout;
  expect(Object.keys(FLAGS).filter((flag) => ![help, manual].every((text) => text.includes(`--${flag}`)))).toEqual([]);
});

test('explain prints the page of a rule', () => {
  const page = fs.readFileSync(new URL('../../docs/rules/valid-call.md', import.meta.url), 'utf8');
  expect(project().run(['explain', 'valid-call']).stdout).toBe(page);
});

test('list counts the uses over all files', () => {
  const { stdout } = project({ 'a.ts': clean(), 'b.ts': clean() }).run(['list', '--format', 'json']);
  expect(JSON.parse(stdout)).toMatchObject([
    { name: 'Injectable', origin: '@nestjs/common', count: 2, source: 'preset' },
  ]);
});

test('an unused disable comment is reported on request', () => {
  const { findings } = project({ 'a.ts': `// attrlint-disable-next-line valid-call\n${clean()}` });
  expect(findings()).toEqual([]);
  expect(findings(['--report-unused-disables'])).toEqual(['a.ts:1 null']);
});

test('a CI report names files from the top of the repository, and can go to a file', () => {
  const { git, run, read } = project({ 'pkg/package.json': {}, 'pkg/a.ts': uncalled() });
  git('init');
  const { stdout, stderr } = run(['--format', 'gitlab', '--output-file', 'out/report.json'], { cwd: 'pkg' });
  expect(JSON.parse(read('pkg/out/report.json'))).toMatchObject([{ location: { path: 'pkg/a.ts' } }]);
  expect(stdout).toBe('');
  expect(stderr).toContain('1 finding');
});

test('the cache goes where it is told, and nowhere with --no-cache', () => {
  const { at, run } = project({ 'a.ts': clean() });
  run(['--cache-location', 'kept', '--no-cache']);
  expect(fs.existsSync(at('kept'))).toBe(false);
  run(['--cache-location', 'kept']);
  expect(fs.readdirSync(at('kept'))).not.toEqual([]);
});

test('a closed pipe ends the run quietly', async () => {
  const { root, env } = project({ 'a.ts': uncalled() });
  const child = spawn(process.execPath, [BIN], { cwd: root, env });
  child.stdout.destroy();
  const [stderr, [status]] = await Promise.all([child.stderr.toArray(), once(child, 'close')]);
  expect({ stderr, status }).toEqual({ stderr: [], status: 1 });
});

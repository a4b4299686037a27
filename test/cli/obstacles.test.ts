import fs from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { clean, project } from './support.js';

const COMPACT = ['--format', 'compact'];

test('a template or a huge file outside the build is a warning that names the way out', () => {
  const huge = '//'.padEnd(11 * 1024 * 1024);
  const { run, write } = project({
    'tsconfig.json': { compilerOptions: { experimentalDecorators: true }, include: ['src'] },
    'src/a.ts': clean(),
    'generated/data.ts': huge,
    'tools/ejs.ts': clean('<%= name %>Service'),
    'tools/handlebars.ts': clean('{{name}}Service'),
  });
  const { stdout, status } = run(COMPACT);
  expect([status, ...stdout.trim().split('\n')]).toEqual([
    0,
    expect.stringMatching(/^generated\/data\.ts:1:1: warning: .*10 MB.*"ignore"/),
    expect.stringMatching(/^tools\/ejs\.ts:3:\d+: warning: .*template.*"ignore"/),
    expect.stringMatching(/^tools\/handlebars\.ts:3:\d+: warning: .*template.*"ignore"/),
  ]);
  expect(run(['tools/ejs.ts']).status).toBe(1);

  write({ 'attrlint.config.json': { ignore: ['tools', 'generated'] }, 'src/b.ts': huge, 'src/c.ts': clean('1') });
  expect(run().stdout).toMatch(/^error: .*10 MB.*"ignore"[^]*^error: .*not parse[^]*help: .*"ignore"[^]*2 findings/m);
});

test('a placeholder in a string does not excuse a syntax error, and front matter does', () => {
  const { run } = project({
    'hygen.ts': `---\nto: src/<%= name %>.ts\n---\n${clean()}`,
    'view.ts': `${clean()}const view = { template: '<p>{{name}}</p>' style: '' };`,
  });
  expect(run(COMPACT).stdout).toMatch(/^hygen\.ts:\S+ warning: .*template.*\nview\.ts:\S+ error: /);
});

// No mode keeps the superuser out.
test.skipIf(!process.getuid?.())('a folder that may not be entered is a warning with that reason', () => {
  const { run, write, at } = project({ 'a.ts': clean(), 'closed/a.ts': '', 'listable/a.ts': '' });
  fs.chmodSync(at('closed'), 0);
  fs.chmodSync(at('listable'), 0o444);
  onTestFinished(() => ['closed', 'listable'].forEach((name) => fs.chmodSync(at(name), 0o700)));
  const { stdout, status } = run(COMPACT);
  expect(status).toBe(0);
  expect(stdout.match(/warning: The folder cannot be read: permission is denied.*"ignore"/g)).toHaveLength(2);
  expect(run(['closed']).status).toBe(1);
  write({ 'attrlint.config.json': { ignore: ['closed/*'] }, '.gitignore': 'listable/**' });
  expect(run(COMPACT).stdout).toBe('');
});

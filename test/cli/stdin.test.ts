import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { BIN, clean, project, uncalled } from './support.js';

const pipe = ({ root, env }, input, name, ...args) =>
  spawnSync(process.execPath, [BIN, '--stdin-filename', name, '--format', 'compact', ...args], {
    cwd: root,
    env,
    input,
    encoding: 'utf8',
  });

test('checks the text instead of the file, and neither is later taken for the other', () => {
  const here = project({ 'a.ts': clean(), 'b.ts': uncalled() });
  expect(here.findings()).toEqual(['b.ts:2 valid-call']);
  expect(pipe(here, uncalled(), 'a.ts')).toMatchObject({ status: 1, stdout: expect.stringMatching(/^a\.ts:2:.*\n$/) });
  expect(pipe(here, clean(), here.at('b.ts'), '-')).toMatchObject({ status: 0, stdout: '' });
  expect(pipe(here, '', 'b.ts')).toMatchObject({ status: 0, stdout: '' });
  expect(here.findings()).toEqual(['b.ts:2 valid-call']);
});

test('a file that does not exist resolves imports from its place, and its frame shows the text', () => {
  const here = project({ 'src/tag.ts': 'export const Tag = () => (target: any) => { target.tagged = true; };' });
  const text = "import { Tag } from '../tag';\n@Tag // unsaved\nexport class A {}\n";
  const { status, stdout } = pipe(here, text, 'src/new/a.ts', '--format', 'pretty');
  expect([status, stdout]).toEqual([1, expect.stringMatching(/src\/new\/a\.ts:2:[^]*@Tag \/\/ unsaved/)]);
  expect(fs.existsSync(here.at('src/new'))).toBe(false);
  expect(here.findings()).toEqual([]);
});

test('the name chooses the language, the overrides and the baseline', () => {
  const here = project({
    'attrlint.config.json': { ignore: ['gen'], overrides: [{ files: ['old/**'], rules: { 'valid-call': 'off' } }] },
    'known.ts': uncalled(),
  });
  here.run(['--update-baseline']);
  const component = `<template><p /></template>\n<script lang="ts">\n${uncalled()}</script>\n`;
  expect(pipe(here, component, 'Card.vue').stdout).toMatch(/^Card\.vue:4:.*valid-call/);
  for (const name of ['old/a.ts', 'known.ts']) expect(pipe(here, uncalled(), name).stdout).toBe('');
  for (const name of ['gen/a.ts', 'notes.md']) {
    const skipped = { status: 0, stdout: uncalled(), stderr: expect.stringContaining(`${name} is skipped`) };
    expect(pipe(here, uncalled(), name, '--fix')).toMatchObject(skipped);
  }
});

test('--fix prints the whole text, fixed or not, and writes no file', () => {
  const here = project({ 'a.ts': uncalled('OnDisk') });
  const saved = (text) => `\ufeff${text.replaceAll('\n', '\r\n')}`;
  expect(pipe(here, saved(uncalled()), 'a.ts', '--fix')).toMatchObject({ status: 0, stdout: saved(clean()) });
  expect(pipe(here, uncalled('1'), 'a.ts', '--fix')).toMatchObject({
    status: 1,
    stdout: uncalled('1'),
    stderr: expect.stringContaining('does not parse'),
  });
  expect(here.read('a.ts')).toBe(uncalled('OnDisk'));
});

test('warns of a mistake in the configuration on stderr', () => {
  const { stdout, stderr } = pipe(project({ '.attrlintrc.json': {} }), clean(), 'a.ts');
  expect([stdout, stderr]).toEqual(['', expect.stringContaining('warning: .attrlintrc.json')]);
});

test('a wrong call says what is wrong', () => {
  const here = project({ 'src/a.ts': clean() });
  const refusal = (cause) => ({ status: 2, stderr: expect.stringContaining(cause) });
  expect(pipe(here, '', 'src')).toMatchObject(refusal('is a folder'));
  expect(pipe(here, '', 'b.ts', 'src/a.ts')).toMatchObject(refusal('checks one text'));
  expect(pipe(here, '', 'b.ts', '--update-baseline')).toMatchObject(refusal('cannot be used with'));
  expect(here.run(['-'])).toMatchObject(refusal('--stdin-filename PATH'));
});

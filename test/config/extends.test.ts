import fs from 'node:fs';
import { ESLint } from 'eslint';
import parser from '@typescript-eslint/parser';
import { expect, test } from 'vitest';
import { loadConfig } from '../../src/engine/config/workspace.js';
import attrlint from '../../src/eslint/index.js';
import { project, uncalled } from '../cli/support.js';

const FILE = 'attrlint.config.json';
const severity = (level) => ({ rules: { 'valid-call': level } });

test('later entries win, and a file that names no set keeps the one before it', () => {
  const { root, at } = project({
    [FILE]: { extends: ['strict', './a.json', './deep/b.jsonc'], rules: { 'max-attributes': 1 } },
    'a.json': { rules: { 'valid-call': 0, 'no-duplicate': 0, 'max-attributes': [2, { max: 2 }] } },
    'deep/b.jsonc': { extends: '../c/package.json' },
    'c/package.json': { attrlint: severity(1) },
  });
  const rules = loadConfig('a.ts', root).rulesFor(at('a.ts'));
  expect(rules).toMatchObject({
    'valid-call': { severity: 'warn' },
    'no-obsolete': { severity: 'error' },
    'max-attributes': { severity: 'warn', options: { max: 2 } },
  });
  expect(rules).not.toHaveProperty('no-duplicate');
});

test("an extended file's paths start from its own folder", () => {
  const { findings, run } = project({
    'common/base.json': {
      ignore: ['../app/old', '*.gen.ts', './a.ts'],
      overrides: [{ files: '**/*.spec.ts', ...severity(0) }],
      decorators: { './mark.ts': { Mark: { targets: ['method'] } } },
    },
    'common/a.ts': '',
    'common/mark.ts': 'export const Mark = (...args: unknown[]) => {};',
    [`app/${FILE}`]: { extends: '../common/base.json', ignore: ['!kept.gen.ts'] },
    'app/b.ts': "import { Mark } from '../common/mark';\n@Mark class B {}",
    ...Object.fromEntries(['a', 'old/a', 'a.gen', 'kept.gen', 'a.spec'].map((name) => [`app/${name}.ts`, uncalled()])),
  });
  const expected = ['app/a.ts:2 valid-call', 'app/b.ts:2 valid-target', 'app/kept.gen.ts:2 valid-call'];
  expect([findings(), findings([], { cwd: 'app' })]).toEqual([expected, expected]);
  expect(run().stderr).toBe('');
});

test.each([
  [{ 'base.json': { extends: `./${FILE}` } }, `cycle: ${FILE} -> base.json -> ${FILE}.`],
  [{ 'bsae.json': {} }, 'base.json does not exist. Did you mean "./bsae.json"?'],
  [{ 'base.json': { extends: './rules.js' }, 'rules.js': '' }, 'extends "./rules.js", which is not a .json or .jsonc'],
  [{ 'base.json': { rulez: {} } }, 'base.json: unknown key "rulez"'],
])('%j is refused', (files, message) => {
  const { root } = project({ [FILE]: { extends: './base.json' }, ...files });
  expect(() => loadConfig('a.ts', root)).toThrow(message);
});

test('the cache and --staged see an edit of an extended file', () => {
  const { at, findings, git, run, write } = project({
    [FILE]: { extends: './base.jsonc' },
    'base.jsonc': severity('off'),
    'a.ts': uncalled(),
  });
  git('init');
  git('add', '.');
  git('commit', '-m', 'First');
  expect(findings()).toEqual([]);
  write({ 'base.jsonc': severity('error') });
  expect(findings()).toEqual(['a.ts:2 valid-call']);
  git('add', '.');
  write({ 'base.jsonc': severity('off') });
  expect(findings(['--staged'])).toEqual(['a.ts:2 valid-call']);
  git('rm', '--cached', '--force', 'base.jsonc');
  expect(fs.existsSync(at('base.jsonc'))).toBe(true);
  expect(run(['--staged']).stderr).toContain('does not exist in the git index');
});

test('the plugin sees it within one run', async () => {
  const { root, write } = project({
    [FILE]: { extends: './base.json' },
    'base.json': {},
    'a.ts': uncalled(),
    'b.ts': uncalled(),
  });
  const overrideConfig = [{ files: ['**/*.ts'], languageOptions: { parser } }, attrlint.configs.recommended];
  const eslint = new ESLint({ cwd: root, overrideConfigFile: true, overrideConfig });
  expect(await eslint.lintFiles('a.ts')).toMatchObject([{ errorCount: 1 }]);
  write({ 'base.json': { ignore: ['b.ts'] } });
  expect(await eslint.lintFiles('b.ts')).toMatchObject([{ errorCount: 0 }]);
});

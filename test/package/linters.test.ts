import fs from 'node:fs';
import { beforeAll, describe, expect, inject, test } from 'vitest';
import { findingsIn, install, tool } from './support.js';

const FOUND = ['orders.ts:3:3 attrlint/valid-target', 'service.ts:2:10 attrlint/valid-call'];
const service = (call) =>
  `\uFEFFimport { Injectable } from '@nestjs/common';\n/* 😀 */ @Injectable${call} export class A {}\n`;

function prepare(spec) {
  const project = install(inject('home'), spec);
  project.link('@typescript-eslint/parser');
  /** Lints, then fixes. */
  const check = (...command) => {
    project.write({ 'src/service.ts': service('') });
    const linted = project.node(...command, '--format', 'json', 'src');
    project.node(...command, '--fix', 'src');
    return { linted, fixed: fs.readFileSync(project.at('src/service.ts'), 'utf8') };
  };
  return { ...project, check };
}

describe('under its own name', () => {
  let project;
  beforeAll(() => void (project = prepare(inject('tarball'))));

  test.each([
    ['10', 'eslint', []],
    ['10 with worker threads', 'eslint', ['--concurrency', '2']],
    ['9', 'eslint-9', []],
    ['8', 'eslint-8', []],
  ])('ESLint %s finds and fixes with a flat configuration', (_, name, flags) => {
    project.write({
      'eslint.config.mjs': `import parser from '@typescript-eslint/parser';
        import attrlint from 'attrlint';
        export default [{ files: ['**/*.ts'], languageOptions: { parser } }, attrlint.configs.recommended];`,
    });
    const { linted, fixed } = project.check('--no-warnings', tool(`${name}/bin/eslint.js`), ...flags);
    expect(findingsIn(linted)).toEqual(FOUND);
    expect(fixed).toBe(service('()'));
  });

  test('oxlint finds and fixes', () => {
    const rules = { 'attrlint/valid-target': 'error', 'attrlint/valid-call': 'error' };
    project.write({ '.oxlintrc.json': { jsPlugins: ['attrlint'], rules } });
    const { linted, fixed } = project.check(tool('oxlint/bin/oxlint'));
    const { diagnostics } = JSON.parse(linted.stdout);
    expect(
      diagnostics.map(({ filename, labels, code }) => `${filename}:${labels[0].span.line} ${code}`).sort(),
    ).toEqual(['src/orders.ts:3 attrlint(valid-target)', 'src/service.ts:2 attrlint(valid-call)']);
    expect(fixed).toBe(service('()'));
  });
});

test('as eslint-plugin-attrlint, ESLint 8 finds and fixes with .eslintrc.json', () => {
  const project = prepare(`eslint-plugin-attrlint@file:${inject('tarball')}`);
  project.write({
    '.eslintrc.json': {
      root: true,
      parser: '@typescript-eslint/parser',
      extends: ['plugin:attrlint/legacy-recommended'],
    },
  });
  const { linted, fixed } = project.check(tool('eslint-8/bin/eslint.js'), '--ext', '.ts');
  expect(findingsIn(linted)).toEqual(FOUND);
  expect(fixed).toBe(service('()'));
});

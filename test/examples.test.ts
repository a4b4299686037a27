import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll, beforeAll, expect, test } from 'vitest';

const OUTPUT = {
  author: ['Report: Ann (Acme)', 'print: Bo (freelance)'],
  'enum-members': ['When there is time', 'Normal', 'Drop everything'],
  flags: ['list: allowed', 'move: needs Delete'],
  'foreign-class': ['Calls listeners when something happens', 'Listens for the next event only'],
  'null-to-empty': ['{"nickname":"","city":"Oslo","phone":null}'],
  obsolete: ['7', 'Use total().'],
  'parameter-docs': ['weight: Weight of the parcel, in kg', 'express: Whether it must arrive tomorrow'],
  tags: ['owner: billing', 'region: one of eu, us', 'schedule: not set'],
  'update-fields': ['{"email":"ann@example.com","company":"Acme"}'],
};

const root = fileURLToPath(new URL('..', import.meta.url));
const node = (...args) => spawnSync(process.execPath, args, { cwd: root, encoding: 'utf8' });
let out;

beforeAll(() => {
  out = mkdtempSync(join(tmpdir(), 'attrlint-examples-'));
  mkdirSync(join(out, 'node_modules'));
  symlinkSync(root, join(out, 'node_modules/attrlint'), 'junction');
  writeFileSync(join(out, 'package.json'), '{ "type": "module" }');
  const compiled = node('node_modules/typescript/bin/tsc', '-p', 'examples', '--outDir', out);
  expect(compiled).toMatchObject({ stdout: '', status: 0 });
});

afterAll(() => rmSync(out, { recursive: true }));

test('every example has its output listed', () => {
  const programs = readdirSync(join(root, 'examples')).filter((file) => file.endsWith('.ts'));
  expect(programs.sort()).toEqual(Object.keys(OUTPUT).map((name) => `${name}.ts`));
});

test.each(Object.entries(OUTPUT))('%s', (name, lines) => {
  expect(node(join(out, `${name}.js`))).toMatchObject({ stdout: `${lines.join('\n')}\n`, stderr: '', status: 0 });
});

test('the shop compiles, and its misplaced attribute fails only when it is loaded', () => {
  const { status, stderr } = node(join(out, 'shop/router.js'));
  expect(status).toBe(1);
  expect(stderr).toContain('RequiresRoleAttribute cannot stand on Orders.purge (Field). Its targets: Method.');
});

test('the bakery has one finding of each rule on types, builds and wiring', () => {
  const { stdout } = node('bin/attrlint.js', '--no-cache', '--format', 'json', 'examples/bakery');
  const found = JSON.parse(stdout).flatMap(({ messages }) => messages.map(({ ruleId }) => ruleId));
  expect(found.sort()).toEqual([
    'complete-validation',
    'matching-docs',
    'matching-type',
    'no-unreachable-route',
    'reflectable-type',
    'require-registration',
    'resolvable-dependency',
    'valid-compiler-options',
    'valid-reference',
  ]);
});

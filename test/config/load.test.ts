import { describe, expect, test } from 'vitest';
import { matcher } from '../../src/engine/config/patterns.js';
import { Workspace, loadConfig } from '../../src/engine/config/workspace.js';
import { rules } from '../../src/engine/rules.js';
import { folder, project } from '../cli/support.js';

const FILE = 'attrlint.config.json';
const OFF = { rules: { 'valid-call': 'off' } };
const rulesOf = ({ at }, file = 'a.ts', cwd = '.') => loadConfig(at(file), at(cwd)).rulesFor(at(file));

test('with no configuration the rules have their defaults, and strict makes them all errors', () => {
  const byDefault = rules.filter(({ severity }) => severity !== 'off');
  expect(Object.keys(rulesOf(project()))).toEqual(byDefault.map(({ name }) => name));
  const strict = rulesOf(project({ [FILE]: { extends: 'strict' } }));
  expect(Object.values(strict).map(({ severity }) => severity)).toEqual(rules.map(() => 'error'));
  expect(strict['max-attributes'].options).toEqual({ max: 5 });
});

test('overrides and then the command line win, and a bare severity keeps the options', () => {
  const tree = project({
    [FILE]: {
      rules: { 'max-attributes': ['error', { max: 2 }] },
      overrides: [{ files: ['*.spec.ts'], rules: { 'max-attributes': 'warn', 'valid-call': 'off' } }],
    },
  });
  expect(rulesOf(tree)['max-attributes']).toEqual({ severity: 'error', options: { max: 2 } });
  expect(rulesOf(tree, 'x/a.spec.ts')['max-attributes']).toEqual({ severity: 'warn', options: { max: 2 } });
  const forced = new Workspace({ cwd: tree.root, rules: { 'valid-call': 'warn' } }).configFor(tree.root);
  expect(forced.rulesFor(tree.at('a.spec.ts'))['valid-call'].severity).toBe('warn');
});

test('package.json may hold the configuration, and the file beside it wins', () => {
  const tree = project({ 'package.json': { attrlint: OFF } });
  expect(rulesOf(tree)).not.toHaveProperty('valid-call');
  tree.write({ [FILE]: {} });
  expect(rulesOf(tree)).toHaveProperty('valid-call');
});

test.each([
  ['comments, trailing commas and a mark', '\ufeff// why\r\n{ "rules": { "valid-call": "off", }, }'],
  ['UTF-16', Buffer.from(`\ufeff${JSON.stringify(OFF)}`, 'utf16le')],
])('a configuration may have %s', (_name, content) => {
  expect(rulesOf(project({ [FILE]: content }))).not.toHaveProperty('valid-call');
});

test.each([
  ['{\n  "rules": {}\n  "ignore": []\n}', `${FILE}:3:3: invalid JSON: comma expected`],
  ['{\n<<<<<<< HEAD\n}', `${FILE}:2:1: the file has an unresolved merge conflict`],
  ['', `${FILE} is empty`],
])('%j is refused with its place', (content, message) => {
  expect(() => rulesOf(project({ [FILE]: content }))).toThrow(message);
});

test.each([
  ['legacy', 'src/legacy/a.ts', true],
  ['src/legacy', 'src/legacy/a.ts', true],
  ['./src/legacy/', 'src/legacy/a.ts', true],
  ['src\\legacy', 'src/legacy/a.ts', true],
  ['/legacy', 'src/legacy/a.ts', false],
  ['*.{spec,test}.ts', '.hidden/a.test.ts', true],
  ['src/*.ts', 'src/deep/a.ts', false],
  ['src/** !keep.ts', 'src/keep.ts', false],
  ['**', '../outside.ts', false],
  ['../lib', '../lib/a.ts', true],
  ['../lib', 'lib/a.ts', false],
])('the patterns %s on %s give %s', (patterns, file, expected) => {
  const { root, at } = folder();
  expect(matcher([{ patterns: patterns.split(' '), base: root }], root)(at(file))).toBe(expected);
});

describe('in a monorepo', () => {
  const monorepo = () =>
    project({
      [FILE]: { ...OFF, ignore: ['a/gen'], attributeClasses: ['./a/base.ts#Base'], decorators: { './d.ts': {} } },
      'a/package.json': {},
      'b/package.json': { attrlint: {} },
    });

  test('a package run alone is the project, under the configuration above it', () => {
    const { at } = monorepo();
    const config = loadConfig('x.ts', at('a'));
    expect(config).toMatchObject({
      root: at('a'),
      attributeClasses: ['./base.ts#Base'],
      decorators: { '../d.ts': {} },
    });
    expect(config.isIgnored(at('a/gen/x.ts'))).toBe(true);
  });

  test('from the top, a package with a configuration of its own keeps it', () => {
    const tree = monorepo();
    expect(loadConfig('a/x.ts', tree.root).root).toBe(tree.root);
    expect(rulesOf(tree, 'a/x.ts')).not.toHaveProperty('valid-call');
    expect(rulesOf(tree, 'b/x.ts')).toHaveProperty('valid-call');
  });

  test('a configuration in an ignored folder is not read', () => {
    const { root, at, write } = monorepo();
    write({ [`a/gen/${FILE}`]: 'broken' });
    expect(loadConfig('a/gen/x.ts', root).isIgnored(at('a/gen/x.ts'))).toBe(true);
  });

  test('a file outside the current project belongs to its own', () => {
    const { at } = monorepo();
    expect(loadConfig('../a/src/x.ts', at('b')).root).toBe(at('a'));
  });

  test('the search stops at the top of a repository', () => {
    const tree = monorepo();
    tree.git('init', 'a');
    expect(rulesOf(tree, 'a/x.ts', 'a')).toHaveProperty('valid-call');
  });
});

test('the paths in a given file start from the package that holds it', () => {
  const { root, at } = project({ 'ci/lint.json': { ignore: ['src/old'] } });
  expect(new Workspace({ cwd: root, config: 'ci/lint.json' }).configFor(root).isIgnored(at('src/old/a.ts'))).toBe(true);
});

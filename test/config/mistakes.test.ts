import { expect, test } from 'vitest';
import { FLAGS } from '../../src/cli/arguments.js';
import { nearPath } from '../../src/engine/config/near-paths.js';
import { didYouMean, suggesting } from '../../src/engine/config/suggestions.js';
import { Workspace } from '../../src/engine/config/workspace.js';
import { rules } from '../../src/engine/rules.js';
import { isSourceFile } from '../../src/files/discover.js';
import { clean, project } from '../cli/support.js';

const FILE = 'attrlint.config.json';

function warned(files) {
  const { root } = project(files);
  const workspace = new Workspace({ cwd: root });
  workspace.configFor(root);
  return workspace.warnings().map(({ message }) => message);
}

test.each(
  `attrlint.config.js attrlint.config.mts attrlint.config.jsonc attrlint.config.yaml .attrlintrc .attrlintrc.json
   .attrlint.json attrlint.json attrlint.toml attrlint-config.json atrlint.config.json attrlint.confg.json
   Attrlint.config.json .attrlint.config.json .attrlintignore attrlint.config`.split(/\s+/),
)('%s is pointed out', (name) => {
  expect(warned({ [name]: '{}' })).toEqual([expect.stringContaining(FILE)]);
});

test('a key under a near name is pointed out', () => {
  expect(warned({ 'package.json': { attrlintConfig: {} } })).toEqual([expect.stringContaining('"attrlintConfig"')]);
});

test('a report, a script and an extended file are not', () => {
  const others = ['attrlint.js', 'attrlint.sarif', 'attrlint.base.json', 'attrlint-baseline.json', '.attrlintrc.json'];
  const files = Object.fromEntries(others.map((name) => [name, '{}']));
  expect(warned({ ...files, 'attrlint.json': '[]', [FILE]: { extends: './.attrlintrc.json' } })).toEqual([]);
});

test('entries that name nothing are pointed out on every run, until it exists', () => {
  const spec = { targets: ['method'] };
  const { run, write } = project({
    [FILE]: {
      ignore: ['dist/**', 'src/generated', 'scr/old/**'],
      overrides: [{ files: ['e2e/**', '*.spec.ts'], rules: {} }],
      attributeClasses: ['Base', 'Bas', './src/marks.ts#Base', './src/index.ts#Base', './none.ts#Base'],
      decorators: {
        './src/marks': { Timed: spec, 'Timed.async': spec, Timde: spec },
        './src/index.js': { Timed: spec },
        './src/mraks.ts': { Timed: spec, Other: spec },
        './src': { Timed: spec },
        'src/marks.ts': { Timed: spec },
        '@nestjs/common': { Injectable: {} },
        '@nestjs/comon': { Injectable: {} },
        lib: { Route: spec, Rout: spec },
      },
    },
    'node_modules/lib/package.json': {},
    'node_modules/lib/index.d.ts': "export * from './route';",
    'node_modules/lib/route.d.ts': 'export declare const Route: any;',
    'src/marks.ts': 'export function Timed() {}\nexport class Base {}',
    'src/index.ts': "export * from './marks';",
    'src/old/a.ts': clean(),
  });
  const expected = [
    'ignore names "scr/old/**", but ./scr/old does not exist. Did you mean "./src/old/**"?',
    'overrides names "e2e/**", but ./e2e does not exist.',
    'attributeClasses names the class "Bas", which no file of the project mentions.',
    'attributeClasses names "Base", which "./src/index.ts" does not declare.',
    'attributeClasses names "./none.ts", which does not exist.',
    'decorators names "Timde", which "./src/marks" does not export. Did you mean "Timed"?',
    'decorators names "./src/mraks.ts", which does not exist. Did you mean "./src/marks.ts"?',
    'decorators names "./src", which is a folder, not a file. Did you mean "./src/index.ts"?',
    'decorators names the package "src/marks.ts", which is neither installed nor imported. Did you mean "./src/marks.ts"?',
    'decorators names the package "@nestjs/comon", which is neither installed nor imported.',
    'decorators names "Rout", which "lib" does not export. Did you mean "Route"?',
  ].map((line) => `attrlint: warning: ${FILE}: ${line}\n`);
  for (const { status, stdout, stderr } of [1, 2].map(() => run(['--format', 'json', '--max-warnings', '0']))) {
    expect([status, JSON.parse(stdout).length, stderr]).toEqual([0, 3, expected.join('')]);
  }
  write({ 'none.ts': 'export class Base {}\nclass Bas {}' });
  expect(run().stderr).toBe(expected.filter((line) => !/"Bas"|none/.test(line)).join(''));
});

const NAMES = {
  flag: Object.keys(FLAGS).map((flag) => `--${flag}`),
  rule: rules.map(({ name }) => name),
  key: ['extends', 'rules', 'ignore', 'overrides', 'attributeClasses', 'decorators'],
  format: ['pretty', 'compact', 'json', 'sarif', 'github', 'gitlab'],
  severity: ['off', 'warn', 'error'],
};

test.each([
  ['flag', '--maxWarnings', '--max-warnings'],
  ['flag', '-fix', '--fix'],
  ['flag', '--dry-run', '--diff'],
  ['flag', '--conf', '--config'],
  ...['--wait', '--standalone', '--safe', '--cache', '--no-fix', '--verbose', '-x'].map((word) => ['flag', word]),
  ['rule', 'attrlint/valid-call', 'valid-call'],
  ['rule', 'no-duplicates', 'no-duplicate'],
  ...['valid', 'no-console', 'no-unused-vars', 'semi'].map((word) => ['rule', word]),
  ['key', 'exclude', 'ignore'],
  ['key', 'attribute_classes', 'attributeClasses'],
  ...['include', 'root', 'plugins', 'files'].map((word) => ['key', word]),
  ['format', 'stylish', 'pretty'],
  ...['xml', 'junit', 'html'].map((word) => ['format', word]),
  ['severity', 'on', 'error'],
  ['severity', '3'],
])('for the %s %s, the suggestion is %s', (kind, word, meant = undefined) => {
  expect(didYouMean(word, NAMES[kind])).toBe(suggesting(meant));
});

test.each([
  ['src/user.controller.ts', 'src/users.controller.ts'],
  ['src/users.controler.ts', 'src/users.controller.ts'],
  ['src/a.js', 'src/a.ts'],
  ['src/a', 'src/a.ts'],
  ['src/posts.controller.ts'],
  ['src/b.ts'],
  ['lib'],
])('for the path %s, the suggestion is %s', (typed, meant = undefined) => {
  const { at } = project({ 'src/a.ts': '', 'src/users.controller.ts': '' });
  expect(nearPath(at(typed), isSourceFile)).toBe(meant && at(meant));
});

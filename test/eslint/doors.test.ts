import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { project, uncalled } from '../cli/support.js';
import { WIRED, WIRED_FILES } from '../engine/wired.js';
import { NOTED, RUNTIME, note } from './support.js';

const repository = fileURLToPath(new URL('../..', import.meta.url));

const FILES = {
  '.gitignore': 'node_modules',
  'eslint.config.mjs': `
    import parser from '@typescript-eslint/parser';
    import attrlint from 'attrlint';
    export default [{ files: ['**/*.ts'], languageOptions: { parser } }, attrlint.configs.recommended];`,
  'attrlint.config.json': {
    ignore: ['generated'],
    attributeClasses: ['./plain.ts#Plain'],
    decorators: { library: { Note: { targets: ['class'] } } },
  },
  'note.ts': note('Class'),
  'misplaced.ts': NOTED,
  'configured.ts': NOTED.replace('./note', 'library'),
  'silenced.ts': NOTED.replace('run() {}', 'run() {} // eslint-disable-line attrlint/valid-target'),
  'plain.ts': 'export class Plain {\n  constructor(public name: string) {}\n}\n',
  'naïve name.ts': `\uFEFF/* 😀 */ ${RUNTIME} export class Bare extends Attribute {}\r\n`,
  'service.ts': uncalled(),
  'generated/service.ts': uncalled(),
  // Only a file outside the package shows that Role is an attribute class.
  'package/attrlint.config.json': { decorators: { './note.ts': { Note: { targets: ['class'] } } } },
  'package/note.ts': 'export declare function Note(): any;\n',
  'package/misplaced.ts': NOTED,
  'package/role.ts': 'export class Role {\n  constructor(public name: string) {}\n}\n',
  'role.ts': `import { Role } from './package/role';
    export const role = (name: string) => (target: object) => Reflect.defineMetadata('role', new Role(name), target);`,
};

function installed(files = FILES) {
  const tree = project(files);
  fs.mkdirSync(tree.at('node_modules'));
  fs.symlinkSync(repository, tree.at('node_modules/attrlint'), 'junction');
  const scope = 'node_modules/@typescript-eslint';
  fs.symlinkSync(path.join(repository, scope), tree.at(scope), 'junction');
  const node = (...args) => spawnSync(process.execPath, args, { cwd: tree.root, env: tree.env, encoding: 'utf8' });
  const eslint = () => node(path.join(repository, 'node_modules/eslint/bin/eslint.js'), '--format', 'json');
  const findingsIn = ({ stdout, stderr }) => {
    if (!stdout) throw new Error(stderr);
    const all = JSON.parse(stdout).flatMap(({ filePath, messages }) =>
      messages.map(({ ruleId, messageId, severity, message, line, column, endLine, endColumn }) => {
        const [name, rule] = [path.relative(tree.root, filePath), ruleId.replace('attrlint/', '')];
        return `${name} ${rule} | ${line}:${column}-${endLine}:${endColumn} ${severity} ${messageId} ${message}`;
      }),
    );
    return all.sort();
  };
  return { ...tree, node, eslint, findingsIn };
}

test('the command line, the API, the plugin and --staged find the same', () => {
  const { run, git, node, eslint, findingsIn } = installed();
  git('init');
  git('add', '.');
  const expected = findingsIn(run(['--format', 'json', '--no-cache']));
  expect(expected.map((finding) => finding.split(' |')[0])).toEqual([
    'configured.ts valid-target',
    'misplaced.ts valid-target',
    'naïve name.ts attribute-suffix',
    'naïve name.ts require-usage',
    'package/misplaced.ts valid-target',
    'package/role.ts define-accessors',
    'plain.ts define-accessors',
    'service.ts valid-call',
  ]);
  const api = `import('attrlint/api').then(({ analyze }) => analyze()).then(JSON.stringify).then(console.log)`;
  expect(findingsIn(eslint())).toEqual(expected);
  expect(findingsIn(node('-e', api))).toEqual(expected);
  expect(findingsIn(run(['--format', 'json', '--staged']))).toEqual(expected);
});

test('the plugin saves the cache when ESLint ends, and honours the baseline', () => {
  const { run, write, at, eslint, findingsIn } = installed();
  run(['--update-baseline', '--no-cache']);
  write({ 'new.ts': uncalled() });
  expect(findingsIn(eslint())).toEqual([expect.stringMatching(/^new.ts valid-call/)]);
  expect(fs.readdirSync(at('node_modules/.cache/attrlint'))).toContainEqual(expect.stringMatching(/\.cache$/));
});

test('the plugin follows a moved file, and reports its copy', () => {
  const { run, write, at, eslint, findingsIn } = installed();
  run(['--update-baseline']);
  fs.renameSync(at('service.ts'), at('package/service.ts'));
  write({ 'copy.ts': uncalled() });
  expect(findingsIn(eslint())).toEqual([expect.stringMatching(/^copy.ts valid-call/)]);
});

test('the wiring is judged alike at each door, and its baseline survives moving lines', () => {
  const { '.gitignore': ignored, 'eslint.config.mjs': flat } = FILES;
  const { run, git, write, eslint, findingsIn } = installed({
    ...WIRED_FILES,
    '.gitignore': ignored,
    'eslint.config.mjs': flat,
  });
  git('init');
  git('add', '.');
  const expected = findingsIn(run(['--format', 'json', '--no-cache']));
  expect(expected.map((finding) => finding.split(' |')[0])).toEqual([
    'rates.ts resolvable-dependency',
    'two.ts no-unreachable-route',
    'two.ts require-registration',
  ]);
  expect(findingsIn(eslint())).toEqual(expected);

  // Edits of other files that mend two of them, and that are not staged.
  write({ 'lists.ts': WIRED['lists.ts'][1] });
  expect(findingsIn(run(['--format', 'json', '--staged']))).toEqual(expected);
  expect(findingsIn(eslint())).toEqual(expected.slice(0, 1));

  write(WIRED_FILES);
  run(['--update-baseline']);
  write(Object.fromEntries(Object.entries(WIRED).map(([name, [text]]) => [name, `// moved\n\n${text}`])));
  expect(findingsIn(run(['--format', 'json']))).toEqual([]);
  expect(findingsIn(run(['--format', 'json', '--no-baseline']))).toHaveLength(3);
});

test('a wrong configuration stops ESLint with its message and no stack', () => {
  const { write, eslint } = installed();
  write({ 'attrlint.config.json': '{ "ignore": [ }' });
  const { status, stderr } = eslint();
  expect(status).toBe(2);
  expect(stderr).toMatch(/attrlint: .*attrlint\.config\.json:1:\d+: invalid JSON/);
  expect(stderr).not.toMatch(/^\s+at /m);
});

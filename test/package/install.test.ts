import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeAll, describe, expect, inject, test } from 'vitest';
import { REPOSITORY, findingsIn, install, run, succeed, tool } from './support.js';

/** A repository of the work tree as it is, so that changes are tested before they are committed. */
function repositoryUrl() {
  const copy = path.join(inject('home'), 'repository');
  const names = succeed(REPOSITORY, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard').split('\0');
  for (const name of names.filter((name) => name && fs.existsSync(path.join(REPOSITORY, name)))) {
    fs.cpSync(path.join(REPOSITORY, name), path.join(copy, name));
  }
  const settings = ['user.name=Test', 'user.email=test@example.com', 'commit.gpgsign=false'].flatMap((it) => [
    '-c',
    it,
  ]);
  for (const args of [['init'], ['add', '.'], [...settings, 'commit', '-m', 'Copy']]) succeed(copy, 'git', ...args);
  return `git+${pathToFileURL(copy)}`;
}

const LOADERS = { 'main.mjs': (name) => `(await import('${name}'))`, 'main.cjs': (name) => `require('${name}')` };

describe.each([
  ['the tarball', () => inject('tarball')],
  ['a git URL', repositoryUrl],
])('from %s, in a project without TypeScript', (_, spec) => {
  let project;
  const attrlint = (...args) => run(project.root, project.at('node_modules/.bin/attrlint'), ...args);
  const execute = (name, code) => {
    project.write({ [name]: code });
    return project.node(name);
  };

  beforeAll(() => {
    project = install(inject('home'), spec());
    expect(fs.existsSync(project.at('node_modules/typescript'))).toBe(false);
  });

  test('the command line checks', () => {
    expect(findingsIn(attrlint('--format', 'json'))).toEqual(['orders.ts:3:3 valid-target']);
    expect(attrlint()).toMatchObject({ status: 1, stdout: expect.stringContaining('@Role() list() {}') });
  });

  test('the parser comes with its licence, and is of the compiler that the checker has', () => {
    const read = (name) => fs.readFileSync(project.at(`node_modules/attrlint/${name}`), 'utf8');
    expect(read('dist/bundle/parser.cjs')).toContain('Copyright (c) Microsoft Corporation');
    expect(read('dist/bundle/parser.LICENSE.txt')).toContain('TERMS AND CONDITIONS FOR USE');
    expect(read('NOTICE')).toContain('dist/bundle/parser.cjs');
    const { dependencies } = JSON.parse(read('package.json'));
    for (const name of ['ts-morph', '@ts-morph/common']) expect(dependencies[name]).toMatch(/^[\d.]+$/);
    const code = "require('./node_modules/attrlint/dist/bundle/parser.cjs').version === require('ts-morph').ts.version";
    expect(project.node('--print', code).stdout).toBe('true\n');
  });

  test('explain prints the page of a rule', () => {
    const page = fs.readFileSync(path.join(REPOSITORY, 'docs/rules/valid-target.md'), 'utf8');
    expect(attrlint('explain', 'valid-target')).toMatchObject({ status: 0, stdout: page });
  });

  describe.each(Object.entries(LOADERS))('%s', (name, load) => {
    test('uses the API', () => {
      const code = `${load('attrlint/api')}.analyze().then(JSON.stringify).then(console.log);`;
      expect(findingsIn(execute(name, code))).toEqual(['orders.ts:3:3 valid-target']);
    });

    test('uses the runtime', () => {
      const code = `const { annotate, getTag, Tag } = ${load('attrlint/runtime')};
        class A {}
        annotate(A, Tag('owner', 'billing'));
        console.log(getTag('owner', A).value, typeof Symbol.metadata);`;
      expect(execute(name, code)).toMatchObject({ stdout: 'billing symbol\n', stderr: '' });
    });

    test('uses the plugin', () => {
      const config = `const attrlint = ${load('attrlint')}${name.endsWith('mjs') ? '.default' : ''};
        ${name.endsWith('mjs') ? 'export default' : 'module.exports ='} [
          { files: ['**/*.ts'], languageOptions: { parser: ${load('@typescript-eslint/parser')} }, plugins: { attrlint } },
          attrlint.configs.recommended,
        ];`;
      project.link('@typescript-eslint/parser');
      project.write({ [name]: config });
      const linted = project.node(tool('eslint/bin/eslint.js'), '--config', name, '--format', 'json', 'src');
      expect(findingsIn(linted)).toEqual(['orders.ts:3:3 attrlint/valid-target']);
    });
  });
});

describe('the tarball', () => {
  test('holds only what users need', () => {
    const names = succeed('.', 'tar', '-tzf', inject('tarball')).trim().split('\n');
    const needed =
      /^package\/(bin\/|docs\/|dist\/(bundle|cjs|esm)\/|(LICENSE|NOTICE|README.md|package.json|schema.json)$)/;
    expect(names.filter((name) => !needed.test(name))).toEqual([]);
    // A chunk that nothing imports is left from an earlier build.
    const modules = names.filter((name) => /\/bundle\/.*\.js$/.test(name)).map((name) => path.basename(name));
    const code = modules.map((name) => fs.readFileSync(path.join(REPOSITORY, 'dist/bundle', name), 'utf8')).join();
    expect(modules.filter((name) => !code.includes(`"./${name}"`)).sort()).toEqual(['api.js', 'cli.js', 'eslint.js']);
  });

  test('satisfies publint', () => {
    expect(succeed('.', tool('.bin/publint'), '--strict', inject('tarball'))).toContain('All good');
  });

  test('satisfies arethetypeswrong', () => {
    expect(succeed('.', tool('.bin/attw'), '--no-definitely-typed', inject('tarball'))).toContain('No problems found');
  });
});

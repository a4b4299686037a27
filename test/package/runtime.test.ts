import fs from 'node:fs';
import path from 'node:path';
import { beforeAll, describe, expect, inject, test } from 'vitest';
import { findingsIn, install, succeed, tool } from './support.js';

const read = (file) => JSON.parse(fs.readFileSync(file, 'utf8'));

describe('attrlint-runtime alone', () => {
  let project;
  beforeAll(() => void (project = install(inject('home'), inject('runtime'))));

  test('installs one small package', () => {
    expect(Object.keys(read(project.at('package-lock.json')).packages)).toEqual(['', 'node_modules/attrlint-runtime']);
    const files = fs.readdirSync(project.at('node_modules'), { recursive: true });
    const sizes = files.map((name) => fs.statSync(project.at(`node_modules/${name}`)).blocks * 512);
    expect(sizes.reduce((sum, size) => sum + size)).toBeLessThan(500_000);
  });

  test('satisfies publint and arethetypeswrong', () => {
    expect(succeed('.', tool('.bin/publint'), '--strict', inject('runtime'))).toContain('All good');
    expect(succeed('.', tool('.bin/attw'), '--no-definitely-typed', inject('runtime'))).toContain('No problems found');
  });

  test.each([
    ['5', 'cts', { module: 'commonjs', moduleResolution: 'node10', experimentalDecorators: true }],
    ['5', 'cts', { module: 'node16' }],
    ['5', 'mts', { module: 'preserve', moduleResolution: 'bundler' }],
    ['7', 'mts', { module: 'nodenext' }],
  ])('TypeScript %s compiles a .%s file that runs, with %j', (version, extension, options) => {
    project.link('typescript', `typescript-${version}`);
    const compilerOptions = {
      target: 'es2022',
      lib: ['es2022'],
      strict: true,
      skipDefaultLibCheck: true,
      types: [],
      ...options,
    };
    project.write({
      'tsconfig.json': { compilerOptions, files: [`main.${extension}`] },
      [`main.${extension}`]: `import { getTag, Tag } from 'attrlint-runtime';
        declare const console: { log(text: string): void };
        class Invoice { @Tag('owner', 'billing') send() {} }
        console.log(getTag('owner', Invoice, 'send').status);
        // @ts-expect-error
        () => Tag();`,
    });
    expect(project.node('node_modules/typescript/bin/tsc')).toMatchObject({ status: 0, stdout: '' });
    // Jest's loader, too, cannot require an ES module.
    const ran = project.node('--no-experimental-require-module', `main.${extension.replace('t', 'j')}`);
    expect(ran).toMatchObject({ stdout: 'found\n', stderr: '' });
  });
});

describe('beside attrlint', () => {
  let project;
  beforeAll(() => void (project = install(inject('home'), inject('tarball'), inject('runtime'))));

  test('it has the same version', () => {
    const { version } = read(project.at('node_modules/attrlint/package.json'));
    expect(path.basename(inject('runtime'))).toBe(`attrlint-runtime-${version}.tgz`);
  });

  test('each of the four copies reads and checks what each other one applies', () => {
    project.write({
      'copies.mjs': `import assert from 'node:assert/strict';
        import { createRequire } from 'node:module';
        const names = ['attrlint-runtime', 'attrlint/runtime'];
        const copies = [...names.map(createRequire(import.meta.url)), ...(await Promise.all(names.map((name) => import(name))))];
        for (const one of copies) for (const other of copies) {
          class MarkAttribute extends one.Attribute {}
          one.AttributeUsage(one.AttributeTargets.Class)(MarkAttribute);
          const Mark = one.attribute(MarkAttribute);
          class A { m() {} }
          one.annotate(A, Mark(), one.Tag('k', 1));
          assert(other.getCustomAttribute(MarkAttribute, A) instanceof other.Attribute);
          assert(other.getCustomAttribute(one.TagAttribute, A) instanceof other.TagAttribute);
          assert.throws(() => other.annotate(A, Mark()), /more than once/);
          assert.throws(() => other.annotate(A, 'm', other.attribute(MarkAttribute)()), /cannot stand on/);
        }
        console.log(new Set(copies.map(({ annotate }) => annotate)).size);`,
    });
    expect(project.node('copies.mjs')).toMatchObject({ stdout: '4\n', stderr: '' });
  });

  test.each(['attrlint-runtime', 'attrlint/runtime'])('a fix keeps %s, though both are installed', (specifier) => {
    const name = specifier.replace('/', '-in-');
    project.write({
      [`${name}/package.json`]: {},
      [`${name}/base.ts`]: `export { Attribute, attribute } from '${specifier}';`,
      [`${name}/note.ts`]: `import { Attribute, attribute } from './base.js';
class NoteAttribute extends Attribute {}
const Note = attribute(NoteAttribute);
@Note() export class Api {}
`,
    });
    project.node('node_modules/attrlint/bin/attrlint.js', '--fix', name);
    expect(fs.readFileSync(project.at(`${name}/note.ts`), 'utf8')).toContain(`AttributeUsage } from '${specifier}';`);
  });

  test('the types of the two fit each other, and the analyzer sees through both', () => {
    project.link('typescript', 'typescript-5');
    project.write({
      'src/mixed.mts': `import { Attribute, AttributeTargets, attribute } from 'attrlint-runtime';
import { AttributeUsage, isDefined } from 'attrlint/runtime';
@AttributeUsage(AttributeTargets.Class) class MarkAttribute extends Attribute {}
const Mark = attribute(MarkAttribute);
class A { @Mark() m() {} }
isDefined(MarkAttribute, A);`,
    });
    const flags = [
      '--noEmit',
      '--strict',
      '--skipLibCheck',
      '--lib',
      'es2022',
      '--module',
      'nodenext',
      'src/mixed.mts',
    ];
    expect(project.node('node_modules/typescript/bin/tsc', ...flags)).toMatchObject({ status: 0, stdout: '' });
    const checked = project.node('node_modules/attrlint/bin/attrlint.js', '--format', 'json', 'src/mixed.mts');
    expect(findingsIn(checked)).toEqual(['mixed.mts:5:11 valid-target']);
  });
});

import { test } from 'vitest';
import { fixesOf, IMPORT } from './support.js';

const { unsafe, none } = fixesOf('attribute-suffix');
const BASE = "import { Attribute } from 'attrlint/runtime';";
const author = `${BASE}\nexport class Author«Attribute» extends Attribute {}`;

test('renames in the file, and leaves other things of that name', () =>
  unsafe(`
    ${IMPORT}
    /** An Author, see {@link Author«Attribute»}. */
    export class Author«Attribute» extends Attribute {
      static none?: Author«Attribute»;
    }
    export interface Author«Attribute» { extra?: 1 }
    export const By = attribute(Author«Attribute»);
    export const table = { Author«: AuthorAttribute», name: 'Author' };
    export const other = (Author: string) => [Author, table.Author, { Author: 1 }];`));

test('renames imports and re-exports, and keeps aliases', () =>
  unsafe({
    'author.ts': author,
    'index.ts': `
      export * from './author.js';
      export { Author«Attribute» as Writer } from './author.js';`,
    'named.ts': `
      import { Author«Attribute» } from './index.js';
      export { Author«Attribute» };`,
    'main.ts': `
      import * as all from './index.js';
      import { Writer, type Author«Attribute» as A } from './index.js';
      import { «Author as ¦»AuthorAttribute } from './named.js';
      export const list: (A | all.Author«Attribute»)[] = [new all.Author«Attribute»(), new Writer(), new AuthorAttribute()];`,
    'book.ts': 'export class Author {}',
  }));

test('keeps the old name as an alias where the new one is taken', () =>
  unsafe({
    'author.ts': author,
    'main.ts': `
      import { «AuthorAttribute as »Author } from './author.js';
      const AuthorAttribute = 1;
      export const both = [Author, AuthorAttribute];`,
  }));

test('asks the checker about dynamic imports and patterns', () =>
  unsafe({
    'author.ts': author,
    'main.ts': `
      const loaded = await import('./author.js');
      const { «AuthorAttribute: »Author } = loaded;
      const book = JSON.parse('') as { Author: string };
      export const all = [Author, loaded.Author«Attribute», loaded['Author«Attribute»'], book.Author];
      export type A = import('./author.js').Author«Attribute»;`,
  }));

test('leaves the importers of a default export alone', () =>
  unsafe({
    'author.ts': `${BASE}\nexport default class Author«Attribute» extends Attribute {}`,
    'main.ts': "import Author from './author.js'; new Author();",
  }));

test('renames a class in a namespace, and a class expression', () =>
  unsafe(`
    ${BASE}
    export namespace Meta { export class Author«Attribute» extends Attribute {} }
    export const Note«Attribute» = class extends Attribute {};
    export const all = [new Meta.Author«Attribute»(), new Note«Attribute»()];`));

test('renames the types in the comments of JavaScript', () =>
  unsafe({
    'author.js': author,
    'main.js': `
      import { Author«Attribute» } from './author.js';
      /** @type {Author«Attribute»[]} Each Author. */
      export const all = [new Author«Attribute»()];
      /** @type {import('./author.js').Author«Attribute» | undefined} */
      export let first;`,
  }));

test('uses the first configured suffix', () =>
  unsafe(`${BASE}\nexport class Author«Meta» extends Attribute {}`, {
    settings: { 'attribute-suffix': ['warn', { suffixes: ['Meta', 'Tag'] }] },
  }));

test('offers nothing if the name is taken in its file', () =>
  none(`${IMPORT} class Author extends Attribute {} export const AuthorAttribute = attribute(Author);`));

test('offers nothing if a barrel would export the name twice', () =>
  none({
    'author.ts': `${BASE} export class Author extends Attribute {}`,
    'other.ts': 'export const AuthorAttribute = 1;',
    'index.ts': "export * from './author.js'; export * from './other.js';",
  }));

import { test } from 'vitest';
import { fixesOf, IMPORT } from './support.js';

const { safe, none } = fixesOf('no-duplicate');
const NOTE = `${IMPORT} export const Note = attribute(class extends Attribute { constructor(readonly text: unknown) { super(); } });`;

test('removes the lines of repeats, and keeps their comments', () =>
  safe(`
    ${NOTE}
    export class Api {
      @Note('a')«
      @Note( "a" )¦»
      «@Note(/* same */ 'a') // again¦/* same */
      // again»
      list() {}
    }`));

test('removes a repeat within a line', () =>
  safe(`
    ${NOTE}
    @Note([1])« @Note([1])¦»
    export class Api { @Note(() => Api) «@Note(() => Api) ¦»size = 1; }`));

test("removes the setter's repeat of the getter's", () =>
  safe(`
    ${NOTE}
    export class Api {
      @Note(1) get size() { return 1; }
      «@Note(1) ¦»set size(_value) {}
    }`));

test('removes an argument of annotate, or the whole call', () =>
  safe(`
    ${NOTE}
    import { annotate } from 'attrlint/runtime';
    enum Level { Low }
    annotate(Level, Note(1)«, Note(1)¦»);
    annotate(Level, 'Low', Note(2));«
    annotate(Level, 'Low', Note(2));¦»`));

test.each([
  ['the arguments differ', '@Note(1) @Note(-1) class A {}'],
  ['only the signs differ', '@Note(+1) @Note(-1) class A {}'],
  ['an argument is a call', '@Note(next()) @Note(next()) class A {}'],
  ['an argument counts', 'let id = 0; @Note(id++) @Note(id++) class A {}'],
  [
    'an import would be left unused',
    "import { annotate } from 'attrlint/runtime'; @Note(1) class A {} annotate(A, Note(1));",
  ],
])('offers nothing if %s', (_name, code) => none(`${NOTE} ${code}`));

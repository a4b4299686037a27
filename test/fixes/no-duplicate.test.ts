import { test } from 'vitest';
import { fixesOf, IMPORT, LEGACY } from './support.js';

const { safe, unsafe, none } = fixesOf('no-duplicate');
const NOTE = `${IMPORT} export const Note = attribute(class extends Attribute { constructor(readonly text: unknown) { super(); } });`;

test('removes the lines of repeats, and hands their comments to the use that stays', () =>
  safe(`
    ${NOTE}
    const Other = attribute(class extends Attribute {});
    export class Api {
      /** Lists. */«
      // For the audit.
      /* same */»
      @Note('a')« // again»«
      @Note( "a" )¦»
      // Something else.
      @Other()«
      // For the audit.
      @Note(/* same */ 'a') // again¦»
      list() {}
    }`));

test('keeps a directive right above its line, and the JSDoc of a setter with the setter', () =>
  safe(`
    ${NOTE}
    export class Api {«
      // Why.»
      // eslint-disable-next-line no-magic-numbers
      @Note(1) // one
      get size() { return 1; }
      /** Resizes. */«
      // Why.
      @Note(1)¦»
      set size(_value) {}
    }`));

test.each([
  ['adds to a list', '(lists.get(target) ?? lists.set(target, []).get(target))!.push(1);'],
  ['wraps the method', 'const inner = it.value; it.value = () => inner();'],
  ['returns a wrapper', 'return { ...it, value: () => it.value() };'],
])('removes a repeat unsafely if it also %s', (_name, code) =>
  unsafe(
    `
    export const lists = new Map<object, number[]>();
    /** @attributeUsage method */
    const Once = () => (target: object, _key: string, it: PropertyDescriptor) => { ${code} };
    export class Api { @Once() «@Once() ¦»list() {} }`,
    LEGACY,
  ),
);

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
  ['a directive is above the repeat', '@Note(1)\n// @ts-ignore\n@Note(1)\nclass A {}'],
  ['a directive is beside the repeat', '@Note(1)\n@Note(1) // eslint-disable-line\nclass A {}'],
  ['only the signs differ', '@Note(+1) @Note(-1) class A {}'],
  ['an argument is a call', '@Note(next()) @Note(next()) class A {}'],
  ['an argument counts', 'let id = 0; @Note(id++) @Note(id++) class A {}'],
  [
    'an import would be left unused',
    "import { annotate } from 'attrlint/runtime'; @Note(1) class A {} annotate(A, Note(1));",
  ],
])('offers nothing if %s', (_name, code) => none(`${NOTE} ${code}`));

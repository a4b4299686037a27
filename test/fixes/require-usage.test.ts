import { test } from 'vitest';
import { fixesOf, IMPORT, LEGACY } from './support.js';

const { safe, none } = fixesOf('require-usage');

const note = (targets, code) => ({
  'note.ts': `
    import { Attribute, attribute${targets ? '«, AttributeTargets, AttributeUsage»' : ''} } from 'attrlint/runtime';
    /** A remark. */
    ${targets ? `«@AttributeUsage(${targets.map((name) => `AttributeTargets.${name}`).join(' | ')})\n    »` : ''}export class NoteAttribute extends Attribute {}
    export const Note = attribute(NoteAttribute);`,
  'main.ts': `import { Note } from './note.js';\n${code}`,
});

test('declares the targets that other files use', () =>
  safe(
    note(
      ['Class', 'Getter', 'Parameter'],
      '@Note() export class A { @Note() get b() { return 1; } c(@Note() _d: 1) {} }',
    ),
    LEGACY,
  ));

test('counts annotate', () =>
  safe(
    note(
      ['Enum', 'EnumMember'],
      "import { annotate } from 'attrlint/runtime'; enum E { A } annotate(E, Note()); annotate(E, 'A', Note());",
    ),
  ));

test('counts wrappers and constants', () =>
  safe({
    ...note(['Method', 'Field'], 'export const noted = Note(); export function Wrapped() { return Note(); }'),
    'api.ts': "import * as main from './main.js'; export class Api { @main.noted a() {} @main.Wrapped() b = 1; }",
  }));

test('counts the subclasses that inherit the usage, and imports once for two classes', () =>
  safe(`
    import {
      Attribute,
      attribute«,
      AttributeTargets,
      AttributeUsage»
    } from 'attrlint/runtime';
    «@AttributeUsage(AttributeTargets.Class | AttributeTargets.Method)
    »class NoteAttribute extends Attribute {}
    «@AttributeUsage(AttributeTargets.Method)
    »class HintAttribute extends NoteAttribute {}
    const Note = attribute(NoteAttribute), Hint = attribute(HintAttribute);
    @Note() export class Api { @Hint() list() {} }`));

test('leaves a directive right above the line that it is for', () =>
  safe(`
    import { Attribute, attribute«, AttributeTargets, AttributeUsage» } from 'attrlint/runtime';
    «@AttributeUsage(AttributeTargets.Class)
    »// attrlint-disable-next-line attribute-suffix
    class Remark extends Attribute {}
    const Note = attribute(Remark);
    @Note() export class Api {}`));

test('uses a namespace import', () =>
  safe(`
    import * as meta from 'attrlint/runtime';
    «@meta.AttributeUsage(meta.AttributeTargets.Class)
    »class NoteAttribute extends meta.Attribute {}
    const Note = meta.attribute(NoteAttribute);
    @Note() export class Api {}`));

test('uses an alias, and avoids a name that is taken', () =>
  safe(`
    import { Attribute, attribute, AttributeTargets as On«, AttributeUsage as RuntimeAttributeUsage» } from 'attrlint/runtime';
    export const AttributeUsage = On.All;
    «@RuntimeAttributeUsage(On.Class)
    »class NoteAttribute extends Attribute {}
    const Note = attribute(NoteAttribute);
    @Note() export class Api {}`));

test("adds an import in the file's style", () =>
  safe({
    'base.ts': "export { Attribute as Base, attribute } from 'attrlint/runtime';",
    'main.ts': `
      import { attribute, Base } from "./base.js" // ours«
      import { AttributeTargets, AttributeUsage } from "attrlint/runtime"»
      «@AttributeUsage(AttributeTargets.Class)
      »class NoteAttribute extends Base {}
      const Note = attribute(NoteAttribute)
      @Note() export class Api {}`,
  }));

test.each([
  ['it is never applied', ''],
  ['it is also applied by hand', '@Note() class A {} class B {} Note()(B);'],
  ['it is also handed on', '@Note() class A {} register(Note);'],
  [
    'the target of annotate is unknown',
    "import { annotate } from 'attrlint/runtime'; @Note() class A {} export function mark(it: object) { annotate(it, Note()); }",
  ],
])('offers nothing if %s', (_name, code) => none(note(undefined, code)));

test('offers nothing where the class cannot have a decorator', () =>
  none(`${IMPORT} const Note = attribute(class extends Attribute {}); @Note() class A {}`, LEGACY));

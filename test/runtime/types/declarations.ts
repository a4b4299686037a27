import * as runtime from 'attrlint/runtime';
import { annotate, Attribute, attribute, AttributeTargets, AttributeUsage } from 'attrlint/runtime';

@AttributeUsage(AttributeTargets.All & ~AttributeTargets.Enum, { allowMultiple: true })
export abstract class CheckAttribute extends Attribute {
  protected constructor(readonly code: string) {
    super();
  }
}

export class NoteAttribute extends CheckAttribute {
  constructor() {
    super('note');
  }
}
export const Note = attribute(NoteAttribute);

@Note()
export abstract class Everywhere {
  @Note() static shared = 1;
  @Note() private field = '';
  @Note() accessor theme = 'dark';

  @Note() get size(): number {
    return this.field.length;
  }
  @Note() set text(next: string) {
    this.field = next;
  }
  @Note() method(): void {}

  // @ts-expect-error not called
  @Note uncalled(): void {}
}

// @ts-expect-error not called
@Note
export class Uncalled {}

export const asLegacy: ClassDecorator & MethodDecorator & PropertyDecorator & ParameterDecorator = Note();

enum Level {
  Low,
}
annotate(Level, Note());
annotate(Level, 'Low', Note(), Note());
// @ts-expect-error not called
annotate(Level, Note);

export const first: NoteAttribute | undefined = runtime.getCustomAttribute(NoteAttribute, Everywhere, 'method', 0);
export const codes: string[] = runtime.getCustomAttributes(CheckAttribute, Level).map((check) => check.code);
export const all = runtime.getCustomAttributes(Attribute, Everywhere, 'shared', { static: true, inherited: false });
export const obsolete = runtime.getCustomAttribute(runtime.ObsoleteAttribute, Everywhere)?.message;
// @ts-expect-error may be undefined
export const code = runtime.getCustomAttribute(NoteAttribute, Everywhere).code;
// @ts-expect-error only a found tag has a value
export const value = runtime.getTag('key', Everywhere).value;

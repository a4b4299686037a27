import { test } from 'vitest';
import { fixesOf } from './support.js';

const { safe, unsafe, none } = fixesOf('valid-usage');
const usage = (targets, lead = '') => `
  import { Attribute, AttributeTargets as On, AttributeUsage } from 'attrlint/runtime';
  ${lead}
  @AttributeUsage(${targets})
  export class NoteAttribute extends Attribute {}`;

test.each([
  ['&', 'On.Class /* and */ «&¦|» On.Method «&¦|» On.Field'],
  ['||', 'On.Class «||¦|» On.Method «||¦|» On.Field'],
  ['||, and leaves a mask', 'On.Class «||¦|» (On.Property & ~On.Setter)'],
  ['&, and keeps a mask over all the targets', '«(»On.Property «&¦|» On.Class«)» & ~On.Setter'],
])('writes | for %s', (_name, targets) => safe(usage(targets), { compiles: false }));

test('corrects the constant that holds the targets', () =>
  unsafe(usage('BOTH', 'const BOTH = On.Class «&¦|» On.Method;')));

test.each(['0', 'On.Class & ~On.Class', 'On.Class || chosen()'])('offers nothing for %s', (targets) =>
  none(usage(targets)),
);

const homeMade = (members, operator) => `
  export enum On { ${members} }
  const AttributeUsage = (on: On) => (type: object, _context: unknown) => { Reflect.set(type, 'on', on); };
  @AttributeUsage(On.Method ${operator} On.Field)
  export class NoteAttribute {}`;

test("joins a project's own flags unsafely, since the program can read them", () =>
  unsafe(homeMade('None = 0, Method = 1, Field = 2', '«||¦|»')));

test('offers nothing for targets that are counted', () => none(homeMade('Class, Method, Field, Parameter', '||')));

import { test } from 'vitest';
import { fixesOf } from './support.js';

const { safe, none } = fixesOf('valid-usage');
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
  safe(usage('BOTH', 'const BOTH = On.Class «&¦|» On.Method;')));

test.each(['0', 'On.Class & ~On.Class', 'On.Class || chosen()'])('offers nothing for %s', (targets) =>
  none(usage(targets)),
);

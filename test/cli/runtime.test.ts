import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { project } from './support.js';

const SPECIFIERS = ['attrlint-runtime', 'attrlint/runtime'];

test('the examples give the same findings under either name of the runtime', () => {
  const examples = new URL('../../examples/', import.meta.url);
  const names = ['obsolete.ts', ...fs.readdirSync(new URL('shop', examples)).map((name) => `shop/${name}`)];
  const [one, other] = SPECIFIERS.map((specifier) => {
    const read = (name) => fs.readFileSync(new URL(name, examples), 'utf8').replace(/attrlint.runtime/g, specifier);
    return project(Object.fromEntries(names.map((name) => [name, read(name)]))).findings();
  });
  expect(one.length).toBeGreaterThan(3);
  expect(one).toEqual(other);
});

describe.each([SPECIFIERS, SPECIFIERS.toReversed()])('%s', (specifier, other) => {
  const note = (from) => `import { attribute, Base } from '${from}';
class NoteAttribute extends Base {}
const Note = attribute(NoteAttribute);
@Note() export class Api {}
`;
  const base = (from) => `export { Attribute as Base, attribute } from '${from}';\n`;
  const library = (from) => ({
    'node_modules/kit/package.json': { name: 'kit', dependencies: { [from.split('/')[0]]: '*' } },
    'node_modules/kit/index.d.ts': base(from),
    'node_modules/kit/index.js': base(from),
  });

  test('is known through export *, beside the other name, and in JavaScript', () => {
    const { findings } = project({
      'all.ts': `export * from './own.js';\nexport * from '${specifier}';`,
      'own.ts': `import { Attribute, AttributeTargets, AttributeUsage, attribute } from '${other}';
        @AttributeUsage(AttributeTargets.Class) export class RoleAttribute extends Attribute {}
        export const Role = attribute(RoleAttribute);`,
      'a.ts': `import { isDefined, Role, RoleAttribute } from './all.js';
        export class A { @Role() m() {} }
        isDefined(RoleAttribute, A);`,
      'b.js': `import { annotate, Obsolete } from '${specifier}';\nclass B {}\nannotate(B, Obsolete('a'), Obsolete('b'));`,
    });
    expect(findings()).toEqual(expect.arrayContaining(['a.ts:2 valid-target', 'b.js:3 no-duplicate']));
  });

  test("is known behind a package's class", () => {
    const { findings } = project({
      ...library(specifier),
      'a.ts': "import { Base } from 'kit';\nexport class Remark extends Base {}",
    });
    expect(findings()).toContain('a.ts:2 attribute-suffix');
  });

  test.each([
    ['the project', { 'base.ts': `// Not '${other}'.\n${base(specifier)}`, 'a.ts': note('./base.js') }],
    [
      'the file',
      { 'base.ts': base(other), 'a.ts': `${note('./base.js')}export type { TagResult } from '${specifier}';\n` },
    ],
    [
      "the file's package",
      { 'p/package.json': {}, 'p/base.ts': base(other), 'b.ts': base(specifier), 'a.ts': note('./p/base.js') },
    ],
    [
      'package.json',
      {
        ...library(other),
        'package.json': { private: true, dependencies: { [specifier.split('/')[0]]: '*' } },
        'a.ts': note('kit'),
      },
    ],
  ])('a fix imports it where %s uses it', (_, files) => {
    const { run, read } = project(files);
    run(['--fix', 'a.ts']);
    expect(read('a.ts')).toContain(`import { AttributeTargets, AttributeUsage } from '${specifier}';`);
  });

  test('a fix adds to the import that is there', () => {
    const { run, read } = project({
      'b.ts': base(other),
      'a.ts': note(specifier).replace('Base', 'Attribute as Base'),
    });
    run(['--fix']);
    expect(read('a.ts')).toContain(`Base, AttributeTargets, AttributeUsage } from '${specifier}';`);
  });
});

import { describe, expect, test } from 'vitest';
import { legacyModes, modes, standardModes } from './harness.js';

const KINDS = ['Class', 'Method', 'Field', 'Getter', 'Setter', 'Accessor', 'Parameter', 'Enum', 'EnumMember'];
const PAIR = ['Getter', 'Setter', 'Accessor'];

/** The single targets under which a declaration that uses `D` is accepted. */
function accepted(run, declaration) {
  return run(`return ${JSON.stringify(KINDS)}.filter((kind) => {
    const D = define(On[kind]);
    const message = failure(() => { ${declaration} });
    if (!/^no error|cannot stand on/.test(message)) throw new Error(message);
    return message === 'no error';
  });`);
}

describe.each(modes)('$name', ({ run, legacy }) => {
  test('targets have their documented values', () => {
    expect(run('return On;')).toMatchObject({
      ...{ Class: 1, Method: 2, Field: 4, Getter: 8, Setter: 16, Accessor: 32, Property: 60 },
      ...{ Parameter: 64, Enum: 128, EnumMember: 256, All: 511 },
    });
  });

  test.each([
    ['@D() class A {}', ['Class']],
    ['class A { @D() m() {} }', ['Method']],
    ['class A { @D() static m() {} }', ['Method']],
    ['class A { @D() f = () => {}; }', ['Field']],
    ['class A { @D() static f = () => {}; }', ['Field']],
    ['class A { @D() get g() { return 1; } }', ['Getter']],
    ['class A { @D() static set s(v) {} }', ['Setter']],
    ['class A { @D() get [Symbol.toStringTag]() { return ""; } }', ['Getter']],
    ['class A { @D() accessor a = 1; }', legacy ? PAIR : ['Accessor']],
    ['class A { @D() get p() { return 1; } set p(v) {} }', legacy ? PAIR : ['Getter']],
    ['class A { get p() { return 1; } @D() set p(v) {} }', legacy ? PAIR : ['Setter']],
    ['class A {} annotate(A, D());', ['Class']],
    ['class A { m() {} } class B extends A {} annotate(B, "m", D());', ['Method']],
    ['class A { f = 1; } annotate(A, "f", D());', ['Field']],
    ['class A { get g() { return 1; } } annotate(A, "g", D());', ['Getter']],
    ['class A { accessor a = 1; } annotate(A, "a", D());', PAIR],
    ['class A { static m() {} } class B extends A {} annotate(B, "m", D());', ['Method']],
    ['class A { static f = 1; } annotate(A, "f", D());', ['Field']],
    ['class A { static f = () => {}; } annotate(A, "f", D());', ['Method', 'Field']],
    ['class A { static m() {} } annotate(A.prototype, "m", D());', ['Field']],
    ['class A {} annotate(A, "misspelt", D());', ['Field']],
    ['enum E { X } annotate(E, D());', ['Enum']],
    ['enum E { X } annotate(E, "X", D());', ['EnumMember']],
  ])('target of %s', (declaration, kinds) => {
    expect(accepted(run, declaration)).toEqual(kinds);
  });

  test('a wrong target names the attribute, the declaration and the targets', () => {
    expect(() => run('const D = define(On.Class | On.Field); class A { @D() static m() {} }')).toThrow(
      `NoteAttribute cannot stand on static ${legacy ? 'A.' : ''}m (Method). Its targets: Class, Field.`,
    );
  });

  test.each([
    '@Once() @Once() class A {}',
    'class A { @Once() @Many() @Once() f = 1; }',
    'const d = Once(); class A { @d @d m() {} }',
    'class X extends Attribute {} const P = attribute(X), Q = attribute(X); @P() @Q() class A {}',
    'class A { @Once() m() {} } annotate(A, "m", Once());',
    '@Once() class A {} annotate(A, Once());',
    'enum E { X } annotate(E, "X", Once(), Once());',
    '@Obsolete() @Obsolete() class A {}',
  ])('a repeat throws: %s', (body) => {
    expect(() => run(body)).toThrow(/Attribute stands more than once on|X stands more than once on A/);
  });

  test('static namesakes, overrides and subclasses of the attribute are no repeats', () => {
    const found = run(`
      class X extends Attribute { text = 'x'; }
      class Y extends X { text = 'y'; }
      const P = attribute(X), Q = attribute(Y);
      class A { @P() @Q() m() {}  @P() static m() {} }
      class B extends A { @P() m() {} }
      return [notes(A, 'm'), notes(A, 'm', { static: true }), notes(B, 'm')];`);
    expect(found).toEqual([['x', 'y'], ['x'], ['x', 'y']]);
  });

  test('the nearest usage supplies all three settings', () => {
    const [inherits, target, repeat, inherited] = run(`
      @AttributeUsage(On.Method, { allowMultiple: true, inherited: false })
      abstract class Base extends Attribute {}
      class Same extends Base {}
      @AttributeUsage(On.Class)
      class Own extends Base {}
      const S = attribute(Same), O = attribute(Own);
      @O() class A {}
      return [
        failure(() => { class B { @S() @S() m() {} } }),
        failure(() => { @S() class B {} }),
        failure(() => { @O() @O() class B {} }),
        isDefined(Own, class extends A {}),
      ];`);
    expect(inherits).toBe('no error');
    expect(target).toContain('cannot stand on');
    expect(repeat).toContain('more than once');
    expect(inherited).toBe(true);
  });

  test('AttributeUsage without arguments restores the defaults', () => {
    const found = run(`
      @AttributeUsage(On.Method, { inherited: false }) class Base extends Attribute {}
      @AttributeUsage() class X extends Base {}
      const P = attribute(X);
      @P() class A {}
      return isDefined(X, class extends A {});`);
    expect(found).toBe(true);
  });

  test('a factory made before the usage is applied still obeys it', () => {
    const body = `
      class X extends Attribute {}
      const P = attribute(X);
      AttributeUsage(On.Method)(X);
      @P() class A {}`;
    expect(() => run(body)).toThrow('X cannot stand on A (Class)');
  });

  test.each([
    ['@AttributeUsage(On.Class) class A {}', 'AttributeUsage needs a class that extends Attribute, and got A.'],
    ['@AttributeUsage(On.Class & On.Method) class A extends Attribute {}', 'allows no target'],
    ['@AttributeUsage(1) @AttributeUsage(2) class A extends Attribute {}', 'more than one AttributeUsage'],
    ['class A extends Attribute { @AttributeUsage(1) static m() {} }', 'only on a class'],
    ['attribute(undefined);', 'attribute() needs a class that extends Attribute, and got undefined.'],
    ['class A { @Once m() {} }', 'NoteAttribute was applied without being called'],
    ['class A { @Obsolete f = 1; }', 'Obsolete was applied without being called'],
    ['class A { @Once [Symbol.iterator]() {} }', 'NoteAttribute was applied without being called'],
    ['@Obsolete class A {}', 'Obsolete was applied without being called'],
    ['class A { @Tag static m() {} }', 'Tag was applied without being called'],
    ['@AttributeUsage class A extends Attribute {}', 'AttributeUsage was applied without being called'],
    ['enum E { X } Once()(E);', 'For an enum, use annotate.'],
  ])('misuse is explained: %s', (body, message) => {
    expect(() => run(body)).toThrow(message);
  });
});

describe.each(standardModes)('$name', ({ run }) => {
  test('a getter and its setter are one target', () => {
    expect(() => run('class A { @Once() get p() { return 1; } @Once() set p(v) {} }')).toThrow('more than once on p');
  });
});

describe.each(legacyModes)('$name', ({ run }) => {
  test.each(['constructor(@D() readonly p) {}', 'm(@D() p) {}', 'static m(@D() p) {}'])('target of %s', (member) => {
    expect(accepted(run, `class A { ${member} }`)).toEqual(['Parameter']);
  });

  test('Obsolete is refused on a parameter', () => {
    expect(() => run('class A { m(a, @Obsolete() b) {} }')).toThrow('cannot stand on parameter 1 of A.m (Parameter)');
  });

  test('AttributeUsage is refused on a parameter', () => {
    expect(() => run('class A extends Attribute { constructor(@AttributeUsage(1) a) { super(); } }')).toThrow(
      'only on a class',
    );
  });

  const returnsPair = 'const below = () => ({ configurable: true, get() {}, set(v) {} });';
  const definesPair = `const below = (target, key) => {
    const descriptor = { configurable: true, get() {}, set(v) {} };
    Object.defineProperty(target, key, descriptor);
    return descriptor;
  };`;

  test.each([
    ['m() {}', ['Method']],
    ['f = 1;', ['Field']],
  ])('a descriptor returned by the decorator below does not change the kind of %s', (member, kinds) => {
    expect(accepted(run, `${returnsPair} class A { @D() @below ${member} }`)).toEqual(kinds);
  });

  test('source order survives a decorator that redefines the member', () => {
    expect(run(`${definesPair} class A { @Many(1) @below @Many(2) f = 1; } return notes(A, 'f');`)).toEqual([1, 2]);
  });

  test('a member that the decorator below redefined passes as any member', () => {
    expect(accepted(run, `${definesPair} class A { @D() @below f = 1; }`)).toEqual(['Method', 'Field', ...PAIR]);
  });
});

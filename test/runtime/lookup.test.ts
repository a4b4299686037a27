import { describe, expect, test } from 'vitest';
import { legacyModes, modes, standardModes } from './harness.js';

describe.each(modes)('$name', ({ run, legacy }) => {
  test('instances are built on request, fresh each time: constructor, then named arguments', () => {
    const result = run(`
      const log = [];
      class AuthorAttribute extends Attribute {
        city = 'Oslo';
        constructor(readonly name) { super(); log.push('new'); }
        set company(value) { log.push(value); }
      }
      const Author = attribute(AuthorAttribute);
      @Author('Ann', { company: 'Acme', city: undefined }) class Report {}
      log.push(isDefined(AuthorAttribute, Report));
      const [a, b] = [getCustomAttribute(AuthorAttribute, Report), getCustomAttribute(AuthorAttribute, Report)];
      return { log, a, same: a === b };`);
    expect(result).toEqual({
      log: [true, 'new', 'Acme', 'new', 'Acme'],
      a: { name: 'Ann', city: 'Oslo' },
      same: false,
    });
  });

  test('only a trailing plain object holds named arguments', () => {
    const found = run(`
      class Point { x = 1; }
      @Many([1]) @Many(new Point()) @Many(null) @Many({ x: 2 }, {}) @Many({ text: 'named' }) class A {}
      return notes(A);`);
    expect(found).toEqual([[1], { x: 1 }, null, { x: 2 }, 'named']);
  });

  test('a named argument without a setter is explained', () => {
    const body = `
      class X extends Attribute { get size() { return 1; } }
      annotate(Date, attribute(X)({ size: 2 }));
      getCustomAttribute(X, Date);`;
    expect(() => run(body)).toThrow('X.size is read-only');
  });

  test('own attributes come in source order, then annotations, then inherited ones', () => {
    const found = run(`
      @Many(5) @Once('hidden') @Local('left out') @Many(6) class A {}
      class B extends A {}
      @Many(1) @Once(2) class C extends B {}
      annotate(C, Many(3), Many(4));
      return [notes(C), notes(C, { inherited: false }), notes(B), notes(B, { inherited: false }), notes(A)];`);
    expect(found).toEqual([[1, 2, 3, 4, 5, 6], [1, 2, 3, 4], [5, 'hidden', 6], [], [5, 'hidden', 'left out', 6]]);
  });

  test('a class finds its subclasses, and not the reverse', () => {
    const found = run(`
      class X extends Attribute {}
      class Y extends X {}
      const P = attribute(X), Q = attribute(Y);
      @Once() @Q() @P() class A {}
      @P() class B {}
      return [getCustomAttribute(X, A) instanceof Y, getCustomAttributes(X, A).length, getCustomAttribute(Y, B)];`);
    expect(found).toEqual([true, 2, undefined]);
  });

  test('members are found without an instance, and static ones apart', () => {
    const found = run(`
      const key = Symbol();
      class A {
        @Once('field') x = 1;
        @Once('static') static x = 1;
        @Once('symbol') [key]() {}
        @Once('number') 7() {}
      }
      class B extends A { @Once('override') x = 2; }
      return [
        notes(A), notes(A, 'x'), notes(A, 'x', { static: true }), notes(A, key), notes(A, 7), notes(A, '7'),
        notes(B, 'x'), notes(B, 'x', { static: true }), notes(B, 'x', { static: true, inherited: false }),
        notes(new B(), 'x'), notes(A.prototype, 'x'), notes(A, 'missing'),
      ].map(String);`);
    expect(found).toEqual([
      '',
      'field',
      'static',
      'symbol',
      'number',
      'number',
      'override',
      'static',
      '',
      'override',
      'field',
      '',
    ]);
  });

  test('a decorator further up sees the attributes of the class', () => {
    const found = run(`
      let seen;
      const register = (type) => { seen = [notes(type), notes(type, 'm')]; };
      @register @Once('class') class A { @Once('member') m() {} }
      return seen;`);
    expect(found).toEqual([['class'], ['member']]);
  });

  test.each([
    ['a subclass', '(type) => class extends type {}'],
    ['a proxy', '(type) => new Proxy(type, {})'],
    ['a function', '(type) => Object.assign(function () { return new type(); }, { prototype: type.prototype })'],
  ])('attributes survive a decorator that replaces the class with %s', (_, replace) => {
    const found = run(`
      const replace = ${replace};
      @Many(1) @replace @Many(2) class A { @Many(3) m() {}  @Many(4) static s() {} }
      class B extends A {}
      return [A, B].map((type) => [...notes(type), ...notes(type, 'm'), ...notes(type, 's', { static: true })]);`);
    expect(found.map(String)).toEqual(['1,2,3,4', '1,2,3,4']);
  });

  test('a replacing subclass is the same class only to standard decorators', () => {
    const [found, repeat] = run(`
      const replace = (type) => class extends type {};
      @replace @Local('own') class A {}
      return [notes(A), failure(() => { @Once() @replace @Once() class B {} })];`);
    expect(found).toEqual(legacy ? [] : ['own']);
    expect(repeat).toContain(legacy ? 'no error' : 'more than once');
  });

  test('enums and their members are annotated without being changed', () => {
    const found = run(`
      enum Level { Low, High }
      enum Colour { Red = 'red' }
      Object.freeze(Level);
      annotate(Level, Once('enum'));
      annotate(Level, 'High', Many(1), Many(2));
      annotate(Colour, 'Red', Once('red'));
      return [notes(Level), notes(Level, 'High'), notes(Level, 'Low'), notes(Colour, 'Red'), Reflect.ownKeys(Colour)];`);
    expect(found).toEqual([['enum'], [1, 2], [], ['red'], ['Red']]);
  });

  test('annotate prefers the prototype, then a static member, then an instance field', () => {
    const found = run(`
      class A { both() {}  static both() {}  static only() {}  name = '';  size = 1;  static size = 1; }
      for (const member of ['both', 'only', 'name', 'size']) annotate(A, member, Once(member));
      annotate(A.prototype, 'size', Once('instance size'));
      return [false, true].map((isStatic) =>
        ['both', 'only', 'name', 'size'].flatMap((member) => notes(A, member, { static: isStatic })));`);
    expect(found).toEqual([
      ['both', 'name', 'instance size'],
      ['only', 'size'],
    ]);
  });

  test('a class does not take on the attributes of an enum that it holds', () => {
    expect(run('enum E { X } annotate(E, Once(1)); class A { static [Symbol()] = E; } return notes(A);')).toEqual([]);
  });

  test('a refused annotate call attaches nothing', () => {
    expect(run('class A {} failure(() => annotate(A, Many(1), Once(2), Once(3))); return notes(A);')).toEqual([]);
  });

  test.each([
    ['enum E { X } annotate(E, "Y", Once());', "The enum has no member 'Y'. Its members: X."],
    ['enum E { X } annotate(E, "0", Once());', "The enum has no member '0'."],
    ['annotate(new Date(), Once());', 'annotate() needs a class or an enum'],
    ['annotate(Date, "constructor", Once());', 'Annotate Date itself'],
    ['annotate(Date, Obsolete);', 'annotate() takes called attributes'],
    ['notes(undefined);', 'A look-up needs a class, an instance or an enum, and got undefined.'],
    ['getCustomAttribute(Once, Date);', 'A look-up needs a class that extends Attribute'],
  ])('misuse is explained: %s', (body, message) => {
    expect(() => run(body)).toThrow(message);
  });

  test('Obsolete keeps its message and is not inherited', () => {
    const found = run(`
      @Obsolete() class A { @Obsolete('Use n.', { error: true }) m() {} }
      const read = (...where) => getCustomAttribute(ObsoleteAttribute, ...where);
      return [read(A), read(A, 'm'), read(class extends A {})];`);
    expect(found).toEqual([{ message: undefined, error: false }, { message: 'Use n.', error: true }, undefined]);
  });

  test('getTag tells absent, found and ambiguous apart', () => {
    const found = run(`
      @Tag('a', 1) @Tag('none', undefined) class A { @Tag('a', { deep: true }) m() {} }
      @Tag('a', 2) class B extends A {}
      return [
        getTag('b', A), getTag('none', A), getTag('a', A, 'm'), getTag('a', B), getTag('a', B, { inherited: false }),
      ];`);
    expect(found).toEqual([
      { status: 'absent' },
      { status: 'found', value: undefined },
      { status: 'found', value: { deep: true } },
      { status: 'ambiguous', values: [2, 1] },
      { status: 'found', value: 2 },
    ]);
  });
});

describe.each(standardModes)('$name', ({ run }) => {
  test('a getter and its setter keep source order', () => {
    const found = run(`
      class A { @Many(1) @Many(2) set p(v) {}  @Many(3) @Many(4) get p() { return 1; } }
      return notes(A, 'p');`);
    expect(found).toEqual([1, 2, 3, 4]);
  });

  test('a private name is its own member and is not inherited', () => {
    const found = run(`
      class A { @Once('private') #p = 1;  @Once('public') p = 1;  @Once('static') static #s() {} }
      class B extends A {}
      return [notes(A, '#p'), notes(A, 'p'), notes(A, '#s', { static: true }), notes(B, '#p')];`);
    expect(found).toEqual([['private'], ['public'], ['static'], []]);
  });
});

describe.each(legacyModes)('$name', ({ run }) => {
  test('parameters match by position, and a constructor inherits none', () => {
    const found = run(`
      @Once('class') class A {
        constructor(@Once('first') a) {}
        @Once('method') m(@Many(1) @Many(2) a, @Once('b') b) {}
        static m(@Once('static') a) {}
      }
      class B extends A { m(@Many(0) a, b) {} }
      return [
        notes(A), notes(A, 'constructor', 0), notes(A, undefined, 0), notes(B, 'constructor', 0),
        notes(A, 'm'), notes(A, 'm', 0, { static: true }), notes(B, 'm', 0), notes(B, 'm', 1),
        notes(B, 'm', 0, { inherited: false }),
      ].map(String);`);
    expect(found).toEqual(['class', 'first', 'first', '', 'method', 'static', '0,1,2', 'b', '0']);
  });
});

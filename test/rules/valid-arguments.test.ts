import { expect, it } from 'vitest';
import { RUNTIME, judge } from './support.js';

const verify = judge('valid-arguments');

const AUTHOR = `
  ${RUNTIME}
  class AuthorAttribute extends Attribute { company = ''; constructor(readonly name: string) { super(); } }
  export const Author = attribute(AuthorAttribute);
`;

it('counts positional arguments, without the trailing object', () => {
  verify(`
    ${AUTHOR}
    @Author() class A {} // expect
    @Author('a', 'b') class B {} // expect
    @Author({ company: 'x' }) class C {} // expect
    @Author('a', {}) class D {}
    @Author('a', { company: 'x' }, {}) class E {} // expect
  `);
});

it('accepts optional and rest parameters, and any overload', () => {
  verify(`
    ${RUNTIME}
    class RolesAttribute extends Attribute { constructor(first: string, second = '', ...rest: string[]) { super(); } }
    class PairAttribute extends Attribute {
      constructor();
      constructor(a: number, b: number);
      constructor(a?: number, b?: number) { super(); }
    }
    const Roles = attribute(RolesAttribute), Pair = attribute(PairAttribute);
    @Roles('a') @Pair() class A {}
    @Roles('a', 'b', 'c', 'd') @Pair(1, 2) class B {}
    @Roles() class C {} // expect
    @Pair(1) class D {} // expect
  `);
});

it('is silent on spreads and values that may be the named arguments', () => {
  verify(`
    ${AUTHOR}
    import { args, named, key } from 'not-installed';
    @Author(...args) class A {}
    @Author('a', named) class B {}
    @Author('a', { ...named, company: 'x' }) class C {}
    @Author('a', { [key]: 1 }) class D {}
  `);
});

it('reads named arguments from a const, a cast, shorthand and quoted keys', () => {
  const findings = verify(`
    ${AUTHOR}
    const NAMED = { compnay: 'x' };
    const company = 'x', firm = 'x';
    @Author('a', NAMED) class A {} // expect
    @Author('a', { compnay: 'x' } as any) class B {} // expect
    @Author('a', { firm }) class C {} // expect
    @Author('a', { company }) class D {}
    @Author('a', { 'Company': 'x' }) class E {} // expect
  `);
  expect(findings[0].help).toContain("'company'");
});

it('reports a repeated name, however it is spelt', () => {
  verify(`
    ${AUTHOR}
    const DEFAULTS = { company: 'x' };
    @Author('a', { company: 'x', 'company': 'y' }) class A {} // expect
    @Author('a', { company: 'x', ['company']: 'y' }) class B {} // expect
    @Author('a', { ...DEFAULTS, company: 'y' }) class C {}
  `);
});

it('needs a public getter and a public setter', () => {
  verify(`
    ${RUNTIME}
    class SampleAttribute extends Attribute {
      get both() { return 1; } set both(value) {}
      get guarded() { return 1; } private set guarded(value) {}
      set blind(value: number) {}
      accessor auto = 1;
      run() {}
      constructor(public given = 1) { super(); }
    }
    const Sample = attribute(SampleAttribute);
    @Sample({ both: 1, auto: 1, given: 1 }) class A {}
    @Sample({ guarded: 1 }) class B {} // expect
    @Sample({ blind: 1 }) class C {} // expect
    @Sample({ run() {} }) class D {} // expect
  `);
});

it('lets the nearest declaration decide', () => {
  verify(`
    ${RUNTIME}
    abstract class BaseAttribute extends Attribute { size = 1; region = ''; }
    class SampleAttribute extends BaseAttribute { override readonly size = 2; }
    const Sample = attribute(SampleAttribute);
    @Sample({ region: 'eu' }) class A {}
    @Sample({ size: 3 }) class B {} // expect
  `);
});

it('accepts a name that a merged interface declares', () => {
  verify(`
    ${RUNTIME}
    interface SampleAttribute { note: string }
    class SampleAttribute extends Attribute {}
    const Sample = attribute(SampleAttribute);
    @Sample({ note: 'x' }) class A {}
  `);
});

it('accepts a name that a JavaScript constructor assigns', () => {
  verify({
    'main.js': `
      import { Attribute, attribute } from 'attrlint/runtime';
      class SampleAttribute extends Attribute { constructor() { super(); this.note = ''; } }
      const Sample = attribute(SampleAttribute);
      @Sample({ note: 'x' }) class A {}
    `,
  });
});

it('takes arrays, instances and classes as positional', () => {
  verify(`
    ${AUTHOR}
    @Author(['a']) class A {}
    @Author(new Date()) class B {}
    @Author('a', ['b']) class C {} // expect
    @Author({ first: 'a' }, {}) class D {}
  `);
});

it('follows default exports and namespaces', () => {
  verify(
    {
      'main.ts': `
        import By, * as meta from './author';
        @By() class A {} // expect
        @meta.Author('a', { nope: 1 }) class B {} // expect
      `,
      'author.ts': `
        ${AUTHOR}
        export default Author;
      `,
    },
    { standard: true },
  );
});

it('checks annotate', () => {
  verify(`
    ${AUTHOR}
    enum Level { Low }
    annotate(Level, Author()); // expect
    annotate(Level, 'Low', Author('a', { nope: 1 })); // expect
  `);
});

it('checks the built-in attributes', () => {
  verify(`
    ${RUNTIME}
    @Tag('a') class A {} // expect
    @Tag('a', { any: 'object' }) class B {}
    @Obsolete('Old.', { error: true }) class C {}
  `);
});

it('reports a second positional argument of Obsolete', () => {
  verify(`
    ${RUNTIME}
    @Obsolete('Old.', true) class A {} // expect
  `);
});

it('checks the named arguments of Obsolete', () => {
  verify(`
    ${RUNTIME}
    @Obsolete('Old.', { eror: true }) class A {} // expect
  `);
});

it('checks the named arguments of AttributeUsage', () => {
  verify(`
    ${RUNTIME}
    @AttributeUsage(AttributeTargets.Class, { allowMultple: true }) class A extends Attribute {} // expect
  `);
});

it("does not count a wrapper's own arguments", () => {
  verify(`
    ${AUTHOR}
    const Ours = () => Author('Acme');
    const Signed = (first: string, last: string) => Author(first + last);
    @Ours() class A {}
    @Signed('a', 'b') class B {}
  `);
});

it('reports an abstract attribute that is applied in place', () => {
  verify(`
    ${RUNTIME}
    abstract class BaseAttribute extends Attribute {}
    @(attribute(BaseAttribute)()) class A {} // expect
  `);
});

it('leaves a trailing object positional in other families', () => {
  verify(`
    class Cache { constructor(readonly options: { ttl: number }) {} }
    const make = (kind: any) => (...args: any[]): ClassDecorator => (target) => Reflect.defineMetadata(kind, new kind(...args), target);
    const Cached = make(Cache);
    @Cached({ ttl: 1 }) class A {}
  `);
});

it('reports a trailing variable whose type cannot hold named arguments', () => {
  verify(`
    ${AUTHOR}
    declare const firm: string;
    @Author('a', firm) class A {} // expect
  `);
});

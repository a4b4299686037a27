import { describe, expect, it } from 'vitest';
import { RUNTIME, judge, tsconfig } from '../rules/support.js';

const accessors = judge('define-accessors');
const optional = judge('optional-as-property');
const USAGE = '/** @attributeUsage class */';

describe('frozen instances', () => {
  it('accepts any member of an instance that its constructor freezes', () => {
    accessors(
      `
      import { deepFreeze } from 'not-installed';
      function lock(value: object) { Object.freeze(value); }
      ${USAGE} class A { constructor(public a: string) { Object.freeze(this); } }
      ${USAGE} class B { constructor(public a: string) { lock(this); } }
      ${USAGE} class C { constructor(public a: string) { this.finish(); } private finish() { Object.freeze(this); } }
      ${USAGE} class D { a!: string; constructor(a: string) { return Object.freeze(Object.assign(this, { a })); } }
      ${USAGE} class E { constructor(public a: string) { deepFreeze(this); } }
    `.replaceAll(`${USAGE} `, `${USAGE}\n`),
    );
  });

  it('is not misled by sealing, by freezing a part, or by a method that no one calls', () => {
    accessors(`
      ${RUNTIME}
      class A extends Attribute { constructor(public a: string) { super(); Object.seal(this); } } // expect
      class B extends Attribute { constructor(public a: string[]) { super(); Object.freeze(this.a); } } // expect
      class C extends Attribute { constructor(public a: string) { super(); } lock() { Object.freeze(this); } } // expect
    `);
  });

  it('follows a base that freezes, unless it freezes only its own instances', () => {
    accessors(`
      ${RUNTIME}
      abstract class Frozen extends Attribute { protected constructor(values: object) { super(); Object.assign(this, values); Object.freeze(this); } }
      class A extends Frozen { declare a: string; constructor(a: string) { super({ a }); } }
      class Own extends Attribute { constructor(public a: string) { super(); if (new.target === Own) Object.freeze(this); } }
      class B extends Own { constructor(public b: string) { super(b); } } // expect
    `);
  });

  it('accepts an abstract base whose subclasses all freeze', () => {
    accessors(`
      ${RUNTIME}
      abstract class Base extends Attribute { constructor(public a: string) { super(); } }
      class A extends Base { constructor() { super('a'); Object.freeze(this); } }
    `);
  });

  it('accepts an instance that its factory freezes', () => {
    accessors(`
      class Zone { constructor(public code: string) {} }
      export const zone = (code: string): ClassDecorator => (type) => Reflect.defineMetadata('z', Object.freeze(new Zone(code)), type);
    `);
  });
});

describe('defined properties', () => {
  it('reads descriptors', () => {
    accessors({
      'main.js': `
        ${USAGE}
        export class A {
          constructor(a, b, c, d, e, f) {
            Object.defineProperty(this, 'a', { value: a });
            Reflect.defineProperty(this, 'b', { get: () => b });
            Object.defineProperties(this, {
              c: { value: c, writable: false },
              d: { value: d, writable: true }, // expect
              e: { get() { return e; }, set(value) { e = value; } }, // expect
            });
            this.f = f; // expect
            Object.defineProperty(this, 'f', { enumerable: false });
          }
        }
        ${USAGE}
        export class B { constructor(a) { this._a = a; } }
        Object.defineProperty(B.prototype, 'a', { get() { return this._a; } });
      `,
    });
  });

  it('lets a definition lock a declared field, in a helper too', () => {
    accessors(`
      ${RUNTIME}
      const fix = (on: object, key: string, value: unknown) => Object.defineProperty(on, key, { value, writable: false });
      class A extends Attribute { constructor(public a: string) { super(); Object.defineProperty(this, 'a', { writable: false }); } }
      class B extends Attribute { declare a: string; constructor(a: string) { super(); fix(this, 'a', a); } }
    `);
  });
});

describe('merged interfaces', () => {
  it('follows what they extend', () => {
    const findings = accessors({
      'main.ts': `
        ${RUNTIME}
        import type { Data, Locked } from './data';
        import type { Unseen } from 'not-installed';
        interface A extends Readonly<Pick<Data, 'a'>> {}
        class A extends Attribute { constructor(a: string) { super(); Object.assign(this, { a }); } }
        interface B extends Omit<Locked, 'a'> {}
        class B extends Attribute { constructor(a: string) { super(); Object.assign(this, { a }); } } // expect
        interface C extends Data {} // expect
        class C extends Attribute { constructor(a: string) { super(); Object.assign(this, { a }); } }
        interface D extends Unseen {}
        class D extends Attribute { constructor(a: string) { super(); Object.assign(this, { a }); } }
      `,
      'data.ts': 'export interface Data { a: string; b: string }\nexport type Locked = Readonly<Data>;',
    });
    expect(findings.map(({ messageId }) => messageId)).toEqual(['missing', 'writable']);
  });

  it('misses no member of a class that another module augments', () => {
    accessors({
      'main.ts': `${RUNTIME}\nexport class A extends Attribute { constructor(a: string) { super(); Object.assign(this, { a }); } }`,
      'more.ts': "export {};\ndeclare module './main' { interface A { readonly a: string } }",
    });
  });
});

describe('inherited constructors', () => {
  it('checks a protected one once, in the base', () => {
    const findings = accessors({
      'base.ts': `${RUNTIME}\nexport abstract class Base extends Attribute { protected constructor(private a: string) { super(); } } // expect`,
      'main.ts': "import { Base } from './base';\nclass A extends Base {}\nclass B extends Base {}",
    });
    expect(findings).toHaveLength(1);
  });

  it('accepts a member that each heir supplies', () => {
    accessors(`
      ${RUNTIME}
      abstract class Base extends Attribute { constructor(protected _a: string) { super(); } }
      class A extends Base { get a() { return this._a; } }
    `);
  });

  it('takes arguments that are passed on for no parameter', () => {
    accessors(`
      ${RUNTIME}
      class A extends Attribute { constructor(readonly a: string) { super(); } }
      class B extends A { constructor(readonly b: string, ...rest: [string]) { super(...rest); } }
      class C extends A { constructor(...rest: string[]) { super(rest.join()); } } // expect
    `);
  });
});

describe('indirect members', () => {
  it("accepts a base's member behind a hidden one of another spelling", () => {
    accessors(`
      ${RUNTIME}
      class A extends Attribute { constructor(readonly name: string) { super(); } }
      class B extends A { constructor(private _name: string) { super(_name); } }
    `);
  });

  it('accepts a member that a method fills, or that is abstract', () => {
    accessors(`
      ${RUNTIME}
      class A extends Attribute {
        #raw: string;
        #a = '';
        constructor(a: string) { super(); this.#raw = a; }
        prepare() { this.#a = this.#raw.trim(); }
        get a() { return this.#a; }
      }
      abstract class B extends Attribute {
        protected raw: RegExp;
        abstract get a(): RegExp;
        constructor(a: RegExp) { super(); this.raw = a; }
      }
    `);
  });
});

describe('types', () => {
  it("compares an overload's type, and not the implementation's", () => {
    accessors(`
      ${RUNTIME}
      class A extends Attribute {
        readonly a?: string;
        readonly b?: number;
        constructor(a: string);
        constructor(b: number);
        constructor(a: string | number) { super(); if (typeof a === 'string') this.a = a; else this.b = a; }
      }
    `);
  });

  it('lets null fit unless the configuration is strict', () => {
    accessors({
      'main.ts': `
        ${RUNTIME}
        class A extends Attribute { readonly a: string; constructor(a: string | null) { super(); this.a = a || ''; } }
      `,
      'tsconfig.json': tsconfig({ strict: undefined }),
    });
  });

  it('tells an options object from a value by what is done with it', () => {
    optional(`
      ${USAGE}
      class A { size = 0; constructor(from?: A) { this.size = from?.size ?? 0; } }
      ${USAGE}
      class B { constructor(readonly parent?: B) {} } // expect
      ${USAGE}
      class C { label: string; constructor(readonly type?: any) { this.label = type?.name; } } // expect
      ${USAGE}
      class D { label: string; constructor(given?: any) { this.label = given?.name; } }
    `);
  });
});

describe('values that no one can supply', () => {
  it('sees undefined through an alias', () => {
    optional(`
      ${RUNTIME}
      type Maybe<T> = T | undefined;
      class A extends Attribute {
        readonly a: Maybe<number>; // expect
        readonly b: Maybe<number> = 1;
        c: Maybe<number>;
      }
    `);
  });

  it('reports a lone getter and a read-only field that may be undefined', () => {
    optional(`
      ${RUNTIME}
      class A extends Attribute {
        #a?: string;
        private _b: string | null = null;
        readonly c: string | undefined; // expect
        readonly d: string | undefined = undefined; // expect
        get a() { return this.#a; } // expect
        get b() { return this._b; } // expect
      }
    `);
  });

  it('accepts getters that compute, constants, brands and whatever is set', () => {
    optional(`
      ${RUNTIME}
      class A extends Attribute {
        readonly __brand?: 'a';
        readonly fixed: string | undefined = 'x';
        #a?: string; #b?: string; #c?: string; #d = 1; #e?: string; #f?: string;
        constructor(private _g: string) { super(); }
        get a() { return (this.#a ??= 'a'); }
        get b() { return this.#b; }
        withB(b: string) { this.#b = b; return this; }
        get c() { return this.#c; }
        static of(c: string) { const made = new A(''); made.#c = c; return made; }
        get d() { return this.#d; }
        get e() { return this.#e; }
        set e(value) { this.#e = value; }
        get hasF() { return this.#f !== undefined; }
        get g() { return this._g; }
        get none(): string | undefined { return undefined; }
      }
    `);
  });

  it("accepts what a family's plumbing sets from other files", () => {
    optional({
      'main.ts': `
        import { make } from './make';
        class A { readonly a: string | undefined; }
        export const a = make(A);
        ${USAGE}
        export class B { readonly owner?: object; }
      `,
      'make.ts': `
        import { fill } from './fill';
        export const make = (type: any) => (named: object): ClassDecorator => (target) =>
          Reflect.defineMetadata('a', fill(new type(), named), target);
        export const bind = (found: any, target: object) => { found.owner = target; };
      `,
      'fill.ts': 'export function fill(to: any, from: any) { for (const key in from) to[key] = from[key]; return to; }',
    });
  });
});

describe('JavaScript', () => {
  it('reads access and @readonly from assignments', () => {
    const findings = accessors({
      'main.js': `
        ${USAGE}
        export class A {
          constructor(
            a,
            b, // expect
            c, // expect
            d,
            e,
          ) {
            /** @readonly */
            this.a = a;
            /** @private */
            this.b = b;
            /** @protected @readonly */
            this.c = c;
            this.d = d; // expect
            Object.assign(this, { e }); // expect
          }
        }
        class B extends A { constructor(d) { super(); this.d = d; } }
      `,
    });
    expect(findings.map(({ messageId }) => messageId)).toEqual(['missing', 'missing', 'writable', 'writable']);
  });

  it('misses no member where names are computed', () => {
    accessors({
      'main.js': `
        ${USAGE}
        class Base { constructor(values) { for (const key in values) this[key] = values[key]; } }
        export class A extends Base { constructor(a) { super({ a }); } }
      `,
    });
  });

  it('compares JSDoc types', () => {
    accessors({
      'main.js': `
        ${USAGE}
        export class A {
          /** @type {number} @readonly */
          a;
          /**
           * @param {string} a
           * @param {string} b
           * @param {...string} c
           */
          constructor(
            a, // expect
            b, // expect
            ...c
          ) {
            this.a = Number(a);
            /** @readonly */
            this.b = Number(b);
            /** @readonly @type {string[]} */
            this.c = [...c];
          }
        }
      `,
    });
  });

  it('reads optional parameters and members', () => {
    optional({
      'main.js': `
        ${USAGE}
        export class A {
          /** @readonly @type {string | undefined} */
          note; // expect
          /**
           * @param {string | undefined} a
           * @param {string} [b]
           * @param {number=} c
           * @param {number} [d=1]
           */
          constructor(
            a,
            b, // expect
            c, // expect
            d, // expect
            /** @type {string=} */ e, // expect
          ) {}
        }
        ${USAGE}
        export class B {
          /**
           * @overload
           * @param {string} a
           */
          /**
           * @overload
           * @param {string} a
           * @param {string} b
           */
          /**
           * @param {string} a
           * @param {string} [b]
           */
          constructor(a, b) {}
        }
      `,
    });
  });

  it('knows options objects by their JSDoc type, or by their use', () => {
    accessors({
      'main.js': `
        /** @import { Far as Near } from './types.js' */
        /** @typedef {{ team?: string }} Named */
        /** @typedef {'a' | 'b'} Kind */
        ${USAGE}
        export class A {
          /**
           * @param {{ team?: string }} a
           * @param {Named} b
           * @param {Object} c
           * @param {string} c.team
           * @param {import('./types.js').Far} d
           * @param {Near} e
           * @param {Kind} options
           * @param {import('./types.js').Word} settings
           */
          constructor(
            a, b, c, d, e, f,
            options, // expect
            settings, // expect
          ) { this.team = f.team; }
        }
        ${USAGE}
        class Base { #a; constructor(a) { this.#a = a; } get a() { return this.#a; } }
        class B extends Base { constructor(b) { super(b); } } // expect
      `,
      'types.js':
        '/**\n * @typedef {Object} Far\n * @property {string} team\n */\n/** @typedef {string} Word */\nexport {};',
    });
  });
});

import { it } from 'vitest';
import { RUNTIME, judge } from './support.js';

const verify = judge('optional-as-property');

it('reports optional and defaulted parameters, and accepts writable properties', () => {
  verify(`
    ${RUNTIME}
    class CacheAttribute extends Attribute {
      region?: string;
      constructor(
        readonly key: string | undefined,
        readonly ttl = 60, // expect
        scope?: string, // expect
        ...tags: string[]
      ) { super(); }
    }
  `);
});

it('accepts a parameter that a writable member backs only with the option', () => {
  verify(
    `
      ${RUNTIME}
      abstract class BaseAttribute extends Attribute { region = ''; }
      class CacheAttribute extends BaseAttribute {
        Scope: string;
        constructor(
          public ttl = 60,
          _scope = '',
          region = '',
          readonly size = 1, // expect
          private secret = '', // expect
          other?: string, // expect
        ) { super(); this.Scope = _scope; this.region = region; }
      }
    `,
    { options: { allowWritableParameters: true } },
  );
});

it('ignores constructors that are not public', () => {
  verify(`
    ${RUNTIME}
    abstract class BaseAttribute extends Attribute { protected constructor(readonly ttl = 60) { super(); } }
  `);
});

it("does not report an implementation's optional parameter that no overload has", () => {
  verify(`
    ${RUNTIME}
    class RouteAttribute extends Attribute {
      constructor(path: string);
      constructor(path: string, verb: string);
      constructor(readonly path: string, readonly verb?: string) { super(); }
    }
  `);
});

it('reports a parameter that is optional in a later overload', () => {
  verify(`
    ${RUNTIME}
    class RouteAttribute extends Attribute {
      constructor(path: string);
      constructor(code: number, verb?: string); // expect
      constructor(...args: unknown[]) { super(); }
    }
  `);
});

it('reports an inherited constructor once, in the base', () => {
  verify(`
    ${RUNTIME}
    abstract class BaseAttribute extends Attribute { constructor(readonly ttl = 60) { super(); } } // expect
    class CacheAttribute extends BaseAttribute {}
  `);
});

it("reports an options object in the runtime's family", () => {
  verify(`
    ${RUNTIME}
    class CacheAttribute extends Attribute { constructor(options?: { ttl: number }) { super(); } } // expect
    class RetryAttribute extends Attribute { constructor({ times = 1 } = {}) { super(); } } // expect
  `);
});

it('accepts options objects and destructured parameters elsewhere', () => {
  verify({
    'main.ts': `
      import type { Options } from './options';
      /** @attributeUsage method */
      class Cache { constructor(readonly options?: Options) {} }
      /** @attributeUsage method */
      class Retry { constructor({ times = 1 } = {}) {} }
      /** @attributeUsage method */
      class Limit { constructor(readonly settings = {}) {} }
      /** @attributeUsage method */
      class Route { constructor(readonly verbs: string[] = []) {} } // expect
    `,
    'options.ts': 'export type Options = Readonly<{ ttl?: number }>;',
  });
});

it('reports a read-only optional member that nothing sets', () => {
  verify(`
    ${RUNTIME}
    class CacheAttribute extends Attribute {
      public readonly region?: string; // expect
      static readonly fallback?: string;
      readonly #secret?: string;
      describe() { return this.region; }
    }
  `);
});

it('is not misled by a write to another member or another object', () => {
  verify(`
    ${RUNTIME}
    class CacheAttribute extends Attribute {
      readonly region?: string; // expect
      size = 0;
      constructor() { super(); this.size = 1; const other = { region: '' }; other.region = 'eu'; }
    }
  `);
});

it('accepts a member that is set in other ways', () => {
  verify(`
    ${RUNTIME}
    class OneAttribute extends Attribute { readonly a?: string; constructor(init: object) { super(); Object.assign(this, init); } }
    class TwoAttribute extends Attribute { readonly a?: string; constructor() { super(); this['a'] ??= 'x'; } }
    class SixAttribute extends Attribute { readonly a?: string; constructor(o: any) { super(); ({ a: this.a } = o); } }
  `);
});

it('accepts a member that a subclass in another file supplies', () => {
  verify({
    'main.ts': `
      ${RUNTIME}
      export abstract class BaseAttribute extends Attribute { readonly region?: string; abstract readonly zone?: string; }
    `,
    'europe.ts': `
      import { BaseAttribute } from './main';
      export class EuropeAttribute extends BaseAttribute { override readonly region = 'eu'; readonly zone = 'a'; }
    `,
  });
});

it('accepts a member that the decorator sets', () => {
  verify(`
    class Cache { readonly ttl?: number; }
    export const cache = (options: Cache): ClassDecorator => (target) => {
      Reflect.defineMetadata('cache', Object.assign(new Cache(), options), target);
    };
  `);
});

it("accepts a member that a base's constructor sets", () => {
  verify(`
    /** @attributeUsage class */
    abstract class Base { constructor(init: object) { Object.assign(this, init); } }
    class Cache extends Base { declare readonly ttl?: number; }
  `);
});

it("accepts a member of a declaration file's class", () => {
  verify({
    'main.d.ts': `
      import { Attribute } from 'attrlint/runtime';
      export declare class CacheAttribute extends Attribute { readonly ttl?: number; }
    `,
  });
});

it('reports a member of another family that nothing sets', () => {
  verify(`
    class Cache { readonly ttl?: number; } // expect
    export const cache = (): ClassDecorator => (target) => Reflect.defineMetadata('cache', new Cache(), target);
  `);
});

it('accepts a member that a decorator in another file sets', () => {
  verify({
    'main.ts': 'export class Cache { readonly ttl?: number; }',
    'decorator.ts': `
      import { Cache } from './main';
      export const cache = (options: Cache): ClassDecorator => (target) => {
        Reflect.defineMetadata('cache', Object.assign(new Cache(), options), target);
      };
    `,
  });
});

it('accepts a member that a static factory sets through a cast', () => {
  verify(`
    ${RUNTIME}
    class CacheAttribute extends Attribute {
      readonly ttl?: number;
      static of(ttl: number) { const made = new CacheAttribute(); (made as any).ttl = ttl; return made; }
    }
  `);
});

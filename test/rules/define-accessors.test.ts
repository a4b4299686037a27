import { expect, it } from 'vitest';
import { RUNTIME, judge, tsconfig } from './support.js';

const verify = judge('define-accessors');

it('reports a missing member on the parameter, and a writable one on the member', () => {
  const findings = verify(`
    ${RUNTIME}
    class RouteAttribute extends Attribute {
      verb: string; // expect
      constructor(
        verb: string,
        path: string, // expect
      ) { super(); this.verb = verb; }
    }
  `);
  expect(findings.map(({ messageId }) => messageId)).toEqual(['writable', 'missing']);
});

it("matches names without case and a parameter's leading underscores", () => {
  verify(`
    ${RUNTIME}
    class RouteAttribute extends Attribute {
      readonly Path: string;
      constructor(__path: string) { super(); this.Path = __path; }
    }
  `);
});

it("does not ignore a member's underscores", () => {
  verify(`
    ${RUNTIME}
    class RouteAttribute extends Attribute {
      readonly _path: string;
      constructor(path: string) { super(); this._path = path; } // expect
    }
  `);
});

it('accepts a private underscored parameter property behind a getter', () => {
  verify(`
    ${RUNTIME}
    class RouteAttribute extends Attribute {
      constructor(private _path: string) { super(); }
      get path() { return this._path; }
    }
  `);
});

it('prefers the public getter to a private field that differs by case', () => {
  verify(`
    ${RUNTIME}
    class RouteAttribute extends Attribute {
      constructor(private path: string) { super(); }
      get Path() { return this.path; }
    }
  `);
});

it('ignores private and protected constructors', () => {
  verify(`
    ${RUNTIME}
    class OneAttribute extends Attribute { private constructor(a: string) { super(); } }
    class TwoAttribute extends Attribute { protected constructor(public a: string) { super(); } }
  `);
});

it('reports a name that several overloads share once, at the implementation', () => {
  verify(`
    ${RUNTIME}
    class RouteAttribute extends Attribute {
      constructor(path: string);
      constructor(path: string, verb: string);
      constructor(path: string, readonly verb?: string) { super(); } // expect
    }
  `);
});

it("judges the overloads and not the implementation's rest parameter", () => {
  verify(`
    ${RUNTIME}
    class RouteAttribute extends Attribute {
      readonly path: string;
      readonly code: number;
      constructor(path: string);
      constructor(path: string, code: number);
      constructor(...args: any[]) { super(); this.path = args[0]; this.code = args[1]; }
    }
  `);
});

it('reports a dropped parameter', () => {
  verify(`
    ${RUNTIME}
    class RouteAttribute extends Attribute {
      readonly path: string = '';
      constructor(path: string) { super(); } // expect
    }
  `);
});

it('reports a member that is given a constant in place of the parameter', () => {
  verify(`
    ${RUNTIME}
    class RouteAttribute extends Attribute {
      readonly path: string;
      constructor(path: string) { super(); this.path = '/'; } // expect
    }
  `);
});

it('reports a parameter that is only checked', () => {
  verify(`
    ${RUNTIME}
    class RouteAttribute extends Attribute {
      readonly path!: string;
      constructor(path: string) { super(); if (!path) throw new Error('empty'); } // expect
    }
  `);
});

it('reports a parameter that is only logged', () => {
  verify(`
    ${RUNTIME}
    class RouteAttribute extends Attribute {
      readonly path: string = '';
      constructor(path: string) { super(); console.log(path); } // expect
    }
  `);
});

it('reports a parameter that is assigned to itself', () => {
  verify(`
    ${RUNTIME}
    class RouteAttribute extends Attribute {
      readonly path: string = '';
      constructor(path: string) { super(); path = path; } // expect
    }
  `);
});

it('reports a parameter that is stored in another member than its own', () => {
  verify(`
    ${RUNTIME}
    class RangeAttribute extends Attribute {
      readonly min: number = 0;
      readonly max: number;
      constructor(
        min: number, // expect
        max: number,
      ) { super(); this.max = min; this.max = max; }
    }
  `);
});

it('reports a parameter that is not passed on to the base that exposes it', () => {
  verify(`
    ${RUNTIME}
    abstract class NamedAttribute extends Attribute { constructor(readonly name: string) { super(); } }
    class TableAttribute extends NamedAttribute {
      constructor(name: string) { super('table'); } // expect
    }
  `);
});

it('accepts values that are stored indirectly', () => {
  verify(`
    ${RUNTIME}
    class RouteAttribute extends Attribute {
      readonly a!: string;
      readonly b: string;
      readonly c: string[];
      #d = '';
      get d() { return this.#d; }
      constructor(a: string, b: string, c: string[], d: string) {
        super();
        Object.assign(this, { a });
        const trimmed = b.trim();
        this.b = trimmed;
        this.c = [...c];
        this.init(d);
      }
      private init(value: string) { this.#d = value; }
    }
  `);
});

it('accepts a value that is stored by defineProperty, by destructuring or under a condition', () => {
  verify(`
    ${RUNTIME}
    class RouteAttribute extends Attribute {
      declare readonly a: string;
      readonly b: string;
      readonly c: boolean = false;
      constructor(a: string, b: string, c: boolean) {
        super();
        Object.defineProperty(this, 'a', { value: a });
        [this.b] = [b];
        if (c) this.c = true;
      }
    }
  `);
});

it('reports both the parameter and the setter of a setter-only property', () => {
  verify(`
    ${RUNTIME}
    class RouteAttribute extends Attribute {
      constructor(path: string) { super(); this.path = path; } // expect
      set path(value: string) {} // expect
    }
  `);
});

it('reports a public setter on the setter', () => {
  verify(`
    ${RUNTIME}
    class RouteAttribute extends Attribute {
      #path: string;
      constructor(path: string) { super(); this.#path = path; }
      get path() { return this.#path; }
      set path(value) { this.#path = value; } // expect
    }
  `);
});

it('reports an accessor field as writable', () => {
  verify(
    `
      ${RUNTIME}
      class RouteAttribute extends Attribute {
        accessor path: string; // expect
        constructor(path: string) { super(); this.path = path; }
      }
    `,
    { standard: true },
  );
});

it('reports only the parameter when a writable member has another type', () => {
  verify(`
    ${RUNTIME}
    class RouteAttribute extends Attribute {
      code: number;
      constructor(code: string) { super(); this.code = Number(code); } // expect
    }
  `);
});

it('accepts wider member types', () => {
  verify(`
    ${RUNTIME}
    class Animal { legs = 4; }
    class Dog extends Animal { barks = true; }
    enum Level { Low }
    class WideAttribute extends Attribute {
      readonly a: string | undefined;
      readonly b: ReadonlyArray<string>;
      readonly c: Animal;
      readonly d: number;
      readonly e: Iterable<string>;
      readonly f: Function;
      constructor(a: 'x', b: string[], c: Dog, d: Level, e: string[], f: () => void) {
        super();
        this.a = a; this.b = b; this.c = c; this.d = d; this.e = e; this.f = f;
      }
    }
  `);
});

it('reports narrower member types across files', () => {
  verify({
    'main.ts': `
      ${RUNTIME}
      import type { Animal, Dog, Verb } from './types';
      class NarrowAttribute extends Attribute {
        readonly pet: Dog;
        readonly verb: Verb;
        readonly tags: string[];
        readonly note: string;
        constructor(
          pet: Animal, // expect
          verb: string, // expect
          tags: readonly string[], // expect
          note: string | null, // expect
        ) { super(); this.pet = pet as Dog; this.verb = verb as Verb; this.tags = [...tags]; this.note = note ?? ''; }
      }
    `,
    'types.ts': `
      export interface Animal { legs: number }
      export interface Dog extends Animal { barks: boolean }
      export type Verb = 'get' | 'post';
    `,
  });
});

it('compares with the inferred type of a getter or a field', () => {
  verify(`
    ${RUNTIME}
    class SizeAttribute extends Attribute {
      #size: number;
      readonly limit = 0 as number;
      constructor(
        size: string, // expect
        limit: string, // expect
      ) { super(); this.#size = Number(size); this.limit = Number(limit); }
      get size() { return this.#size; }
    }
  `);
});

it('gives a rest parameter its array type', () => {
  verify(`
    ${RUNTIME}
    class RolesAttribute extends Attribute {
      readonly roles: string;
      constructor(...roles: string[]) { super(); this.roles = roles.join(); } // expect
    }
  `);
});

it('does not compare types that it cannot resolve', () => {
  verify(`
    ${RUNTIME}
    import type { Schema } from 'not-installed';
    class ShapeAttribute extends Attribute {
      readonly schema: string;
      constructor(schema: Schema) { super(); this.schema = String(schema); }
    }
  `);
});

it('substitutes the type arguments of a generic base', () => {
  verify(`
    ${RUNTIME}
    abstract class ValueAttribute<T> extends Attribute { constructor(readonly value: T) { super(); } }
    class TitleAttribute extends ValueAttribute<string> { constructor(value: string) { super(value); } }
  `);
});

it("reports a parameter that does not fit a generic base's member", () => {
  verify(`
    ${RUNTIME}
    abstract class ValueAttribute<T> extends Attribute { constructor(readonly value: T) { super(); } }
    class CountAttribute extends ValueAttribute<number> { constructor(value: string) { super(Number(value)); } } // expect
  `);
});

it("does not blame a subclass for its base's writable member", () => {
  verify(`
    ${RUNTIME}
    abstract class BaseAttribute extends Attribute { name = ''; }
    class TableAttribute extends BaseAttribute { constructor(name: string) { super(); this.name = name; } }
  `);
});

it('lets a nearer read-only declaration decide', () => {
  verify(`
    ${RUNTIME}
    abstract class BaseAttribute extends Attribute { protected name = ''; }
    class TableAttribute extends BaseAttribute { constructor(public override readonly name: string) { super(); } }
  `);
});

it('accepts a member that a merged interface declares', () => {
  verify(`
    ${RUNTIME}
    interface RouteAttribute { readonly path: string }
    class RouteAttribute extends Attribute { constructor(path: string) { super(); Object.assign(this, { path }); } }
  `);
});

it('accepts a member that a mixin supplies', () => {
  verify(`
    ${RUNTIME}
    const Named = <T extends abstract new (...args: any[]) => object>(Base: T) => {
      abstract class Mixed extends Base { name = ''; }
      return Mixed;
    };
    class TableAttribute extends Named(Attribute) { constructor(name: string) { super(); this.name = name; } }
  `);
});

it('is silent where an unresolved base may have the member', () => {
  verify(`
    import { Base } from 'not-installed';
    /** @attributeUsage class */
    class TableAttribute extends Base { constructor(name: string) { super(name); } }
  `);
});

it("reports an options object in the runtime's family", () => {
  verify(`
    ${RUNTIME}
    class CacheAttribute extends Attribute {
      readonly ttl: number;
      constructor(options: { ttl: number }) { super(); this.ttl = options.ttl; } // expect
    }
  `);
});

it('accepts an options object or a destructured parameter elsewhere', () => {
  verify(`
    interface Options { ttl: number }
    /** @attributeUsage method */
    class Cache { ttl: number; constructor(options: Options) { this.ttl = options.ttl; } }
    /** @attributeUsage method */
    class Retry { times: number; constructor({ times }: { times: number }) { this.times = times; } }
    /** @attributeUsage method */
    class Limit { burst = 0; constructor(init: Partial<Limit>) { Object.assign(this, init); } }
  `);
});

it('follows default exports, barrels, namespaces and paths to the base', () => {
  verify({
    'main.ts': `
      import Base from '@meta/base';
      import * as meta from '@meta/index';
      class OneAttribute extends Base { constructor(a: string) { super(); } } // expect
      class TwoAttribute extends meta.Root { constructor(a: string) { super(); } } // expect
    `,
    'meta/base.ts': `
      import { Root } from './index';
      export default abstract class extends Root {}
    `,
    'meta/index.ts': "export * from './runtime';",
    'meta/runtime.ts': `
      export * from './index';
      export { Attribute as Root } from 'attrlint/runtime';
    `,
    'tsconfig.json': tsconfig({ paths: { '@meta/*': ['./meta/*'] } }),
  });
});

it('follows a constant that holds the base', () => {
  verify(`
    import * as runtime from 'attrlint/runtime';
    const Base = runtime.Attribute;
    class OneAttribute extends Base { constructor(a: string) { super(); } } // expect
  `);
});

it('follows a base that is destructured from a namespace', () => {
  verify(`
    import * as runtime from 'attrlint/runtime';
    const { Attribute: Other } = runtime;
    class TwoAttribute extends Other { constructor(a: string) { super(); } } // expect
  `);
});

it("ignores a local class that shadows the runtime's", () => {
  verify(`
    ${RUNTIME}
    export function build() {
      class Attribute {}
      return class Colour extends Attribute { constructor(public size: number) { super(); } };
    }
  `);
});

it('reads JavaScript, where a field is writable', () => {
  verify({
    'main.js': `
      import { Attribute } from 'attrlint/runtime';
      export class RouteAttribute extends Attribute {
        #verb;
        path; // expect
        constructor(path, verb) { super(); this.path = path; this.#verb = verb; }
        get verb() { return this.#verb; }
      }
    `,
  });
});

it('judges classes that the configuration lists, and their subclasses', () => {
  verify(
    {
      'main.ts': `
        import { Marker } from 'acme';
        import { Base } from './base';
        class One extends Base { constructor(public a: string) { super(); } } // expect
        class Two extends Marker { constructor(public a: string) { super(); } } // expect
      `,
      'base.ts': 'export class Base {}',
    },
    { config: { attributeClasses: ['./base.ts#Base', 'acme#Marker'] } },
  );
});

it('finds an instance that is handed to another decorator', () => {
  verify(`
    import { SetMetadata } from '@nestjs/common';
    class Policy { constructor(public action: string) {} } // expect
    export const Can = (action: string) => SetMetadata('policy', new Policy(action));
    class Api { @Can('read') list() {} }
  `);
});

it('finds an instance that a singleton registry in another file keeps', () => {
  verify({
    'main.ts': `
      import { Registry } from './registry';
      class Route { constructor(public path: string) {} } // expect
      export function route(path: string): MethodDecorator {
        return (target, key) => Registry.instance.add(target.constructor, key, new Route(path));
      }
    `,
    'registry.ts': `
      export class Registry {
        private static shared?: Registry;
        static get instance() { return (this.shared ??= new Registry()); }
        private entries: object[] = [];
        add(owner: object, key: PropertyKey, item: object) { this.entries.push({ owner, key, item }); }
      }
    `,
  });
});

it('finds an instance that holds its own target', () => {
  verify(`
    const all: Job[] = [];
    class Job { constructor(readonly target: object, public cron: string) {} } // expect
    export const job = (cron: string): ClassDecorator => (target) => { all.push(new Job(target, cron)); };
  `);
});

it('ignores instances that are thrown, temporary, built per call or only captured', () => {
  verify(`
    class Fault { constructor(public why: string) {} }
    class Parser { constructor(public text: string) {} parse() { return this.text.length; } }
    class Timer { constructor(public label: string) {} }
    class Limiter { constructor(public rate: number) {} take() {} }
    export const timed = (text: string) => (target: object, key: string, descriptor: PropertyDescriptor) => {
      if (!descriptor) throw new Fault('no method');
      Reflect.defineMetadata('size', new Parser(text).parse(), target, key);
      const limiter = new Limiter(5);
      const original = descriptor.value;
      descriptor.value = function (this: any) { limiter.take(); this.timer = new Timer(key); return original.call(this); };
    };
  `);
});

it('ignores instances that are built per object', () => {
  verify(
    `
      class Signal { constructor(public value: unknown) {} }
      const signals = new WeakMap<object, Signal>();
      export function reactive(_: undefined, context: ClassFieldDecoratorContext) {
        context.addInitializer(function (this: any) { signals.set(this, new Signal(0)); });
      }
      class Store { @reactive count = 0; }
    `,
    { standard: true },
  );
});

it('ignores get-or-create accumulators', () => {
  verify(`
    class Model { fields: string[] = []; constructor(public name: string) {} }
    class Schema { fields: string[] = []; constructor(public name: string) {} }
    const models = new Map<object, Model>();
    export const field = (): PropertyDecorator => (target, key) => {
      if (!models.has(target)) models.set(target, new Model('m'));
      models.get(target)!.fields.push(String(key));
      const schema = Reflect.getOwnMetadata('schema', target) || new Schema('s');
      schema.fields.push(key);
      Reflect.defineMetadata('schema', schema, target);
    };
  `);
});

it("ignores a class or an instance that is only a decorator's argument", () => {
  verify(`
    import { Get, UseGuards, UsePipes } from '@nestjs/common';
    class Guard { constructor(private users: object) {} }
    class Pipe { constructor(private strict: boolean) {} }
    const Uses = (kind: object): MethodDecorator => (target, key) => Reflect.defineMetadata('uses', kind, target, key);
    class Api { @Get() @UseGuards(Guard) @UsePipes(new Pipe(true)) @Uses(Guard) list() {} }
  `);
});

it('judges a sibling by a shared interface, and not by a general base', () => {
  verify(`
    interface RouteAnnotation {}
    class Disposable {}
    class Stored extends Disposable implements RouteAnnotation {}
    class Sibling implements RouteAnnotation { constructor(public path: string) {} } // expect
    class Socket extends Disposable { constructor(public port: number) { super(); } }
    export const stored = (): ClassDecorator => (target) => Reflect.defineMetadata('k', new Stored(), target);
  `);
});

it('judges a sibling by the declared element type of the store', () => {
  verify(`
    abstract class Rule {}
    class Required extends Rule {}
    class Length extends Rule { constructor(public max: number) { super(); } } // expect
    const rules = new WeakMap<object, Rule[]>();
    export const required = (): PropertyDecorator => (target) => {
      rules.set(target, [...(rules.get(target) ?? []), new Required()]);
    };
  `);
});

it("finds an instance in a table on the target's class", () => {
  verify(`
    class Column { constructor(public name: string) {} } // expect
    const column = (name: string) => (target: any, key: string) => { (target.constructor.columns ??= {})[key] = new Column(name); };
    class Row { @column('a') a = 0; }
  `);
});

it("finds an instance in a table on the target's class, when the decorator is never applied", () => {
  verify(`
    class Column { constructor(public name: string) {} } // expect
    export const column = (name: string) => (target: any, key: string) => { (target.constructor.columns ??= {})[key] = new Column(name); };
  `);
});

it('finds an instance in a property of the class or its prototype', () => {
  verify(`
    class Table { constructor(public name: string) {} } // expect
    class Owner { constructor(public name: string) {} } // expect
    const table = (name: string) => (target: any) => { target.table = new Table(name); };
    const owner = (name: string) => (target: any) => { target.prototype.__owner = new Owner(name); };
    @table('a') @owner('b') class Row {}
  `);
});

it('finds an instance that defineProperty puts on the target', () => {
  verify(`
    const KEY = Symbol();
    class Table { constructor(public name: string) {} } // expect
    export const table = (name: string): ClassDecorator => (target) => { Object.defineProperty(target, KEY, { value: new Table(name) }); };
  `);
});

it('finds an instance that is appended to a list in metadata', () => {
  verify(`
    class Index { constructor(public name: string) {} } // expect
    export const index = (name: string) => (target: object) => {
      Reflect.defineMetadata('index', [...(Reflect.getMetadata('index', target) ?? []), new Index(name)], target);
    };
  `);
});

it("finds an instance that is handed to Reflect.metadata or to the project's own decorator", () => {
  verify(`
    class Policy { constructor(public action: string) {} } // expect
    class Quota { constructor(public size: number) {} } // expect
    const Meta = (key: string, value: unknown): MethodDecorator => (target, name) => Reflect.defineMetadata(key, value, target, name);
    const Can = (action: string) => Reflect.metadata('policy', new Policy(action));
    const Limit = (size: number) => Meta('quota', new Quota(size));
    class Api { @Can('read') @Limit(1) list() {} }
  `);
});

it('finds an instance in a singleton registry when the decorator is applied', () => {
  verify(`
    class Registry {
      private static shared?: Registry;
      static get instance() { return (this.shared ??= new Registry()); }
      private entries: object[] = [];
      add(owner: object, key: PropertyKey, item: object) { this.entries.push({ owner, key, item }); }
    }
    class Route { constructor(public path: string) {} } // expect
    const route = (path: string): MethodDecorator => (target, key) => Registry.instance.add(target.constructor, key, new Route(path));
    class Api { @route('a') list() {} }
  `);
});

it('finds an instance in a registry that a function keeps on globalThis', () => {
  verify(`
    class Storage { routes: object[] = []; }
    function storage(): Storage { const scope = globalThis as any; return (scope.storage ??= new Storage()); }
    class Route { constructor(public path: string) {} } // expect
    const route = (path: string): MethodDecorator => (target, key) => { storage().routes.push({ target, key, route: new Route(path) }); };
    class Api { @route('a') list() {} }
  `);
});

it('finds an instance that a static method builds, or that is frozen', () => {
  verify(`
    class Route { constructor(public path: string) {} static of(path: string) { return new Route(path); } } // expect
    class Table { constructor(private name: string) {} } // expect
    export const route = (path: string): ClassDecorator => (target) => Reflect.defineMetadata('r', Route.of(path), target);
    export const table = (name: string): ClassDecorator => (target) => Reflect.defineMetadata('t', Object.freeze(new Table(name)), target);
  `);
});

it('finds an instance that stores itself', () => {
  verify(`
    const all = new Map<object, object>();
    class Route { constructor(public path: string) {} attach(target: object) { all.set(target, this); } } // expect
    export const route = (path: string): ClassDecorator => (target) => new Route(path).attach(target);
  `);
});

it("finds an instance that a class's initializer stores", () => {
  verify(
    `
      const routes = new WeakMap<object, Route>();
      class Route { constructor(public path: string) {} } // expect
      const route = (path: string) => (_: unknown, context: ClassDecoratorContext) => {
        context.addInitializer(function () { routes.set(this, new Route(path)); });
      };
      @route('a') class Api {}
    `,
    { standard: true },
  );
});

it('finds a class that is handed to a factory that cannot be read', () => {
  verify(`
    import { makeDecorator, Attribute } from 'not-installed';
    class Route { constructor(public path: string) {} } // expect
    export const route = makeDecorator(Route);
    export const table = Attribute.create(class { constructor(public name: string) {} }); // expect
  `);
});

it('ignores instances that a legacy property decorator builds for each object', () => {
  verify(`
    class Cell { constructor(public value: unknown) {} }
    class Service { constructor(public url: string) {} }
    const cells = new WeakMap<object, Cell>();
    const reactive = (target: object, key: string) => {
      Object.defineProperty(target, key, { set(value) { cells.set(this, new Cell(value)); } });
    };
    const inject = (target: any, key: string) => { target[key] = new Service('a'); };
    class Store { @reactive count = 0; @inject service!: Service; }
  `);
});

it('ignores an instance that an initializer puts on each object', () => {
  verify(
    `
      class Cache { constructor(public size: number) {} }
      function cached(_: unknown, context: ClassMethodDecoratorContext) {
        context.addInitializer(function (this: any) { this.__cache = new Cache(1); });
      }
      class Store { @cached load() {} }
    `,
    { standard: true },
  );
});

it("ignores an instance that a field's initializer returns", () => {
  verify(
    `
      class Box { constructor(public value: unknown) {} }
      const boxed = (_: undefined, context: ClassFieldDecoratorContext) => (value: any): any => new Box(value);
      class Store { @boxed count = 0; }
    `,
    { standard: true },
  );
});

it('ignores the class that a decorator instantiates and registers', () => {
  verify(`
    const services = new Map<object, object>();
    const Service = (): ClassDecorator => (target: any) => { services.set(target, new target('a')); };
    @Service() class Mailer { constructor(private host: string) {} }
  `);
});

it('ignores a logger that a decorator gives to the class', () => {
  verify(`
    class Logger { constructor(private context: string) {} }
    const Logged = (target: any) => { target.prototype.logger = new Logger(target.name); };
    @Logged class Api {}
  `);
});

it('ignores a function that only looks like a decorator', () => {
  verify(`
    class Watcher { constructor(public delay: number) {} }
    const watchers = new WeakMap<object, Watcher>();
    export function watch(target: object, key: string) { watchers.set(target, new Watcher(5)); }
    watch({}, 'a');
  `);
});

it('ignores the parts of a stored instance', () => {
  verify(`
    class Pattern { constructor(public text: string) {} }
    class Route { readonly pattern: Pattern; constructor(readonly path: string) { this.pattern = new Pattern(path); } }
    export const route = (path: string): ClassDecorator => (target) => Reflect.defineMetadata('r', new Route(path), target);
  `);
});

it('reports a getter that gives back a constant', () => {
  verify(`
    ${RUNTIME}
    class RouteAttribute extends Attribute {
      constructor(path: string) { super(); } // expect
      get path() { return '/'; }
    }
  `);
});

it("reports a parameter whose only member is a base's protected getter", () => {
  verify(`
    ${RUNTIME}
    abstract class BaseAttribute extends Attribute { protected get name() { return ''; } }
    class TableAttribute extends BaseAttribute { constructor(name: string) { super(); } } // expect
  `);
});

it('accepts an abstract getter in an abstract class', () => {
  verify(`
    ${RUNTIME}
    abstract class BaseAttribute extends Attribute {
      constructor(name: string) { super(); this.keep(name); }
      abstract get name(): string;
      protected abstract keep(name: string): void;
    }
  `);
});

it('reports a cast to a narrower member', () => {
  verify(`
    ${RUNTIME}
    class RouteAttribute extends Attribute {
      readonly verb: 'get' | 'post';
      constructor(verb: string) { super(); this.verb = verb as 'get'; } // expect
    }
  `);
});

import { expect, it } from 'vitest';
import { RUNTIME, installed, judge } from './support.js';

const verify = judge('no-duplicate');

const ATTRIBUTES = `
  ${RUNTIME}
  export class OnceAttribute extends Attribute {}
  @AttributeUsage(AttributeTargets.All, { allowMultiple: true })
  export class ManyAttribute extends Attribute {}
  export const Once = attribute(OnceAttribute), Many = attribute(ManyAttribute);
`;

it('reports each later one, and points at the first', () => {
  const findings = verify(`
    ${ATTRIBUTES}
    @Once()
    @Many()
    @Once() // expect
    @Many()
    @Once() // expect
    class Cart {
      add(@Once() a: string, @Once() b: string) {}
      remove(@Once() @Once() a: string) {} // expect
    }
  `);
  expect(findings[0].related[0].line).toBe(findings[0].line - 2);
});

it('takes allowMultiple from the nearest usage alone', () => {
  verify(`
    ${ATTRIBUTES}
    @AttributeUsage(AttributeTargets.Class) class NarrowAttribute extends ManyAttribute {}
    const Narrow = attribute(NarrowAttribute);
    @Narrow() @Narrow() class Cart {} // expect
  `);
});

it('reads allowMultiple from constants, and is silent where it cannot', () => {
  verify(`
    ${RUNTIME}
    import { options, flag } from 'not-installed';
    const allowMultiple = true, MANY = { allowMultiple };
    @AttributeUsage(AttributeTargets.All, { ...MANY }) class A extends Attribute {}
    @AttributeUsage(AttributeTargets.All, options) class B extends Attribute {}
    @AttributeUsage(AttributeTargets.All, { allowMultiple: flag }) class C extends Attribute {}
    const a = attribute(A), b = attribute(B), c = attribute(C);
    @a() @a() @b() @b() @c() @c() class Cart {}
  `);
});

it('knows the built-in attributes', () => {
  verify(`
    ${RUNTIME}
    @Tag('a', 1) @Tag('a', 1)
    @Obsolete('a') @Obsolete('b') // expect
    class Cart {}
    @AttributeUsage(AttributeTargets.Class)
    @AttributeUsage(AttributeTargets.Method) // expect
    class NoteAttribute extends Attribute {}
  `);
});

it('takes a getter and its setter for one target, in either order, but not a static one', () => {
  verify(
    `
      ${ATTRIBUTES}
      class Cart {
        @Once() set total(value: number) {}
        @Once() static get total() { return 0; }
        @Once() get 'total'() { return 0; } // expect
      }
    `,
    { standard: true },
  );
});

it('sees one attribute behind two names in other files', () => {
  verify({
    'main.ts': `
      import * as meta from './meta';
      import Single from './barrel';
      const Wrapped = () => meta.Once();
      @meta.Once() @Single() class A {} // expect
      @Wrapped() @Single() class B {} // expect
    `,
    'barrel.ts': "export { Once as default } from './meta';",
    'meta.ts': ATTRIBUTES,
  });
});

it('tells apart two attribute classes of one name', () => {
  verify({
    'main.ts': `
      import * as a from './a';
      import * as b from './b';
      @a.Once() @b.Once() class Cart {}
    `,
    'a.ts': ATTRIBUTES,
    'b.ts': ATTRIBUTES,
  });
});

it('reports a repeat within one annotate call', () => {
  verify(`
    ${ATTRIBUTES}
    enum Level { Low, High }
    annotate(Level, 'Low', Once(), Once()); // expect
    annotate(Level, 'High', Once(), Many(), Many());
  `);
});

it('reports a repeat across annotate calls, and after a decorator', () => {
  verify(`
    ${ATTRIBUTES}
    enum Level { Low }
    annotate(Level, 'Low', Once());
    annotate(Level, 'Low', Once()); // expect
    @Once() class Cart { @Once() pay() {} }
    annotate(Cart, Once()); // expect
    annotate(Cart, 'pay', Once()); // expect
  `);
});

it('reports annotate on a class that another file decorates', () => {
  verify({
    'main.ts': `
      import { annotate } from 'attrlint/runtime';
      import { Cart, Once } from './cart';
      annotate(Cart, Once()); // expect
    `,
    'cart.ts': `
      ${ATTRIBUTES}
      @Once() export class Cart {}
    `,
  });
});

it('accepts annotate calls in branches that exclude each other', () => {
  verify(`
    ${ATTRIBUTES}
    declare const fast: boolean;
    class Cart {}
    if (fast) annotate(Cart, Once());
    else annotate(Cart, Once());
  `);
});

it('obeys the configuration', () => {
  verify(
    `
      import { Job, Key, Other } from 'acme';
      class Cart {
        @Job() @Job() a() {} // expect
        @Key('a') @Key('b') @Other() @Other() b() {}
        @Key('a') @Key('a') c() {} // expect
      }
    `,
    {
      config: {
        decorators: { acme: { Job: { allowMultiple: false }, Key: { writes: [{ slot: 'key:{0}', what: 'key' }] } } },
      },
    },
  );
});

it("obeys a project's own AttributeUsage", () => {
  verify(`
    const AttributeUsage = (targets: number, options = { allowMultiple: false }): ClassDecorator => (target) =>
      Reflect.defineMetadata('usage', { targets, ...options }, target);
    enum AttributeTargets { Class = 1 }
    const applied: object[] = [];
    const make = (kind: any) => (): ClassDecorator => (target) => { applied.push([target, new kind()]); };
    @AttributeUsage(AttributeTargets.Class) class OnceAttribute {}
    @AttributeUsage(AttributeTargets.Class, { allowMultiple: true }) class ManyAttribute {}
    const Once = make(OnceAttribute), Many = make(ManyAttribute);
    @Many() @Many()
    @Once() @Once() // expect
    class Cart {}
  `);
});

it('compares keys by value and symbols by identity', () => {
  verify(`
    import { SetMetadata } from '@nestjs/common';
    import { unknownKey } from 'not-installed';
    enum Keys { Role = 'role' }
    const A = Symbol('k'), B = Symbol('k');
    class Api {
      @SetMetadata(Keys.Role, 1) @SetMetadata('ro' + 'le', 2) a() {} // expect
      @SetMetadata(A, 1) @SetMetadata(B, 2) b() {}
      @SetMetadata(A, 1) @SetMetadata(A, 2) c() {} // expect
      @SetMetadata(Symbol.for('k'), 1) @SetMetadata(Symbol.for('k'), 2) d() {} // expect
      @SetMetadata(unknownKey(), 1) @SetMetadata(unknownKey(), 2) e() {}
    }
  `);
});

it('reports slots in maps and in properties of the target', () => {
  verify(`
    const paths = new WeakMap<object, string>();
    const byClass = new Map<object, Map<string, string>>();
    const Path = (path: string): ClassDecorator => (target) => { paths.set(target, path); };
    const Table = (name: string) => (target: any) => { target.prototype.table = name; };
    const Label = (text: string) => (target: object, key: string) => {
      let labels = byClass.get(target);
      if (!labels) byClass.set(target, (labels = new Map()));
      labels.set(key, text);
    };
    const Unit = (unit: string) => (target: object, key: string) => {
      const units = Reflect.getOwnMetadata('units', target) ?? {};
      Reflect.defineMetadata('units', { ...units, [key]: unit }, target);
    };
    @Path('a') @Path('b') // expect
    @Table('a') @Table('b') // expect
    class Cart {
      @Label('a') @Label('b') a = 0; // expect
      @Unit('a') @Unit('b') b = 0; // expect
      @Label('c') @Unit('c') c = 0;
    }
  `);
});

it('accepts decorators that append, merge, count or wrap', () => {
  verify(`
    const lists = new WeakMap<object, string[]>();
    const Push = (item: string): MethodDecorator => (target) => {
      if (!lists.has(target)) lists.set(target, []);
      lists.get(target)!.push(item);
    };
    const Merge = (options: object): MethodDecorator => (target, key) =>
      Reflect.defineMetadata('m', { ...Reflect.getMetadata('m', target, key), ...options }, target, key);
    const Flag = (bit: number): MethodDecorator => (target, key) =>
      Reflect.defineMetadata('f', (Reflect.getMetadata('f', target, key) ?? 0) | bit, target, key);
    const Concat = (item: string): MethodDecorator => (target, key) =>
      Reflect.defineMetadata('c', [item].concat(Reflect.getMetadata('c', target, key) || []), target, key);
    const Keyed = (name: string): MethodDecorator => (target, key) => Reflect.defineMetadata(\`k:\${name}\`, 1, target, key);
    const Retry = () => (target: object, key: string, d: PropertyDescriptor) => { const f = d.value; d.value = () => f(); };
    class Cart {
      @Push('a') @Push('b') @Merge({ a: 1 }) @Merge({ b: 1 }) @Flag(1) @Flag(2) a() {}
      @Concat('a') @Concat('b') @Keyed('a') @Keyed('b') @Retry() @Retry() b() {}
    }
  `);
});

it('reports a decorator that throws on a repeat', () => {
  verify(`
    const Id = (): PropertyDecorator => (target, key) => {
      if (Reflect.hasOwnMetadata('id', target, key)) throw new Error('twice');
      Reflect.defineMetadata('id', true, target, key);
    };
    class Cart { @Id() @Id() id = 0; } // expect
  `);
});

it('reports Reflect.metadata and Reflector.createDecorator', () => {
  verify(`
    import { Reflector } from '@nestjs/core';
    const Roles = Reflector.createDecorator<string[]>(), Scopes = Reflector.createDecorator<string[]>();
    const Format = (text: string) => Reflect.metadata('format', text);
    class Api {
      @Roles(['a']) @Roles(['b']) a() {} // expect
      @Roles(['a']) @Scopes(['b']) b() {}
      @Format('a') @Format('b') c = ''; // expect
    }
  `);
});

it('follows context.metadata by member name', () => {
  verify(
    `
      const LABELS = Symbol();
      const label = (text: string) => (_: unknown, { metadata, name }: any) => { (metadata[LABELS] ??= {})[name] = text; };
      const check = (rule: string) => (_: unknown, { metadata, name }: any) => { ((metadata.rules ??= {})[name] ??= []).push(rule); };
      const on = (event: string) => (method: any, context: any) => { context.addInitializer(function (this: any) { this.listen(event, method); }); };
      class Cart {
        @label('a') @check('a') @check('b') a = 0;
        @label('a') @label('b') b = 0; // expect
        @on('a') @on('b') run() {}
      }
    `,
    { standard: true },
  );
});

it("reads a package's ES module behind its declarations", () => {
  verify({
    'main.ts': `
      import { Queue } from 'acme';
      @Queue('a') @Queue('b') class Cart {} // expect
    `,
    'node_modules/acme/package.json': {
      name: 'acme',
      version: '1.0.0',
      type: 'module',
      exports: { '.': { types: './types/index.d.ts', import: './esm/index.js' } },
    },
    'node_modules/acme/types/index.d.ts': 'export declare function Queue(name: string): ClassDecorator;',
    'node_modules/acme/esm/index.js':
      "export function Queue(name) { return (target) => { Reflect.defineMetadata('queue', name, target); }; }",
  });
});

it('obeys a JSDoc tag with no allowMultiple', () => {
  verify(`
    /** @attributeUsage class */
    const Audit = (label: string): ClassDecorator => () => {};
    @Audit('a') @Audit('b') class Cart {} // expect
  `);
});

it('obeys a JSDoc tag on a function that is only declared', () => {
  verify(`
    /** @attributeUsage class */
    declare function Audit(): ClassDecorator;
    @Audit() @Audit() class Cart {} // expect
  `);
});

it("obeys a JSDoc tag in a package's declarations", () => {
  verify({
    'main.ts': `
      import { Audit } from 'acme';
      @Audit() @Audit() class Cart {} // expect
    `,
    'node_modules/acme/index.d.ts': `
      /** @attributeUsage class */
      export declare function Audit(): ClassDecorator;
    `,
    ...installed({ acme: '1.0.0' }),
  });
});

it('lets allowMultiple in a tag win over the implementation', () => {
  verify(`
    /** @attributeUsage class allowMultiple */
    const Note = (text: string): ClassDecorator => (target) => Reflect.defineMetadata('note', text, target);
    @Note('a') @Note('b') class Cart {}
  `);
});

it('reports a composed decorator that stands twice', () => {
  verify(`
    import { Get, HttpCode, applyDecorators } from '@nestjs/common';
    const List = (path: string) => applyDecorators(Get(path), HttpCode(200));
    class Api { @List('a') @List('b') list() {} } // expect
  `);
});

it('reports an attribute that a composed decorator repeats', () => {
  verify(`
    ${ATTRIBUTES}
    const Both = () => (target: any) => { Once()(target); Many()(target); };
    @Both() @Once() class Cart {} // expect
  `);
});

it('tells parameters apart by their index', () => {
  verify(`
    const Arg = (name: string): ParameterDecorator => (target, key, index) => {
      const names = Reflect.getOwnMetadata('args', target, key!) ?? [];
      names[index] = name;
      Reflect.defineMetadata('args', names, target, key!);
    };
    class Api {
      a(@Arg('a') x: string, @Arg('b') y: string) {}
      b(@Arg('a') @Arg('b') x: string) {} // expect
    }
  `);
});

it("knows which of libraries' decorators repeat", () => {
  verify(`
    import { Catch, HttpCode, Inject, Redirect, Render, UseGuards, UsePipes } from '@nestjs/common';
    import { Cron } from '@nestjs/schedule';
    import { ApiHeader, ApiParam, ApiQuery } from '@nestjs/swagger';
    import { Transform, Type } from 'class-transformer';
    import { Check, Unique } from 'typeorm';
    @Check('a') @Check('b') @Unique(['a']) @Unique(['b'])
    @Catch(Error) @Catch(TypeError) // expect
    class Sample {
      @UseGuards(Object) @UseGuards(Date) @UsePipes(Object) @UsePipes(Date) a() {}
      @ApiQuery({ name: 'a' }) @ApiQuery({ name: 'b' }) @ApiHeader({ name: 'a' }) @ApiHeader({ name: 'b' }) b() {}
      @HttpCode(200) @HttpCode(201) c() {} // expect
      @Cron('a') @Cron('b') d() {} // expect
      @Transform(String) @Transform(Number) e = 0;
      @Type(() => Date) @Type(() => Number) f = 0; // expect
    }
  `);
});

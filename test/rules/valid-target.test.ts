import { expect, it } from 'vitest';
import { check, installed, judge, RUNTIME, tsconfig } from './support.js';

const verify = judge('valid-target');

const ON_METHODS = `
  ${RUNTIME}
  @AttributeUsage(AttributeTargets.Method)
  export class TimedAttribute extends Attribute {}
  export const Timed = attribute(TimedAttribute);
`;

it('names the site, the targets and their source', () => {
  const findings = verify(`
    ${ON_METHODS}
    class Cart { @Timed() total = 0; } // expect
  `);
  expect(findings[0].text).toBe('@Timed()');
  expect(findings[0].message).toMatch(/field.*AttributeUsage.*method/);
});

it('takes static and private methods for methods, and an arrow function for a field', () => {
  verify(
    `
      ${ON_METHODS}
      class Cart {
        @Timed() static make() {}
        @Timed() #tax() {}
        @Timed() async *[Symbol.asyncIterator]() {}
        @Timed() pay = () => {}; // expect
        @Timed() accessor total = 0; // expect
        @Timed() get size() { return 0; } // expect
      }
      export const Basket = @Timed() class {}; // expect
    `,
    { standard: true },
  );
});

it('takes a parameter property for a parameter', () => {
  verify(`
    ${RUNTIME}
    @AttributeUsage(AttributeTargets.Property) class ColumnAttribute extends Attribute {}
    @AttributeUsage(AttributeTargets.All & ~AttributeTargets.Parameter) class NoteAttribute extends Attribute {}
    const Column = attribute(ColumnAttribute), Note = attribute(NoteAttribute);
    class Cart {
      @Note() @Column() total = 0;
      constructor(
        @Column() readonly id: string, // expect
        @Note() size: number, // expect
        @Obsolete('Old.') old: number, // expect
      ) {}
    }
  `);
});

it('reports places where the language allows no decorator', () => {
  verify(`
    import { Any } from 'not-installed';
    @Any() function run() {} // expect
    @Any() const value = 1; // expect
    @Any() export enum Level { Low } // expect
    @Any() interface Shape {} // expect
    @Any() type Name = string; // expect
    @Any() namespace Space {} // expect
    export function free(@Any() item: string) {} // expect
    class Cart {
      @Any() constructor() {} // expect
    }
  `);
});

it('reports a decorator on a type parameter', () => {
  verify(`
    import { Any } from 'not-installed';
    class Box<@Any() T> {} // expect
  `);
});

it('reports a decorator on an enum member', () => {
  verify(`
    import { Any } from 'not-installed';
    enum Level {
      @Any() Low, // expect
    }
  `);
});

it('reports a decorator on a member of an interface', () => {
  verify(`
    import { Any } from 'not-installed';
    interface Shape {
      @Any() size: number; // expect
    }
  `);
});

it('reports a decorator on an overload signature or an abstract method', () => {
  verify(`
    ${ON_METHODS}
    abstract class Cart {
      @Timed() add(item: string): void; // expect
      add(item: unknown) {}
      @Timed() abstract pay(): void; // expect
    }
  `);
});

it('follows aliases, barrels, default exports, namespaces and paths', () => {
  verify({
    'main.ts': `
      import Clock, * as meta from '#meta';
      import { Timed as Measured } from './meta/index.js';
      const Stored = Measured();
      const Wrapped = () => Measured();
      const all = { Measured };
      @Clock() class A {} // expect
      @meta.Timed() class B {} // expect
      @meta.inner.Timed() class C {} // expect
      @Stored class D {} // expect
      @Wrapped() class E {} // expect
      @all.Measured() class F {} // expect
    `,
    'meta/index.ts': `
      export * from './timed';
      export * as inner from './timed';
      export { Timed as default } from './timed';
    `,
    'meta/timed.ts': ON_METHODS,
    'base.json': tsconfig({ paths: { '#meta': ['./meta/index.ts'] } }),
    'tsconfig.json': { extends: './base.json' },
  });
});

it('is silent where the targets cannot be worked out', () => {
  verify(`
    ${RUNTIME}
    import { TARGETS } from 'not-installed';
    @AttributeUsage(TARGETS | AttributeTargets.Method) class NoteAttribute extends Attribute {}
    const Note = attribute(NoteAttribute);
    @Note() class Cart {}
  `);
});

it('checks annotate on enums, their members, classes and their members', () => {
  verify(`
    ${ON_METHODS}
    @AttributeUsage(AttributeTargets.EnumMember) class LabelAttribute extends Attribute {}
    const Label = attribute(LabelAttribute);
    enum Level { Low }
    class Base { pay() {} total = 0; }
    class Cart extends Base { static make() {} }
    annotate(Level, 'Low', Label());
    annotate(Level, Label()); // expect
    annotate(Level, 'Low', Timed()); // expect
    annotate(Cart, Timed()); // expect
    annotate(Cart, 'pay', Timed());
    annotate(Cart, 'make', Timed());
    annotate(Cart, 'total', Timed()); // expect
    annotate(Cart.prototype, 'pay', Label()); // expect
  `);
});

it('follows a renamed annotate to an enum in another file', () => {
  verify({
    'main.ts': `
      import { annotate as attach } from 'attrlint/runtime';
      import * as rt from 'attrlint/runtime';
      import { Level, Timed } from './meta';
      import { Foreign } from 'not-installed';
      attach(Level, Timed()); // expect
      rt.annotate(Level, 'Low', Timed()); // expect
      attach(Foreign, 'run', Timed());
    `,
    'meta.ts': `
      ${ON_METHODS}
      export enum Level { Low }
    `,
  });
});

it("accepts annotate on a built-in class's method", () => {
  verify(`
    ${ON_METHODS}
    annotate(Date, 'getTime', Timed());
  `);
});

it('reports a wrong target in annotate on a built-in class', () => {
  verify(`
    ${ON_METHODS}
    annotate(Date, Timed()); // expect
  `);
});

it("reads the JSDoc tag on a function, a constant and in a package's declarations", () => {
  verify({
    'main.ts': `
      import { Route } from 'acme';
      /** @attributeUsage class method */
      function Audit() { return (...args: any[]) => {}; }
      /** @attributeUsage property */
      const Trim = (...args: any[]) => {};
      @Audit() class Cart {
        @Audit() total = 0; // expect
        @Trim get name() { return ''; }
        @Trim pay() {} // expect
        @Route() size = 0; // expect
      }
    `,
    'node_modules/acme/index.d.ts': `
      /** @attributeUsage method */
      export declare function Route(): (...args: any[]) => void;
    `,
    ...installed({ acme: '1.0.0' }),
  });
});

it('reads the JSDoc tag on an overloaded function, a static method and an attribute class', () => {
  verify(`
    ${RUNTIME}
    /** @attributeUsage method */
    function Audit(): any;
    function Audit(label: string): any;
    function Audit(label?: string) { return () => {}; }
    class Http {
      /** @attributeUsage method */
      static Get(): any { return () => {}; }
    }
    /** @attributeUsage method */
    class TimedAttribute extends Attribute {}
    const Timed = attribute(TimedAttribute);
    @Audit() class A {} // expect
    @Http.Get() class B {} // expect
    @Timed() class C {} // expect
  `);
});

it('lets the configuration win over a tag and a preset', () => {
  const findings = verify(
    {
      'main.ts': `
        import { Get } from '@nestjs/common';
        import { Audit } from './audit';
        @Audit() class Api {
          @Audit() list() {} // expect
          @Get() static find() {}
        }
      `,
      'audit.ts': `
        /** @attributeUsage method */
        export const Audit = (): any => () => {};
      `,
    },
    {
      config: {
        decorators: {
          './audit.ts': { Audit: { targets: ['class'] } },
          '@nestjs/common': { Get: { targets: ['method'] } },
        },
      },
    },
  );
  expect(findings[0].message).toContain('configuration');
});

it('lets a tag win over the implementation and the type', () => {
  verify(`
    /** @attributeUsage method getter */
    const Memo = (): MethodDecorator => (target, key, descriptor) => { if (!descriptor.value) throw new Error(); };
    class Cart { @Memo() get total() { return 0; } }
  `);
});

it('infers targets from what a legacy decorator throws on', () => {
  verify(`
    function InstanceOnly(target: object, key: string) { if (typeof target === 'function') throw new Error('static'); }
    function CtorOnly(target: object, key: string | undefined, index: number) { if (key !== undefined) throw new Error('method'); }
    function Wrap(target: object, key: string, descriptor?: any) { const original = descriptor.value; descriptor.value = () => original(); }
    class Cart {
      @InstanceOnly a = 0;
      @InstanceOnly static b = 0; // expect
      constructor(@CtorOnly id: string) {}
      add(@CtorOnly item: string) {} // expect
      @Wrap c = () => {}; // expect
      @Wrap static d() {}
    }
  `);
});

it('infers targets from checks of the context', () => {
  verify(
    `
      function assertKind(context: DecoratorContext, ...kinds: string[]) { if (!kinds.includes(context.kind)) throw new Error(); }
      function bound(_: unknown, { kind, private: hidden }: any) { if (kind !== 'method' || hidden) throw new Error(); }
      function column(_: unknown, context: any) { assertKind(context, 'field', 'accessor'); }
      function either(_: unknown, context: any) {
        switch (context.kind) { case 'class': case 'getter': return; default: throw new Error(); }
      }
      @either class Cart {
        @bound pay() {}
        @bound total = 0; // expect
        @column accessor size = 0;
        @column get count() { return 0; } // expect
        @either set count(value) {} // expect
      }
    `,
    { standard: true },
  );
});

it('reports a private member that the decorator refuses', () => {
  verify(
    `
      function bound(_: unknown, context: any) { if (context.private) throw new Error(); }
      class Cart {
        @bound pay() {}
        @bound #tax() {} // expect
      }
    `,
    { standard: true },
  );
});

it('accepts decorators that handle several kinds, or throw for other reasons', () => {
  verify(`
    declare const strict: boolean;
    function Memo(target: object, key: string, descriptor?: any) {
      if (!descriptor) return;
      const slot = descriptor.get ? 'get' : 'value';
      const original = descriptor[slot];
      descriptor[slot] = function () { return original.call(this); };
    }
    function Fussy(target: object, key?: string) { if (strict && key) throw new Error(); }
    function Safe(target: object, key: string, descriptor?: any) { try { descriptor.value.name; } catch {} }
    function Enumerable(target: object, key: string, descriptor: any) { descriptor.enumerable = true; }
    class Cart { @Memo @Fussy @Safe a = 0; @Memo @Enumerable get b() { return 0; } @Memo c() {} }
  `);
});

it("reads a package's CommonJS behind its declarations", () => {
  verify({
    'main.ts': `
      import { Job } from 'acme';
      class Cart { @Job() run() {} @Job() static start() {} } // expect
    `,
    'node_modules/acme/index.d.ts': 'export declare const Job: () => MethodDecorator;',
    'node_modules/acme/index.js': `
      Object.defineProperty(exports, '__esModule', { value: true });
      var job_1 = require('./job');
      Object.defineProperty(exports, 'Job', { enumerable: true, get: function () { return job_1.Job; } });
    `,
    'node_modules/acme/job.js': `
      exports.Job = void 0;
      const Job = () => (target) => { if (typeof target === 'function') throw new Error('static'); };
      exports.Job = Job;
    `,
    ...installed({ acme: '1.0.0' }),
  });
});

it('goes by a declared type only where it is decisive', () => {
  verify(`
    declare function Entity(): ClassDecorator;
    declare function Arg(): ParameterDecorator;
    declare function Expose(): PropertyDecorator & ClassDecorator;
    declare function Route(): MethodDecorator;
    class Cart {
      @Entity() total = 0; // expect
      @Arg() size = 0; // expect
      @Expose() name() {}
      @Route() get count() { return 0; }
    }
  `);
});

it('reports a part of a composed decorator', () => {
  verify(`
    import { Get, HttpCode, applyDecorators, createParamDecorator } from '@nestjs/common';
    const List = () => applyDecorators(Get(), HttpCode(200));
    const User = createParamDecorator(() => 1);
    class Api {
      @List() all(@User() user: object) {}
      @List() static some() {} // expect
      constructor(@User() user: object) {} // expect
    }
  `);
});

it("never goes by a library's name alone", () => {
  verify(`
    import { Get } from 'another-library';
    const Input = (): any => () => {};
    class Api { @Get() static list() {} @Input() run() {} }
  `);
});

it('reads a static validTargets list', () => {
  verify(`
    class Annotation {
      static decorator(this: any) { return (): any => (target: object) => Reflect.defineMetadata('a', new this(), target); }
    }
    class RouteAnnotation extends Annotation { static validTargets = ['method']; }
    const Route = RouteAnnotation.decorator();
    class Api {
      @Route() list() {}
      @Route() size = 0; // expect
    }
  `);
});

it("obeys a project's own AttributeUsage with nothing that enforces it", () => {
  verify(`
    enum AttributeTargets { Class = 1 << 0, Method = 1 << 1, Property = 1 << 2, Member = Method | Property }
    const AttributeUsage = (targets: AttributeTargets): ClassDecorator => (target) => Reflect.defineMetadata('usage', targets, target);
    const MEMBERS = AttributeTargets.Member;
    @AttributeUsage(MEMBERS) abstract class BaseAttribute {}
    class NoteAttribute extends BaseAttribute {}
    const Note = (): any => (target: object, key?: string) => Reflect.defineMetadata('note', new NoteAttribute(), target, key!);
    @Note() // expect
    class Api { @Note() list() {} @Note() get size() { return 0; } }
  `);
});

it('tells static from instance in a JSDoc tag', () => {
  verify(`
    /** @attributeUsage instance-method constructor-parameter */
    const Job = (): any => () => {};
    class Api {
      @Job() a() {}
      @Job() static b() {} // expect
      constructor(@Job() id: string) {}
      c(@Job() id: string) {} // expect
    }
  `);
});

it('reads a JSDoc tag on a decorator that a call makes', () => {
  verify(`
    import { make } from 'not-installed';
    /** @attributeUsage method */
    export const Job = make('job');
    @Job() class Api {} // expect
  `);
});

it('reports a wrapper that only fails on a getter when it is called', () => {
  verify(`
    const Logged = (target: object, key: string, descriptor: PropertyDescriptor) => {
      const original = descriptor.value;
      descriptor.value = function (...args: unknown[]) { return original.apply(this, args); };
    };
    class Cart { @Logged get total() { return 0; } } // expect
  `);
});

it("goes by the type of a standard decorator's context", () => {
  verify(
    `
      function bound(method: unknown, context: ClassMethodDecoratorContext) {}
      class Cart { @bound total = 0; } // expect
    `,
    { standard: true },
  );
});

it('knows where libraries look', () => {
  verify(`
    import { Catch, Controller, Get, Module, Param, UseGuards } from '@nestjs/common';
    import { HostBinding, Output, ViewChild } from '@angular/core';
    import { OnEvent } from '@nestjs/event-emitter';
    import { Expose, Transform } from 'class-transformer';
    import { Column, Entity, Index } from 'typeorm';
    import { BeforeCreate } from 'sequelize-typescript';
    import { Field } from 'type-graphql';
    class Sample {
      @Get() get a() { return 0; } // expect
      @UseGuards(Object) b = 0; // expect
      @Controller() c() {} // expect
      @OnEvent('a') static d() {} // expect
      @Column() static e = 0; // expect
      @Column() f() {} // expect
      @Output() g() {} // expect
      @BeforeCreate h() {} // expect
      @Expose() i() {}
      @Expose() @Transform(String) @HostBinding('a') @Field() get j() { return 0; }
      @ViewChild('a') set k(value: unknown) {}
      @Field() l() {}
    }
    @Index(['a']) @Entity() @UseGuards(Object) @Expose() class Row {}
  `);
});

it.each([
  ['static { makeObservable(this); }', '', true],
  ['', 'const watch = (store) => makeObservable(store); watch(Theme);', true],
  ['constructor() { makeObservable(this); }', 'console.log(Theme);', false],
])('accepts static members if the class is handed over as an instance: %s%s', (member, after, isAccepted) => {
  const source = `import { makeObservable, observable } from 'mobx';
    class Theme { @observable static mode = 'light'; ${member} } ${after}`;
  const findings = check({ ...installed({ mobx: '6.16.1' }), 'main.ts': source }, { rules: ['valid-target'] });
  expect(findings).toHaveLength(isAccepted ? 0 : 1);
});

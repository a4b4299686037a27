import { it } from 'vitest';
import { RUNTIME, judge } from './support.js';

const verify = judge('valid-call');

it('reports an attribute that is not called, wherever it stands', () => {
  verify(`
    ${RUNTIME}
    class NoteAttribute extends Attribute {}
    const Note = attribute(NoteAttribute);
    @Note // expect
    class Cart {
      @Obsolete pay() {} // expect
      add(@Note item: string) {} // expect
      @Note() total = 0;
    }
  `);
});

it('reports an attribute that annotate is given uncalled', () => {
  verify(`
    ${RUNTIME}
    class NoteAttribute extends Attribute {}
    const Note = attribute(NoteAttribute);
    enum Level { Low }
    annotate(Level, 'Low', Note); // expect
  `);
});

it('reports legacy factories and plain decorators', () => {
  verify(`
    function Table(name?: string) { return (target: object) => { Reflect.defineMetadata('table', name, target); }; }
    function Sealed(target: Function) { Object.seal(target); }
    const Log = () => (target: object, key: string, descriptor: PropertyDescriptor) => { console.log(key); };
    const Users = Table('users');
    @Table class A {} // expect
    @Sealed() class B {} // expect
    @Users @Sealed class D {
      @Log run() {} // expect
    }
  `);
});

it('reports standard factories and plain decorators', () => {
  verify(
    `
      function logged(method: any, context: ClassMethodDecoratorContext) { return function (this: unknown) { return method.call(this); }; }
      function retry(times = 3) { return (method: any, context: ClassMethodDecoratorContext) => method; }
      function double(_: undefined, context: ClassFieldDecoratorContext) { return (value: number) => value * 2; }
      class Cart {
        @logged @retry() a() {}
        @logged() b() {} // expect
        @retry c() {} // expect
        @double d = 1;
      }
    `,
    { standard: true },
  );
});

it('accepts standard decorators that ignore their context and return a function', () => {
  verify(
    `
      function stub() { return function () { throw new Error('not yet'); }; }
      function zero() { return () => 0; }
      function logged(method: any) { return (...args: any[]) => method(...args); }
      class Cart { @stub a() {} @zero b = 1; @logged c() {} }
    `,
    { standard: true },
  );
});

it('accepts a decorator that works both ways', () => {
  verify(`
    function Column(...args: any[]): any {
      const apply = (target: object, key: string) => Reflect.defineMetadata('column', true, target, key);
      return args.length >= 2 ? apply(args[0], args[1]) : apply;
    }
    function Entity(arg?: any): any {
      if (typeof arg === 'function') return void Reflect.defineMetadata('entity', true, arg);
      return (target: object) => Reflect.defineMetadata('entity', arg, target);
    }
    @Entity class A { @Column a = 0; @Column() b = 0; }
    @Entity('b') class B {}
  `);
});

it('accepts a class decorator that returns a constructor function', () => {
  verify(`
    function Singleton(target: any): any {
      let instance: object;
      return function (...args: unknown[]) { return (instance ??= new target(...args)); };
    }
    @Singleton class Cart {}
  `);
});

it('follows libraries through barrels and namespaces', () => {
  verify({
    'main.ts': `
      import * as orm from 'typeorm';
      import { Service } from './barrel';
      @Service // expect
      class Cart { @orm.Column total = 0; } // expect
    `,
    'barrel.ts': "export { Injectable as Service } from '@nestjs/common';",
  });
});

it('reports wrappers of library decorators, and their uncalled parts', () => {
  verify(`
    import { Get, SetMetadata, applyDecorators } from '@nestjs/common';
    import { Reflector } from '@nestjs/core';
    const Public = () => SetMetadata('public', true);
    const Open = SetMetadata('public', true);
    const Roles = Reflector.createDecorator();
    const List = () => applyDecorators(Get);
    class Api {
      @Public a() {} // expect
      @Open b() {}
      @Roles d() {} // expect
      @List() e() {} // expect
    }
  `);
});

it('goes by a declared type where it is decisive', () => {
  verify(`
    declare function Route(path?: string): MethodDecorator;
    declare const Bound: MethodDecorator;
    declare const Both: MethodDecorator & (() => MethodDecorator);
    class Api {
      @Route a() {} // expect
      @Bound() b() {} // expect
      @Both @Both() c() {}
    }
  `);
});

it('is silent on unknown decorators', () => {
  verify(`
    import { Injectable } from 'not-installed';
    declare const loose: any;
    @Injectable @Injectable() @loose @loose() class Cart {}
  `);
});

it('obeys the configuration', () => {
  verify(
    `
      import { Bound, Job } from 'acme';
      class Cart {
        @Job a() {} // expect
        @Bound() b() {} // expect
        @Job() @Bound c() {}
      }
    `,
    { config: { decorators: { acme: { Job: { call: 'required' }, Bound: { call: 'forbidden' } } } } },
  );
});

it('reports a stored decorator that is called', () => {
  verify(`
    const Table = (name: string) => (target: object) => { Reflect.defineMetadata('table', name, target); };
    const Users = Table('users');
    @Users() class Row {} // expect
  `);
});

it('reports a stored decorator of a library that is called', () => {
  verify(`
    import { SetMetadata } from '@nestjs/common';
    const Public = SetMetadata('public', true);
    class Api { @Public() list() {} } // expect
  `);
});

it('reports an uncalled factory that takes a rest parameter, and one that stands on a parameter', () => {
  verify(`
    import { SetMetadata, createParamDecorator } from '@nestjs/common';
    const Roles = (...roles: string[]) => SetMetadata('roles', roles);
    const Arg = (name?: string): ParameterDecorator => (target, key, index) => {};
    const User = createParamDecorator(() => 1);
    class Api {
      @Roles a() {} // expect
      b(@Arg name: string) {} // expect
      c(@User user: object) {} // expect
    }
  `);
});

it('reports a plain decorator that is called and never touches its arguments', () => {
  verify(
    `
      function marker(value: unknown, context: DecoratorContext) {}
      @marker() class Cart {} // expect
    `,
    { standard: true },
  );
});

import { expect, it } from 'vitest';
import { judge } from './support.js';

const verify = judge('no-conflict');

it('reports each later route, and points at the first', () => {
  const findings = verify(`
    import { Get, Post, Put, HttpCode } from '@nestjs/common';
    class Api {
      @Get()
      @HttpCode(200)
      @Post() // expect
      @Put() // expect
      save() {}
    }
  `);
  expect(findings[0].message).toContain('route');
  expect(findings[0].related[0].line).toBe(4);
});

it('leaves a repeat of one decorator to no-duplicate, under any name', () => {
  verify(`
    import { Get, Get as Read } from '@nestjs/common';
    class Api { @Get('a') @Read('b') list() {} }
  `);
});

it('looks inside composed decorators in other files', () => {
  verify({
    'main.ts': `
      import { Get, Post } from '@nestjs/common';
      import { Both, Create, Manual } from './composed';
      class Api {
        @Get() @Create() a() {} // expect
        @Manual() @Get() b() {} // expect
        @Both() c() {} // expect
        @Create() d() {}
      }
    `,
    'composed.ts': `
      import * as nest from '@nestjs/common';
      export const Create = () => nest.applyDecorators(nest.Post(), nest.HttpCode(201));
      export const Both = () => nest.applyDecorators(nest.Get(), Create());
      export const Manual = (): MethodDecorator => (target, key, descriptor) => {
        for (const decorator of [nest.Put(), nest.HttpCode(204)]) decorator(target, key, descriptor);
      };
    `,
  });
});

it('accepts a composed decorator that chooses one of two', () => {
  verify(`
    import { Get, Post, applyDecorators } from '@nestjs/common';
    declare const write: boolean;
    const Route = (isWrite: boolean) => applyDecorators(isWrite ? Post() : Get());
    const Pushed = (isWrite: boolean) => {
      const all = [];
      if (isWrite) all.push(Post());
      if (!isWrite) all.push(Get());
      return applyDecorators(...all);
    };
    class Api { @Route(write) a() {} @Pushed(write) b() {} @Pushed(true) c() {} }
  `);
});

it('reports two wrappers of SetMetadata with one key', () => {
  verify({
    'main.ts': `
      import { SetMetadata } from '@nestjs/common';
      import { ACCESS } from './keys';
      const Public = () => SetMetadata(ACCESS, 'public');
      const Admin = () => SetMetadata('access', 'admin');
      const Cached = () => SetMetadata('cache', true);
      class Api {
        @Public() @Admin() a() {} // expect
        @Public() @Cached() b() {}
      }
      @Admin() class Other { @Public() a() {} }
    `,
    'keys.ts': "export const ACCESS = 'access';",
  });
});

it('reports two decorators that one factory makes', () => {
  verify(`
    const verb = (name: string) => (path: string): MethodDecorator => (target, key) =>
      Reflect.defineMetadata('route', { name, path }, target, key);
    const Get = verb('get'), Post = verb('post');
    class Api { @Get('a') @Post('a') list() {} } // expect
  `);
});

it('accepts decorators that one factory gives a key each', () => {
  verify(`
    const make = () => { const key = Symbol(); return (value: string): ClassDecorator => (target) => Reflect.defineMetadata(key, value, target); };
    const store = () => { const map = new WeakMap(); return (value: string): ClassDecorator => (target) => { map.set(target, value); }; };
    const A = make(), B = make(), C = store(), D = store();
    @A('a') @B('b') @C('c') @D('d') class Api {}
  `);
});

it('tells one key on different holders apart', () => {
  verify(`
    const OnMember = (): MethodDecorator => (target, key) => Reflect.defineMetadata('k', 1, target, key);
    const OnFunction = (): MethodDecorator => (target, key, d) => Reflect.defineMetadata('k', 2, d.value!);
    const OnClass = (): MethodDecorator => (target) => Reflect.defineMetadata('k', 3, target.constructor);
    class Api { @OnMember() @OnFunction() @OnClass() list() {} }
  `);
});

it('accepts decorators that set different fields of one record', () => {
  verify(`
    const recordOf = (target: object, key: string | symbol) => {
      const record = Reflect.getOwnMetadata('column', target, key) ?? {};
      Reflect.defineMetadata('column', record, target, key);
      return record;
    };
    const Name = (name: string): PropertyDecorator => (target, key) => { recordOf(target, key).name = name; };
    const Text = (): PropertyDecorator => (target, key) => { recordOf(target, key).type = 'text'; };
    const Int = (): PropertyDecorator => (target, key) => { recordOf(target, key).type = 'int'; };
    class Row {
      @Name('a') @Text() a = '';
      @Text() @Int() b = ''; // expect
    }
  `);
});

it('accepts two decorators that write the same constant', () => {
  verify(`
    const mark = (target: object) => Reflect.defineMetadata('injectable', true, target);
    const Service = (): ClassDecorator => (target) => mark(target);
    const Handler = (): ClassDecorator => (target) => mark(target);
    @Service() @Handler() class Api {}
  `);
});

it('accepts a default that yields to another decorator', () => {
  verify(`
    const Default = (): ClassDecorator => (target) => { if (!Reflect.hasMetadata('scope', target)) Reflect.defineMetadata('scope', 'a', target); };
    const Scope = (name: string): ClassDecorator => (target) => Reflect.defineMetadata('scope', name, target);
    @Default() @Scope('b') class Api {}
  `);
});

it('reports an overwrite above an append, and not below it', () => {
  verify(`
    const Add = (role: string): ClassDecorator => (target) =>
      Reflect.defineMetadata('roles', [...(Reflect.getMetadata('roles', target) ?? []), role], target);
    const Only = (role: string): ClassDecorator => (target) => Reflect.defineMetadata('roles', [role], target);
    @Add('a') @Only('b') class A {}
    @Only('a') @Add('b') class B {} // expect
  `);
});

it("reports a homemade write to a library's key", () => {
  verify(`
    import { Get, SetMetadata } from '@nestjs/common';
    const Folder = (path: string) => SetMetadata('path', path);
    class Api { @Get('a') @Folder('b') list() {} } // expect
  `);
});

it('reports a map keyed by the function', () => {
  verify(
    `
      const verbs = new WeakMap<object, string>();
      const get = (method: object) => { verbs.set(method, 'get'); };
      const post = (method: object) => { verbs.set(method, 'post'); };
      class Api { @get @post list() {} } // expect
    `,
    { standard: true },
  );
});

it('obeys slots in the configuration', () => {
  verify(
    `
      import { A, B } from 'acme';
      class Api { @A() @B() list() {} } // expect
    `,
    {
      config: {
        decorators: {
          acme: { A: { writes: [{ slot: 's', what: 'mode' }] }, B: { writes: [{ slot: 's', what: 'mode' }] } },
        },
      },
    },
  );
});

it("reports two decorators that register one member's entry", () => {
  verify(
    `
      const kinds = (context: any) => (context.metadata.kinds ??= new Map());
      const text = (_: unknown, context: any) => { kinds(context).set(context.name, 'text'); };
      const integer = (_: unknown, context: any) => { kinds(context).set(context.name, 'integer'); };
      class Row {
        @text a = '';
        @integer b = 0;
        @text @integer c = 0; // expect
      }
    `,
    { standard: true },
  );
});

it("knows libraries' slots", () => {
  verify(`
    import { Get, Param, Query, Sse } from '@nestjs/common';
    import { Cron, Interval } from '@nestjs/schedule';
    import { EventPattern, MessagePattern } from '@nestjs/microservices';
    import { Component, Directive } from '@angular/core';
    import { Column, Index, JoinColumn, ManyToOne } from 'typeorm';
    import { IsOptional, IsString } from 'class-validator';
    @Component({}) @Directive() // expect
    class Sample {
      @Get('a') @Sse('b') a() {} // expect
      @Cron('a') @Interval(1) b() {} // expect
      @EventPattern('a') @MessagePattern('b') c() {} // expect
      d(@Param('a') @Query('a') value: string) {} // expect
      @Index() @ManyToOne(() => Sample) @JoinColumn() f!: Sample;
      @Column() @IsOptional() @IsString() g = '';
    }
  `);
});

it('lets a default yield inside a composed decorator', () => {
  verify(`
    import { applyDecorators } from '@nestjs/common';
    import { Column, CreateDateColumn, PrimaryColumn } from 'typeorm';
    const Created = () => applyDecorators(CreateDateColumn(), Column());
    const Key = () => applyDecorators(Column(), PrimaryColumn());
    class Row {
      @Created() at: Date;
      @Key() id: number; // expect
    }
  `);
});

it("lets the project override an option that a package's decorator sets, but not its route", () => {
  verify({
    'node_modules/health/package.json': { name: 'health' },
    'node_modules/health/index.js': `
      exports.Documented = () => require('@nestjs/swagger').ApiOkResponse({ type: String });
      exports.Routed = () => require('@nestjs/common').Get('health');`,
    'a.ts': `
      import { Post } from '@nestjs/common';
      import { ApiResponse } from '@nestjs/swagger';
      import { Documented, Routed } from 'health';
      class Sample {
        @ApiResponse({ status: 200, type: Number }) @Documented() a() {}
        @Documented() @ApiResponse({ status: 200, type: Number }) b() {} // expect
        @Post() @Routed() c() {} // expect
      }`,
  });
});

import { expect, it } from 'vitest';
import { judge } from './support.js';

const verify = judge('require-companion');

const NEST =
  "import { Body, Controller, Get, HttpCode, Injectable, Post, UseGuards, applyDecorators } from '@nestjs/common';";

it('reports a missing companion on the member, and names it', () => {
  const findings = verify(`
    ${NEST}
    @Controller() class Api {
      save(@Body() body: object) {} // expect
      @HttpCode(204) wipe() {} // expect
      @HttpCode(204) @Post() add(@Body() body: object) {}
    }
  `);
  expect(findings[0].help).toContain('add ');
});

it('counts composed companions, in other files too', () => {
  verify({
    'main.ts': `
      ${NEST}
      import { Create, Resource } from './composed';
      @Resource() class Api { @Create() save(@Body() body: object) {} }
    `,
    'composed.ts': `
      ${NEST}
      export const Create = () => applyDecorators(Post());
      export function Resource(): ClassDecorator { return (target) => { Controller('a')(target); }; }
    `,
  });
});

it('reports a part of a composed decorator', () => {
  verify(`
    ${NEST}
    const Auth = () => applyDecorators(UseGuards(Object));
    @Injectable() class Service { @Auth() wipe() {} } // expect
  `);
});

it('lets an unknown decorator be the companion, and not a known one', () => {
  verify(`
    ${NEST}
    import { Rpc } from 'not-installed';
    const Timed = () => (t: object, k: string, d: PropertyDescriptor) => { const f = d.value; d.value = () => f(); };
    @Rpc() class Other { @Get() list() {} }
    @Controller() class Api {
      @Rpc() a(@Body() body: object) {}
      @Timed() b(@Body() body: object) {} // expect
    }
  `);
});

it("lets a homemade decorator that writes a route's metadata be the companion", () => {
  verify(`
    ${NEST}
    const Purge = (): MethodDecorator => (target, key, d) => {
      Reflect.defineMetadata('path', '/', d.value!);
      Reflect.defineMetadata('method', 3, d.value!);
    };
    @Controller() class Api { @Purge() wipe(@Body() body: object) {} }
  `);
});

it('counts a distant subclass in another file', () => {
  verify({
    'main.ts': `
      ${NEST}
      export default class Base { @Get() list() {} }
    `,
    'middle.ts': `
      import Parent from './main';
      export class Middle extends Parent {}
    `,
    'api.ts': `
      ${NEST}
      import * as middle from './middle';
      @Controller() class Api extends middle.Middle {}
    `,
  });
});

it('counts a subclass of what a mixin returns', () => {
  verify(`
    ${NEST}
    function Crud() { class Base { @Get() list() {} } return Base; }
    @Controller() class Api extends Crud() {}
  `);
});

it('counts a base', () => {
  verify(`
    ${NEST}
    @Controller() class Base {}
    class Api extends Base { @Get() list() {} }
  `);
});

it('counts a companion that is applied by a call', () => {
  verify(`
    ${NEST}
    class Api { @Get() list() {} }
    Controller('a')(Api);
  `);
});

it('reports a class whose only subclass has no companion either', () => {
  verify(`
    ${NEST}
    class Base { @Get() list() {} } // expect
    @Injectable() class Service extends Base {}
  `);
});

it('counts a class that embeds this one from another file', () => {
  verify({
    'main.ts': `
      import { Column } from 'typeorm';
      export class Address { @Column() street = ''; }
      export class Stray { @Column() street = ''; } // expect
    `,
    'user.ts': `
      import { Column, Entity } from 'typeorm';
      import { Address as Place } from './main';
      @Entity() class User { @Column({ primary: true }) id!: number; @Column(() => Place) home!: Place; }
    `,
  });
});

it('reports the wrong order', () => {
  const findings = verify(`
    import { Column, Model, PrimaryKey, Table } from 'sequelize-typescript';
    @Table class User extends Model {
      @PrimaryKey @Column a!: number;
      @Column @PrimaryKey b!: number; // expect
    }
  `);
  expect(findings[0].messageId).toBe('order');
});

it('obeys requirements in the configuration', () => {
  const findings = verify(
    `
      import { Job, Worker } from 'acme';
      @Worker() class A { @Job() run() {} }
      class B { @Job() run() {} } // expect
    `,
    {
      config: {
        decorators: {
          acme: {
            Worker: { roles: ['worker'] },
            Job: { requires: [{ role: 'worker', on: 'class', add: '@Worker()', consequence: 'the job never runs' }] },
          },
        },
      },
    },
  );
  expect(findings[0].message).toContain('the job never runs');
});

it('reports a homemade decorator that throws without the one below it', () => {
  verify(`
    const Column = (): PropertyDecorator => (target, key) => Reflect.defineMetadata('column', {}, target, key);
    const Unique = (): PropertyDecorator => (target, key) => {
      const column = Reflect.getOwnMetadata('column', target, key);
      if (!column) throw new Error('@Unique needs @Column below it');
      column.unique = true;
    };
    class Row {
      @Unique() @Column() a = '';
      @Column() @Unique() b = ''; // expect
    }
  `);
});

it("knows what libraries' decorators need", () => {
  verify(`
    import { Component, Injectable, Input } from '@angular/core';
    import { Column, Entity, JoinColumn, JoinTable, ManyToMany, OneToOne } from 'typeorm';
    import { Arg, Field, ObjectType, Query, Resolver } from 'type-graphql';
    @Injectable() class Service { @Input() a = 0; } // expect
    @Entity() class Row { // expect
      @JoinColumn() a!: Row; // expect
      @JoinTable() b!: Row[]; // expect
      @JoinColumn() @OneToOne(() => Row) c!: Row;
      @ManyToMany(() => Row) @JoinTable() d!: Row[];
    }
    class Shape { @Field() a!: string; } // expect
    @Resolver() class Shapes {
      a(@Arg('a') a: string) {} // expect
      @Query() b(@Arg('a') a: string) {}
    }
  `);
});

it('asks for @Type only where a nested class is built from outside data', () => {
  verify(`
    import { Body, Controller, Post, ValidationPipe } from '@nestjs/common';
    import { ValidateNested } from 'class-validator';
    class Line { @ValidateNested() shape: Shape; }
    interface Shape {}
    class Order {
      @ValidateNested() lines: Line[]; // expect
      @ValidateNested() shapes: Shape[];
    }
    class Batch { orders: Order[]; }
    class Command { @ValidateNested() lines: Line[]; }
    @Controller() class Orders { @Post() place(@Body(new ValidationPipe()) batch: Batch) { return new Command(); } }
  `);
});

it('accepts a fixture whose test reads the metadata itself', () => {
  verify({
    'guard.spec.ts': `
      import { UseGuards } from '@nestjs/common';
      class Fixture { @UseGuards(Object) run() {} }
      Reflect.getMetadata('__guards__', Fixture.prototype.run);
    `,
  });
});

import { it } from 'vitest';
import { judge, tsconfig } from '../rules/support.js';

const settings = {
  'tsconfig.json': tsconfig({ emitDecoratorMetadata: true, strict: true }),
  'package.json': '{ "private": true }',
};

it('leaves a type that Angular’s compiler never emits', () => {
  const main = (module, marker) => `
    import { Injectable } from '${module}';
    @Injectable() class Cache { constructor(store: Store) {} } ${marker}
    class Store {}`;
  judge('reflectable-type')({ ...settings, 'main.ts': main('@angular/core', '') });
  judge('reflectable-type')({ ...settings, 'main.ts': main('@nestjs/common', '// expect') });
});

it('lets a whitelist strip what the server generates', () => {
  judge('require-companion')({
    ...settings,
    'main.ts': `
      import { Body, Controller, Post, ValidationPipe } from '@nestjs/common';
      import { ApiProperty } from '@nestjs/swagger';
      import { IsString } from 'class-validator';
      import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';
      @Entity() class Order {
        @ApiProperty() @PrimaryGeneratedColumn() id!: number;
        @ApiProperty() @Column() note!: string; // expect
        @IsString() name!: string;
      }
      @Controller() class Orders { @Post() add(@Body(new ValidationPipe({ whitelist: true })) order: Order) {} }`,
  });
});

it('leaves the members that no path names', () => {
  judge('matching-type')({
    ...settings,
    'main.ts': `
      import { Controller, Get, Param } from '@nestjs/common';
      @Controller() class Invoices {
        @Get(':id') one(@Param() params: { id: string; total?: number }) {}
        @Get(':id/:page') page(@Param() params: { id: string; page?: number }) {} // expect
      }`,
  });
});

it('leaves a resolver that hands on a value which is always there', () => {
  judge('matching-type')({
    ...settings,
    'main.ts': `
      import { Query, Resolver } from '@nestjs/graphql';
      declare class Names { make(): Promise<string>; find(): Promise<string | null>; }
      @Resolver() class Api {
        constructor(private readonly names: Names) {}
        @Query(() => String) async make(): Promise<string | null> { return await this.names.make(); }
        @Query(() => String) async find(): Promise<string | null> { return await this.names.find(); } // expect
      }`,
  });
});

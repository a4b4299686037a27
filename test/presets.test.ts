import { expect, it } from 'vitest';
import { check, expectMarkers, installed } from './rules/support.js';

const rules = ['valid-target', 'valid-call', 'no-duplicate', 'no-conflict', 'no-lost-metadata', 'require-companion'];
const verify = (files, more = {}) => expectMarkers(files, { rules, ...more });

it("does not take a base's @Schema for a subclass's", () => {
  verify(`
    import { Prop, Schema } from '@nestjs/mongoose';
    class Stamped { @Prop() made: Date; }
    @Schema() class User extends Stamped { @Prop() name: string; }
    class Admin extends User { @Prop() level: number; } // expect: require-companion
    class Address { @Prop() street: string; } // expect: require-companion
    @Schema() class Shop { @Prop({ type: Address }) address: Address; }
  `);
});

it.each(['core', 'postgresql', 'decorators/legacy'])('merges a relation only with itself, from %s', (from) => {
  verify(`
    import { Entity, Enum, Index, ManyToOne, OneToOne, PrimaryKey, Property } from '@mikro-orm/${from}';
    @Entity() class Book {
      @PrimaryKey() @Property() id: number;
      @Property() @PrimaryKey() code: number; // expect: no-conflict
      @Enum(() => Object) @Property({ nullable: true }) kind: string; // expect: no-conflict
      @ManyToOne(() => Book) @ManyToOne({ nullable: true }) prequel: Book;
      @ManyToOne(() => Book) @OneToOne(() => Book) sequel: Book; // expect: no-conflict
      @Index() title: string; // expect: require-companion
      @Index({ properties: ['id'] }) other: string;
    }
  `);
});

it("accepts a MikroORM hook on a field only as a legacy decorator's", () => {
  const source = (from, marker) => `
    import { Entity, OnLoad, PrimaryKey } from '@mikro-orm/decorators/${from}';
    @Entity() class Book { @PrimaryKey() id = 1; @OnLoad() count = () => {}; } ${marker}
  `;
  verify(source('legacy', ''));
  verify(source('es', '// expect: valid-target'), { standard: true });
});

it('keeps the registrations of a service apart by id', () => {
  verify(`
    import { Service, Token } from 'typedi';
    const TOKEN = new Token();
    @Service() @Service('a') @Service({ id: 'b', transient: true }) @Service(TOKEN) class Many {}
    @Service({ id: 'c', multiple: true }) @Service({ id: 'c', multiple: true }) class Listed {}
    @Service() @Service({ transient: true }) class Shared {} // expect: no-duplicate
    @Service('d') @Service({ id: 'd', transient: true }) class Named {} // expect: no-duplicate
  `);
});

it('takes Container.set for @Service, which an old typedi does not need', () => {
  const main = `
    import { Container, Inject } from 'typedi';
    class Listed { @Inject('a') a: string; }
    Container.set({ id: 'listed', type: Listed });
    class Lost { @Inject('a') a: string; } // expect: require-companion
    console.log({ type: Lost });
  `;
  verify({ 'main.ts': main, ...installed({ typedi: '0.10.0' }) });
  expect(check({ 'main.ts': main, ...installed({ typedi: '0.8.0' }) }, { rules })).toEqual([]);
});

it("knows what stops tsoa's generator", () => {
  verify(`
    import { Body, BodyProp, FormField, Get, Middlewares, NoSecurity, Post, Route, Security, UploadedFile } from 'tsoa';
    @Route() class Api {
      @Get @Security('a') @Security('b') @Middlewares(Object) @Middlewares(Array) list() {}
      @Get('a') @Security('a') @NoSecurity() open() {} // expect: no-conflict
      @Get('b') @NoSecurity() @Security('a') shut() {} // expect: no-conflict
      @Get('c') @Post('c') both() {} // expect: no-conflict
      @Post('d') parts(@BodyProp() a: string, @BodyProp() b: string) {}
      @Post('e') form(@FormField() a: string, @UploadedFile() b: File, @FormField() c: string) {}
      @Post('f') mixed(@Body() a: object, @FormField() b: string) {} // expect: no-conflict
      @Security('a') helper() {} // expect: require-companion
    }
  `);
});

it('does not take a generic container for the target of a relation', () => {
  verify(`
    import { Entity, ManyToMany, PrimaryKey } from '@mikro-orm/core';
    class Bag<Item> {}
    @Entity() class Book { @PrimaryKey() id: number; @ManyToMany({ eager: true }) cited = new Bag<Book>(); }
  `);
});

it('sees through the generic types of MikroORM and Mongoose', () => {
  const source = `
    import type { Collection, Hidden, Opt, Ref, Rel } from '@mikro-orm/postgresql';
    import { type HydratedDocument, Types } from 'mongoose';
    import { Prop } from '@nestjs/mongoose';
    class Book {
      @Prop({ type: String }) a: Opt<string>;
      @Prop({ type: String }) b: string & Opt;
      @Prop({ type: String }) c: Types.ObjectId;
      @Prop({ type: String }) d: Hidden<number>; // expect: matching-type
      @Prop({ type: String }) e: Ref<Book>; // expect: matching-type
      @Prop({ type: String }) f: Rel<Book>; // expect: matching-type
      @Prop({ type: String }) g: Collection<Book>; // expect: matching-type
      @Prop({ type: String }) h: HydratedDocument<Book>; // expect: matching-type
      @Prop({ type: String }) i: Types.Array<string>; // expect: matching-type
    }
  `;
  expectMarkers(source, { rules: ['matching-type'] });
});

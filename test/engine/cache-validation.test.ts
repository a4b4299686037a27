import path from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { project, resultsAt } from './support.js';

const nest = `import { Body, Controller, Module, Post, Query, ValidationPipe } from '@nestjs/common';`;
const checks = `import { IsDate, IsInt, IsObject, IsString } from 'class-validator';`;

/** The contents that each file can have. The findings stand in order.ts and api.ts, and the other files decide them. */
const VERSIONS = {
  'order.ts': [
    `${checks} import { Code, Line, Page } from './types';
     export class Order { @IsString() code: Code; @IsInt() page?: Page; @IsDate() due: Date; @IsObject() line: Line; zone: string; }`,
  ],
  'types.ts': [
    `${checks} export type Code = string; export type Page = number; export class Line { @IsInt() count: number; }`,
    `${checks} export type Code = number; export type Page = string; export class Line { count: number; }`,
  ],
  'api.ts': ['Body', 'Query'].map(
    (source) => `${nest} import { Order } from './order'; import { Page } from './types';
      @Controller() export class Api { @Post() add(@${source}() order: Order, @Query('page') page: Page) {} }
      @Module({ controllers: [Api] }) export class Root {}`,
  ),
  'main.ts': ['new ValidationPipe(options)', 'new ValidationPipe()'].map(
    (
      pipe,
    ) => `${nest} import { NestFactory } from '@nestjs/core'; import { Root } from './api'; import { options } from './options';
      async function start() { const app = await NestFactory.create(Root); app.useGlobalPipes(${pipe}); }`,
  ),
  'options.ts': [
    '{ whitelist: true, forbidNonWhitelisted: true }',
    '{ skipMissingProperties: true }',
    '{ transform: true, transformOptions: { enableImplicitConversion: true } }',
  ].map((options) => `export const options = ${options};`),
  'job.ts': ['', 'validate(new Order());'].map(
    (call) => `import { validate } from 'class-validator'; import { Order } from './order'; ${call}`,
  ),
  'tsconfig.json': ['es2022', 'es2020'].map(
    (target) =>
      `{ "compilerOptions": { "experimentalDecorators": true, "emitDecoratorMetadata": true, "target": "${target}" } }`,
  ),
  'package.json': ['{ "private": true }'],
};

test('cached and uncached results are equal after edits of declared types and pipe options', () => {
  const app = project(Object.fromEntries(Object.entries(VERSIONS).map(([file, [first]]) => [file, first])));
  const cache = path.join(app.root, '..', 'cache');
  const edits = Object.entries(VERSIONS).flatMap(([file, texts]) => texts.map((text) => ({ [file]: text })));
  const seen = new Set();
  const shuffled = fc.sample(fc.shuffledSubarray(edits, { minLength: edits.length }), { seed: 11, numRuns: 3 }).flat();
  for (const edit of [{}, ...shuffled]) {
    app.write(edit);
    const whole = resultsAt(app.root);
    expect(resultsAt(app.root, { cache })).toEqual(whole);
    for (const { messageId } of whole.flatMap(({ findings }) => findings)) seen.add(messageId);
  }
  const kinds = ['neverPasses', 'refusesAbsence', 'staysText', 'nested', 'missing', 'forbiddenField'];
  expect([...seen]).toEqual(expect.arrayContaining(kinds));
});

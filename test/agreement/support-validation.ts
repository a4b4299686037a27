import { judge, tsconfig } from '../rules/support.js';

const IMPORTS = `
  import { Body, Controller, Get, Module, Param, ParseIntPipe, Post, Query, ValidationPipe, applyDecorators } from '@nestjs/common';
  import { NestFactory } from '@nestjs/core';
  import { ApiProperty, OmitType, PartialType } from '@nestjs/swagger';
  import { Exclude, Transform, Type, plainToInstance } from 'class-transformer';
  import * as v from 'class-validator';
`;

/** A controller with some handlers, in an application whose global pipe has some options. */
export const served = (handlers, options = '{}') => `
  @Controller() class Api {
    ${handlers}
  }
  @Module({ controllers: [Api] }) class Root {}
  async function start() { const app = await NestFactory.create(Root); app.useGlobalPipes(new ValidationPipe(${options})); }
`;

/** Judges a source that has the libraries imported, with types emitted. */
export const judgeValidation =
  (rule) =>
  (source, compilerOptions = {}, config = {}) =>
    judge(rule)(
      { 'main.ts': IMPORTS + source, 'tsconfig.json': tsconfig({ emitDecoratorMetadata: true, ...compilerOptions }) },
      { config },
    );

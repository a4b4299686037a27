import { expect, it } from 'vitest';
import { judge } from './support.js';

const check = judge('no-unreachable-route');

it('names the route that comes first', () => {
  const [finding] = check(`
    import { Controller, Get } from '@nestjs/common';
    @Controller('orders') class Orders {
      @Get(':id') one() {}
      @Get('open') open() {} // expect
    }`);
  expect(finding.message).toBe(
    'GET /orders/open is never reached, because GET /orders/:id comes first and hands its requests to Orders.one().',
  );
  expect(finding.help).toBe('move it above Orders.one()');
});

it.each([
  ['', '// expect'],
  [`Reflect.defineMetadata('path', process.env.HOOKS, Hooks);`, ''],
])('heeds a path that is set at run time: %s', (statement, mark) => {
  check(`
    import { Controller, Get, Module } from '@nestjs/common';
    import { NestFactory } from '@nestjs/core';
    @Controller() class Home { @Get() index() {} }
    @Controller() class Hooks { @Get() list() {} } ${mark}
    @Module({ controllers: [Home, Hooks] }) class App {}
    ${statement}
    NestFactory.create(App).then((app) => app.listen(3000));`);
});

const NEST = `import { Controller, Get, Module, Version } from '@nestjs/common'; import { NestFactory } from '@nestjs/core';`;
const PAIR = `${NEST} @Controller() class One { @Get(':id') one() {} } @Controller() class Two { @Get('new') draft() {} }`;

it('says when versions are ignored', () => {
  const [finding] = check(`${NEST}
    @Controller() class Pages {
      @Get() @Version('1') old() {}
      @Get() @Version('2') list() {} // expect
    }
    @Module({ controllers: [Pages] }) class App {}
    NestFactory.create(App).then((app) => app.listen(0));`);
  expect(finding.help).toBe('call enableVersioning() on the application, or versions are ignored');
});

it.each([
  ['they exclude each other', '@Module({ controllers: [process.env.OLD ? One : Two] }) class App {}'],
  [
    'a condition decides their order',
    `@Module({ controllers: [One] }) class A {} @Module({ controllers: [Two] }) class B {}
    @Module({ imports: [...(process.env.EARLY ? [B] : []), A, B] }) class App {}`,
  ],
  [
    'another root serves the later one alone',
    `@Module({ controllers: [One, Two] }) class App {} @Module({ controllers: [Two] }) class Admin {}
    NestFactory.create(Admin).then((app) => app.listen(0));`,
  ],
])('is silent on two controllers when %s', (_when, modules) => {
  check(`${PAIR} ${modules} NestFactory.create(App).then((app) => app.listen(0));`);
});

it('is silent on a parameter under an adapter that is not known', () => {
  check(`${PAIR} import { Adapter } from 'elsewhere';
    @Module({ controllers: [One, Two] }) class App {}
    NestFactory.create(App, new Adapter()).then((app) => app.listen(0));`);
});

it('is silent on a parameter with a pattern', () => {
  check(`${NEST} @Controller() class Pages { @Get(':id(\\\\d+)') one() {} @Get('new') draft() {} }`);
});

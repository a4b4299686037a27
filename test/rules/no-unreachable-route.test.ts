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

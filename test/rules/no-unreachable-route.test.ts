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

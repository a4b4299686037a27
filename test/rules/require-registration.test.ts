import { expect, it } from 'vitest';
import { judge } from './support.js';

const check = judge('require-registration');

it('says which list a class belongs in', () => {
  const findings = check(`
    import { Controller, Module } from '@nestjs/common';
    @Controller() class Lost {} // expect
    @Controller() class Astray {} // expect
    @Module({ providers: [Astray] }) class App {}`);
  expect(findings.map(({ help }) => help)).toEqual([
    'add it to the controllers of a module',
    'move it to the controllers',
  ]);
});

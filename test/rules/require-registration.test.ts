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

const NEST = `import { Controller, Injectable, Module } from '@nestjs/common';
  import { OnEvent } from '@nestjs/event-emitter'; import { Cron } from '@nestjs/schedule';`;

it('reports a class with jobs or listeners once', () => {
  check(`${NEST}
    @Injectable() class Lost {
      @Cron('* * * * *') sweep() {} // expect
      @OnEvent('made') greet() {}
    }
    @Injectable() class Aliased { @Cron('* * * * *') sweep() {} }
    @Injectable() class Made { @Cron('* * * * *') sweep() {} }
    @Injectable() class Plain {}
    @Module({ providers: [{ provide: 'a', useClass: Aliased }, { provide: 'b', useFactory: () => new Made() }] })
    class App {}`);
});

it('is silent on base classes, and on a class that is handed to unknown code', () => {
  check(`${NEST} import { mount } from 'elsewhere';
    @Controller() abstract class Abstract {}
    @Controller() class Base {}
    @Controller() class Heir extends Base {}
    @Controller() class Handed {}
    mount(Handed);
    @Module({ controllers: [Heir] }) class App {}`);
});

it.each([
  ['a list cannot be read', '@Module({ controllers: globalThis.found }) class App {}'],
  ['the package has no module', ''],
  [
    'a testing module lists it',
    `import { Test } from '@nestjs/testing'; @Module({}) class App {} Test.createTestingModule({ controllers: [Pages] });`,
  ],
])('is silent when %s', (_when, more) => {
  check(`${NEST} @Controller() class Pages {} ${more}`);
});

it('is silent on what a library exports', () => {
  check({
    'package.json': { name: 'pages', main: 'index.ts' },
    'index.ts': `${NEST} @Controller() export class Pages {} @Module({}) export class PagesModule {}`,
  });
});

it('follows a list that a function gives', () => {
  check(`${NEST}
    @Controller() class Astray {} // expect
    @Controller() class Strayed {} // expect
    @Controller() class Both {}
    const some = () => [Astray];
    function more() { return [Strayed]; }
    const both = () => [Both];
    @Module({ providers: [...some(), ...more(), ...both()], controllers: both() }) class App {}`);
});

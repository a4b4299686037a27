import { expect, it } from 'vitest';
import { judge } from './support.js';

const check = judge('resolvable-dependency');

it('names the module, the token and the edit', () => {
  const [finding] = check(`
    import { Injectable, Module } from '@nestjs/common';
    @Injectable() class Rates {}
    @Injectable() class Bills { constructor(rates: Rates) {} }
    @Module({ providers: [Rates] }) class RatesModule {} // expect
    @Module({ imports: [RatesModule], providers: [Bills] }) class App {}`);
  expect(finding.message).toBe(
    'Bills in App cannot get Rates, so App does not start: RatesModule provides it and does not export it.',
  );
  expect(finding.help).toBe('add Rates to the exports of RatesModule');
});

it('does not judge a module whose lists are copied by unknown keys', () => {
  check(`
    import { Injectable, Module } from '@nestjs/common';
    import { KEYS } from 'not-installed';
    const Plugin = (given: any) => (target: Function) => {
      const picked: any = {};
      for (const key of Object.values<string>(KEYS)) picked[key] = given[key];
      Module(picked)(target);
    };
    @Injectable() class Rates {}
    @Module({ providers: [Rates], exports: [Rates] }) class RatesModule {}
    @Plugin({ imports: [RatesModule] }) class Bills { constructor(rates: Rates) {} }`);
});

const NEST = `import { Global, Inject, Injectable, Module } from '@nestjs/common'; import { NestFactory } from '@nestjs/core';`;
const PAIR = `${NEST} @Injectable() export class Rates {} @Injectable() export class Bills { constructor(rates: Rates) {} }`;

it('stands on the root that lacks a global module', () => {
  const [finding] = check(`${PAIR}
    @Global() @Module({ providers: [Rates], exports: [Rates] }) class Core {}
    @Module({ providers: [Bills] }) class Jobs {}
    @Module({ imports: [Core, Jobs] }) class App {}
    @Module({ imports: [Jobs] }) class Worker {} // expect
    NestFactory.create(App);
    NestFactory.createMicroservice(Worker);`);
  expect(finding.help).toBe('add Core to the imports of Worker');
});

it('judges a stand-in only for what the project declares', () => {
  check(`${PAIR} import { Client } from 'elsewhere';
    @Injectable() class Mail { constructor(client: Client, @Inject('host') host: string) {} }
    @Module({ providers: [Mail] }) class Quiet {}
    @Module({ providers: [Bills] }) class Loud {} // expect`);
});

it('leaves the modules of a library to those who import them', () => {
  check({
    'package.json': { name: 'bills', main: 'index.ts' },
    'index.ts': `${PAIR} @Module({ providers: [Bills] }) export class BillsModule {}`,
  });
});

it('does not judge a testing module, nor a module that only a test imports', () => {
  check({
    'main.ts': `${PAIR} @Module({ providers: [Bills, Rates] }) export class App {} NestFactory.create(App);`,
    'bills.spec.ts': `${NEST} import { Test } from '@nestjs/testing'; import { Bills } from './main';
      @Module({ providers: [Bills] }) class Fixture {}
      Test.createTestingModule({ imports: [Fixture], providers: [Bills] }).useMocker(() => ({}));`,
  });
});

it.each([
  ['an import', 'imports: [...globalThis.plugins]', ''],
  ['a provider', 'imports: []', '...globalThis.plugins'],
])('is silent where %s cannot be read', (_what, imports, providers) => {
  check(`${PAIR} @Module({ ${imports}, providers: [Bills, ${providers}] }) class App {} NestFactory.create(App);`);
});

it("does not take an undescribed package's module to provide the project's class, unless it is handed over", () => {
  check(`${PAIR} import { Plugin } from 'elsewhere';
    @Module({ imports: [Plugin.forRoot()], providers: [Bills] }) class App {} // expect
    @Module({ imports: [Plugin.forFeature([Rates])], providers: [Bills] }) class Worker {}
    NestFactory.create(App);
    NestFactory.create(Worker);`);
});

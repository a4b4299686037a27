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

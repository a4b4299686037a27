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

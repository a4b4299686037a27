import { expect, test } from 'vitest';
import preset from '../../src/presets/mobx/activation.js';
import { load, run } from './support.js';

const mobx = load('mobx');
const CALL = 'constructor() { lib.makeObservable(this); }';
const build = (code: string, mode?) => new (run(`import * as lib from 'mobx'; ${code}`, mode).Subject)();

const kinds = {
  observable: ['member = []', (host) => mobx.isObservableProp(host, 'member')],
  computed: ['get member() { return 1; }', (host) => mobx.isComputedProp(host, 'member')],
  action: ['member() {}', (host) => mobx.isAction(host.member)],
  flow: ['*member() {}', (host) => mobx.isFlow(host.member)],
} as const;
const kindOf = (name: string) => /observable|computed|action|flow/.exec(name.toLowerCase())[0];

test.each(Object.keys(preset.mobx))('legacy %s needs a call, and a base covers all but fields', (name) => {
  const [code, isActive] = kinds[kindOf(name)];
  const member = `@lib.${name} ${code};`;
  expect(isActive(build(`export class Subject { ${member} }`))).toBe(false);
  for (const call of preset.mobx[name].activation.calls)
    expect(isActive(build(`export class Subject { ${member} constructor() { lib.${call}(this); } }`))).toBe(true);
  expect(
    isActive(build(`class Base { ${member} } export class Subject extends Base { made = lib.makeObservable(this) }`)),
  ).toBe(true);
  expect(isActive(build(`class Base { ${CALL} } export class Subject extends Base { ${member} }`))).toBe(
    kindOf(name) !== 'observable',
  );
});

test("a base's call covers a field that the base has set", () => {
  const host = build(
    `class Base { member = 0; ${CALL} } export class Subject extends Base { @lib.observable member = 1; }`,
  );
  expect(mobx.isObservableProp(host, 'member')).toBe(true);
});

test('a list of annotations cannot be mixed with decorators', () => {
  const code = 'export class Subject { @lib.observable member = 1; constructor() { lib.makeObservable(this, {}); } }';
  expect(() => build(code)).toThrow(/second arg must be nullish/);
});

test('a standard decorator needs no call', () => {
  const host = build('export class Subject { @lib.observable accessor member = 1; }', 'standard');
  void host.member;
  expect(mobx.isObservableProp(host, 'member')).toBe(true);
});

const heads = {
  react: `import { Component } from 'react'; export class Subject extends Component`,
  'mobx-react': `import { Component } from 'react'; import { observer } from 'mobx-react'; @observer export class Subject extends Component`,
  lit: `import { LitElement } from 'lit'; export class Subject extends LitElement`,
  events: `import { EventEmitter } from 'events'; export class Subject extends EventEmitter`,
};

test.each(preset.mobx.observable.activation.bystanders)('%s does not make the call', (name) => {
  const host = build(`${heads[name]} { @lib.observable member = 1; render() { return null; } }`);
  host.render();
  expect(mobx.isObservableProp(host, 'member')).toBe(false);
});

import { describe, expect, it } from 'vitest';
import { installed, judge } from '../rules/support.js';

const verify = judge('require-companion');
const MOBX = "import { action, computed, flow, makeAutoObservable, makeObservable, observable } from 'mobx';";
const one = (code: string, files = {}, options = {}) => verify({ 'main.ts': `${MOBX}\n${code}`, ...files }, options);
const LACKING = 'class Bare { @observable size = 0; } // expect';
const QUIET = 'class Bare { @observable size = 0; }';

it('reports a class once, and says what each kind of member loses', () => {
  const findings = one(`
    class Cart {
      @observable.ref lines = []; // expect
      @observable total = 0;
    }
    class Sum { @computed get all() { return 1; } } // expect
    class Job { constructor() {} @flow *load() {} } // expect
    class Fine { @observable size = 0; constructor() { makeObservable(this, undefined, { deep: false }); } }
    class Auto { @observable size = 0; constructor() { makeAutoObservable(this, {}); } }
  `);
  expect(findings.map(({ message }) => message.split(', so ')[1])).toEqual([
    'no reaction sees it change.',
    'it is a plain getter, which is never cached.',
    'a call returns a generator and runs nothing.',
  ]);
  expect(findings[0].help).toBe('call makeObservable(this) in the constructor of Cart');
});

it("lets a base's constructor cover what exists by then", () => {
  const [finding] = one(`
    class Base { shared = 0; constructor() { makeObservable(this); } }
    class Early extends Base {
      @action reset() {}
      @computed get twice() { return 2; }
      @observable shared = 1;
      @observable own = 1; // expect
    }
    class Filled { constructor(data) { Object.assign(this, data); makeObservable(this); } }
    class FromData extends Filled { @observable title!: string; }
    class Lazy { start() { makeObservable(this); } }
    class Started extends Lazy { @observable title = ''; }
    class Deferred { constructor() { queueMicrotask(() => makeObservable(this)); } }
    class Later extends Deferred { @observable title = ''; }
  `);
  expect(finding.messageId).toBe('activatedEarly');
});

it('accepts subclasses and factories, and only for their own classes', () => {
  one(`
    class Top { @observable size = 0; }
    class Bottom extends Top { constructor() { super(); makeObservable(this); } }
    class Made { @observable size = 0; }
    function make() { const made = new Made(); return makeObservable(made); }
    class NotMade extends Made { @observable more = 0; } // expect
    class Model { static create() { return makeObservable(new this()); } }
    class User extends Model { @observable name = ''; }
    makeObservable({ size: 0 }, { size: observable });
    ${LACKING}
  `);
});

it('follows this into helpers, and the export through aliases', () => {
  one(
    `import { setUp, log, track } from './tools';
    class Helped { @observable size = 0; constructor() { setUp('a', this); } }
    class Child extends Helped { @observable more = 0; } // expect
    class Aliased { @observable size = 0; constructor() { track(this); } }
    class Logged { @observable size = 0; constructor() { log(this); } } // expect`,
    {
      'tools.ts': `import * as mobx from 'mobx';
        export { makeObservable as track } from 'mobx';
        const inner = (target) => mobx.makeObservable(target);
        export function setUp(name, target) { inner(target); }
        export function log(target) {}`,
    },
  );
});

it('takes no namesake and no comment for the call', () => {
  verify(`import { observable } from 'mobx';
    function makeObservable(target) {}
    class Fake { @observable size = 0; constructor() { makeObservable(this); } } // expect`);
  one(`// makeObservable(this)\n${LACKING}`);
});

it('accepts classes that are handed to a mixin, a decorator or a generic factory', () => {
  one(`
    const Live = (Base) => class extends Base { constructor() { super(); makeObservable(this); } };
    const build = (Type) => makeObservable(new Type());
    @Live class Decorated { @observable size = 0; }
    class Mixed { @observable size = 0; }
    class Built { @observable size = 0; }
    export const all = [Live(Mixed), build(Built)];
    ${LACKING}
  `);
});

it('is quiet if a call cannot be traced', () => {
  one(`${QUIET} export const all = (stores) => stores.forEach((store) => makeObservable(store));`);
  one(`${QUIET} [new Bare()].forEach(makeObservable);`);
});

it('does not count a call with its own annotations', () => {
  const [finding] = one(`class Both {
    @observable size = 0; // expect
    other = 0;
    constructor() { makeObservable(this, { other: observable }); }
  }`);
  expect(finding.messageId).toBe('activationReplaced');
});

it('trusts only packages that may make the call', () => {
  one(
    `import React from 'react';
    import { observer } from 'mobx-react';
    import { Store, wire, model } from 'kit';
    import { Plain } from 'plain';
    @observer class View extends React.Component { @observable open = false; } // expect
    class Tag extends HTMLElement { @observable open = false; } // expect
    class Simple extends Plain { @observable open = false; } // expect
    class Stored extends Store { @observable open = false; }
    class Wired { @observable open = false; constructor() { wire(this); } }
    @model('a') class Modelled { @observable open = false; }`,
    installed({ plain: '1.0.0' }),
  );
});

it('leaves bases to subclasses that are out of sight', () => {
  one(`export abstract class Open { @observable size = 0; }
    abstract class Closed { @observable size = 0; } // expect
    class Only extends Closed {}`);
  one(`export ${QUIET}\nexport class Used { @observable size = 0; } // expect\nnew Used();`, {
    'package.json': { name: 'kit', main: 'main.js' },
  });
});

describe('versions and modes', () => {
  const asking = (mobx: string) => ({ 'package.json': { private: true, dependencies: { mobx } } });

  it.each(['^4.15.7', '5.x', '^6 || ^5', '>=4', 'catalog:'])(
    'is quiet on %s',
    (range) => void one(QUIET, asking(range)),
  );
  it('reports under ^6', () => void one(LACKING, asking('^6.1.0')));
  it('prefers what is installed', () => void one(QUIET, { ...asking('^6'), ...installed({ mobx: '5.15.7' }) }));
  it('needs no call for standard decorators', () =>
    void one('class Bare { @observable accessor size = 0; }', {}, { standard: true }));
});

it('works for wrappers, and for a configured decorator', () => {
  const activation = { calls: ['bindAll'], consequence: 'it is never bound' };
  one(
    `import { Bound, bindAll } from 'binder';
    const tracked = (target, key) => observable(target, key);
    class Wrapped { @tracked size = 0; } // expect
    class Loose { @Bound run() {} } // expect
    class Tied { @Bound run() {} constructor() { bindAll(this); } }`,
    {},
    { config: { decorators: { binder: { Bound: { activation } } } } },
  );
});

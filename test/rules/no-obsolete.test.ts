import { expect, it } from 'vitest';
import { RUNTIME, judge } from './support.js';

const verify = judge('no-obsolete');

const OLD = `
  ${RUNTIME}
  @Obsolete('Use Mail.')
  export class Fax { static create() { return new Fax(); } send() {} }
  export class Cart {
    @Obsolete('Use pay.') settle() {}
    @Obsolete('Use sum.') total = 0;
    @Obsolete('Use new.') static make() {}
    pay() {}
  }
`;

it('gives the message, and an error only with both a message and error: true', () => {
  const findings = verify({
    'main.ts': `
      ${RUNTIME}
      class Cart {
        @Obsolete() a() {}
        @Obsolete('Use pay.') b() {}
        @Obsolete('Use pay.', { error: true }) c() {}
        @Obsolete(undefined, { error: true }) d() {}
      }
      new Cart().a(); // expect
      new Cart().b(); // expect
      new Cart().c(); // expect
      new Cart().d(); // expect
    `,
    'attrlint.config.json': { rules: { 'no-obsolete': 'warn' } },
  });
  expect(findings.map(({ severity }) => severity)).toEqual([1, 1, 2, 1]);
  expect(findings[1].message).toContain('Use pay.');
});

it('exempts imports and re-exports, and follows their aliases', () => {
  verify({
    'main.ts': `
      import { Telex } from './barrel';
      import * as all from './barrel';
      import Old from './barrel';
      export { Telex };
      new Telex(); // expect
      new all.Telex(); // expect
      new Old(); // expect
      let a: all.Telex; // expect
    `,
    'barrel.ts': `
      import { Fax } from './old';
      export { Fax as Telex } from './old';
      export default Fax;
    `,
    'old.ts': OLD,
  });
});

it('reports each way to name a class', () => {
  verify({
    'main.ts': `
      import { Fax } from './old';
      declare const value: unknown;
      value instanceof Fax; // expect
      Fax.create(); // expect
      type A = typeof Fax; // expect
      type B = Array<Fax>; // expect
      type C = import('./old').Fax; // expect
      class D implements Fax { send() {} } // expect
      const all = { Fax }; // expect
    `,
    'old.ts': OLD,
  });
});

it('follows members through types, in a file that never names the class', () => {
  verify({
    'main.ts': `
      import { carts, load } from './store';
      carts[0]?.settle(); // expect
      carts.forEach((cart) => cart.total++); // expect
      (await load())['settle'](); // expect
      const { total } = carts[0]; // expect
      const { settle: run } = carts[0]; // expect
      carts[0].pay();
    `,
    'store.ts': `
      import { Cart } from './old';
      export const carts: Cart[] = [];
      export const load = async () => new Cart();
    `,
    'old.ts': OLD,
  });
});

it('follows members through unions, generics and mapped types', () => {
  verify(`
    ${OLD}
    export const a = (cart: Cart | { settle(): void }) => cart.settle(); // expect
    export const b = <T extends Cart>(cart: T) => cart.settle(); // expect
    export const c = (cart: Readonly<Cart>) => cart.total; // expect
    export const d = (cart: any) => cart.settle();
    class Gift extends Cart {}
    Gift.make(); // expect
  `);
});

it('tells a static member from an instance member of its name', () => {
  verify(`
    ${RUNTIME}
    class Cart { @Obsolete('Old.') static run() {} run() {} }
    new Cart().run();
    Cart.run(); // expect
  `);
});

it('exempts uses inside an obsolete class or member', () => {
  verify(`
    ${OLD}
    @Obsolete('Old.') class Office extends Fax { run(cart: Cart) { return () => cart.settle(); } }
    class Desk {
      @Obsolete('Old.') fax: Fax = new Fax();
      @Obsolete('Old.') use(fax: Fax) { new Cart().settle(); }
    }
  `);
});

it('ignores shadowing names, comments and strings', () => {
  verify(`
    ${OLD}
    /** See {@link Fax}. */
    export function run(Fax: () => void) { Fax(); return { Fax: 'Fax', settle: 1 }.settle; }
  `);
});

it('reports a call of super, and not the override itself', () => {
  verify(`
    ${OLD}
    class Gift extends Cart {
      override settle() {
        super.settle(); // expect
      }
    }
  `);
});

it('judges a call through an override by the original member', () => {
  verify(`
    ${OLD}
    class Gift extends Cart { override settle() {} }
    new Gift().settle(); // expect
  `);
});

it('ignores an obsolete override of a member that is not', () => {
  verify(`
    ${RUNTIME}
    class Cart { pay() {} }
    class Gift extends Cart { @Obsolete('Old.') override pay() {} }
    new Cart().pay();
    new Gift().pay();
  `);
});

it('reports accessors', () => {
  verify(
    `
      ${RUNTIME}
      class Cart {
        @Obsolete('Old.') get total() { return 0; }
        set total(value) {}
        @Obsolete('Old.') accessor count = 0;
      }
      new Cart().total = 1; // expect
      new Cart().count; // expect
    `,
    { standard: true },
  );
});

it('does not take overload signatures for uses', () => {
  verify(`
    ${RUNTIME}
    class Cart {
      add(item: string): void;
      add(item: number): void;
      @Obsolete('Old.') add(item: unknown) {}
    }
    new Cart().add(1); // expect
  `);
});

it('reports an enum member that annotate marks', () => {
  verify({
    'main.ts': `
      import { Level } from './level';
      Level.Low; // expect
      Level.High;
    `,
    'level.ts': `
      ${RUNTIME}
      export enum Level { Low, High }
      annotate(Level, 'Low', Obsolete('Use High.'));
    `,
  });
});

it('reports an enum, a class and a member that annotate marks', () => {
  verify(`
    ${RUNTIME}
    enum Level { Low }
    class Fax {}
    class Cart { settle() {} }
    annotate(Level, Obsolete('Old.'));
    annotate(Fax, Obsolete('Old.'));
    annotate(Cart, 'settle', Obsolete('Old.'));
    Level.Low; // expect
    new Fax(); // expect
    new Cart().settle(); // expect
  `);
});

it('reports an obsolete named argument at the application', () => {
  verify(`
    ${RUNTIME}
    class CacheAttribute extends Attribute { @Obsolete('Use ttl.') seconds = 0; ttl = 0; }
    const Cache = attribute(CacheAttribute);
    @Cache({ seconds: 1 }) class A {} // expect
    @Cache({ ttl: 1 }) class B {}
  `);
});

it('reports an obsolete attribute where it is applied', () => {
  verify({
    'main.ts': `
      import { Cache } from './cache';
      @Cache() class A {} // expect
    `,
    'cache.ts': `
      ${RUNTIME}
      @Obsolete('Use Memo.') class CacheAttribute extends Attribute {}
      export const Cache = attribute(CacheAttribute); // attrlint-disable-line no-obsolete
    `,
  });
});

it('follows a renamed or wrapped Obsolete', () => {
  verify({
    'main.ts': `
      import { Deprecated, Legacy } from './meta';
      @Deprecated('Old.') class Fax {}
      @Legacy() class Telex {}
      new Fax(); // expect
      new Telex(); // expect
    `,
    'meta.ts': `
      import { Obsolete } from 'attrlint/runtime';
      export const Deprecated = Obsolete;
      export const Legacy = () => Obsolete('Legacy.');
    `,
  });
});

it('follows a default class with no name', () => {
  verify({
    'main.ts': `
      import Anything from './fax';
      new Anything(); // expect
    `,
    'fax.ts': `
      ${RUNTIME}
      @Obsolete('Old.') export default class {}
    `,
  });
});

it('reports a component in JSX', () => {
  verify({
    'main.tsx': `
      ${OLD}
      export const view = <Fax />; // expect
    `,
  });
});

it('reports a private member', () => {
  verify(
    `
      ${RUNTIME}
      class Cart {
        @Obsolete('Old.') #tax() {}
        run() { this.#tax(); } // expect
      }
    `,
    { standard: true },
  );
});

it('follows a dynamic import', () => {
  verify({
    'main.ts': `
      new (await import('./old')).Fax(); // expect
      export {};
    `,
    'old.ts': OLD,
  });
});

it('reports a member that is read by an indexed type or assigned by destructuring', () => {
  verify(`
    ${OLD}
    let total;
    type Total = Cart['total']; // expect
    ({ total } = new Cart()); // expect
  `);
});

it('reports the making of a decorator from an obsolete attribute', () => {
  verify(`
    ${RUNTIME}
    @Obsolete('Use Memo.') class CacheAttribute extends Attribute {}
    export const Cache = attribute(CacheAttribute); // expect
  `);
});

it('ignores a member of an interface that an obsolete member implements', () => {
  verify(`
    ${RUNTIME}
    interface Payable { settle(): void }
    class Cart implements Payable { @Obsolete('Old.') settle() {} }
    export const pay = (item: Payable) => item.settle();
  `);
});

it("exempts the obsolete member's own type, initializer and parameters", () => {
  verify(`
    ${OLD}
    class Desk { @Obsolete('Old.') constructorOf(fax = new Fax()): Fax { return this.constructorOf(fax); } }
  `);
});

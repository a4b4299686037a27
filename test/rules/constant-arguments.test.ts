import { it } from 'vitest';
import { RUNTIME, judge } from './support.js';

const verify = judge('constant-arguments');

const SAMPLE = `
  ${RUNTIME}
  class SampleAttribute extends Attribute { note: unknown; constructor(readonly value: unknown) { super(); } }
  const Sample = attribute(SampleAttribute);
`;

it('accepts literals, classes, thunks and expressions of them', () => {
  verify(`
    ${SAMPLE}
    class Order {}
    @Sample(-1) @Sample(1n) @Sample(null) @Sample(undefined) @Sample(!true) @Sample(/a+/) @Sample(Infinity)
    @Sample(() => Order) @Sample(String) @Sample(Date) @Sample([1, 2] as const) @Sample('a' satisfies string)
    @Sample(1 > 2 ? 'a' : 'b') @Sample(AttributeTargets.Class)
    class Cart {}
  `);
});

it('reports variables, calls and other functions', () => {
  verify(`
    ${SAMPLE}
    let count = 1;
    function helper() {}
    @Sample(count) // expect
    @Sample(\`v\${count}\`) // expect
    @Sample(Date.now()) // expect
    @Sample(process.env.MODE) // expect
    @Sample(() => count + 1) // expect
    @Sample((value: string) => value) // expect
    @Sample(helper) // expect
    @Sample([{ a: 1 }]) // expect
    @Sample(1, { note: { a: 1 } }) // expect
    @Sample(1, { count }) // expect
    class Cart {}
  `);
});

it('judges a const by its initializer, in any file', () => {
  verify({
    'main.ts': `
      ${SAMPLE}
      import { FIXED, NOW, Level, mutable } from './values';
      import * as values from './values';
      @Sample(FIXED) @Sample(values.FIXED) @Sample(values.Level.Low) @Sample(Level['Low']) @Sample([...values.LIST, 3])
      @Sample(NOW) // expect
      @Sample(values.NOW + 1) // expect
      @Sample(mutable) // expect
      class Cart {}
    `,
    'values.ts': `
      export const FIXED = 60 * 60;
      export const LIST = [1, 2];
      export const NOW = Date.now();
      export let mutable = 1;
      export enum Level { Low }
    `,
  });
});

it('accepts named arguments from a const, and members of a constant object', () => {
  verify(`
    ${SAMPLE}
    const NAMED = { note: 'x' };
    const LIMITS = { max: 5 } as const;
    @Sample(1, NAMED) @Sample(1, { ...NAMED }) @Sample(LIMITS.max)
    class Cart {}
  `);
});

it('is silent on names that it cannot resolve', () => {
  verify(`
    ${SAMPLE}
    import { VALUE, Kind } from 'not-installed';
    @Sample(VALUE) @Sample(Kind.One) @Sample(() => Kind)
    class Cart {}
  `);
});

it('reports a parameter of the enclosing function', () => {
  verify(`
    ${SAMPLE}
    export function build(name: string) {
      @Sample(name) // expect
      class Cart {}
    }
  `);
});

it('checks annotate and the built-in attributes', () => {
  verify(`
    ${SAMPLE}
    enum Level { Low }
    annotate(Level, Sample(Math.random())); // expect
    @Tag('at', Date.now()) // expect
    @Obsolete(String(1)) // expect
    class Cart {}
  `);
});

it('checks an attribute of another family', () => {
  verify(`
    class Route { constructor(readonly path: string) {} }
    const route = (path: string): ClassDecorator => (target) => Reflect.defineMetadata('route', new Route(path), target);
    @route(String(1)) // expect
    class Cart {}
  `);
});

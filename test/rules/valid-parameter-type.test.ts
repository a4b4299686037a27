import { it } from 'vitest';
import { RUNTIME, judge } from './support.js';

const verify = judge('valid-parameter-type');

it('accepts the allowed types, and unions and aliases of them', () => {
  verify({
    'main.ts': `
      ${RUNTIME}
      import type { Level, Name } from './types';
      class SampleAttribute extends Attribute {
        constructor(
          a: bigint, b: boolean | undefined, c: Level.Low, d: Name, e: \`v\${number}\`, f: -1 | 1, g: RegExp | string,
          h: ReadonlyArray<Level>, i: symbol, j: null, k: any, l: keyof Date, m = 5,
        ) { super(); }
      }
    `,
    'types.ts': `
      export enum Level { Low }
      export type Name = string;
    `,
  });
});

it('accepts constructors and thunks in their usual spellings', () => {
  verify(`
    ${RUNTIME}
    class Order {}
    type Class<T = object> = new (...args: any[]) => T;
    interface Type<T> extends Function { new (...args: any[]): T }
    class SampleAttribute extends Attribute {
      constructor(
        a: typeof Order, b: Class<Order>, c: Type<Order>, d: abstract new () => object, e: { new (): Order },
        f: () => typeof Order, g: () => Class, h: (() => Class)[], i: StringConstructor,
      ) { super(); }
    }
  `);
});

it('accepts a literal union that is derived from a constant', () => {
  verify(`
    ${RUNTIME}
    const SIDES = ['left', 'right'] as const;
    class SampleAttribute extends Attribute {
      constructor(a: (typeof SIDES)[number], b: Exclude<'a' | 'b', 'a'>) { super(); }
    }
  `);
});

it('reports instances, collections and callbacks', () => {
  verify(`
    ${RUNTIME}
    class Order {}
    class SampleAttribute extends Attribute {
      constructor(
        a: Date, // expect
        b: Order, // expect
        c: Map<string, string>, // expect
        d: Set<string>, // expect
        e: (value: string) => boolean, // expect
        f: () => string, // expect
        g: Promise<string>, // expect
        h: object, // expect
        i: () => void, // expect
      ) { super(); }
    }
  `);
});

it('reports a bad type inside a union, an array or a utility type', () => {
  verify({
    'main.ts': `
      ${RUNTIME}
      import type { Point } from './types';
      class SampleAttribute extends Attribute {
        constructor(
          a: string | Date, // expect
          b: Point[], // expect
          c: Partial<Point>, // expect
          ...e: Array<Date> // expect
        ) { super(); }
      }
    `,
    'types.ts': 'export interface Point { x: number }',
  });
});

it('accepts an array of arrays', () => {
  verify(`
    ${RUNTIME}
    class SampleAttribute extends Attribute { constructor(rows: number[][]) { super(); } }
  `);
});

it('judges a parameter with no annotation by its default', () => {
  verify(`
    ${RUNTIME}
    class SampleAttribute extends Attribute {
      constructor(
        a = 'text',
        b = new Date(), // expect
        c = { x: 1 }, // expect
      ) { super(); }
    }
  `);
});

it('is silent on types that it cannot resolve', () => {
  verify(`
    ${RUNTIME}
    import type { Schema } from 'not-installed';
    class SampleAttribute<T> extends Attribute { constructor(a: Schema, b: T, c: Schema[]) { super(); } }
  `);
});

it('is not misled by a local type named RegExp', () => {
  verify(`
    ${RUNTIME}
    interface RegExp { pattern: string }
    class SampleAttribute extends Attribute { constructor(a: RegExp) { super(); } } // expect
  `);
});

it('ends on a type that refers to itself', () => {
  verify(`
    ${RUNTIME}
    type Loop = string | Again;
    type Again = Loop | number;
    class SampleAttribute extends Attribute { constructor(a: Loop) { super(); } }
  `);
});

it('reports a read-only view of an object type', () => {
  verify(`
    ${RUNTIME}
    interface Point { x: number }
    class SampleAttribute extends Attribute { constructor(a: Readonly<Point>) { super(); } } // expect
  `);
});

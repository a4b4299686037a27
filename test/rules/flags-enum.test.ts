import { expect, it } from 'vitest';
import { judge } from './support.js';

const verify = judge('flags-enum');

it('reports the member, and names the missing bits', () => {
  const findings = verify(`
    /** @flags */
    enum Access {
      Read = 1,
      Write = 2,
      All = 15, // expect
    }
  `);
  expect(findings[0].message).toContain('0xc');
});

it('accepts zero, ~0, -1, the top bit and repeats', () => {
  verify(`
    /** @flags */
    export const enum Access { None = 0, Read = 1, View = Read, Top = 1 << 31, Both = Top | Read, All = ~0, Any = -1, Every = ~None }
  `);
});

it('reports each member that shares an unnamed bit', () => {
  verify(`
    /** @flags */
    enum Access {
      Read = 1,
      Write = 2,
      A = 5, // expect
      B = 6, // expect
    }
  `);
});

it('accepts single bits that are declared later', () => {
  verify(`
    /** @flags */
    enum Access { Both = 0b11, Read = 0x1, Write = 2 ** 1 }
  `);
});

it('folds constants from other files and enums', () => {
  verify({
    'main.ts': `
      import { EXTRA, Other } from './bits';
      /**
       * What a user may do.
       * @flags
       */
      export enum Access {
        Read = 1,
        More = Read | EXTRA, // expect
        'Quoted name' = Read | Other.Big, // expect
      }
    `,
    'bits.ts': `
      export const EXTRA = 1 << 3;
      export enum Other { Big = 64 }
    `,
  });
});

it('is silent when a member that it cannot work out may be the bit', () => {
  verify(`
    import { BIT } from 'not-installed';
    /** @flags */
    enum Access { Read = 1, Write = BIT, Both = 3 }
  `);
});

it('counts the members of merged declarations', () => {
  verify(`
    /** @flags */
    enum Access { Read = 1, Both = 3 }
    enum Access { Write = 2 }
  `);
});

it('handles bits above the 32nd', () => {
  verify(`
    /** @flags */
    enum Access {
      Low = 1,
      High = 2 ** 40,
      Both = 2 ** 40 + 1,
      Bad = 2 ** 41 + 1, // expect
    }
  `);
});

it('ignores look-alike tags, other comments and strings', () => {
  verify(`
    /** @flagship */
    enum A { X = 3 }
    // @flags
    enum B { X = 3 }
    /** @flags */
    enum C { X = 'x' }
    enum D { X = 3 }
  `);
});

it('judges declared enums and those in a namespace', () => {
  verify(`
    namespace Files {
      /** @flags */
      export enum Mode { Read = 1, Bad = 3 } // expect
    }
    /** @flags */
    declare enum Mode { Read = 1, Bad = 3 } // expect
  `);
});

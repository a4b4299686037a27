import { it } from 'vitest';
import { RUNTIME, judge } from './support.js';

const verify = judge('max-attributes');

it('reports only the first too many, of any kind', () => {
  verify(`
    import { A } from 'not-installed';
    @A @A @A @A @A
    @A // expect
    @A
    class Cart {
      @A @A @A @A @A total = 0;
    }
  `);
});

it('counts a method and each of its parameters apart', () => {
  verify(
    `
      import { A } from 'not-installed';
      class Cart {
        @A @A add(@A @A item: string, @A @A count: number) {}
        remove(@A @A @A item: string) {} // expect
        constructor(@A @A @A readonly id: string) {} // expect
      }
    `,
    { options: { max: 2 } },
  );
});

it('counts a composed decorator once', () => {
  verify(
    `
      import { Get, HttpCode, applyDecorators } from '@nestjs/common';
      const Route = () => applyDecorators(Get(), HttpCode(200));
      class Api { @Route() list() {} }
    `,
    { options: { max: 1 } },
  );
});

it('counts on both sides of export', () => {
  verify(
    `
      import { A } from 'not-installed';
      export @A @A class Cart {} // expect
    `,
    { standard: true, options: { max: 1 } },
  );
});

it('checks annotate', () => {
  verify(
    `
      ${RUNTIME}
      enum Level { Low, High }
      annotate(Level, 'High', Tag('a', 1));
      annotate(Level, 'Low',
        Tag('a', 1),
        Tag('b', 2), // expect
      );
    `,
    { options: { max: 1 } },
  );
});

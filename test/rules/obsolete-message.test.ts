import { it } from 'vitest';
import { RUNTIME, judge } from './support.js';

const verify = judge('obsolete-message');

it('reports a message that is absent, empty or undefined', () => {
  verify(`
    ${RUNTIME}
    const NONE = '';
    class Cart {
      @Obsolete() a() {} // expect
      @Obsolete(\`\`) b() {} // expect
      @Obsolete(undefined, { error: true }) c() {} // expect
      @Obsolete(NONE) private d() {} // expect
      @Obsolete({ error: true }) e() {} // expect
      @Obsolete(null as any) f() {} // expect
    }
  `);
});

it('accepts text, whitespace and what it cannot work out', () => {
  verify(`
    ${RUNTIME}
    import { message, args } from 'not-installed';
    class Cart {
      @Obsolete('Use pay.') a() {}
      @Obsolete(' ') b() {}
      @Obsolete(message) c() {}
      @Obsolete(...args) d() {}
    }
  `);
});

it('follows barrels and namespaces', () => {
  verify(
    {
      'main.ts': `
        import * as meta from './meta';
        @meta.Deprecated() // expect
        class Cart {}
      `,
      'meta.ts': "export { Obsolete as Deprecated } from 'attrlint/runtime';",
    },
    { standard: true },
  );
});

it('checks annotate', () => {
  verify(`
    ${RUNTIME}
    enum Level { Low, High }
    annotate(Level, 'Low', Obsolete()); // expect
    annotate(Level, 'High', Obsolete('Use Low.'));
  `);
});

it('accepts a wrapper that supplies the message', () => {
  verify(`
    ${RUNTIME}
    const Legacy = () => Obsolete('Use the new API.');
    const Stored = Obsolete('Use the new API.');
    @Legacy() class Cart {}
    @Stored class Basket {}
  `);
});

it('checks a decorator made from ObsoleteAttribute', () => {
  verify(`
    import { ObsoleteAttribute, attribute } from 'attrlint/runtime';
    const Old = attribute(ObsoleteAttribute);
    @Old() class Cart {} // expect
  `);
});

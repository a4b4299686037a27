import { expect, it } from 'vitest';
import { RUNTIME, installed, judge } from './support.js';

const verify = judge('no-lost-metadata');

const NEST = `
  import { Body, Controller, Get, Post, SetMetadata, UseGuards, applyDecorators } from '@nestjs/common';
  export const Timed = () => (target: object, key: string, descriptor: PropertyDescriptor) => {
    const original = descriptor.value;
    descriptor.value = function (...args: unknown[]) { return original.apply(this, args); };
  };
`;

it('reports the wrapper above a guard, and says where to move it', () => {
  const findings = verify(`
    ${NEST}
    class Api {
      @Get()
      @Timed() // expect
      @UseGuards(Object)
      wipe() {}
      @Get() @UseGuards(Object) @Timed() list() {}
    }
  `);
  expect(findings[0].help).toBe('move @Timed below @UseGuards');
});

it('reports each way to replace a method', () => {
  verify(`
    ${NEST}
    const Returned = (t: object, k: string, d: PropertyDescriptor) => ({ ...d, value() { return d.value.call(this); } });
    const Assigned = (t: object, k: string, d: PropertyDescriptor) => { const f = d.value; Object.assign(d, { value: () => f() }); };
    const Proxied = (t: object, k: string, d: PropertyDescriptor) => { d.value = new Proxy(d.value, { apply: Reflect.apply }); };
    const wrap = (f: Function) => async (...args: unknown[]) => f(...args);
    const Helped = (t: object, k: string, d: PropertyDescriptor) => { d.value = wrap(d.value); return d; };
    class Api {
      @Returned @Get() a() {} // expect
      @Assigned @Get() b() {} // expect
      @Proxied @Get() c() {} // expect
      @Helped @Get() e() {} // expect
    }
  `);
});

it('accepts each way to carry metadata over', () => {
  verify(`
    ${NEST}
    function copy(from: object, to: object) {
      Reflect.getOwnMetadataKeys(from).forEach((key) => Reflect.defineMetadata(key, Reflect.getOwnMetadata(key, from), to));
    }
    const Copied = (t: object, k: string, d: PropertyDescriptor) => { const f = d.value; d.value = () => f(); copy(f, d.value); };
    const Chained = (t: object, k: string, d: PropertyDescriptor) => { const f = d.value; d.value = Object.setPrototypeOf(() => f(), f); };
    const Saved = (t: object, k: string, d: PropertyDescriptor) => {
      const f = d.value;
      const saved = Reflect.getMetadataKeys(f).map((key) => [key, Reflect.getMetadata(key, f)]);
      d.value = () => f();
      for (const [key, value] of saved) Reflect.defineMetadata(key, value, d.value);
    };
    class Api { @Copied @Get() a() {} @Chained @Get() b() {} @Saved @Get() c() {} }
  `);
});

it('reports a wrapper that copies only other keys, or only properties', () => {
  verify(`
    ${NEST}
    const Some = (t: object, k: string, d: PropertyDescriptor) => {
      const f = d.value;
      d.value = () => f();
      Reflect.defineMetadata('roles', Reflect.getMetadata('roles', f), d.value);
    };
    const Props = (t: object, k: string, d: PropertyDescriptor) => { const f = d.value; d.value = Object.assign(() => f(), f); };
    class Api {
      @Some @SetMetadata('roles', []) a() {}
      @Some @UseGuards(Object) b() {} // expect
      @Props @Get() c() {} // expect
    }
  `);
});

it('is silent where unknown code may carry metadata over', () => {
  verify(`
    ${NEST}
    import { wrap, copy, Unknown } from 'not-installed';
    const A = (t: object, k: string, d: PropertyDescriptor) => { d.value = wrap(d.value); };
    const B = (t: object, k: string, d: PropertyDescriptor) => { const f = d.value; d.value = () => f(); copy(f, d.value); };
    class Api { @A @Get() a() {} @B @Get() b() {} @Unknown() @Get() c() {} }
  `);
});

it('sees past a decorator that cannot be read', () => {
  verify(`
    ${NEST}
    import { Foreign, wrap, copy } from 'not-installed';
    declare function Declared(): MethodDecorator;
    const Wrapped = (t: object, k: string, d: PropertyDescriptor) => { d.value = wrap(d.value); };
    const Handed = (t: object, k: string, d: PropertyDescriptor) => { const f = d.value; d.value = () => f(); copy(f, d.value); };
    const Copied = (t: object, k: string, d: PropertyDescriptor) => {
      const f = d.value;
      d.value = () => f();
      for (const key of Reflect.getMetadataKeys(f)) Reflect.defineMetadata(key, Reflect.getMetadata(key, f), d.value);
    };
    const Each = (t: object, k: string, d: PropertyDescriptor) => {
      const f = d.value;
      const saved = Reflect.getOwnMetadataKeys(f).map((key) => [key, Reflect.getOwnMetadata(key, f)]);
      d.value = () => f();
      saved.forEach(([key, value]) => Reflect.defineMetadata(key, value, d.value));
    };
    const Chained = (t: object, k: string, d: PropertyDescriptor) => { const f = d.value; d.value = Object.setPrototypeOf(() => f(), f); };
    class Api {
      @Timed() @Get() @Foreign() a() {} // expect
      @Timed() @Get() @Declared() b() {} // expect
      @Timed() @Get() @Wrapped c() {} // expect
      @Timed() @Foreign() @Get() d() {} // expect
      @Foreign() @Timed() @Get() e() {} // expect
      @Timed() @Get() f(@Foreign() id: string) {} // expect
      @Timed() @(applyDecorators(Foreign(), Get())) g() {} // expect
      @Get() @Timed() @Foreign() h() {}
      @Copied @Get() @Foreign() i() {}
      @Copied @Foreign() @Get() j() {}
      @Each @Get() @Foreign() k() {}
      @Chained @Get() @Foreign() l() {}
      @Handed @Get() @Foreign() m() {}
      @Wrapped @Get() @Foreign() n() {}
    }
  `);
});

it('accepts metadata that is kept by class and member', () => {
  verify(`
    ${NEST}
    ${RUNTIME}
    const Label = (): MethodDecorator => (target, key) => Reflect.defineMetadata('label', 1, target, key);
    class Api { @Post() @Timed() @Label() @Tag('a', 1) save(@Body() body: object) {} }
  `);
});

it('accepts a decorator that leaves the function in place', () => {
  verify(`
    ${NEST}
    const Frozen = (t: object, k: string, d: PropertyDescriptor) => ({ ...d, writable: false });
    const Ignored = (t: any, k: string, d: PropertyDescriptor) => { t[\`\${k}Async\`] = async () => d.value(); };
    class Api { @Frozen @Ignored @Get() list() {} }
  `);
});

it('reports a property that was set on the function', () => {
  verify(`
    ${NEST}
    const Public = (t: object, k: string, d: PropertyDescriptor) => { d.value.isPublic = true; };
    const Props = (t: object, k: string, d: PropertyDescriptor) => { const f = d.value; d.value = Object.assign(() => f(), f); };
    const Proxied = (t: object, k: string, d: PropertyDescriptor) => { d.value = new Proxy(d.value, {}); };
    class Api {
      @Timed() @Public a() {} // expect
      @Props @Public b() {}
      @Proxied @Public c() {}
    }
  `);
});

it('looks inside composed decorators', () => {
  verify(`
    ${NEST}
    const Auth = () => applyDecorators(UseGuards(Object));
    const Observed = () => applyDecorators(Timed());
    const Right = () => applyDecorators(Timed(), UseGuards(Object));
    class Api {
      @Observed() @Auth() a() {} // expect
      @Right() c() {}
    }
  `);
});

it('reports only the first wrapper above the metadata', () => {
  verify(`
    ${NEST}
    class Api {
      @Timed()
      @Timed() // expect
      @Get()
      list() {}
    }
  `);
});

it('reports a class decorator that wraps every method', () => {
  verify(`
    ${NEST}
    const TraceAll = (): ClassDecorator => (target) => {
      Object.entries(Object.getOwnPropertyDescriptors(target.prototype)).forEach(([name, descriptor]) => {
        if (name === 'constructor' || typeof descriptor.value !== 'function') return;
        Timed()(target.prototype, name, descriptor);
        Object.defineProperty(target.prototype, name, descriptor);
      });
    };
    @TraceAll() // expect
    class Api { @Get() list() {} }
    @TraceAll()
    class Service { list() {} }
  `);
});

it('accepts a class decorator that returns a subclass', () => {
  verify(`
    ${NEST}
    const Stamped = (target: any): any => class extends target {};
    @Stamped @Controller() class Api { @Get() list() {} }
  `);
});

it('reports a class decorator that returns a new constructor', () => {
  verify(`
    ${NEST}
    const Logged = (target: any): any => {
      function Replacement(...args: unknown[]) { return new target(...args); }
      Replacement.prototype = target.prototype;
      return Replacement;
    };
    @Logged // expect
    @Controller()
    class Api {}
  `);
});

it('follows standard decorators', () => {
  verify(
    `
      const routes = new WeakMap<object, string>();
      const route = (method: object) => { routes.set(method, '/'); };
      const logged = (method: any) => function (this: unknown) { return method.call(this); };
      const same = (method: any) => method;
      const moved = (method: any) => { const next = () => method(); routes.set(next, routes.get(method)!); return next; };
      class Api {
        @logged @route a() {} // expect
        @route @logged b() {}
        @same @route c() {}
        @moved @route d() {}
      }
    `,
    { standard: true },
  );
});

it('obeys replaces in the configuration', () => {
  verify(
    `
      import { Get } from '@nestjs/common';
      import { Drops, Keeps } from 'acme';
      class Api {
        @Drops() @Get() a() {} // expect
        @Keeps() @Get() b() {}
      }
    `,
    {
      config: {
        decorators: { acme: { Drops: { replaces: 'drops-metadata' }, Keeps: { replaces: 'keeps-metadata' } } },
      },
    },
  );
});

it('still reads the implementation of a wrapper that has a JSDoc tag', () => {
  verify(`
    import { Get } from '@nestjs/common';
    /** @attributeUsage method */
    const Timed = (t: object, k: string, d: PropertyDescriptor) => { const f = d.value; d.value = () => f(); };
    class Api { @Timed @Get() list() {} } // expect
  `);
});

it('reports a composed decorator that loses its own metadata', () => {
  verify(`
    ${NEST}
    const Guarded = () => applyDecorators(UseGuards(Object), Timed());
    class Api { @Guarded() wipe() {} } // expect
  `);
});

it('reports a wrapper above homemade metadata on the function', () => {
  verify(`
    ${NEST}
    const Role = (role: string): MethodDecorator => (target, key, d) => Reflect.defineMetadata('role', role, d.value!);
    class Api { @Timed() @Role('a') wipe() {} } // expect
  `);
});

it("reports a wrapper in a package's compiled JavaScript", () => {
  verify({
    'main.ts': `
      import { Get } from '@nestjs/common';
      import { Span } from 'acme';
      class Api { @Span() @Get() list() {} } // expect
    `,
    'node_modules/acme/index.d.ts': 'export declare function Span(): MethodDecorator;',
    'node_modules/acme/index.js': `
      exports.Span = Span;
      function Span() {
        return function (target, key, descriptor) {
          var original = descriptor.value;
          descriptor.value = function () { return original.apply(this, arguments); };
          return descriptor;
        };
      }
    `,
    ...installed({ acme: '1.0.0' }),
  });
});

it('reports a wrapper that calls a library inside the new function', () => {
  verify(`
    ${NEST}
    import { tracer } from 'not-installed';
    const Traced = (t: object, k: string, d: PropertyDescriptor) => {
      const f = d.value;
      d.value = async function (...args: unknown[]) { return tracer.run(() => f.apply(this, args)); };
      Object.defineProperty(d.value, 'name', { value: f.name });
    };
    class Api { @Traced @Get() list() {} } // expect
  `);
});

it('reports a wrapper above a schedule or a Swagger operation', () => {
  verify(`
    ${NEST}
    import { Cron } from '@nestjs/schedule';
    import { ApiOperation } from '@nestjs/swagger';
    class Api {
      @Timed() @Cron('a') a() {} // expect
      @Get() @Timed() @ApiOperation({}) b() {} // expect
    }
  `);
});

it("accepts a wrapper above decorators that go by the member's name", () => {
  verify(`
    ${NEST}
    import { HostListener } from '@angular/core';
    import { BeforeInsert } from 'typeorm';
    class Api { @Timed() @HostListener('a') a() {} @Timed() @BeforeInsert() b() {} }
  `);
});

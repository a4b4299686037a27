import { buildSync } from 'esbuild';
import ts from 'typescript';
import { describe, test } from 'vitest';
import { expectMarkers } from '../rules/support.js';

const source = `
  export enum Keys { Route = 'route' }
  export class RouteInfo { constructor(public path: string) {} }
  const store = (key: string, value: unknown) => (_t: object, _k: string, d: PropertyDescriptor) => {
    (Reflect as any).defineMetadata(key, value, d.value);
  };
  export const Route = (path: string) => store(Keys.Route, new RouteInfo(path));
  export function Logged(...tags: string[]) {
    return function (_t: object, _k: string, d: PropertyDescriptor) {
      const original = d.value;
      d.value = function (...args: unknown[]) { console.log(...tags); return original.apply(this, args); };
    };
  }`;

const tsc = (module, target) =>
  ts.transpileModule(source, { compilerOptions: { module, target, ignoreDeprecations: '6.0' } }).outputText;
const esbuild = (format, minify) =>
  buildSync({ stdin: { contents: source, loader: 'ts' }, bundle: true, format, minify, platform: 'node', write: false })
    .outputFiles[0].text;

const builds = {
  'CommonJS from tsc': () => tsc(ts.ModuleKind.CommonJS, ts.ScriptTarget.ES2022),
  'ES5 from tsc': () => tsc(ts.ModuleKind.CommonJS, ts.ScriptTarget.ES5),
  'an ES module from tsc': () => tsc(ts.ModuleKind.ESNext, ts.ScriptTarget.ES2022),
  'CommonJS from esbuild': () => esbuild('cjs', false),
  'a minified ES module from esbuild': () => esbuild('esm', true),
};

const main = `
  import { Logged, Route } from 'router';
  export class Pages {
    @Route('a')
    @Route('b') // expect: no-duplicate
    twice() {}
    @Logged() // expect: no-lost-metadata
    @Route('c')
    lost() {}
    @Route('d')
    @Logged()
    kept() {}
    @Logged() // expect: valid-target
    field = 1;
    @Logged // expect: valid-call
    bare() {}
  }`;

const declarations = 'export declare function Route(path: string): any; export declare function Logged(): any;';

describe('reads a decorator behind a declaration file in', () => {
  test.each(Object.keys(builds))('%s', (name) => {
    expectMarkers({
      'main.ts': main,
      'node_modules/router/package.json': { name: 'router', main: 'index.js', types: 'index.d.ts' },
      'node_modules/router/index.js': builds[name](),
      'node_modules/router/index.d.ts': declarations,
    });
  });

  test.each([
    `__exportStar(require('./impl'), exports);`,
    `module.exports = require('./impl');`,
    `const impl = require('./impl'); module.exports = { Route: impl.Route, Logged: impl.Logged };`,
    `const { Route, Logged } = require('./impl'); exports.Route = Route; module.exports.Logged = Logged;`,
    `var impl_1 = require('./impl');
     Object.defineProperty(exports, 'Route', { enumerable: true, get: function () { return impl_1.Route; } });
     Object.defineProperty(exports, 'Logged', { enumerable: true, get: function () { return impl_1.Logged; } });`,
  ])('a barrel: %s', (barrel) => {
    expectMarkers({
      'main.ts': main,
      'node_modules/router/package.json': { name: 'router', exports: { types: './index.d.ts', require: './index.js' } },
      'node_modules/router/index.js': barrel,
      'node_modules/router/impl.js': builds['CommonJS from tsc'](),
      'node_modules/router/index.d.ts': declarations,
    });
  });
});

test('takes the tag, or else a decisive type, from a declaration file without code', () => {
  expectMarkers({
    'node_modules/typed/package.json': { name: 'typed', types: 'index.d.ts' },
    'node_modules/typed/index.d.ts': `
      /** @attributeUsage method */
      export declare function Tagged(): any;
      export declare function Param(): ParameterDecorator;
      export declare function Loose(): PropertyDecorator & ClassDecorator;`,
    'main.ts': `
      import { Loose, Param, Tagged } from 'typed';
      @Tagged() // expect: valid-target
      export class A {
        @Tagged()
        @Tagged() // expect: no-duplicate
        @Loose()
        a() {}
        @Param() // expect: valid-target
        b(
          @Param // expect: valid-call
          x: string,
        ) {}
      }`,
  });
});

test('takes the usage of a compiled attribute class from its code', () => {
  const library = `
    import { Attribute, AttributeTargets, AttributeUsage, attribute } from 'attrlint/runtime';
    @AttributeUsage(AttributeTargets.Method)
    export class TimedAttribute extends Attribute {}
    export const Timed = attribute(TimedAttribute);`;
  const compilerOptions = {
    module: ts.ModuleKind.CommonJS,
    target: ts.ScriptTarget.ES2022,
    experimentalDecorators: true,
  };
  expectMarkers({
    'node_modules/timing/package.json': { name: 'timing', main: 'index.js' },
    'node_modules/timing/index.js': ts.transpileModule(library, { compilerOptions }).outputText,
    'main.ts': `
      import { Timed } from 'timing';
      @Timed() // expect: valid-target
      export class A {
        @Timed() a() {}
      }`,
  });
});

import { describe, expect, it } from 'vitest';
import { presets } from '../src/presets/index.js';
import { judge } from './rules/support.js';

const NEST = `import { Body, Controller, Get, Global, Injectable, SetMetadata, UseGuards } from '@nestjs/common';`;
const STATUS = 'export class Status { @Get() show() {} }';

const packaged = (name: string, code: string) => ({
  [`node_modules/${name}/package.json`]: { name, version: '1.0.0', main: 'index.js' },
  [`node_modules/${name}/index.js`]: code,
});

describe('companions', () => {
  const verify = judge('require-companion');

  it('has no preset that goes by words', () => {
    expect(JSON.stringify(presets)).not.toMatch(/projectMentions|projectLacks/);
  });

  it("obeys words in a user's configuration", () => {
    const requires = (when: object) => [
      { role: 'worker', on: 'class', add: '@Worker()', consequence: 'it idles', when },
    ];
    const acme = {
      A: { requires: requires({ projectMentions: ['eager'] }) },
      B: { requires: requires({ projectLacks: ['eager'] }) },
    };
    const config = { decorators: { acme } };
    const code = (a: string, b: string) =>
      `import { A, B } from 'acme';\nclass Jobs {\n@A() a() {} ${a}\n@B() b() {} ${b}\n}`;
    verify(code('', '// expect'), { config });
    verify({ 'main.ts': code('// expect', ''), 'note.ts': '// eager' }, { config });
  });

  it.each([
    '[Status].forEach((type) => Controller()(type));',
    'const all = { a: Status }; for (const [path, type] of Object.entries(all)) Controller(path)(type);',
    'const all = [{ path: "a", type: Status }]; for (const { path, type } of all) Controller(path)(type);',
    'const all: Function[] = []; all.push(Status); all.forEach((type) => Controller()(type));',
    'function mount(...types: Function[]) { for (const type of types) Controller()(type); } mount(Object, Status);',
    'const mount = Controller("a"); mount(Status);',
    '[Status].map(Controller());',
    'const mount = Controller("a"); const all = [Object, Status]; all.forEach(mount);',
    'const at = (path: string) => (type: Function) => Controller(path)(type); [Status].forEach(at("a"));',
    'import { mount } from "absent"; [Status].forEach(mount);',
    'function use(type: Function, all: ClassDecorator[]) { for (const one of all) one(type); } use(Status, [Controller()]);',
    'class Router { add(type: Function) { Controller()(type); } } const router = new Router(); router.add(Status);',
    'const mount = (it: object) => Controller()(it.constructor); mount(new Status());',
    'Reflect.decorate([Controller()], Status);',
    'import { mount } from "absent"; mount(Status);',
    'import { decorate } from "inversify"; decorate(Controller(), Status);',
  ])('accepts %s', (code) => {
    verify(`${NEST}\n${STATUS}\n${code}`);
  });

  it.each([
    'function decorate(type: Function) { return type.name; } decorate(Status);',
    'for (const type of [Status]) Injectable()(type);',
    '[Status].forEach(Injectable());',
    '[Status].forEach(console.log); [Status].filter(Boolean);',
    'declare const app: any; app.get(Status); console.log(Status);',
    'class Other {} const pair = { a: Status, b: Other }; Controller()(pair.b);',
  ])('is not misled by %s', (code) => {
    verify(`${NEST}\n${STATUS} // expect\n${code}`);
  });

  it('goes by the preset of an installed package, wherever its code hands a class', () => {
    verify({
      'main.ts': `import { HostListener, inject, Injectable } from '@angular/core';
        @Injectable() export class Viewport {
          @HostListener('window:resize') track() {} // expect
        }
        export const viewport = inject(Viewport);`,
      ...packaged(
        '@angular/core',
        "import { find } from 'absent'; export function inject(type) { return find(type); }",
      ),
    });
  });

  it('follows a static block, a listed module and an ignored file that is imported', () => {
    verify(
      {
        'main.ts': `${NEST}\nclass Own { static { Controller()(this); } @Get() show() {} }\n${STATUS}`,
        'listed.ts': `${NEST}\n${STATUS}`,
        'mount.ts': `${NEST}\nimport * as all from './listed'; Object.values(all).forEach((type) => Controller()(type));`,
        'start.ts': "import './generated/mount';",
        'generated/mount.ts': `${NEST}\nimport { Status } from '../main'; Controller()(Status);`,
      },
      { config: { ignore: ['generated'] } },
    );
  });

  it('tells which members a loop decorates', () => {
    verify(`${NEST}
      @Controller() class Reports {
        daily(@Body() body: object) {}
        weekly(@Body() body: object) {} // expect
      }
      function publish({ prototype }: Function, names: string[]) {
        for (const name of names) Get(name)(prototype, name, Object.getOwnPropertyDescriptor(prototype, name)!);
      }
      publish(Reports, ['daily']);
    `);
  });

  it('takes a module for dynamic where it is given as one', () => {
    verify(`${NEST}
      import type { DynamicModule } from '@nestjs/common';
      class Base { static of(): DynamicModule { return { module: this }; } }
      @Global() class A extends Base {}
      @Global() class B {} // expect
    `);
  });

  it('knows the root types of a schema by value', () => {
    verify(`${NEST}
      import { Args, Resolver } from '@nestjs/graphql';
      const ROOT = 'Query';
      @Resolver(ROOT) class A { find(@Args('id') id: string) {} }
      @Resolver('Boat') class B { find(@Args('id') id: string) {} } // expect
    `);
  });

  it('accepts any handler once the project makes its own', () => {
    const code = `${NEST}\nimport { ExternalContextCreator } from '@nestjs/core';\nclass A { @UseGuards(Object) run() {} }`;
    verify(`${code} // expect`);
    verify(`${code}\nclass Explorer { constructor(readonly creator: ExternalContextCreator) {} }`);
  });

  it("accepts a package's handler behind the project's decorator", () => {
    verify({
      'main.ts': `${NEST}
        import { On } from 'bus';
        const Placed = () => On('placed');
        @UseGuards(Object) class Orders { @Placed() placed(@Body() body: object) {} }`,
      ...packaged('bus', "exports.On = (topic) => require('@nestjs/common').SetMetadata('bus:topic', topic);"),
    });
  });
});

describe('readers of a key', () => {
  const verify = judge('no-unread-metadata');
  const WRITE = `${NEST}\nclass Api { @SetMetadata('audit:level', 1) list() {} }`;
  const needing = (name: string) => ({ 'package.json': { private: true, dependencies: { [name]: '1' } } });

  it("goes by a package's code, not by its name", () => {
    verify({ 'main.ts': `${WRITE} // expect`, ...needing('nest-audit'), ...packaged('nest-audit', 'exports.a = 1;') });
    const reader = "exports.read = (it) => Reflect.getMetadata('audit:level', it);";
    verify({ 'main.ts': WRITE, ...needing('trail'), ...packaged('trail', reader) });
  });

  it('lets an absent package read once it is plugged in', () => {
    verify({ 'main.ts': `${WRITE} // expect`, ...needing('honest') });
    verify(`${WRITE}\nimport { Trail } from 'trail'; @UseGuards(Trail) class Other {}`);
  });

  it("goes by a receiver's class, not by its name", () => {
    verify(`${WRITE} // expect\nconst reflector = new Map(); reflector.get('audit:level');`);
    verify(
      `${WRITE}\nimport { Reflector as R } from '@nestjs/core'; export const f = (r: R) => r.get('audit:level', Api);`,
    );
    verify(`${WRITE}\nexport const f = (r: any) => r.get('audit:level', Api);`);
  });

  it("goes by a function's code, not by its name", () => {
    verify(`${WRITE} // expect\nconst discoverMeta = (text: string) => text.length; discoverMeta('audit:level');`);
    verify(`${WRITE}\nimport { scan } from 'absent'; const setUp = (key: string) => scan(key); setUp('audit:level');`);
  });
});

it('counts an option only where it may get to a package', () => {
  const verify = judge('matching-type');
  const code = (marker: string, given: string) => `
    import { buildSchema, Field, ObjectType } from 'type-graphql';
    const settings = { nullableByDefault: true };
    buildSchema({ resolvers: [], ${given} });
    @ObjectType() class Port { @Field() a?: string; } ${marker}`;
  verify(code('// expect', ''));
  verify(code('', '...settings'));
});

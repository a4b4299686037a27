import { describe, expect, it } from 'vitest';
import { judge, tsconfig } from './support.js';

const rule = judge('reflectable-type');

/** Judges files under a build that emits types. */
const verify = (files, options = {}, more = {}) =>
  rule(
    {
      'tsconfig.json': tsconfig({ emitDecoratorMetadata: true, module: 'commonjs', ...options }),
      ...(typeof files === 'string' ? { 'main.ts': files } : files),
    },
    more,
  );

const NEST = `import { applyDecorators, Body, Controller, Dependencies, forwardRef, Inject, Injectable, Module, Optional,
  ParseArrayPipe, Post, Query, SetMetadata, UsePipes, ValidationPipe } from '@nestjs/common';`;
const ORM = "import { Column, Entity, ManyToOne, type Relation } from 'typeorm';";
const ESM = { module: 'es2022' };
const fixed = (text, { fix }) =>
  fix.edits.toReversed().reduce((all, { start, end, text }) => all.slice(0, start) + text + all.slice(end), text);

describe('a column', () => {
  const nullable = (marker) => `${ORM} @Entity() class A { @Column() a!: string | null; ${marker}
    }`;

  it.each([
    ["import './a';", '// expect'],
    ['export {};', ''],
  ])('has the emitted type of an entry point that leads to it: %s', (main, marker) => {
    const compilerOptions = { experimentalDecorators: true, emitDecoratorMetadata: true, strict: true };
    const files = {
      'tsconfig.json': { compilerOptions, files: ['main.ts'] },
      'main.ts': main,
      'a.ts': nullable(marker),
    };
    expect(verify(files)).toHaveLength(marker ? 1 : 0);
  });

  it('names the value, the cause and the consequence', () => {
    expect(verify(nullable('// expect'))).toMatchObject([
      {
        text: 'string | null',
        message:
          '@Column reads the type of a, which is emitted as Object because null or undefined makes it a union, so the data source fails to initialize.',
      },
    ]);
  });

  it('depends on the build', () => {
    verify(nullable(''), { strict: false });
    verify(nullable(''), { emitDecoratorMetadata: false });
    verify({ 'main.ts': nullable(''), 'tsconfig.json': { extends: 'absent/tsconfig.json' } });
  });

  it('is judged through wrappers, constants and re-exports', () => {
    verify({
      'orm.ts': "export { Column as Field } from 'typeorm';",
      'main.ts': `import { Field } from './orm';
        import { unknown } from 'absent';
        const text = { type: 'text' };
        const Loose = (options = {}) => Field({ nullable: true, ...options });
        class A {
          @Loose() a!: string | null; // expect
          @Loose(text) b!: string | null;
          @Field({ ...unknown }) c!: string | null;
          @Field() d!: import('x').Y; // expect
          @Field() e!: Ambient;
        }`,
    });
  });

  it('may have any type on MongoDB', () => {
    verify({ 'main.ts': nullable(''), 'other.ts': "import { ObjectIdColumn as Id } from 'typeorm'; Id();" });
    verify({ 'main.ts': nullable('// expect'), 'other.ts': 'export const ObjectIdColumn = 1;' });
  });

  it('is not judged where a compiler and a transpiler differ', () => {
    const main = `${ORM} import { Size } from './size'; class A { @Column() a!: Size; }`;
    verify({ 'size.ts': "export enum Size { S = 's' }", 'main.ts': main }, { isolatedModules: true });
  });
});

describe('injection', () => {
  it('needs a class that the container builds', () => {
    verify(`${NEST}
      interface Port {}
      @Injectable() class Listed { constructor(a: Port) {} } // expect
      @Injectable() class Made { constructor(a: Port) {} }
      @Injectable() abstract class Base { constructor(a: Port) {} } // expect
      class Heir extends Base {}
      @Injectable() @Dependencies('a') class Named { constructor(a: Port) {} }
      class Partly {
        constructor(
          @Inject('a') a: Port,
          b: Port, // expect
          @Inject() c: Port, // expect
          @Optional() @Inject() d: Port,
        ) {}
      }
      @Module({ providers: [Listed, Heir, Named, Partly, { provide: Made, useFactory: () => new Made({}) }] })
      class Root {}`);
  });

  it("leaves a parameter to a base's decorators", () => {
    verify(`${NEST}
      import { ConsoleLogger } from '@nestjs/common';
      class Base { constructor(@Inject('name') name: string) {} }
      @Injectable() class A extends Base { constructor(name: string) { super(name); } }
      @Injectable() class B extends ConsoleLogger { constructor(context: string) { super(context); } }
      @Injectable() class C extends ConsoleLogger { constructor(a: A, size: number) { super(); } } // expect
      @Module({ providers: [A, B, C] }) class Root {}`);
  });

  it('counts every way in which a module has a class built', () => {
    verify(`${NEST}
      interface Port {}
      @Injectable() class Used { constructor(a: Port) {} } // expect
      @Injectable() class Dynamic { constructor(a: Port) {} } // expect
      @Injectable() class Unused { constructor(a: Port) {} }
      @Controller() class A { constructor(a: Port) {} } // expect
      @Module({}) class Part { static register() { return { module: Part, providers: [Dynamic] }; } }
      @Module({ imports: [Part.register()], controllers: [A], providers: [{ provide: 'a', useClass: Used }] })
      class Root { constructor(a: Port) {} } // expect`);
  });

  it('needs forwardRef on the side that runs first', () => {
    const files = (first, marker) => ({
      'A.ts': `${NEST} import { B } from './B';
        @Injectable() export class A { constructor(b: B) {} } ${marker}`,
      'B.ts': `${NEST} import { A } from './A';
        @Injectable() export class B { constructor(@Inject(forwardRef(() => A)) a: A) {} }`,
      'main.ts': `${NEST} import './${first}'; import { A } from './A'; import { B } from './B';
        @Module({ providers: [A, B] }) class Root {}`,
    });
    verify(files('B', '// expect'));
    verify(files('A', ''));
  });

  it('finds a constructor without emitted types', () => {
    const findings = verify(`${NEST}
      class Rates {}
      class Bare { constructor(rates: Rates) {} } // expect
      class Base { constructor(rates: Rates) {} }
      @Injectable() class Heir extends Base {} // expect
      @SetMetadata('a', 1) class Marked { constructor(rates: Rates) {} }
      @Module({ providers: [Rates, Bare, Heir, Marked] }) class Root {}`);
    expect(findings[1].help).toBe('add @Injectable() to Base');
  });

  it('on demand spares what the project builds itself', () => {
    verify(`import { injectable } from 'inversify';
      interface Port {}
      @injectable() class A { constructor(a: Port, b?: Port) {} } // expect
      @injectable() class B { constructor(a: Port) {} }
      @injectable() class C { constructor(a: Port) {} }
      @injectable() class D extends C { constructor() { super({}); } }
      new B({});`);
  });

  it("looks up an installed package's type", () => {
    verify({
      'node_modules/log/package.json': { name: 'log', version: '1.0.0', types: 'index.d.ts' },
      'node_modules/log/index.d.ts': 'export interface Sink { a: 1 } export declare class Logger {}',
      'main.ts': `import { injectable } from 'tsyringe';
        import { Logger, Sink } from 'log';
        import { Other } from 'absent';
        @injectable() class A { constructor(a: Logger, b: Other) {} }
        @injectable() class B { constructor(a: Sink) {} } // expect`,
    });
  });
});

describe('a type-only import', () => {
  const user = (line) => `${line}
    import { injectable } from 'tsyringe';
    @injectable() export class User { constructor(clock: Clock) {} } // expect`;
  const clock = 'export class Clock {} export interface Zone {}';

  it.each([
    ["import type { Clock } from './clock';", "import { Clock } from './clock';"],
    ["import { type Clock, type Zone } from './clock';", "import { Clock, type Zone } from './clock';"],
    ["import type { Zone, Clock } from './clock';", "import { type Zone, Clock } from './clock';"],
  ])('is fixed: %s', (wrong, right) => {
    const [finding] = verify({ 'clock.ts': clock, 'main.ts': user(wrong) });
    expect(fixed(wrong, finding)).toBe(right);
  });

  it('has no fix in a barrel, or where it breaks a cycle', () => {
    const barrel = { 'clock.ts': clock, 'index.ts': "export type * from './clock';" };
    expect(verify({ ...barrel, 'main.ts': user("import { Clock } from './index';") })[0].fix).toBeUndefined();
    const cycle = { 'clock.ts': `import { User } from './main'; export class Clock { user = User; }` };
    expect(verify({ ...cycle, 'main.ts': user("import type { Clock } from './clock';") })[0].fix).toBeUndefined();
  });
});

it('reports input whose class the pipe does not see', () => {
  verify(`${NEST}
    import { IsInt, validateOrReject } from 'class-validator';
    class Dto { @IsInt() a!: number; }
    class Plain { a!: number; }
    type Alias = Dto;
    @Controller() @UsePipes(new ValidationPipe())
    class A {
      @Post() a(@Body() a: Partial<Dto>) {} // expect
      @Post() b(@Body('list') a: Dto[]) {} // expect
      @Post() c(@Query() a: Dto & { b: 1 }) {} // expect
      @Post() d(@Body() a: Alias) {} // expect
      @Post() e(@Body() a?: Dto) {}
      @Post() f(@Body() a: Partial<Plain>) {}
      @Post() g(@Body(new ParseArrayPipe({ items: Dto })) a: Dto[]) {}
      @Post() h(@Body(new ValidationPipe({ expectedType: Dto })) a: Partial<Dto>) {}
      @Post() i(@Body() a: Partial<Dto>) { return validateOrReject(Object.assign(new Dto(), a)); }
    }
    @Controller() class B { @Post() a(@Body() a: Partial<Dto>) {} }`);
});

it('judges a GraphQL argument only beside a type function', () => {
  verify(`import { Args, Query } from '@nestjs/graphql';
    class A {
      @Query(() => String) a(@Args('ids') ids: string[]) {} // expect
      @Query(() => String) b(@Args('ids', { type: () => [String] }) ids: string[]) {}
      @Query('c') c(@Args('ids') ids: string[]) {}
    }`);
});

it("leaves a field to Nest's compiler plugin, in the files that it works on", () => {
  const model = (marker) => `import { Field } from '@nestjs/graphql'; class A { @Field() a!: string[]; } ${marker}`;
  const cli = { compilerOptions: { plugins: ['@nestjs/graphql'] } };
  verify({ 'nest-cli.json': cli, 'a.model.ts': model(''), 'a.ts': model('// expect') });
  verify({ 'a.model.ts': model('// expect') });
});

describe('a class that does not exist yet', () => {
  it('is one that is declared later', () => {
    const source = (marker) => `${ORM}
      class A {
        @ManyToOne(() => B) a!: B; ${marker}
        @ManyToOne(() => B) b!: Relation<B>;
        @ManyToOne(() => B) c!: B | null;
        @ManyToOne(() => A) d!: A;
        e!: B;
      }
      function make() { class C { @ManyToOne(() => B) a!: B; } }
      class B {}`;
    verify(source('// expect'));
    verify(source(''), { target: 'es5' });
  });

  const entity = (name, other, type = other, marker = '') => `${ORM} import { ${other} } from './${other}';
    export class ${name} { @ManyToOne(() => ${other}) other!: ${type}; } ${marker}`;

  it('is one in a cycle of ES modules', () => {
    verify({ 'A.ts': entity('A', 'B', 'B', '// expect'), 'B.ts': entity('B', 'A', 'A', '// expect') }, ESM);
    verify({ 'A.ts': entity('A', 'B'), 'B.ts': entity('B', 'A') });
  });

  it('depends on the entry where only one side needs the other', () => {
    const files = (marker) => ({ 'A.ts': entity('A', 'B', 'B', marker), 'B.ts': entity('B', 'A', 'A[]') });
    verify({ ...files('// expect'), 'main.ts': "import './B';" }, ESM);
    verify({ ...files(''), 'main.ts': "import './A';" }, ESM);
    verify({ ...files(''), 'main.ts': "import { B } from './B'; import './A'; let b: B;" }, ESM);
    verify(files(''), ESM);
  });

  const service = (name, other, from, marker = '// expect') => `import { injectable } from 'tsyringe';
    import { ${other} } from './${from}';
    @injectable() export class ${name} { constructor(other: ${other}) {} } ${marker}`;

  it('is undefined in a cycle of injections', () => {
    verify({ 'a.ts': service('A', 'B', 'b'), 'b.ts': service('B', 'C', 'c'), 'c.ts': service('C', 'A', 'a') });
  });

  it('is one that a barrel has not reached', () => {
    const files = (index, marker, main = "import './index';") => ({
      'a.ts': service('A', 'B', 'index', marker),
      'b.ts': 'export class B {}',
      'index.ts': [...index].map((name) => `export * from './${name}';`).join(''),
      'main.ts': main,
    });
    expect(verify(files('ab'))[0].help).toBe('import B from its own file');
    verify(files('ab', '// expect', "import './b'; import './index';"));
    verify(files('ab', '', "import './b'; import './index';"), ESM);
    verify(files('ab', '', "import './a';"));
    verify(files('ba', ''));
  });
});

describe("a project's own decorator", () => {
  it('is checked when it reads the type', () => {
    verify(`const fields = [];
      function Field(type?) {
        return (target, key) => { fields.push({ key, type: type ?? Reflect.getMetadata('design:type', target, key) }); };
      }
      function Eager(name?) {
        return (target, key) => {
          const emitted = Reflect.getMetadata('design:type', target, key);
          fields.push({ key, type: name ?? emitted.name });
        };
      }
      function Service(target) { fields.push(Reflect.getMetadata('design:paramtypes', target)); }
      interface Port { a: 1 }
      class A {
        @Field() a!: number | null; // expect
        @Field() b = 1; // expect
        @Field() c!: Port; // expect
        @Field(Number) d!: number | null;
        @Field() e!: any;
        @Field() f!: () => void;
        @Field() g!: string[];
        @Eager() h!: number | null; // expect
        @Eager('Number') i!: number | null;
      }
      @Service class B { constructor(a: A, b: string) {} }
      @Service class C { constructor(a: Port) {} } // expect`);
  });

  it('may be ready for Object', () => {
    verify(`const parsers = {};
      const Env = (name) => (target, key) => {
        const type = Reflect.getMetadata('design:type', target, key);
        parsers[name] = type === Number ? parseFloat : String;
      };
      function Json(target, key) { parsers[key] = Reflect.getMetadata('design:type', target, key) === Object; }
      function Lazy(target, key) { parsers[key] = Reflect.getMetadata('design:type', target, key).name === 'Promise'; }
      function Strict(target, key) {
        if (Reflect.getMetadata('design:type', target, key) === Object) throw new Error(key);
      }
      interface Port { a: 1 }
      class A {
        @Lazy d!: Port;
        @Lazy e!: Promise<Port> | null; // expect
        @Strict f!: Port; // expect
        @Env('A') a = 80; // expect
        @Env('B') b!: string | undefined;
        @Json c!: Port;
      }`);
  });

  it('needs emitted types, unless it gets by without', () => {
    const source = (fallback, marker) => `const types = {};
      function Field(target, key) { types[key] = Reflect.getMetadata('design:type', target, key) ${fallback}; }
      class A { @Field a!: number; } ${marker}`;
    judge('valid-compiler-options')(source('', '// expect'));
    judge('valid-compiler-options')(source('?? String', ''));
  });

  it('can be described', () => {
    const reflects = {
      reads: 'type',
      unless: { arguments: ['0.as'] },
      refuses: ['Array'],
      consequence: 'it is skipped',
    };
    const source = `import { Setting } from 'acme';
      class A {
        @Setting() a!: string[]; // expect
        @Setting({ as: 'list' }) b!: string[];
      }`;
    verify(source, {}, { config: { decorators: { acme: { Setting: { reflects } } } } });
  });
});

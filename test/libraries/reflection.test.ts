import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import ts from 'typescript';
import { describe, expect, onTestFinished, test } from 'vitest';
import { presets } from '../../src/presets/index.js';
import { check, tsconfig } from '../rules/support.js';
import { serve } from './nest.js';
import { load, run } from './support.js';

// Each library gets each type. The rule must report exactly those with which the library fails.

const PRELUDE = `interface Shape { a: 1 } enum Word { A = 'a' } type Text = string;`;
const SCALARS = ['string', 'number', 'boolean', 'Date', 'Word', 'Text', "'a' | 'b'"];
const LOST = ['string | null', 'string | number', 'Shape', 'any', 'string[]'];
const TOKENS = ['Part', 'Shape', 'Part | null', 'Part[]', 'string', '() => void'];

function isReported(source) {
  const files = { 'main.ts': source, 'tsconfig.json': tsconfig({ emitDecoratorMetadata: true, module: 'commonjs' }) };
  return check(files, { rules: ['reflectable-type'] }).length > 0;
}

/** `source` exports `probe`, which throws or gives `false` if the library has failed. */
async function fails(source) {
  try {
    return (await run(source, 'legacy', { strict: true }).probe?.()) === false;
  } catch {
    return true;
  }
}

/** `write` makes a program out of a type and a decorator's arguments. With `explicit` ones, a lost type must work. */
function agree(name, types, explicit, write) {
  test(name, async () => {
    const cases = [...types.map((type) => [type, '']), ...explicit.map((args) => ['Shape', args])];
    const [real, reported] = [{}, {}];
    for (const [type, args] of cases) {
      const source = PRELUDE + write(type, args);
      real[`${type} ${args}`] = await fails(source);
      reported[`${type} ${args}`] = isReported(source);
    }
    expect(reported).toEqual(real);
    expect([real[`${types[0]} `], real['Shape ']]).toEqual([false, true]);
    expect(explicit.filter((args) => real[`Shape ${args}`])).toEqual([]);
  });
}

describe('schemas', () => {
  for (const column of ['Column', 'PrimaryColumn']) {
    agree(
      `TypeORM's ${column}`,
      [...SCALARS, ...LOST, 'bigint', 'Part'],
      ["'text'", "{ type: 'text' }"],
      (type, args) => `
      import * as orm from 'typeorm';
      class Part {}
      @orm.Entity() class Row { @orm.PrimaryColumn() id: number; @orm.${column}(${args}) value: ${type}; }
      export const probe = async () => (await new orm.DataSource({ type: 'sqljs', entities: [Row] }).initialize()).destroy();`,
    );
  }

  agree(
    'Mongoose',
    [...SCALARS, ...LOST],
    ['{ type: Object }', '[String]', 'raw({ a: Number })'],
    (type, args) => `
    import { Prop, raw, Schema, SchemaFactory } from '@nestjs/mongoose';
    @Schema() class Row { @Prop(${args}) value: ${type}; }
    SchemaFactory.createForClass(Row);`,
  );

  agree(
    'sequelize-typescript',
    [...SCALARS, ...LOST, 'bigint', 'Part'],
    ['DataType.JSON', '{ type: DataType.JSON }'],
    (type, args) => `
    import { Column, DataType, Model, Table } from 'sequelize-typescript';
    class Part {}
    @Table class Row extends Model { @Column(${args}) value: ${type}; }`,
  );

  for (const [decorator, target] of [
    ['ManyToOne', 'Entity'],
    ['OneToOne', 'Entity'],
    ['Embedded', 'Embeddable'],
  ]) {
    agree(
      `MikroORM's ${decorator}`,
      ['Part', 'Part | null', 'Part[]', 'Shape'],
      ['() => Part', '{ entity: () => Part }'],
      (type, args) => `
      import * as orm from '@mikro-orm/core';
      orm.MetadataStorage.clear();
      @orm.${target}() class Part { @orm.${target === 'Entity' ? 'PrimaryKey' : 'Property'}() id: number; }
      @orm.Entity() class Row { @orm.PrimaryKey() id: number; @orm.${decorator}(${args}) value: ${type}; }
      class Platform extends orm.Platform {}
      class Driver extends orm.DatabaseDriver { platform = new Platform(); connection = { getDefaultClientUrl: () => "none:" }; }
      export async function probe() {
        const config = new orm.Configuration({ driver: Driver, entities: [Part, Row], dbName: 'none', metadataCache: { enabled: false } }, false);
        await new orm.MetadataDiscovery(new orm.MetadataStorage(), config.getPlatform(), config).discover();
      }`,
    );
  }

  const GRAPH = [...SCALARS, ...LOST, 'Promise<string>'];
  const thunk = ['() => String'];
  agree(
    "TypeGraphQL's Field",
    GRAPH,
    thunk,
    (type, args) => `
    import { Field } from 'type-graphql'; class Row { @Field(${args}) value: ${type}; }`,
  );
  agree(
    "TypeGraphQL's Arg",
    GRAPH,
    thunk,
    (type, args) => `
    import { Arg } from 'type-graphql'; class Row { find(@Arg('a', ${args}) value: ${type}) {} }`,
  );
  agree(
    "TypeGraphQL's Args",
    ['Part', 'Shape'],
    ['() => Part'],
    (type, args) => `
    import { Args } from 'type-graphql'; class Part {} class Row { find(@Args(${args}) value: ${type}) {} }`,
  );
  for (const decorator of ['Query', 'Mutation', 'Subscription', 'Field']) {
    agree(
      `TypeGraphQL's ${decorator} on a method`,
      ['string', 'Shape', 'void', 'Promise<string>'],
      thunk,
      (type, args) => `
      import * as graph from 'type-graphql';
      class Row { @graph.${decorator}(${args && `${args}, `}{ topics: 'a' }) find(): ${type} {} }`,
    );
  }
  test.afterAll(() => load('type-graphql').getMetadataStorage().clear());

  const nestSchema = (field, argument) => `
    import * as graph from '@nestjs/graphql';
    import { NestFactory } from '@nestjs/core';
    graph.TypeMetadataStorage.clear();
    @graph.ObjectType() class Row { ${field} }
    @graph.Resolver() class Rows { @graph.Query(() => Row) find(${argument}) {} }
    export async function probe() {
      const app = await NestFactory.createApplicationContext(graph.GraphQLSchemaBuilderModule, { logger: false });
      await app.get(graph.GraphQLSchemaFactory).create([Rows]).finally(() => {
        // What failed would be tried again with the next schema.
        GqlLazyMetadataStorageHost.lazyMetadataByTarget.clear();
        return app.close();
      });
    }`;
  agree("Nest's Field", GRAPH, thunk, (type, args) => nestSchema(`@graph.Field(${args}) value: ${type};`, ''));
  agree("Nest's Args", GRAPH, ['{ type: () => String }'], (type, args) =>
    nestSchema('@graph.Field() id: string;', `@graph.Args('a', ${args}) value: ${type}`),
  );
});

describe('containers', () => {
  for (const decorator of ['injectable()', 'singleton()', 'scoped(di.Lifecycle.ContainerScoped)', 'autoInjectable()']) {
    agree(
      `tsyringe's ${decorator}`,
      TOKENS,
      ['@di.inject(Part)'],
      (type, args) => `
      import * as di from 'tsyringe';
      class Part {}
      @di.${decorator} class User { constructor(${args} readonly part: ${type}) {} }
      export const probe = () => di.container.resolve(User).part instanceof Part;`,
    );
  }

  agree(
    'Inversify',
    TOKENS,
    ['@di.inject(Part)'],
    (type, args) => `
    import * as di from 'inversify';
    class Part {}
    @di.injectable() class User { constructor(${args} readonly part: ${type}) {} }
    export const probe = () => new di.Container({ autobind: true }).get(User).part instanceof Part;`,
  );

  const typedi = (member) => `
    import * as di from 'typedi';
    @di.Service() class Part {}
    @di.Service() class User { ${member} }
    export const probe = () => di.Container.get(User).part instanceof Part;`;
  agree("typedi's Service", TOKENS, ['@di.Inject(() => Part)'], (type, args) =>
    typedi(`constructor(${args} readonly part: ${type}) {}`),
  );
  agree("typedi's Inject", TOKENS, ['() => Part'], (type, args) => typedi(`@di.Inject(${args}) part: ${type};`));

  const nest = (user) => `
    import * as di from '@nestjs/common';
    import { NestFactory } from '@nestjs/core';
    class Part {}
    ${user}
    @di.Module({ providers: [Part, User] }) class Root {}
    export async function probe() {
      const app = await NestFactory.createApplicationContext(Root, { logger: false, abortOnError: false });
      await app.close();
      return app.get(User).part instanceof Part;
    }`;
  agree("Nest's Injectable", TOKENS, ['@di.Inject(Part)'], (type, args) =>
    nest(`@di.Injectable() class User { constructor(${args} readonly part: ${type}) {} }`),
  );
  agree("Nest's Module", TOKENS, ['@di.Inject(Part)'], (type, args) =>
    nest(`
    @di.Module({ providers: [Part] }) class User { constructor(${args} readonly part: ${type}) {} }`).replace(
      'providers: [Part, User]',
      'imports: [User]',
    ),
  );
  agree("Nest's Inject", TOKENS, ['Part'], (type, args) => nest(`class User { @di.Inject(${args}) part: ${type}; }`));

  test.each([
    ['class User { constructor(readonly part: Part) {} }', true],
    ['class Base { constructor(readonly part: Part) {} } @di.Injectable() class User extends Base {}', true],
    ['@di.Injectable() class Base { constructor(readonly part: Part) {} } class User extends Base {}', false],
    ["@di.SetMetadata('a', 1) class User { constructor(readonly part: Part) {} }", false],
    [
      'class Base { constructor(@di.Inject(Part) readonly part: any) {} } @di.Injectable() class User extends Base { constructor(part: any) { super(part); } }',
      false,
    ],
    ['@di.Injectable() @di.Dependencies(Part) class User { constructor(readonly part: any) {} }', false],
    ['@di.Injectable() class User { constructor(readonly part: Later) {} } class Later {}', true],
  ])('Nest and %s', async (user, isWrong) => {
    expect([await fails(nest(user)), isReported(nest(user))]).toEqual([isWrong, isWrong]);
  });
});

test.each([
  ['Dto', 400],
  ['Partial<Dto>', 201],
  ['Dto | Other', 201],
  ['Dto[]', 201],
])('ValidationPipe answers a wrong %s with %i', async (type, status) => {
  const source = `import { IsInt } from 'class-validator';
    class Dto { @IsInt() a: number; }
    class Other {}
    @nest.Controller() @nest.UsePipes(nest.ValidationPipe) class Subject { @nest.Post() add(@nest.Body() body: ${type}) {} }`;
  const { request } = await serve(source);
  const body = JSON.stringify(type.endsWith(']') ? [{ a: 'x' }] : { a: 'x' });
  const response = await request('/', { method: 'POST', headers: { 'content-type': 'application/json' }, body });
  expect([response.status, isReported(`import * as nest from '@nestjs/common'; ${source}`)]).toEqual([
    status,
    status === 201,
  ]);
});

describe('exemptions', () => {
  test.each([
    ['ownerId', '', false],
    ['boss', "@orm.JoinColumn({ name: 'boss' })", false],
    ['boss', "@orm.JoinColumn([{ name: 'boss' }])", false],
    ['boss', '', true],
  ])("TypeORM gives a relation's key its type: %s %s", async (column, join, isRefused) => {
    const source = `import * as orm from 'typeorm';
      @orm.Entity() class Row {
        @orm.PrimaryColumn() id: number;
        @orm.Column() ${column}: string | number;
        @orm.ManyToOne(() => Row) ${join} owner: Row;
      }
      export const probe = async () => (await new orm.DataSource({ type: 'sqljs', entities: [Row] }).initialize()).destroy();`;
    expect([await fails(source), isReported(source)]).toEqual([isRefused, isRefused]);
  });

  test("TypeORM checks no column's type for MongoDB", async () => {
    const source = (type) => `import * as orm from 'typeorm';
      import { EntityMetadataValidator } from 'typeorm/metadata-builder/EntityMetadataValidator.js';
      @orm.Entity() class Row { @orm.PrimaryColumn() id: number; @orm.Column() value: string; }
      export async function probe() {
        const source = await new orm.DataSource({ type: 'sqljs', entities: [Row] }).initialize();
        await source.destroy();
        source.getMetadata(Row).columns[1].type = Object;
        const driver = Object.create(source.driver, { options: { value: { type: '${type}' } } });
        new EntityMetadataValidator().validateMany(source.entityMetadatas, driver);
      }`;
    expect([await fails(source('sqljs')), await fails(source('mongodb'))]).toEqual([true, false]);
  });

  test.each([
    ['inversify', 'injectable', 'new di.Container({ autobind: true })'],
    ['typedi', 'Service', 'di.Container'],
  ])('%s leaves a default in place', async (module, decorator, container) => {
    const source = `import * as di from '${module}';
      @di.${decorator}() class User { constructor(readonly size: number = 3) {} }
      export const probe = () => ${container}.get(User).size === 3;`;
    expect([await fails(source), isReported(source)]).toEqual([false, false]);
  });

  const { suffixes, option } = presets['@nestjs/graphql'].Field.reflects.unless.plugin;

  test.each([
    ...suffixes.map((suffix) => [suffix, {}, true]),
    ['.dto.ts', { [option]: ['.dto.ts'] }, true],
    ['.dto.ts', {}, false],
  ])("Nest's plugin on %s with %j gives a field its type: %s", (suffix, options, isTyped) => {
    const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'attrlint-'));
    onTestFinished(() => fs.rmSync(folder, { recursive: true }));
    const file = path.join(folder, `row${suffix}`);
    fs.writeFileSync(
      file,
      "import { Field, ObjectType } from '@nestjs/graphql'; @ObjectType() export class Row { @Field() tags: string[] }",
    );
    const program = ts.createProgram([file], { experimentalDecorators: true, lib: ['lib.es5.d.ts'], types: [] });
    let code = '';
    const before = [load('@nestjs/graphql/plugin').before(options, program)];
    program.emit(undefined, (_name, text) => (code = text), undefined, false, { before });
    expect(/Field\)?\(\(\) => \[String\]/.test(code)).toBe(isTyped);
  });
});

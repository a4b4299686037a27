import ts from 'typescript';
import { describe, expect, test } from 'vitest';
import scalarsOfGraphql, { scalars, sent } from '../../src/presets/graphql-js/yields.js';
import { works } from './members.js';
import { start } from './nest.js';
import { load, run } from './support.js';

const language = load('graphql');
const nest = load('@nestjs/graphql');
const typeGraphql = load('type-graphql');
const { LazyMetadataStorage } = load('@nestjs/graphql/dist/schema-builder/storages/lazy-metadata.storage.js');

interface Parts {
  /** Members of the object type `Item`, of the input type `Draft` and of the resolver. */
  item?: string;
  draft?: string;
  body?: string;
  options?: object;
}

const program = ({ item = '', draft = '', body = '' }: Parts) => `
  @lib.ObjectType() class Part { @lib.Field(() => String) name: string; }
  @lib.ObjectType() class Item { @lib.Field(() => String) id = 'id'; ${item} }
  @lib.InputType() class Draft { @lib.Field(() => String, { nullable: true }) id?: string; ${draft} }
  @lib.Resolver(() => Item) export class Subject { @lib.Query(() => Item) item() { return new Item(); } ${body} }`;

const libraries = {
  '@nestjs/graphql': {
    resolve: '@lib.ResolveField',
    arg: (type: string, more = '') => `@lib.Args('a', { type: () => ${type}, ${more} })`,
    async schemaOf(parts: Parts) {
      nest.TypeMetadataStorage.clear();
      LazyMetadataStorage.lazyMetadataByTarget.clear();
      const { app } = await start(
        `class Driver extends lib.AbstractGraphQLDriver { async start() {} async stop() {} } ${program(parts)}`,
        {
          module: '@nestjs/graphql',
          list: 'providers',
          imports: 'lib.GraphQLModule.forRoot({ driver: Driver, autoSchemaFile: true })',
        },
      );
      return app.get(nest.GraphQLSchemaHost).schema;
    },
  },
  'type-graphql': {
    resolve: '@lib.FieldResolver',
    arg: (type: string, more = '') => `@lib.Arg('a', () => ${type}, { ${more} })`,
    schemaOf(parts: Parts) {
      typeGraphql.getMetadataStorage().clear();
      const { Subject } = run(`import * as lib from 'type-graphql'; ${program(parts)}`);
      return typeGraphql.buildSchema({ resolvers: [Subject], ...parts.options });
    },
  },
};

async function ask(module: string, parts: Parts, source: string) {
  const { data, errors } = await language.graphql({
    schema: await libraries[module].schemaOf(parts),
    source,
    contextValue: {},
  });
  return errors ? `error: ${errors[0].message}` : JSON.stringify(data);
}

describe.each(Object.entries(libraries))('%s', (module, { resolve, arg }) => {
  const selection = (type: string) => (type.includes('Part') ? '{ name }' : '');
  const field = (type: string, value: string, options = '{}', body = '') =>
    ask(
      module,
      { item: `@lib.Field(() => ${type}, ${options}) member: any = ${value};`, body },
      `{ item { member ${selection(type)} } }`,
    );

  test.each([
    ['String', `['a']`],
    ['[String]', `'a'`],
    ['[lib.Int]', '[[1]]'],
    ['Part', `[{ name: 'a' }]`],
    ['Part', 'true'],
    ['String', `{ name: 'a' }`],
    ['Boolean', `'yes'`],
    ['String', 'undefined'],
    ['String', 'null'],
  ])('%s cannot send %s', async (type, value) => {
    expect(await field(type, value)).toMatch(/^error/);
    for (const operation of ['Query', 'Mutation']) {
      const body = `@lib.${operation}(() => ${type}) member() { return ${value}; }`;
      expect(await ask(module, { body }, `${operation.toLowerCase()} { member ${selection(type)} }`)).toMatch(
        /^error: (?!Cannot query)/,
      );
    }
  });

  test.each([
    ['Part', `{ name: 'a' }`],
    ['[String]', `new Set(['a'])`],
    ['[String]', `[Promise.resolve('a')]`],
    ['String', `{ toJSON: () => 'a' }`],
    ['String', `{ valueOf: () => 'a' }`],
  ])('%s can send %s', async (type, value) => expect(await field(type, value)).toContain('"a"'));

  test('only a nullable field may be missing, and a list of nullable items may not', async () => {
    expect(await field('String', 'undefined', '{ nullable: true }')).toContain('"member":null');
    expect(await field('[String]', 'undefined', `{ nullable: 'itemsAndList' }`)).toContain('"member":null');
    expect(await field('[String]', 'undefined', `{ nullable: 'items' }`)).toMatch(/Cannot return null/);
  });

  test('a resolver replaces the value, and the field keeps its type', async () => {
    const body = `${resolve}(() => [lib.Int]) member() { return 'a'; }`;
    expect(await field('String', '[]', '{}', body)).toContain('"member":"a"');
    expect(await ask(module, { body }, '{ item { member } }')).toMatch(/Expected Iterable/);
  });

  test('an input is required unless it is nullable or has a default', async () => {
    const echo = (parameter: string) => `@lib.Query(() => String) member(${parameter} a?: any) { return typeof a; }`;
    const omit = (more: string) => ask(module, { body: echo(arg('String', more)) }, '{ member }');
    expect(await omit('')).toMatch(/is required/);
    expect(await omit('nullable: true')).toContain('undefined');
    expect(await omit(`defaultValue: 'a'`)).toContain('string');
    const send = (draft: string) => ask(module, { draft, body: echo(arg('Draft')) }, '{ member(a: {}) }');
    expect(await send('@lib.Field() title?: string;')).toMatch(/was not provided/);
    expect(await send(`@lib.Field() title?: string = 'a';`)).toContain('object');
  });

  test('an argument arrives as it is stated, not as it is declared', async () => {
    const body = `@lib.Query(() => String) member(${arg('String')} a: boolean) { return typeof a; }`;
    expect(await ask(module, { body }, '{ member(a: "true") }')).toContain('string');
    expect(await ask(module, { body }, '{ member(a: true) }')).toMatch(/^error/);
  });

  test.each(Object.entries(scalars))('%s arrives as what it stands for', (name, spec) => {
    const value = load(module)[name].parseValue(name.includes('ISO') ? '2020-01-02T03:04:05Z' : 1);
    expect(spec).toEqual({ stands: expect.arrayContaining([value instanceof Date ? 'date' : typeof value]) });
  });
});

test.each(Object.entries(scalarsOfGraphql.graphql))('%s arrives as what it stands for', (name, { stands }) => {
  const sample = { string: 'a', number: 1, boolean: true }[stands[0]];
  expect(language[name].parseValue(sample)).toBe(sample);
});

test.each([
  ['string', language.GraphQLString],
  ['number', language.GraphQLFloat],
  ['boolean', language.GraphQLBoolean],
])('a %s is made of exactly the kinds that it coerces', (kind, scalar) => {
  const samples = { string: '1', number: 1, boolean: true, date: new Date(1), bigint: 1n, array: [], object: {} };
  const fits = ([, value]: [string, unknown]) => works(() => scalar.serialize(value) !== undefined);
  const kinds = Object.entries(samples)
    .filter(fits)
    .map(([name]) => name);
  expect(kinds.sort()).toEqual([kind, ...sent('0').coerces[kind]].sort());
});

test('nullableByDefault yields to an explicit option', async () => {
  const missing = (options: string) =>
    ask(
      'type-graphql',
      { item: `@lib.Field(${options}) member?: string;`, options: { nullableByDefault: true } },
      '{ item { member } }',
    );
  expect(await missing('')).toContain('"member":null');
  expect(await missing('{ nullable: false }')).toMatch(/Cannot return null/);
});

test("Nest's compiler plugin makes an optional field nullable, in the files that it works on", () => {
  const text = `import { Field, ObjectType } from '@nestjs/graphql';
    @ObjectType() export class Item { @Field(() => String) motto?: string; }`;
  function emitted(name: string) {
    const options = { experimentalDecorators: true, noLib: true, noResolve: true, types: [] };
    const getSourceFile = () => ts.createSourceFile(name, text, ts.ScriptTarget.Latest, true);
    const compilation = ts.createProgram([name], options, { ...ts.createCompilerHost(options), getSourceFile });
    let output = '';
    const before = [load('@nestjs/graphql/plugin').before({}, compilation)];
    compilation.emit(undefined, (_file, code) => (output = code), undefined, false, { before });
    return output;
  }
  expect(emitted('item.model.ts')).toContain('nullable: true');
  expect(emitted('item.ts')).not.toContain('nullable');
});

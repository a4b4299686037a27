import { describe, expect, test } from 'vitest';
import preset from '../../src/presets/nest-graphql/usage.js';
import { classBody, collision, memberPlaces } from './members.js';
import { allowedAt, effectiveAt, satisfies, start, wrapper } from './nest.js';
import { load } from './support.js';

const module = '@nestjs/graphql';
const specs = preset[module];
const library = load(module);
const { graphql, printSchema } = load('graphql');
const { LazyMetadataStorage } = load(`${module}/dist/schema-builder/storages/lazy-metadata.storage.js`);

/** Builds the schema of one resolver and one type, `Item`, with a driver that serves nothing. */
async function build({ body = '', above = '@lib.Resolver(() => Item)', fields = '', onItem = '@lib.ObjectType()' }) {
  library.TypeMetadataStorage.clear();
  LazyMetadataStorage.lazyMetadataByTarget.clear();
  const { app } = await start(
    `class Driver extends lib.AbstractGraphQLDriver { async start() {} async stop() {} }
    ${onItem} class Item { @lib.Field(() => String) id = 'id'; ${fields} }
    ${above} export class Subject { @lib.Query(() => Item) item() { return new Item(); } ${body} }`,
    { module, list: 'providers', imports: 'lib.GraphQLModule.forRoot({ driver: Driver, autoSchemaFile: true })' },
  );
  const { schema } = app.get(library.GraphQLSchemaHost);
  async function ask(source: string) {
    const { data } = await graphql({ schema, source, contextValue: { key: 'context' } });
    return JSON.stringify(data ?? null);
  }
  return { text: printSchema(schema), ask };
}

const method = `member() { return 'answer'; }`;
const questions = {
  Query: '{ member }',
  Mutation: 'mutation { member }',
  ResolveField: '{ item { member } }',
};
const call = (name: string) => `@lib.${name}(() => String)`;
const answers = async (name: string, parts) => (await (await build(parts)).ask(questions[name])).includes('answer');

describe.each(Object.keys(questions))('%s', (name) => {
  test('resolves exactly where it is allowed', async () => {
    const probe = (place) => answers(name, { body: classBody(place, call(name), `() => 'answer'`, method) });
    expect(await effectiveAt(probe, memberPlaces)).toEqual(allowedAt(specs[name], module));
  });

  test('is lost to a wrapper above', async () => {
    expect(await answers(name, { body: wrapper + call(name) + method })).toBe(false);
  });

  test('needs Resolver only where claimed', async () => {
    const works = await answers(name, { body: call(name) + method, above: '' }).catch(() => false);
    expect(works).toBe(!specs[name].requires);
    if (!works) expect(satisfies(specs.Resolver, specs[name])).toBe(true);
  });

  test.each(Object.keys(questions).filter((other) => other !== name))(
    'beside %s leaves one unresolved',
    async (other) => {
      const parts = { body: call(name) + call(other) + method };
      expect([await answers(name, parts), await answers(other, parts)].filter(Boolean)).toHaveLength(1);
      expect(collision(specs[name], specs[other], { module, place: 'instance-method' })).toBeDefined();
    },
  );
});

describe('Field', () => {
  test('reaches the schema exactly where it is allowed', async () => {
    const probe = async (place) => (await build({ fields: classBody(place, call('Field')) })).text.includes('member');
    expect(await effectiveAt(probe, ['constructor-parameter', ...memberPlaces])).toEqual(
      allowedAt(specs.Field, module),
    );
  });

  test('keeps the bottom type, and takes a description from above', async () => {
    const { text } = await build({
      fields: `@lib.Field(() => String, { description: 'top' }) @lib.Field(() => Boolean) member`,
    });
    expect(text).toMatch(/"top"+\s+member: Boolean/);
    const use = { module, place: 'instance-field' };
    expect(collision(specs.Field, specs.Field, { ...use, given: ['0'] }).wins).toBe('bottom');
    expect(collision(specs.Field, specs.Field, { ...use, given: ['0', '0.description'] })).toBeUndefined();
  });

  test('needs a type decorator', async () => {
    await expect(build({ onItem: '', above: '' })).rejects.toThrow(/Cannot determine a GraphQL output type/);
    expect(satisfies(specs.ObjectType, specs.Field)).toBe(true);
  });
});

test('a class is one object type, and may be an input type too', async () => {
  const { text } = await build({
    onItem: `@lib.ObjectType('Top') @lib.ObjectType('Bottom') @lib.InputType('Input')`,
    body: `${call('Query')} take(@lib.Args('item') item: Item) {}`,
  });
  expect(['Top', 'Bottom', 'Input'].filter((name) => text.includes(name))).toEqual(['Top', 'Input']);
  const use = { module, place: 'class' };
  expect(collision(specs.ObjectType, specs.ObjectType, use).wins ?? 'top').toBe('top');
  expect(collision(specs.ObjectType, specs.InputType, use)).toBeUndefined();
});

test('an argument takes one of two sources', async () => {
  const body = `${call('Query')} member(@lib.Args('a') @lib.Context('key') value: string, next) { return value + next; }`;
  expect(await (await build({ body })).ask('{ member(a: "argument") }')).toMatch(/"(argument|context)undefined"/);
  expect(collision(specs.Args, specs.Context, { module, place: 'instance-method-parameter' })).toBeDefined();
});

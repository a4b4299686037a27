import { beforeEach, describe, expect, it } from 'vitest';
import preset from '../../src/presets/type-graphql/usage.js';
import { claims } from './members.js';
import { decorate, functionExports, load, places, run } from './support.js';

const library = load('type-graphql');
const { graphql, printSchema } = load('graphql');
const storage = library.getMetadataStorage();
const specs = preset['type-graphql'];
const removed = ['PubSub', 'createParamDecorator', 'createMethodDecorator'];
const names = Object.keys(specs).filter((name) => !removed.includes(name));

const text = () => String;
const needed = { Arg: ['name', text], Directive: ['@a'], Extensions: [{}], Subscription: [text, { topics: 'a' }] };
const make = (name) => library[name](...(needed[name] ?? [text]));
const records = (Subject) => Object.values(storage).flatMap((list) => list.filter(({ target }) => target === Subject));

/** Builds a schema from the members of a resolver. The caller's only role is `user`. */
function build(members, { head = '@Resolver()', types = '' } = {}) {
  storage.clear();
  const { Subject } = run(`
    import { ${names.join()} } from 'type-graphql';
    ${types}
    ${head} export class Subject { @Query(() => String) always() { return ''; } ${members} }`);
  return library.buildSchemaSync({
    resolvers: [Subject],
    pubSub: {},
    authChecker: (_data, roles) => roles.includes('user'),
  });
}
async function ask(schema, source) {
  const { data, errors } = await graphql({ schema, source, contextValue: { a: 'a', b: 'b' } });
  return errors ? errors[0].message : data;
}

beforeEach(() => storage.clear());

it('lists every decorator and nothing else', () => {
  const exports = functionExports(library).filter((name) => /^[A-Z]|^create.*Decorator$/.test(name));
  expect(Object.keys(specs).sort()).toEqual([...exports, ...removed].sort());
});

describe.each(names)('%s', (name) => {
  const claim = (place) => claims(specs[name].makes ?? specs[name], { module: 'type-graphql', place });
  const targets = places.filter((place) => claim(place).allowed);

  it('records against the class at each of its targets', () => {
    for (const place of targets) {
      expect(claim(place).call).toBe(specs[name].makes ? 'forbidden' : 'required');
      expect(records(decorate(place, [make(name)]).Subject), place).not.toEqual([]);
    }
  });

  if (targets.join() === 'class') return;
  it('misses the class from a static member', () => {
    for (const place of ['static-method', 'static-method-parameter']) {
      expect([claim(place).allowed, records(decorate(place, [make(name)]).Subject)], place).toEqual([false, []]);
    }
  });
});

describe('slots', () => {
  it.each(['Query', 'Mutation', 'Subscription', 'Field'])('%s keeps the top one of each name', (name) => {
    const stack = (extra) => `
      @${name}(() => String, { topics: 'a', ${extra} }) @${name}(() => Boolean, { topics: 'a' }) member() {}
      @Field(() => Subject) @Query(() => Subject) self() {}`;
    const members = (extra) =>
      printSchema(build(stack(extra), { head: '@ObjectType()' })).match(/(member|alias): \w+/g);
    expect(members('')).toEqual(['member: String']);
    expect(members(`name: 'alias'`)).toEqual(['member: Boolean', 'alias: String']);
  });

  it('publishes one method as a query and a mutation', () => {
    expect(printSchema(build('@Query(() => String) @Mutation(() => String) both() {}')).match(/both/g)).toHaveLength(2);
  });

  it('uses one of two object types, but an object and an input type together', () => {
    const types = `@ObjectType('Top') @ObjectType('Bottom') @InputType('In') class Item { @Field() a: string }`;
    const schema = build(`@Query(() => Item) item(@Arg('item') item: Item) {}`, { types });
    expect(['Top', 'Bottom', 'In'].filter((name) => schema.getType(name))).toEqual(['Bottom', 'In']);
  });

  it('spills the top parameter decorator into the next parameter', async () => {
    const schema = build(`@Query(() => String) pair(@Ctx('a') @Ctx('b') x: string, y: string) { return x + y; }`);
    expect(await ask(schema, '{ pair }')).toEqual({ pair: 'ba' });
    expect(specs.Ctx.writes[0].wins).toBe('bottom');
  });

  it('checks only the roles of the bottom @Authorized', async () => {
    const stack = `@Authorized('admin') @Authorized('user')`;
    const secret = `@Query(() => String) secret() { return 'open'; }`;
    expect(await ask(build(`${stack} ${secret}`), '{ secret }')).toEqual({ secret: 'open' });
    expect(await ask(build(secret, { head: stack }), '{ secret }')).toEqual({ secret: 'open' });
    expect(specs.Authorized.writes[0].wins).toBe('bottom');
  });

  it('runs every middleware', async () => {
    const add = (suffix) => `@UseMiddleware(async (_, next) => (await next()) + '${suffix}')`;
    const schema = build(`${add('a')} ${add('b')} @Query(() => String) text() { return ''; }`);
    expect(await ask(schema, '{ text }')).toEqual({ text: 'ba' });
  });
});

describe('companions', () => {
  it('serves a query without @Resolver, and from an arrow function', async () => {
    expect(await ask(build(`@Query(() => String) arrow = () => 'a'`, { head: '' }), '{ arrow }')).toEqual({
      arrow: 'a',
    });
  });

  it('needs @Resolver for @FieldResolver', () => {
    const types = '@ObjectType() class Item { @Field() a: string }';
    const members = '@FieldResolver(() => String) extra() {} @Query(() => Item) item() {}';
    expect(() => build(members, { types, head: '' })).toThrow(TypeError);
    expect(printSchema(build(members, { types, head: '@Resolver(() => Item)' }))).toContain('extra');
  });

  it('needs a type decorator for @Field', () => {
    const types = 'class Item { @Field() a: string }';
    expect(() => build('@Query(() => Item) item() {}', { types })).toThrow(/Cannot determine GraphQL output type/);
  });

  it('ignores guards and parameters on a method that is no field', async () => {
    const schema = build(`
      @Query(() => String) outer() { return this.inner(); }
      @Authorized('admin') @UseMiddleware(() => 'blocked') inner(@Ctx('a') a = 'nothing') { return a; }`);
    expect(await ask(schema, '{ outer }')).toEqual({ outer: 'nothing' });
  });

  it('ignores @Authorized in an input type, and builds nested inputs as instances', async () => {
    const types = `
      @InputType() class Inner { @Authorized('admin') @Field() a: string }
      @InputType() class Outer { @Field(() => [Inner]) list: Inner[] }`;
    const members = `@Query(() => Boolean) built(@Arg('it') it: Outer) { return it.list[0] instanceof Inner; }`;
    expect(await ask(build(members, { types }), '{ built(it: { list: [{ a: "" }] }) }')).toEqual({ built: true });
  });
});

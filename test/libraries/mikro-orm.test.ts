import { describe, expect, test } from 'vitest';
import preset from '../../src/presets/mikro-orm/usage.js';
import { claims, classBody, collision, memberPlaces, works } from './members.js';
import { start } from './nest.js';
import { covers, decorate, decoratorsOf, functionExports, load, run } from './support.js';

const module = '@mikro-orm/core';
const specs = preset[module];
const library = load(module);
const driver = load('@mikro-orm/postgresql');
// It arrived in version 7.
const decorators = decoratorsOf(preset, module).filter(([name]) => name !== 'Trigger');
const where = (isWanted) => decorators.filter(([, spec]) => isWanted(spec));
const properties = where(({ roles }) => roles?.includes('mikro-orm:property'));

/** Discovers the entities as start-up does. `initSync` opens no connection. */
function discover(members: string, head = '@Entity()', base = '') {
  library.MetadataStorage.clear();
  const classes = run(`
    import { ${decorators.map(([name]) => name).join()} } from '@mikro-orm/postgresql';
    @Embeddable() export class Part { @Property() text: string }
    @Entity() export class Other { @PrimaryKey() id: number; @ManyToOne(() => Subject) subject: any }
    ${base}
    ${head} export class Subject ${base && 'extends Base'} { @PrimaryKey() id: number; ${members} }`);
  const options = { entities: Object.values(classes), dbName: 'none', connect: false, allowGlobalContext: true };
  const orm = driver.MikroORM.initSync(options);
  return { ...classes, orm, entity: orm.getMetadata().get('Subject') };
}

/** A property decorator whose options hold `option`. */
function property(name: string, option = '') {
  const before = {
    Formula: `'1',`,
    Embedded: '() => Part,',
    OneToMany: `() => Other, 'subject',`,
    ManyToMany: '() => Other, undefined,',
  }[name];
  const first = before ?? (name.endsWith('ToOne') ? '() => Other,' : '');
  return `@${name}(${first} { ${first && name !== 'Formula' ? '' : `type: 'string',`} ${option} })`;
}
const memberOf = (stack: string) => discover(`${stack} member: any`).entity.properties.member;

test('the preset lists exactly the decorators, which a driver re-exports', () => {
  const names = functionExports(library).filter((name) => /^[A-Z]/.test(name));
  expect(decorators.map(([name]) => name).sort()).toEqual(names.sort());
  for (const other of ['@mikro-orm/postgresql', '@mikro-orm/knex']) {
    expect(preset[other]).toBe(specs);
    expect(names.filter((name) => load(other)[name] !== library[name])).toEqual([]);
  }
});

describe.each(properties)('%s', (name, spec) => {
  test('maps a member exactly where it is allowed', () => {
    // Only @Property knows to call a method. The others would map the function itself.
    const among = memberPlaces.filter((place) => name === 'Property' || place !== 'instance-method');
    const maps = (place) => discover(classBody(place, property(name))).entity.properties.member;
    expect(among.filter((place) => works(() => maps(place)))).toEqual(
      among.filter((place) => covers(spec.targets, place)),
    );
  });

  test.each(properties)('above %s keeps its options only if the two merge', (other, otherSpec) => {
    const keeps = works(() => memberOf(property(name) + property(other, `comment: 'kept'`)).comment === 'kept');
    const { repeat } = collision(spec, otherSpec, { module, place: 'instance-field' });
    expect(keeps).toBe(repeat === 'merge' && name === other);
  });
});

test('a bare @Property loses nothing below a primary key, and loses the key above it', () => {
  const isKey = (stack) => discover(`${stack} member: number`).entity.primaryKeys.includes('member');
  expect([isKey('@PrimaryKey() @Property()'), isKey('@Property() @PrimaryKey()')]).toEqual([true, false]);
});

test('a method is serialized under each of its names', () => {
  const { entity } = discover(`@Property({ name: 'a' }) @Property({ name: 'b' }) member() {}`);
  expect([entity.properties.a.getterName, entity.properties.b.getterName]).toEqual(['member', 'member']);
  expect(claims(specs.Property, { module, place: 'instance-method' }).writes).toEqual([]);
});

test('an empty @ManyToMany names no entity', () => {
  expect(() => discover('@ManyToMany() member: Other[]')).toThrow();
  expect(specs.ManyToMany.emptyCall).toBe(false);
});

describe('classes', () => {
  test('need @Entity, on themselves or on a subclass', () => {
    expect(() => discover('', '')).toThrow();
    const { entity } = discover('', '@Entity()', 'class Base { @Property() member: string }');
    expect(entity.properties.member).toBeDefined();
  });

  test('merge the options of two @Entity', () => {
    const { entity } = discover('', `@Entity({ comment: 'top' }) @Entity({ tableName: 'bottom' })`);
    expect([entity.comment, entity.tableName]).toEqual(['top', 'bottom']);
  });

  test('keep the top filter of each name', () => {
    const filter = (name, id) => `@Filter({ name: '${name}', cond: { id: ${id} } })`;
    const { filters } = discover('', `@Entity() ${filter('a', 1)} ${filter('a', 2)} ${filter('b', 3)}`).entity;
    expect([filters.a.cond.id, filters.b.cond.id]).toEqual([1, 3]);
  });
});

// An index of two columns stays in the entity's list, where two can be counted.
describe.each([
  ['Index', 'indexes', '', `properties: ['id', 'id']`],
  ['Unique', 'uniques', '', `properties: ['id', 'id']`],
  ['Check', 'checks', `expression: 'true'`, `expression: 'true', property: 'id'`],
])('%s', (name, list, own, elsewhere) => {
  /** The names of the constraints. A simple one is moved onto its property. */
  const created = ({ entity }) =>
    [...entity[list].map(({ name }) => name), ...entity.props.map((prop) => prop[name.toLowerCase()])].filter(Boolean);

  test('needs a property beside it, unless it names another', () => {
    expect(() => discover(`@${name}({ ${own} }) member: string`)).toThrow();
    expect(created(discover(`@${name}({ name: 'a', ${own} }) @Property() member: string`))).toContain('a');
  });

  test('is created exactly where it is allowed, twice too', () => {
    const twice = ['a', 'b'].map((word) => `@${name}({ name: '${word}', ${elsewhere} })`).join('');
    const effective = memberPlaces.filter((place) => created(discover(classBody(place, twice))).length === 2);
    expect(effective).toEqual(memberPlaces.filter((place) => covers(specs[name].targets, place)));
    expect(created(discover('', `@Entity() ${twice}`))).toHaveLength(2);
  });
});

test.each(['Index', 'Unique'])('a bare @%s on a class has no column', (name) => {
  const { indexes, uniques } = discover('', `@Entity() @${name}()`).entity;
  expect([...indexes, ...uniques].map(({ properties }) => properties)).toEqual([undefined]);
  expect(claims(specs[name], { module, place: 'class' }).allowed).toBe(false);
});

test.each(where(({ misplaced }) => misplaced.includes('hook')))('%s calls only instance members', async (name) => {
  const { orm, Subject, entity } = discover(`
    @${name}() method() { Subject.seen.push('method'); }
    @${name}() field = () => Subject.seen.push('field');
    @${name}() static shared() { Subject.seen.push('static'); }
    static seen = [];`);
  const event = name[0].toLowerCase() + name.slice(1);
  await orm.em.getEventManager().dispatchEvent(event, { entity: new Subject(), em: orm.em, meta: entity });
  expect(Subject.seen).toEqual(['method', 'field']);
});

test.each(where(({ replaces }) => replaces))('%s replaces a method and drops its metadata', (name) => {
  const { Subject } = run(`import { ${name} } from '${module}'; import { SetMetadata } from '@nestjs/common';
    export class Subject { @${name}() @SetMetadata('key', 1) async member() {} }`);
  expect(Reflect.getMetadataKeys(Subject.prototype.member)).toEqual([]);
  expect(() => decorate('instance-field', [library[name]()])).toThrow(TypeError);
});

test("the decorators for Nest are Nest's @Inject with a token", async () => {
  const module = '@mikro-orm/nestjs';
  const own = functionExports(load(module)).filter((name) => /^[A-Z]/.test(name));
  expect(Object.keys(preset[module]).sort()).toEqual(own.sort());
  const { app, Subject } = await start(
    `class Row {}
    @nest.Injectable() export class Subject {
      @lib.InjectRepository(Row) rows;
      @lib.InjectMikroORMs() all;
      constructor(@lib.InjectEntityManager('a') @lib.InjectMikroORM('a') public top) {}
    }`,
    {
      module,
      list: 'providers',
      providers: `...[lib.getRepositoryToken(Row), 'MikroORMs', lib.getEntityManagerToken('a')]
        .map((provide, useValue) => ({ provide, useValue }))`,
    },
  );
  expect({ ...app.get(Subject) }).toEqual({ rows: 0, all: 1, top: 2 });
});

import { describe, expect, it } from 'vitest';
import preset from '../../src/presets/sequelize-typescript/usage.js';
import { covers, decorate, decoratorsOf, functionExports, load, places, run } from './support.js';

const library = load('sequelize-typescript');
const specs = preset['sequelize-typescript'];
const decorators = decoratorsOf(preset, 'sequelize-typescript');
const options = decorators.filter(([, spec]) => spec.requires?.[0].position === 'below');
const hooks = decorators.filter(([, spec]) => covers(spec.targets, 'static-method'));
const associations = ['BelongsTo', 'BelongsToMany', 'HasMany', 'HasOne'];

const make = (name) => (specs[name].call === 'required' ? library[name]({}) : library[name]);
/** @Column is given a type, so that it does not depend on the place's declared one. */
const column = () => library.Column(library.DataType.STRING);
const attribute = (...stack) => library.getAttributes(decorate('instance-field', stack).Subject.prototype).member;

/** Defines the model as start-up does. This mode of the library has no database. */
function build(members, head = '@Table') {
  const classes = run(`
    import { Model, ${decorators.map(([name]) => name).join()} } from 'sequelize-typescript';
    @Table export class Other extends Model {}
    ${head} export class Subject extends Model { ${members} }`);
  new library.Sequelize({ validateOnly: true, models: Object.values(classes) });
  return classes.Subject;
}

it('lists every decorator and nothing else', () => {
  // The lower-case exports are the services that the decorators call.
  const exports = functionExports(library).filter((name) => /^[A-Z]/.test(name));
  const helpers = ['createIndexDecorator', 'addAttribute', 'addAttributeOptions'];
  expect(Object.keys(specs).sort()).toEqual([...exports, ...helpers].sort());
});

it('needs @Column or addAttribute below a decorator that calls addAttributeOptions', () => {
  const { addAttribute, addAttributeOptions } = specs;
  expect(addAttributeOptions.registers.requires).toMatchObject([
    { role: addAttribute.registers.roles[0], position: 'below' },
  ]);
  const ownOption = (target, key) => library.addAttributeOptions(target, key, { comment: 'own' });
  const ownColumn = (target, key) => library.addAttribute(target, key, {});
  expect(() => attribute(column(), ownOption)).toThrow(/annotation order is wrong/);
  expect([attribute(ownOption, column()).comment, attribute(ownOption, ownColumn).comment]).toEqual(['own', 'own']);
});

describe.each(decorators.filter((entry) => !hooks.includes(entry)))('%s', (name, spec) => {
  const isOption = options.some(([option]) => option === name);
  const stack = () => [name === 'Column' ? column() : make(name), ...(isOption ? [column()] : [])];
  const recorded = (place) =>
    Reflect.getOwnMetadataKeys(decorate(place, stack()).Subject.prototype).some((key) => key.startsWith('sequelize:'));

  it('records on the prototype at each of its targets', () => {
    for (const place of places.filter((place) => covers(spec.targets, place)))
      expect(recorded(place), place).toBe(true);
  });

  it('is called as the preset says', () => {
    const returnsDecorator = () => typeof library[name]({}) === 'function';
    if (spec.call !== 'forbidden') expect(returnsDecorator()).toBe(true);
    else expect(() => library[name]()).toThrow(TypeError);
  });

  if (covers(spec.targets, 'class')) return;
  it('misses the prototype from a static member', () => {
    expect([covers(spec.targets, 'static-method'), recorded('static-method')]).toEqual([false, false]);
  });
});

it.each(options)('%s needs @Column below it', (name) => {
  expect(() => attribute(make(name))).toThrow(/@Column annotation is missing/);
  expect(() => attribute(column(), make(name))).toThrow(/annotation order is wrong/);
  expect(attribute(make(name), column())).not.toEqual(attribute(column()));
});

it.each(decorators.filter(([, spec]) => spec.variants))('%s throws when called with no argument', (name) => {
  expect(() => library[name]()).toThrow();
});

it.each(hooks)('%s takes static members only, bare or with options, and keeps repeats', (name, spec) => {
  for (const place of places.filter((place) => covers(spec.targets, place))) {
    expect(library.getHooks(decorate(place, [library[name], library[name]({})]).Subject), place).toHaveLength(2);
  }
  for (const place of places.filter((place) => place.startsWith('instance'))) {
    expect(covers(spec.targets, place)).toBe(false);
    expect(() => decorate(place, [library[name]]), place).toThrow(/not a static method/);
  }
});

it('makes index decorators that work bare and called', () => {
  const Shared = library.createIndexDecorator({ name: 'shared' });
  const { Subject } = decorate('instance-field', [Shared, Shared({ order: 'DESC' })]);
  expect(library.getIndexes(Subject.prototype).named.shared.fields).toHaveLength(2);
});

describe('slots', () => {
  const pairs = {
    AllowNull: [[true], [false]],
    IsIn: [[[['a']]], [[['b']]]],
    NotIn: [[[['a']]], [[['b']]]],
    Length: [[{ min: 1, max: 2 }], [{ min: 3, max: 4 }]],
    Is: [
      ['one', String],
      ['one', Number],
    ],
  };

  it.each(options.filter(([, spec]) => spec.writes))('%s keeps one of two', (name, { writes: [{ wins = 'top' }] }) => {
    const [top, bottom] = (pairs[name] ?? [['a'], ['b']]).map((values) => library[name](...values));
    const alone = { top: attribute(top, column()), bottom: attribute(bottom, column()) };
    expect(alone.top).not.toEqual(alone.bottom);
    expect(wins === 'unknown' ? Object.values(alone) : [alone[wins]]).toContainEqual(attribute(top, bottom, column()));
  });

  it('keeps @Is and @Validate checks of different names', () => {
    const { Is, Validate } = library;
    const { validate } = attribute(Is('a', String), Is('b', String), Validate({ c: 1 }), Validate({ d: 1 }), column());
    expect(Object.keys(validate).sort()).toEqual(['c', 'd', 'isA', 'isB']);
  });

  it('keeps the top @Column', () => {
    expect(attribute(column(), library.Column({ field: 'bottom' }))).not.toHaveProperty('field');
  });

  it.each(specs.Table.writes.map(({ when }) => when.given[0].slice(2)))('keeps the top %s of @Table', (name) => {
    const { Table, getOptions } = library;
    const { Subject } = decorate('class', [Table({ [name]: 'top' }), Table({ [name]: 'bottom', paranoid: true })]);
    expect(getOptions(Subject.prototype)).toMatchObject({ [name]: 'top', paranoid: true });
  });

  it('keeps the top scopes', () => {
    const { options } = build(
      '',
      `@Scopes(() => ({ top: {} })) @Scopes(() => ({ bottom: {} }))
       @DefaultScope(() => ({ limit: 1 })) @DefaultScope(() => ({ offset: 2 })) @Table`,
    );
    expect([options.scopes, options.defaultScope]).toEqual([{ top: {} }, { limit: 1 }]);
  });

  it.each(associations)('%s shares its name with no column or other association', (name) => {
    const through = name === 'BelongsToMany' ? `otherKey: 'b', through: 'link',` : '';
    const link = (extra = '') => `@${name}(() => Other, { foreignKey: 'a', ${through} ${extra} })`;
    expect(() => build(`${link()} @Column member: string`)).toThrow(/Naming collision/);
    expect(() => build(`${link()} @HasOne(() => Other, 'c') member: any`)).toThrow(/alias/);
    const renamed = build(`${link(`as: 'renamed'`)} @HasOne(() => Other, 'c') member: any`);
    expect(Object.keys(renamed.associations).sort()).toEqual(['member', 'renamed']);
  });
});

it('rejects a model without @Table', () => {
  expect(() => build('@Column member: string', '')).toThrow(/@Table annotation is missing/);
});

it('takes keys, indexes and timestamps on either side of @Column, or without it', () => {
  const { rawAttributes } = build(`
    @Column @Index @ForeignKey(() => Other) otherId: number;
    @Column @CreatedAt made: Date;
    @UpdatedAt edited: Date`);
  expect(Object.keys(rawAttributes)).toEqual(['id', 'otherId', 'made', 'edited']);
});

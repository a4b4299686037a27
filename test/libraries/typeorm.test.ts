import { describe, expect, it } from 'vitest';
import preset from '../../src/presets/typeorm/usage.js';
import { covers, decorate, decoratorsOf, functionExports, load, places, run } from './support.js';

const library = load('typeorm');
const storage = library.getMetadataArgsStorage();
const specs = preset.typeorm;
const removed = ['Transaction', 'TransactionManager', 'TransactionRepository'];
const decorators = decoratorsOf(preset, 'typeorm').filter(([name]) => !removed.includes(name));
const findOperators = `And Any ArrayContainedBy ArrayContains ArrayOverlap Between Equal ILike In IsNull JsonContains
  LessThan LessThanOrEqual Like MoreThan MoreThanOrEqual Not Or Raw`.split(/\s+/);

const needed = { Check: ['1 = 1'], Exclusion: ['1 = 1'], VirtualColumn: [{ query: () => '1' }] };
const make = (name) => library[name](...(needed[name] ?? []));
const records = (Subject) => Object.values(storage).flatMap((list) => list.filter(({ target }) => target === Subject));
const withRole = (role) => decorators.filter(([, spec]) => spec.roles?.includes(role)).map(([name]) => name);

/** Builds and validates the metadata as start-up does. The driver is an empty object, so nothing connects. */
async function build(members, head = '@Entity()', before = '') {
  const classes = run(`
    import { ${decorators.map(([name]) => name).join()} } from 'typeorm';
    @Entity() export class Other { @PrimaryColumn() id: number; @ManyToOne(() => Subject) subject: any }
    ${before}
    ${head} export class Subject ${before ? 'extends Base' : ''} { @PrimaryColumn() id: number; ${members} }`);
  const source = new library.DataSource({ type: 'postgres', driver: {}, entities: Object.values(classes) });
  await source.buildMetadatas();
  return source.getMetadata(classes.Subject);
}
const columnOf = async (stack) => (await build(`${stack} member: number`)).findColumnWithPropertyName('member');

it('lists every decorator and nothing else', () => {
  // The lower-case exports are the global helpers, such as getRepository.
  const exports = functionExports(library).filter((name) => /^[A-Z]/.test(name) && !findOperators.includes(name));
  expect(Object.keys(specs).sort()).toEqual([...exports, ...removed].sort());
});

describe.each(decorators)('%s', (name, spec) => {
  it('is a factory that records against the class at each of its targets', () => {
    expect(spec.call).toBe('required');
    for (const place of places.filter((place) => covers(spec.targets, place))) {
      expect(records(decorate(place, [make(name)]).Subject), place).not.toEqual([]);
    }
  });

  if (!covers(spec.targets, 'instance-field')) return;
  it('misses the class from a static member', () => {
    for (const place of places.filter((place) => place.startsWith('static'))) {
      expect([covers(spec.targets, place), records(decorate(place, [make(name)]).Subject)], place).toEqual([false, []]);
    }
  });
});

describe('slots', () => {
  const finders = {
    'typeorm:column': (Subject) => storage.filterColumns([Subject]),
    'typeorm:generated-key': (Subject) => storage.filterColumns([Subject]),
    'typeorm:relation': (Subject) => storage.filterRelations([Subject]),
    'typeorm:relation-id': (Subject) => storage.filterRelationIds([Subject]),
    'typeorm:relation-count': (Subject) => storage.filterRelationCounts([Subject]),
    'typeorm:generation': (Subject) => [storage.findGenerated(Subject, 'member')],
    'typeorm:join-table': (Subject) => [storage.findJoinTable(Subject, 'member')],
    'typeorm:tree': (Subject) => [storage.findTree(Subject)],
    'typeorm:inheritance': (Subject) => [storage.findInheritanceType(Subject)],
  };
  const writes = decorators.flatMap(([name, spec]) => (spec.writes ?? []).map((write) => ({ name, spec, ...write })));

  it.each(writes.filter(({ slot }) => slot !== 'typeorm:table'))('$name loses $slot to any bottom one', (top) => {
    for (const bottom of writes.filter(({ slot }) => slot === top.slot)) {
      const place = covers(top.spec.targets, 'class') ? 'class' : 'instance-field';
      const { Subject } = decorate(place, [make(top.name), make(bottom.name)]);
      const list = Object.values(storage).find((list) => list.includes(finders[top.slot](Subject)[0]));
      const [first, second] = list.filter(({ target }) => target === Subject);
      expect(second, bottom.name).toBeDefined();
      expect(
        finders[top.slot](Subject).map((kept) => kept === first),
        bottom.name,
      ).toEqual([true]);
      expect(top.wins).toBe('bottom');
    }
  });

  it('maps a class twice under two @Entity', async () => {
    const { connection, target } = await build('', `@Entity('top') @Entity('bottom')`);
    const tables = connection.entityMetadatas.filter((entity) => entity.target === target);
    expect(tables.map(({ tableName }) => tableName)).toEqual(['bottom', 'top']);
  });

  it('drops a primary key above @Column', async () => {
    expect((await columnOf('@PrimaryColumn() @Column()')).isPrimary).toBe(false);
  });

  it.each([
    '@PrimaryColumn() @PrimaryGeneratedColumn()',
    '@PrimaryGeneratedColumn() @PrimaryColumn()',
    '@PrimaryGeneratedColumn() @Column({ primary: true })',
    '@PrimaryColumn() @Generated()',
    '@ViewColumn() @PrimaryGeneratedColumn()',
  ])('makes one generated key of %s', async (stack) => {
    expect(await columnOf(stack)).toMatchObject({ isPrimary: true, isGenerated: true });
  });

  it.each(writes.filter(({ slot, yields }) => yields && slot === 'typeorm:column'))(
    'loses nothing with a bare $name on top, and loses the other decorator with it at the bottom',
    async ({ name }) => {
      const facts = async (stack) => {
        // A view, because a table rejects a column that has no type.
        const view = await build(`${stack} member: number`, `@ViewEntity({ expression: 'SELECT 1' })`);
        const { type, isPrimary, isNullable, isCreateDate, isVersion } = view.findColumnWithPropertyName('member');
        return { type, isPrimary, isNullable, isCreateDate, isVersion };
      };
      for (const other of ['@CreateDateColumn()', '@VersionColumn()', '@PrimaryColumn()']) {
        expect(await facts(`@${name}() ${other}`), other).toEqual(await facts(other));
        expect(await facts(`${other} @${name}()`), other).not.toEqual(await facts(other));
      }
    },
  );

  it('keeps a column and a relation on one property', async () => {
    const column = await columnOf(`@PrimaryColumn() @ManyToOne(() => Other) @JoinColumn({ name: 'member' })`);
    expect([column.isPrimary, column.relationMetadata.isManyToOne]).toEqual([true, true]);
  });

  it('keeps repeated indexes, checks and listeners', async () => {
    const entity = await build(
      `@Index('a') @Index('b') @Column() member: number; @BeforeInsert() @BeforeUpdate() touch() {}`,
      `@Entity() @Check('id > 0') @Check('id < 9')`,
    );
    expect([entity.indices, entity.checks, entity.listeners].map(({ length }) => length)).toEqual([2, 2, 2]);
  });
});

describe('companions', () => {
  it('knows no class without an entity decorator', async () => {
    await expect(build('@Column() member: number', '')).rejects.toThrow(/not found/);
  });

  it.each(['@Index()', `@Unique(['member'])`, '@ForeignKey(() => Other)'])('%s needs a column', async (decorator) => {
    await expect(columnOf(decorator)).rejects.toThrow(/missing/);
    expect(await columnOf(`${decorator} @Column()`)).toBeDefined();
    expect(await columnOf(`${decorator} @ManyToOne(() => Other)`)).toBeDefined();
  });

  it('never looks up the column of an unsynchronized index', async () => {
    expect((await build(`@Index('a', { synchronize: false }) member: number`)).indices).toHaveLength(1);
  });

  it('gives a bare @Index on a class no column', async () => {
    expect((await build('', '@Entity() @Index()')).indices[0].columns).toEqual([]);
  });

  it('generates nothing without a column', async () => {
    expect((await build('@Generated() member: number')).generatedColumns).toEqual([]);
  });

  it.each(['OneToOne', 'ManyToOne', 'OneToMany', 'ManyToMany'])('joins %s as its role says', async (name) => {
    const relation = async (join) =>
      (await build(`@${name}(() => Other, 'subject') @${join}({ name: 'link' }) member: any`)).relations[0];
    const byColumn = (await relation('JoinColumn')).joinColumns.length > 0;
    expect(byColumn || name === 'OneToMany').toBe(withRole('typeorm:joined-by-column').includes(name));
    expect(Boolean((await relation('JoinTable')).junctionEntityMetadata)).toBe(
      withRole('typeorm:joined-by-table').includes(name),
    );
  });

  it('needs @TableInheritance above a @ChildEntity', async () => {
    const child = (extra) => build('', '@ChildEntity()', `@Entity() ${extra} export class Base {}`);
    await expect(child('')).rejects.toThrow(TypeError);
    expect((await child(`@TableInheritance({ column: { name: 'kind', type: 'text' } })`)).tableName).toBe('base');
  });
});

it('calls a listener that is an arrow function', async () => {
  const entity = await build('@AfterLoad() touch = () => (this.id = 7)');
  const row = entity.create();
  entity.afterLoadListeners[0].execute(row);
  expect(row.id).toBe(7);
});

import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { presets } from '../../src/presets/index.js';
import { importing, startMikroOrm, startSequelize, withTypeorm } from './orms.js';
import { load, run } from './support.js';

describe('TypeORM', () => {
  const roundTrip = (column: string, value: unknown, head = '') =>
    withTypeorm(
      `@Entity() export class Row { @PrimaryColumn() id: number; ${column} value: any; ${head} }`,
      async (manager, { Row }) => {
        await manager.insert(Row, { id: 1, value });
        return (await manager.findOne(Row, { where: { id: 1 }, withDeleted: true })).value;
      },
    );
  const driverOf = (type: string, more = {}) =>
    new (load('typeorm').DataSource)({ type, database: 'none', driver: { name: type }, ...more }).driver;
  const inSqlite = driverOf('sqljs').supportedDataTypes;
  const claims = presets.typeorm.Column.yields.filter(
    ({ named, driverText }) => named && !/bigint|decimal/.test(driverText),
  );
  const all = claims.flatMap(({ named, kinds }) => named.map((type) => [type, kinds[0]]));
  const types = all.filter(([, kind]) => kind !== 'date');

  it.each(all.filter(([, kind]) => kind === 'date'))('loads a %s column as a Date', (type) => {
    expect(driverOf('postgres').prepareHydratedValue('2020-01-02T00:00:00Z', { type })).toBeInstanceOf(Date);
  });

  it.each(['CreateDateColumn', 'UpdateDateColumn', 'DeleteDateColumn'])(
    'loads a date in %s as a string',
    async (name) => {
      expect(await roundTrip(`@${name}({ type: 'date' })`, new Date(2020, 0, 2))).toBe('2020-01-02');
    },
  );

  it.each(types.filter(([type]) => inSqlite.includes(type)))('loads a %s column as a %s', async (type, kind) => {
    const other = /date|time/.test(type) ? new Date() : ({ string: 12 }[kind] ?? '1');
    expect(typeof (await roundTrip(`@Column('${type}')`, other))).toBe(kind);
  });

  it.each(types.filter(([type]) => !inSqlite.includes(type)))(
    'leaves a %s column the %s that its driver gives',
    (type, kind) => {
      const driver = ['postgres', 'mysql']
        .map((name) => driverOf(name))
        .find((one) => one.supportedDataTypes.includes(type));
      const { getTypeParser, builtins } = load('pg-types');
      const sent = type.toUpperCase() in builtins ? getTypeParser(builtins[type.toUpperCase()])('12') : '12';
      expect(typeof driver.prepareHydratedValue(sent, { type })).toBe(kind);
    },
  );

  it('lets a transformer or a listener convert, and MongoDB keep a date', async () => {
    expect(await roundTrip(`@Column('text', { transformer: { to: String, from: Number } })`, 12)).toBe(12);
    expect(await roundTrip(`@Column('text')`, 12, '@AfterLoad() convert() { this.value = +this.value }')).toBe(12);
    expect(driverOf('mongodb').prepareHydratedValue(new Date(), { type: 'date' })).toBeInstanceOf(Date);
  });

  it('refuses null unless the column is nullable or its default is null', async () => {
    await expect(roundTrip(`@Column('text')`, null)).rejects.toThrow('NOT NULL');
    await expect(roundTrip(`@Column('text', { default: 'a' })`, null)).rejects.toThrow('NOT NULL');
    expect(await roundTrip(`@Column('text', { nullable: true })`, null)).toBeNull();
    expect(await roundTrip(`@Column('text', { default: null })`, null)).toBeNull();
  });

  it("makes a child entity's columns nullable", async () => {
    const code = `
      @Entity() @TableInheritance({ column: { name: 'kind', type: 'text' } }) export class Row { @PrimaryColumn() id: number }
      @ChildEntity() export class Child extends Row { @Column() note: string }`;
    const columns = await withTypeorm(code, (manager, { Child }) => manager.connection.getMetadata(Child).columns);
    expect(columns.find(({ propertyName }) => propertyName === 'note').isNullable).toBe(true);
  });

  it('refuses the values of another enum', async () => {
    await expect(roundTrip(`@Column('simple-enum', { enum: { Small: 's' } })`, 'red')).rejects.toThrow('CHECK');
  });

  it('loads the target of a relation, one or a list, whatever is declared', async () => {
    const code = `
      class Place { @Column({ default: 'Ely' }) town: string }
      @Entity() export class Cat {
        @PrimaryGeneratedColumn('uuid') id: number;
        @Column(() => Place) place: Date;
        @ManyToOne(() => Cat) mother: number[];
        @OneToMany(() => Cat, 'mother') kittens: string;
      }`;
    await withTypeorm(code, async (manager, { Cat }) => {
      const mother = await manager.save(new Cat());
      const { id } = await manager.save(Object.assign(new Cat(), { mother }));
      const find = (id) => manager.findOne(Cat, { where: { id }, relations: ['mother', 'kittens'] });
      expect(await find(id)).toMatchObject({ id: expect.any(String), mother: expect.any(Cat), place: { town: 'Ely' } });
      expect((await find(mother.id)).kittens).toEqual([expect.any(Cat)]);
    });
  });

  describe('bigint and decimal', () => {
    it('are numbers in SQLite', async () => {
      expect([await roundTrip(`@Column('bigint')`, 1), await roundTrip(`@Column('decimal')`, 1.5)]).toEqual([1, 1.5]);
    });

    it.each(['postgres', 'cockroachdb', 'mysql', 'mariadb'])('are not converted by TypeORM for %s', (name) => {
      for (const type of ['bigint', 'decimal']) expect(driverOf(name).prepareHydratedValue('1', { type })).toBe('1');
    });

    it("are text in node-postgres, and CockroachDB's int is a bigint", () => {
      const { getTypeParser, builtins } = load('pg-types');
      expect([builtins.INT8, builtins.NUMERIC]).toEqual([20, 1700]);
      expect([20, 1700, builtins.INT4].map((id) => getTypeParser(id)('1'))).toEqual(['1', '1', 1]);
      expect(driverOf('cockroachdb').normalizeType({ type: 'int' })).toBe('int8');
    });

    it('are text in mysql2 with the options that TypeORM gives it', () => {
      const inside = (file: string) => load(path.join(path.dirname(load.resolve('mysql2')), 'lib', file));
      const read = (type: string, more = {}) => {
        const driver = driverOf('mysql', more);
        const config = driver.createConnectionOptions(driver.options, driver.options);
        const fields = [{ name: 'value', columnType: load('mysql2').Types[type], characterSet: 63, flags: 0 }];
        const packet = new (inside('packets/packet.js'))(0, Buffer.from([2, 0, 0, 0, 1, 0x37]), 0, 6);
        return new (inside('parsers/text_parser.js')(fields, config, config))(fields).next(packet, fields, config)
          .value;
      };
      expect([read('LONGLONG'), read('NEWDECIMAL')]).toEqual(['7', '7']);
      expect(read('LONGLONG', { bigNumberStrings: false })).toBe(7);
      expect(read('NEWDECIMAL', { extra: { decimalNumbers: true } })).toBe(7);
    });
  });
});

it('MikroORM fills a relation with its target, a collection, or a key under mapToPk', () => {
  const { orm, Cat } = startMikroOrm(`@Entity() export class Cat {
    @PrimaryKey() id: number;
    @ManyToOne(() => Cat) mother: string;
    @ManyToOne(() => Cat, { mapToPk: true }) father: number;
    @OneToMany(() => Cat, 'mother') kittens: string;
  }`);
  const cat = orm.em.map(Cat, { id: 1, mother_id: 2, father_id: 3 });
  expect(cat.mother).toBeInstanceOf(Cat);
  expect(cat.father).toBe(3);
  expect(cat.kittens).toBeInstanceOf(load('@mikro-orm/core').Collection);
});

describe('sequelize-typescript', () => {
  it('builds an association as its target, one or a list', () => {
    const { Cat } = startSequelize(`@Table export class Cat extends Model {
      @BelongsTo(() => Cat, 'motherId') mother: string;
      @HasMany(() => Cat, 'motherId') kittens: string;
    }`);
    const cat = Cat.build({ mother: { id: 1 }, kittens: [{ id: 2 }] }, { include: ['mother', 'kittens'] });
    expect([cat.mother, cat.kittens]).toEqual([expect.any(Cat), [expect.any(Cat)]]);
  });

  it.each(['DATEONLY', 'STRING', 'TEXT', 'CHAR', 'UUID', 'DECIMAL'])('leaves a loaded %s a string', (type) => {
    const { Row } = startSequelize(`@Table export class Row extends Model { @Column(DataType.${type}) value: Date }`);
    expect(Row.build({ value: '2020-01-02' }, { raw: true, isNewRecord: false }).value).toBe('2020-01-02');
  });

  it("leaves the driver's DECIMAL as text", () => {
    const { postgres, mysql } = load('sequelize').DataTypes;
    expect([postgres.DECIMAL.parse('1.5'), mysql.DECIMAL.parse]).toEqual(['1.5', undefined]);
  });

  it('turns a Date into a string for DATEONLY', () => {
    const { Row } = startSequelize('@Table export class Row extends Model { @Column(DataType.DATEONLY) value: Date }');
    expect(Row.build({ value: new Date(2020, 0, 2) }).value).toBe('2020-01-02');
  });
});

describe('Mongoose', () => {
  const make = (options: string, value: unknown) => {
    const { Row } = run(importing('@nestjs/mongoose', `@Schema() export class Row { @Prop(${options}) value: any }`));
    const schema = load('@nestjs/mongoose').SchemaFactory.createForClass(Row);
    return new (new (load('mongoose').Mongoose)().model('Row', schema))({ value });
  };

  it.each([
    ['{ type: String }', 12, '12'],
    ['{ type: Number }', '12', 12],
    ['{ type: Boolean }', 1, true],
    ['{ type: Date }', 0, new Date(0)],
    ['[String]', 'a', ['a']],
    ['{ type: [Number] }', ['1'], [1]],
    ['[{ type: Number }]', ['1'], [1]],
    ['{ type: [{ type: Number }] }', ['1'], [1]],
  ])('casts for %s', (options, given, held) => {
    expect(make(options, given).toObject().value).toEqual(held);
  });

  it('refuses a list for one value', () => {
    expect(make('{ type: String }', ['a', 'b']).validateSync().message).toContain('Cast to string failed');
    const schema = `require('@nestjs/mongoose').SchemaFactory.createForClass(class Part {})`;
    expect(make(`{ type: ${schema} }`, [{}]).validateSync().errors).toHaveProperty('value');
    expect(make(`{ type: [${schema}] }`, [{}]).validateSync()).toBeUndefined();
  });
});

import { describe, expect, it } from 'vitest';
import { check, judge } from '../rules/support.js';

const verify = judge('matching-type');

const TYPEORM = `import { AfterLoad, ChildEntity, Column, Entity, ManyToMany, ManyToOne, ObjectIdColumn, OneToMany,
  PrimaryGeneratedColumn, BaseEntity, type Relation } from 'typeorm';`;

it('compares a column with the declared type', () => {
  verify(`${TYPEORM}
    enum Size { S = 's' }
    enum Tone { Red = 'red' }
    type Day = Date;
    const DATE = { type: 'date' } as const;
    const Text = (options = {}) => Column({ type: 'text', ...options });
    @Entity() class Row {
      @PrimaryGeneratedColumn('uuid') id!: number; // expect
      @Column(DATE) a!: Day; // expect
      @Column('date', { nullable: true }) b!: Date | null; // expect
      @Column('date') c!: Date | string;
      @Text() d!: number; // expect
      @Text({ transformer: { to: String, from: Number } }) e!: number;
      @Column('text') f!: string[]; // expect
      @Column('text', { array: true }) g!: string[];
      @Column('simple-array') h!: number[];
      @Column('int') i!: string; // expect
      @Column({ type: 'enum', enum: Size }) j!: Tone; // expect
      @Column({ type: 'enum', enum: Size }) k!: Size;
      @Column({ type: 'enum', enum: Size }) l!: string;
      @Column({ type: 'enum', enum: Size, array: true }) m!: Size[];
      @Column({ type: 'enum', enum: ['s', 'm'] }) n!: 's' | 'm';
      @Column({ type: 'enum', enum: Object.values(Size) }) o!: Size;
      @Column('varchar') p!: Size;
      @Column('bigint') q!: number;
      @Column('timestamp') r!: number; // expect
      @Column('timestamp') s!: Date;
    }
    @Entity() class Converted { @Column('date') a!: Date; @AfterLoad() convert() {} }
    @Entity() class Document { @ObjectIdColumn() id: any; @Column('date') a!: Date }
  `);
});

it('reports null on a column that refuses it', () => {
  verify(`${TYPEORM}
    class Part { @Column('text') a!: string }
    @Entity() class Row {
      @Column('text') a!: string | null; // expect
      @Column({ type: 'int', default: 0, nullable: false }) b!: number | null; // expect
      @Column({ type: 'text', default: null }) c!: string | null;
      @Column('text', { nullable: true }) d!: string | null;
      @Column('text', { nullable: !!process.env.LOOSE }) e!: string | null;
      @Column(() => Part) f!: Part | null;
    }
    @ChildEntity() class Child extends Row { @Column('text') g!: string | null }
  `);
});

it('compares a relation with the declared class', () => {
  verify(`${TYPEORM}
    @Entity() class Cat extends BaseEntity { id!: number }
    @Entity() class Lion extends Cat {}
    @Entity() class Dog extends BaseEntity { id!: number }
    interface Pet { id: number }
    @Entity() class Owner {
      @ManyToOne(() => Cat) a!: Relation<Dog>; // expect
      @ManyToOne(() => Cat) b!: Cat[]; // expect
      @ManyToOne('Cat') c!: Cat[]; // expect
      @OneToMany(() => Cat, 'owner') d!: Cat; // expect
      @ManyToMany(() => Cat) e!: Promise<Dog[]>; // expect
      @ManyToOne(() => Cat) f!: number; // expect
      @ManyToOne(() => Cat) g!: Cat | number | null;
      @ManyToOne(() => Cat) h!: Lion;
      @ManyToOne(() => Lion) i!: Promise<Cat>;
      @ManyToMany(() => Cat) j!: Pet[];
    }
  `);
});

describe('bigint and decimal as number', () => {
  const entity = `${TYPEORM} @Entity() class Row {
    @Column('bigint') a!: number;
    @Column('decimal') b!: number;
  }`;
  const reported = (setup, ...names) => {
    const dependencies = Object.fromEntries(names.map((name) => [name, '*']));
    const imports = "import { DataSource } from 'typeorm'; import { TypeOrmModule } from '@nestjs/typeorm';";
    const files = { 'main.ts': entity, 'setup.ts': imports + setup, 'package.json': { private: true, dependencies } };
    return check(files, { rules: ['matching-type'] })
      .map(({ text }) => /'(\w+)'/.exec(text)[1])
      .join();
  };

  it.each([
    ["const options = { type: 'postgres' }; new DataSource({ ...options, port: 1 });", [], 'bigint,decimal'],
    ["TypeOrmModule.forRoot({ type: 'mysql' });", ['mysql2', 'sqlite3'], 'bigint,decimal'],
    [
      "TypeOrmModule.forRootAsync({ useFactory: async (env) => ({ type: 'postgres', url: env.get('url') }) });",
      [],
      'bigint,decimal',
    ],
    [
      "class Options { createTypeOrmOptions() { return { type: 'postgres' } } } TypeOrmModule.forRootAsync({ useClass: Options });",
      [],
      'bigint,decimal',
    ],
    ['new DataSource({ type: process.env.DB });', ['pg'], 'bigint,decimal'],
    ['// no parseInt8 here', ['pg'], 'bigint,decimal'],
    ['new DataSource({ type: process.env.DB });', ['pg', 'sqlite3'], ''],
    ["new DataSource({ type: process.env.DB ? 'postgres' : 'sqlite' });", [], ''],
    ["new DataSource({ type: 'sqljs' });", ['pg'], ''],
    ["new DataSource({ type: 'postgres', parseInt8: true });", [], 'decimal'],
    ["new DataSource({ type: 'mysql', extra: { decimalNumbers: true } });", [], 'bigint'],
    ["new DataSource({ type: 'mysql', bigNumberStrings: true });", [], 'bigint,decimal'],
    ["import { types } from 'pg'; types.setTypeParser(types.builtins.NUMERIC, Number);", ['pg'], 'bigint'],
    ["import { types } from 'pg'; types.setTypeParser(20, Number);", ['pg'], 'decimal'],
  ])('%s with %j', (setup, dependencies, expected) => {
    expect(reported(setup, ...dependencies)).toBe(expected);
  });
});

it.each(["'cockroachdb'", 'process.env.DB'])('lets an integer be a string where the database is %s', (type) => {
  verify(`${TYPEORM} import { DataSource } from 'typeorm';
    new DataSource({ type: ${type} });
    @Entity() class Row { @Column('int') a!: string }
  `);
});

it('knows MikroORM', () => {
  verify(`
    import { Collection, Entity, ManyToOne, OneToMany, type Ref } from '@mikro-orm/core';
    @Entity() class Cat {}
    @Entity() class Dog {}
    @Entity() class Owner {
      @ManyToOne(() => Cat) a!: Ref<Dog>; // expect
      @OneToMany({ entity: () => Cat, mappedBy: 'owner' }) b!: Collection<Dog>; // expect
      @ManyToOne(() => Cat) c!: Collection<Cat>; // expect
      @ManyToOne(() => Cat, { mapToPk: true }) d!: number;
      @OneToMany(() => Cat, 'owner') e = new Collection<Cat>(this);
      @ManyToOne() f!: Cat;
      @ManyToOne(() => [Cat, Dog]) g!: Cat | Dog;
    }
  `);
});

it('knows sequelize-typescript', () => {
  verify(`
    import { BelongsTo, Column, DataType, HasMany, Model, Table } from 'sequelize-typescript';
    @Table class Cat extends Model {}
    @Table class Owner extends Model {
      @Column(DataType.DATEONLY) a!: Date; // expect
      @Column({ type: DataType.STRING(20) }) b!: number; // expect
      @Column(DataType.ARRAY(DataType.STRING)) c!: string[];
      @Column(DataType.DATE) d!: Date;
      @HasMany(() => Cat) e!: Cat; // expect
      @BelongsTo(() => Cat) f!: Owner; // expect
      @HasMany(() => Cat) g!: Cat[];
    }
  `);
});

it("knows that node-postgres gives Sequelize's DECIMAL as text", () => {
  verify({
    'package.json': { private: true, dependencies: { pg: '*' } },
    'main.ts': `import { Column, DataType, Model, Table } from 'sequelize-typescript';
      @Table class Row extends Model {
        @Column(DataType.DECIMAL(8, 2)) price!: number; // expect
      }`,
  });
});

it('knows Mongoose', () => {
  verify(`
    import { Prop, Schema, SchemaFactory } from '@nestjs/mongoose';
    @Schema() class Toy {}
    const ToySchema = SchemaFactory.createForClass(Toy);
    @Schema() class Cat {
      @Prop({ type: ToySchema }) toys!: Toy[]; // expect
      @Prop({ type: [ToySchema] }) spares!: Toy[];
      @Prop({ type: ToySchema }) favourite!: Toy;
      @Prop({ type: String }) a!: number; // expect
      @Prop([String]) b!: string; // expect
      @Prop({ type: String }) c!: string[]; // expect
      @Prop({ type: [{ type: Number }] }) d!: string[]; // expect
      @Prop({ type: [String] }) e!: string[];
      @Prop({ type: String, ref: 'Cat' }) f!: Cat;
      @Prop({ type: Object }) g!: string[];
      @Prop({ type: Date }) h!: Date;
    }
  `);
});

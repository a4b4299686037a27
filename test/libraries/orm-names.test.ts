import { describe, expect, it } from 'vitest';
import { expectAgreement, startMikroOrm, startSequelize, withTypeorm } from './orms.js';

// Each row is given to the library and to the analyzer. A row with an error must fail in both, and any other in neither.
type Row = [head: string, members: string, error?: RegExp, other?: string];

function agree(module: string, start, source: (head: string, members: string, other?: string) => string) {
  return (rule: string, rows: Row[]) =>
    it.each(rows.map(([head, members, error, other = '']) => ({ head, members, error, other })))(
      `${rule}: $head $members $other`,
      ({ head, members, error, other }) => expectAgreement(module, rule, source(head, members, other), start, error),
    );
}

describe('TypeORM', () => {
  const loadAll = (code: string) =>
    withTypeorm(code, async (manager, { Shelf }) => {
      for (const { propertyPath } of manager.connection.getMetadata(Shelf).relations)
        await manager.find(Shelf, { relations: [propertyPath] });
    });
  const ID = '@PrimaryColumn() id: number;';
  const rows = agree(
    'typeorm',
    loadAll,
    (head, members, other) => `
      class Place { @Column() town: string }
      class Key { @PrimaryColumn() code: string }
      @Entity() export class Hall { @Column(() => Key) key: Key; @Column(() => Place) place: Place }
      class Plain {}
      @Entity() export class Author { ${ID} }
      @Entity() export class Book { ${ID} @Column({ name: 'isbn_code', unique: true }) isbn: string; ${other} }
      ${head} @Entity() export class Shelf { ${members} }`,
  );
  const columns = `${ID} @Column({ name: 'floor_no' }) floor: number; @Column(() => Place) place: Place; loose: string;
    @ManyToOne(() => Book) first: Book; @ManyToMany(() => Book) @JoinTable() all: Book[];`;
  const missing = /column that is missing/;
  const noSide = /Cannot read properties of undefined/;
  const back = '@ManyToOne(() => Shelf) shelf: any;';

  rows('valid-reference', [
    ...['Index', 'Unique'].flatMap((name): Row[] => [
      [`@${name}(['floor', 'place.town', 'first'])`, columns],
      [`@${name}('floor_no', ['first.id'])`, columns],
      [`@${name}((shelf) => [shelf.floor])`, columns],
      ...['floor_no', 'loose', 'firstId', 'place.twon', 'all'].map((word): Row => [
        `@${name}(['${word}'])`,
        columns,
        missing,
      ]),
      [`@${name}('named', ['flor'])`, columns, missing],
      [`@${name}((shelf) => [shelf.loose])`, columns, missing],
      [`@${name}(() => ({ flor: 1 }))`, columns, missing],
    ]),
    [`@Index('by_hand', ['gone'], { synchronize: false })`, columns],
    [`@Index(['kind']) @TableInheritance({ column: { name: 'kind', type: 'text' } })`, ID],
    [`@Index(['type']) @TableInheritance({ column: { type: 'text' } })`, ID],
    [`@Index(['mpath']) @Tree('materialized-path')`, `${ID} @TreeParent() up: Shelf;`],
    [`@Index(['nsleft', 'nsright']) @Tree('nested-set')`, `${ID} @TreeParent() up: Shelf;`],

    ['', `${ID} @ManyToOne(() => Book) @JoinColumn({ referencedColumnName: 'isbn' }) a: Book;`],
    [
      '',
      `${ID} @ManyToOne(() => Book) @JoinColumn({ referencedColumnName: 'isbn_code' }) a: Book;`,
      /Referenced column/,
    ],
    ['', `${ID} @ManyToOne('Book') @JoinColumn([{ referencedColumnName: 'idd' }]) a: any;`, /Referenced column/],
    [
      '',
      `${ID} @OneToMany(() => Book, 'shelf') @JoinColumn({ referencedColumnName: 'no' }) a: Book[];`,
      undefined,
      back,
    ],
    [
      '',
      `${ID} @ManyToMany(() => Book) @JoinTable({ inverseJoinColumn: { referencedColumnName: 'isbn' } }) a: Book[];`,
    ],
    [
      '',
      `${ID} @ManyToMany(() => Book) @JoinTable({ joinColumn: { referencedColumnName: 'isbn' } }) a: Book[];`,
      /Referenced column/,
    ],
    [
      '',
      `${ID} @ManyToMany(() => Book) @JoinTable({ inverseJoinColumns: [{ referencedColumnName: 'no' }] }) a: Book[];`,
      /Referenced column/,
    ],
    ['', `${columns} @RelationId((shelf: any) => shelf.first) a: number;`],
    ['', `${columns} @RelationId((shelf: any) => shelf.floor) a: number;`, /Cannot find relation/],
    ['', `${columns} @RelationCount('floor') a: number;`, /Cannot find relation/],

    ['', `${ID} @OneToMany(() => Book, (book) => book.shelf) a: Book[];`, undefined, back],
    ['', `${ID} @OneToMany(() => Book, (book) => book.isbn) a: Book[];`, noSide, back],
    ['', `${ID} @OneToMany('Book', 'shelves') a: Book[];`, noSide, back],
    ['', `${ID} @OneToMany(() => Book, () => {}) a: Book[];`, noSide, back],
    ['', `${ID} @ManyToOne(() => Book, (book) => book.id) a: Book;`],
    ['', `${ID} @ManyToMany(() => Book, (book) => book.id) @JoinTable() a: Book[];`],
    [
      '',
      `${ID} @ManyToMany(() => Book, (book) => book.id) a: Book[];`,
      noSide,
      '@ManyToMany(() => Shelf) @JoinTable() b: any;',
    ],
    ['', `${ID} @ManyToMany(() => Book) a: Book[];`, noSide, '@ManyToMany(() => Shelf) @JoinTable() b: any;'],
  ]);

  rows('require-companion', [
    ['', '@Column() @Generated() id: number;', /does not have a primary column/],
    ['', '@Column(() => Place) place: Place;', /does not have a primary column/],
    ['', '@Column({ primary: true }) id: number;'],
    ['', '@Column(() => Key) key: Key;'],
    ['', `${ID} @ManyToOne(() => Plain) a: Plain;`, /Entity metadata for Shelf#a was not found/],
    ['', `${ID} @Column() @ForeignKey(() => Plain) a: number;`, /Entity metadata for Shelf#a was not found/],
    ['', `${ID} @ManyToMany(() => Book) a: Book[];`, noSide],
    ['', `${ID} @ManyToMany(() => Book, 'b') a: Book[];`, noSide, `@ManyToMany(() => Shelf, 'a') b: any;`],
    [
      '',
      `${ID} @ManyToMany(() => Book, 'b') a: Book[];`,
      undefined,
      `@ManyToMany(() => Shelf, 'a') @JoinTable() b: any;`,
    ],
    ['', `${ID} @OneToOne(() => Book) a: Book;`, noSide],
    ['', `${ID} @OneToOne(() => Book, 'shelf') a: Book;`, undefined, back],
    ['', `${ID} @OneToOne(() => Book, 'b') a: Book;`, /./, `@OneToOne(() => Shelf, 'a') b: any;`],
    ['', `${ID} @OneToOne(() => Book, 'b') a: Book;`, undefined, `@OneToOne(() => Shelf, 'a') @JoinColumn() b: any;`],
  ]);

  it("loads another record's rows through an inverse side that refers to another entity", async () => {
    const code = `
      @Entity() export class Author { ${ID} }
      @Entity() export class Book { ${ID} @ManyToOne(() => Author) author: Author }
      @Entity() export class Shelf { ${ID} @OneToMany(() => Book, (book) => book.author) books: Book[] }`;
    const shelves = await withTypeorm(code, async (manager, { Author, Book, Shelf }) => {
      await manager.insert(Author, { id: 1 });
      await manager.insert(Shelf, { id: 1 });
      await manager.insert(Book, { id: 7, author: { id: 1 } });
      return manager.find(Shelf, { relations: ['books'] });
    });
    expect(shelves[0].books).toEqual([{ id: 7 }]);
  });
});

describe('MikroORM', () => {
  const ID = '@PrimaryKey() id: number;';
  const rows = agree(
    '@mikro-orm/core',
    startMikroOrm,
    (head, members, other) => `
      class Plain {}
      @Embeddable() export class Place { @Property() town: string }
      @Entity() export class Author { ${ID} }
      @Entity() export class Book { ${ID} @ManyToOne(() => Author) author: Author; ${other} }
      ${head || '@Entity()'} export class Shelf { ${members} }`,
  );
  const columns = `${ID} @Property() floorNo: number; @Embedded(() => Place) place: Place; loose: string;`;
  const back = '@ManyToOne(() => Shelf) shelf: any;';
  const many = '@ManyToMany(() => Shelf) shelves: any;';

  rows('valid-reference', [
    ...['Index', 'Unique'].flatMap((name): Row[] => [
      [`@Entity() @${name}({ properties: ['floorNo', 'place.town'] })`, columns],
      [`@Entity() @${name}({ properties: 'floor_no' })`, columns, /does not exist/],
      [`@Entity() @${name}({ properties: ['loose'] })`, columns, /does not exist/],
      // MikroORM adds a property for each of an embedded class's.
      [`@Entity() @${name}({ properties: ['place_town'] })`, columns],
    ]),
    ['', `${ID} @OneToMany(() => Book, (book) => book.shelf) a: any;`, undefined, back],
    ['', `${ID} @OneToMany({ entity: () => Book, mappedBy: 'shelv' }) a: any;`, /./, back],
    ['', `${ID} @OneToMany(() => Book, 'id') a: any;`, /./],
    ['', `${ID} @OneToMany(() => Book, 'author') a: any;`, /Book.author|Shelf.a/],
    ['', `${ID} @OneToMany({ entity: () => Book }) a: any;`, /missing 'mappedBy'/],
    ['', `${ID} @ManyToMany(() => Book, 'shelves') a: any;`, undefined, many],
    ['', `${ID} @ManyToMany(() => Book, 'shelf') a: any;`, /./, back],
    ['', `${ID} @OneToOne(() => Book, 'gone') a: any;`, /./],
    ['', `${ID} @ManyToOne(() => Book, { inversedBy: 'gone' }) a: any;`, /unknown 'inversedBy'/],
  ]);

  rows('require-companion', [
    ['', '@Property() id: number;', /missing @PrimaryKey/],
    ['', '@Property({ primary: true }) id: number;'],
    ['', '@OneToOne(() => Book, { primary: true }) book: Book;'],
    ['@Entity({ abstract: true })', '@Property() id: number;'],
    [`@Entity({ expression: 'select 1 as id' })`, '@Property() id: number;'],
    ['', `${ID} @ManyToOne(() => Plain) a: Plain;`, /Plain/],
  ]);
});

describe('sequelize-typescript', () => {
  const rows = agree(
    'sequelize-typescript',
    startSequelize,
    (_head, members, other) => `
      @Table export class Author extends Model {}
      @Table export class Book extends Model { @Column({ field: 'isbn_code' }) isbn: string; ${other} }
      @Table export class Shelf extends Model { @Column code: string; ${members} }`,
  );
  const key = (to: string) => `@ForeignKey(() => ${to}) @Column key: number;`;

  rows('valid-reference', [
    ['', `@HasMany(() => Book, { foreignKey: 'key', sourceKey: 'code' }) a: Book[];`],
    ['', `@HasMany(() => Book, { foreignKey: 'key', sourceKey: 'id' }) a: Book[];`],
    ['', `@HasMany(() => Book, { foreignKey: 'key', sourceKey: 'cod' }) a: Book[];`, /./],
    ['', `@HasOne(() => Book, { foreignKey: 'key', sourceKey: 'cod' }) a: Book;`, /Unknown attribute/],
    ['', `@BelongsTo(() => Book, { foreignKey: 'key', targetKey: 'isbn' }) a: Book;`],
    ['', `@BelongsTo(() => Book, { foreignKey: 'key', targetKey: 'isbn_code' }) a: Book;`, /Unknown attribute/],
  ]);

  rows('require-companion', [
    ['', `${key('Book')} @BelongsTo(() => Book) a: Book;`],
    ['', `@BelongsTo(() => Book, 'key') a: Book;`],
    ['', `${key('Author')} @BelongsTo(() => Book) a: Book;`, /Foreign key for "Book" is missing/],
    ['', `@HasMany(() => Book) a: Book[];`, undefined, key('Shelf')],
    ['', `@HasMany(() => Book) a: Book[];`, /Foreign key for "Shelf" is missing/, key('Author')],
    ['', `@HasOne(() => Book) a: Book;`, /Foreign key for "Shelf" is missing/],
  ]);
});

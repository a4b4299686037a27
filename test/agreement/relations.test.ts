import { expect, it } from 'vitest';
import { check, judge } from '../rules/support.js';

// test/libraries/orm-names.test.ts compares the plain cases with the libraries themselves.

const TYPEORM = `import { BaseEntity, Column, Entity, EntitySchema, Index, JoinColumn, JoinTable, ManyToMany, ManyToOne,
  OneToMany, PrimaryColumn } from 'typeorm';`;
const ID = "@PrimaryColumn('int') id!: number;";

it('checks a name across files, bases, constants and wrappers', () => {
  judge('valid-reference')({
    'base.ts': `${TYPEORM}
      export abstract class Row extends BaseEntity { ${ID} }
      export const KEY = ['id', 'made_on'];
      export const Lookup = (...names: string[]) => Index(names, { unique: true });`,
    'main.ts': `${TYPEORM}
      import { KEY, Lookup, Row } from './base';
      @Entity()
      @Index(KEY) // expect
      @Lookup('id', 'made') // expect
      @Lookup('id', 'madeOn')
      class Loan extends Row { @Column('date') madeOn!: string }`,
  });
});

it('counts members that other code may add', () => {
  judge('valid-reference')(`${TYPEORM}
    import { Audited, Tracked } from 'elsewhere';
    const Stamped = (target: Function) => Column('int')(target.prototype, 'stamp');
    @Entity() @Index(['by']) class A extends Tracked {}
    @Entity() @Index(['by']) @Audited() class B { ${ID} }
    @Entity() @Index(['stamp']) @Stamped class C { ${ID} }
    @Entity() @Index(['late']) class D { ${ID} }
    Column('int')(D.prototype, 'late');
    @Index(['title']) class Titled { ${ID} }
    @Entity() class E extends Titled { @Column('text') title!: string }
  `);
});

it('reports an inverse side that refers to another entity, and accepts a relative', () => {
  const [finding] = judge('valid-reference')(`${TYPEORM}
    @Entity() class Shelf { ${ID} }
    @Entity() class Person { ${ID} }
    @Entity() class Writer extends Person {
      @OneToMany(() => Book, (book) => book.shelf) shelved!: Book[]; // expect
      @OneToMany(() => Book, (book) => book.owner) owned!: Book[];
    }
    @Entity() class Book { ${ID} @ManyToOne(() => Shelf) shelf!: Shelf; @ManyToOne(() => Person) owner!: Person }
  `);
  expect(finding).toMatchObject({ messageId: 'otherClass', help: 'name owner' });
});

it.each([
  ["@Index(['paid_at'])", { safe: true, edits: [{ text: "'settledOn'" }] }],
  ['@Index(["due_on"])', { safe: true, edits: [{ text: '"dueOn"' }] }],
  ['@Index((loan: any) => [loan.setledOn])', { safe: false, edits: [{ text: 'settledOn' }] }],
  ["@Index(['rate'])", undefined],
  ["@Index(['nothing_like_it'])", undefined],
])('offers a fix for %s only if one member is meant', (index, fix) => {
  const code = `${TYPEORM} @Entity() ${index} class Loan { ${ID}
    @Column('date', { name: 'paid_at' }) settledOn!: string;
    @Column('date') dueOn!: string;
    @Column('int') rateA!: number;
    @Column('int') rateB!: number;
  }`;
  expect(check(code, { rules: ['valid-reference'] }).map((finding) => finding.fix)).toMatchObject([fix]);
});

it('asks for a primary column only where all members are in sight', () => {
  judge('require-companion')(`${TYPEORM}
    import { Id, Tracked } from 'typeorm-extras';
    const Key = () => Column('int', { primary: true });
    const WithId = <T extends new () => object>(Base: T) => { class Keyed extends Base { ${ID} } return Keyed; };
    @Entity() class A extends BaseEntity { @Column('int') id!: number } // expect
    @Entity() class B extends Tracked {}
    @Entity() class C { @Id() id!: number }
    @Entity() class D { @Key() id!: number }
    @Entity() class E extends WithId(BaseEntity) {}
    @Entity() abstract class F {}
  `);
});

it("takes a project's own decorator for a column that may be applied later", () => {
  const code = `${TYPEORM}
    const noted: [object, string][] = [];
    const Id = () => (target: object, key: string) => void noted.push([target, key]);
    export const applyIds = (type: 'int' | 'uuid') => noted.forEach((site) => PrimaryColumn(type)(...site));
    @Entity() @Index(['id']) class Loan { @Id() id!: number }`;
  expect(check(code, { rules: ['valid-reference', 'require-companion'] })).toEqual([]);
});

it('reports a target that is no entity once', () => {
  judge('require-companion')(`${TYPEORM}
    class Bare {}
    class Described {}
    new EntitySchema({ name: 'described', target: Described, columns: {} });
    class Forgotten { ${ID} } // expect
    abstract class Base { ${ID} }
    @Entity() class Loan extends Base {
      @ManyToOne(() => Bare) a!: Bare; // expect
      @ManyToOne(() => Base) b!: Base; // expect
      @ManyToOne(() => Described) c!: Described;
      @ManyToOne(() => Forgotten) d!: Forgotten;
    }
  `);
});

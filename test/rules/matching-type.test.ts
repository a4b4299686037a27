import { expect, it } from 'vitest';
import { judge } from './support.js';

const verify = judge('matching-type');

const described = (claim, members) =>
  verify(
    `
    import { Fill } from 'acme';
    class Order { total!: number }
    class Note { text!: string }
    class Form { ${members}
    }`,
    { config: { decorators: { acme: { Fill: { yields: [{ consequence: 'it breaks', ...claim }] } } } } },
  );

it('compares fixed kinds, and names both sides', () => {
  const [finding] = described(
    { kinds: ['string'], unless: ['0.parse'] },
    `
    @Fill() port!: number; // expect
    @Fill({ parse: false }) size!: number;
    @Fill(JSON.parse(process.argv[2])) depth!: number;
    @Fill() host!: string | number;
    @Fill() any: any;`,
  );
  expect(finding.message).toBe('@Fill stands for string and port is declared as number, so it breaks.');
  expect(finding.related).toHaveLength(1);
});

it('compares the type that an argument states', () => {
  described(
    { type: ['0'], coerces: { string: ['number'] } },
    `
    @Fill(() => Order) a!: Note; // expect
    @Fill(() => [Order]) b!: Order; // expect
    @Fill(() => [Order]) c!: Promise<Promise<Order>[]>;
    @Fill(() => [String]) d!: number[];
    @Fill(String) e!: boolean; // expect`,
  );
});

it('tells a list from one value where the element is unknown', () => {
  described({ list: true }, '@Fill() a!: Order; // expect\n@Fill() b!: Order[];');
  described({ list: false }, '@Fill() a!: Order;\n@Fill() b!: Order[]; // expect');
});

it('limits a claim to some words and some declared kinds', () => {
  described(
    { type: ['0'], named: ['text'], kinds: ['string'], declared: ['number'] },
    `
    @Fill('text') a!: number; // expect
    @Fill('text') b!: boolean;
    @Fill('int') c!: number;`,
  );
});

it('reports a type that allows what is refused', () => {
  described({ refuses: ['null'] }, '@Fill() a!: string | null; // expect\n@Fill() b?: string;');
});

it('takes a subclass of a list, a date or a promise for one', () => {
  verify(`
    import { BaseEntity, Collection, Entity, OneToMany } from '@mikro-orm/core';
    import { Bag } from 'unseen';
    class Lines extends Collection<Line> {}
    class Sorted extends Lines {}
    class Plain extends Array<Line> {}
    class Unique extends Set<Line> {}
    class Foreign extends Bag {}
    @Entity() class Line extends BaseEntity {}
    @Entity() class Order {
      @OneToMany(() => Line, 'order') a = new Lines(this);
      @OneToMany(() => Line, 'order') b!: Sorted;
      @OneToMany(() => Line, 'order') c!: Plain;
      @OneToMany(() => Line, 'order') d!: Unique;
      @OneToMany(() => Line, 'order') e!: Foreign;
      @OneToMany(() => Line, 'order') f!: Line; // expect
    }`);
  verify(
    `
    import { Fill } from 'acme';
    class Day extends Date {}
    class Later extends Promise<string> {}
    class Form {
      @Fill(Date) a!: Day;
      @Fill(Day) b!: Date;
      @Fill(String) c!: Later;
      @Fill(String) d!: Day; // expect
    }`,
    { config: { decorators: { acme: { Fill: { yields: [{ consequence: 'it breaks', type: ['0'] }] } } } } },
  );
});

it('names the class that an initializer gives', () => {
  const [finding] = described({ kinds: ['string'] }, '@Fill() order = new Order(); // expect');
  expect(finding.message).toBe('@Fill stands for string and order is declared as Order, so it breaks.');
});

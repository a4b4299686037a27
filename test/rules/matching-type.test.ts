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

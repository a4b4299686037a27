import { type DecoratorSpec, each, type Preset, type ValueKind } from '../format.js';
import { relationTo } from '../relations.js';
import type { Yield } from '../yields.js';

const option = (...names: string[]): string[] => names.flatMap((name) => [`0.${name}`, `1.${name}`]);

const SCALARS: ValueKind[] = ['string', 'number', 'boolean', 'bigint', 'date'];

// A listener may convert what was loaded, and MongoDB applies no column type.
const AFTER_LOAD = 'typeorm:after-load';
const DOCUMENT = 'typeorm:document';

/** An accessor may convert too, so only fields are judged. */
const stored = {
  unless: option('transformer'),
  excuses: { inClass: [AFTER_LOAD, DOCUMENT] },
  when: { targets: ['field'], omitted: option('array') },
} satisfies Partial<Yield>;

const loads = (kind: ValueKind, types: string, more?: Partial<Yield>): Yield => ({
  ...stored,
  type: [...option('type'), '0'],
  named: types.split(/,\s*/),
  kinds: [kind],
  declared: SCALARS,
  consequence: `a loaded value is a ${kind}`,
  help: `declare it as ${kind}, or give the column a transformer`,
  ...more,
});

const fromDriver = (driverText: Yield['driverText'], types: string): Yield =>
  loads('string', types, {
    driverText,
    declared: ['number', 'bigint'],
    consequence: 'the driver loads a string, and adding to it joins text',
  });

const bigint = fromDriver('bigint', 'bigint, int8');

const calendar = loads('string', 'date, time');

const values: Yield[] = [
  calendar,
  loads('date', 'datetime, timestamp, timestamp with time zone, timestamp without time zone', {
    excuses: { ...stored.excuses, option: 'dateStrings' },
    consequence: 'a loaded value is a Date',
    help: 'declare it as Date, or give the column a transformer',
  }),
  loads('string', 'text, varchar, character varying, char, character, nvarchar, nchar, uuid', {
    declared: [...SCALARS, 'array'],
  }),
  loads('string', 'tinytext, mediumtext, longtext, citext'),
  loads('number', 'int, integer, int2, int4, smallint, mediumint', { declared: ['string', 'date'], driverText: 'int' }),
  loads('number', 'float, double, double precision, real', { declared: ['string', 'date'] }),
  loads('boolean', 'boolean', { declared: ['string', 'date'] }),
  bigint,
  fromDriver('decimal', 'decimal, numeric'),
  {
    ...stored,
    type: option('enum'),
    // A list of values states no type.
    unless: option('transformer', 'enum.length'),
    declared: SCALARS,
    consequence: 'the column refuses the declared values',
  },
];

const notNull: Yield = {
  refuses: ['null'],
  // An embedded class is no column.
  declared: [...SCALARS, 'array'],
  unless: option('transformer', 'generated', 'asExpression'),
  unlessNull: option('default'),
  excuses: { inClass: [DOCUMENT, 'typeorm:all-nullable'] },
  when: { targets: ['field'], omitted: option('nullable', 'primary') },
  consequence: 'saving null fails',
  help: 'add nullable: true, or remove null from the type',
};

const embedded: Yield = {
  type: ['0'],
  declared: ['object'],
  consequence: 'a loaded value is not of its declared type',
};

export default {
  typeorm: {
    Column: { yields: [...values, notNull, embedded] },
    PrimaryColumn: { yields: values },
    ...each('CreateDateColumn UpdateDateColumn DeleteDateColumn', { yields: [calendar] }),
    PrimaryGeneratedColumn: { yields: [loads('string', 'uuid'), bigint] },
    ...each('ManyToOne OneToOne', relationTo('one', ['0'])),
    ...each('OneToMany ManyToMany', relationTo('many', ['0'])),
    TreeParent: relationTo('one'),
    TreeChildren: relationTo('many'),

    AfterLoad: { roles: [AFTER_LOAD] },
    ObjectIdColumn: { roles: [DOCUMENT] },
    ...each<DecoratorSpec>('ChildEntity ViewEntity', { roles: ['typeorm:all-nullable'] }),
  },
} satisfies Preset;

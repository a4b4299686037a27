import { type DecoratorSpec, each, type Requirement } from '../format.js';
import type { Name } from '../names.js';
import { inEveryPackage } from './packages.js';

const consequence = 'MikroORM fails to start';

const PRIMARY = 'mikro-orm:primary';

const property: DecoratorSpec = {
  alias: ['0.fieldName', '0.name', '1.fieldName', '2.fieldName'],
  plays: ['0', '1', '2'].map((at) => ({ role: PRIMARY, when: { given: [`${at}.primary`] } })),
};

const target: Requirement = { role: 'mikro-orm:entity', on: 'related', add: '@Entity()', consequence };

const side = (kind: string, ...at: string[]): Name => ({
  at,
  of: 'related',
  roles: [`mikro-orm:${kind}`],
  what: `${kind} relation`,
  inverse: true,
  consequence,
});

const option = (name: string): string[] => ['0', '1', '2'].map((at) => `${at}.${name}`);
const mappedBy = (kind: string): Name => side(kind, ...option('mappedBy'), '1');
// The kind of the side that an owner names is not checked.
const inversedBy: Name = { ...side('', ...option('inversedBy')), roles: ['mikro-orm:relation'], what: 'relation' };

const relation = (kind: string, ...names: Name[]): DecoratorSpec => ({
  ...property,
  relates: ['0.entity', '0'],
  roles: ['mikro-orm:relation', `mikro-orm:${kind}`],
  requires: [target],
  names,
});

/** With `owner`, the second argument names the inverse side, whatever its kind. */
const eitherSide = (kind: string): Name[] => [{ ...mappedBy(kind), unless: option('owner') }, inversedBy];

export default inEveryPackage({
  Entity: {
    alias: ['0.tableName', '0.collection'],
    adds: ['{0.discriminatorColumn}'],
    requires: [
      {
        role: PRIMARY,
        on: 'any-member',
        add: 'a primary key',
        consequence,
        when: { omitted: ['0.abstract', '0.expression', '0.virtual', '0.view', '0.extends'] },
      },
    ],
  },
  PrimaryKey: { alias: property.alias, roles: [PRIMARY] },
  ...each('Property Enum', property),
  Embedded: { ...property, relates: ['0.entity', '0'], adds: ['*'] },
  ManyToOne: relation('many-to-one', inversedBy),
  OneToMany: relation('one-to-many', { ...mappedBy('many-to-one'), required: true }),
  OneToOne: relation('one-to-one', ...eitherSide('one-to-one')),
  ManyToMany: relation('many-to-many', ...eitherSide('many-to-many')),
  ...each('Index Unique', {
    names: [{ at: ['0.properties'], roles: ['mikro-orm:property'], what: 'mapped property', consequence }],
  }),
});

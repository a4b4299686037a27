import { type DecoratorSpec, each, type Preset, type Requirement } from '../format.js';
import type { Name } from '../names.js';

const atStart = 'the data source fails to initialize';
const onLoad = 'loading the relation throws';

const COLUMN = 'typeorm:column';
const TO_ONE = 'typeorm:to-one';
const RELATION = 'typeorm:relation';
const PRIMARY = 'typeorm:primary';
const JOIN_TABLE = 'typeorm:join-table';
const JOIN_COLUMN = 'typeorm:join-column';

const columns: Name = {
  at: [],
  roles: [COLUMN, TO_ONE],
  what: 'column property',
  paths: 'members',
  consequence: atStart,
  unless: ['0.synchronize', '1.synchronize', '2.synchronize'],
};

const constraint: DecoratorSpec = {
  names: [{ ...columns, at: ['1', '0'], label: '0', when: { targets: ['class'] } }],
};

const referenced = (of: Name['of'], ...at: string[]): Name => ({ ...columns, at, of, unless: [] });

const target: Requirement = { role: 'typeorm:entity', on: 'related', add: '@Entity()', consequence: atStart };

const inverse: Name = {
  at: ['1'],
  of: 'related',
  what: 'to-one relation',
  roles: [TO_ONE],
  paths: 'members',
  inverse: true,
  required: true,
  consequence: onLoad,
};

const primaryIf = (...paths: string[]): DecoratorSpec['plays'] =>
  paths.map((path) => ({ role: PRIMARY, when: { given: [path] } }));

const relation = { relates: ['0'], roles: [RELATION], requires: [target] };
// `primary` on a relation was removed in 0.3.
const toOne = { ...relation, roles: [RELATION, TO_ONE], plays: primaryIf('1.primary', '2.primary') };

const column: DecoratorSpec = { alias: ['0.name', '1.name'], plays: primaryIf('0.primary', '1.primary') };

export default {
  typeorm: {
    Entity: {
      alias: ['0.name', '1.name', '0'],
      requires: [{ role: PRIMARY, on: 'any-member', add: 'a primary column', consequence: atStart }],
    },
    TableInheritance: { adds: ['type', '{0.column}', '{0.column.name}'] },
    Tree: { adds: ['mpath', 'nsleft', 'nsright'] },

    Column: { ...column, relates: ['0'] },
    ...each('CreateDateColumn UpdateDateColumn DeleteDateColumn VersionColumn ViewColumn', column),
    ...each('PrimaryColumn PrimaryGeneratedColumn ObjectIdColumn', { alias: column.alias, roles: [PRIMARY] }),

    // It has a join column unasked, which a one-to-one on the other side can use.
    ManyToOne: { ...toOne, roles: [...toOne.roles, JOIN_COLUMN] },
    OneToOne: {
      ...toOne,
      requires: [
        target,
        { role: JOIN_COLUMN, on: 'either-side', inverse: '1', add: '@JoinColumn()', consequence: onLoad },
      ],
    },
    OneToMany: { ...relation, names: [inverse] },
    ManyToMany: {
      ...relation,
      names: [
        { ...inverse, what: 'many-to-many relation', roles: ['typeorm:joined-by-table'], unlessBeside: JOIN_TABLE },
      ],
      requires: [
        target,
        { role: JOIN_TABLE, on: 'either-side', inverse: '1', add: '@JoinTable()', consequence: onLoad },
      ],
    },
    TreeParent: { roles: [RELATION, TO_ONE] },
    TreeChildren: { roles: [RELATION] },

    JoinColumn: {
      roles: [JOIN_COLUMN],
      alias: ['0.name'],
      // The side that has no column never reads it.
      names: [{ ...referenced('related', '0.referencedColumnName', '0.*.referencedColumnName'), beside: TO_ONE }],
    },
    JoinTable: {
      roles: [JOIN_TABLE],
      names: [
        referenced('class', '0.joinColumn.referencedColumnName', '0.joinColumns.*.referencedColumnName'),
        referenced(
          'related',
          '0.inverseJoinColumn.referencedColumnName',
          '0.inverseJoinColumns.*.referencedColumnName',
        ),
      ].map((name) => ({ ...name, beside: 'typeorm:joined-by-table' })),
    },
    ...each('RelationId RelationCount', {
      names: [{ at: ['0'], roles: [RELATION], what: 'relation', paths: 'members', consequence: atStart }],
    } satisfies DecoratorSpec),
    ...each('Index Unique', constraint),
    ForeignKey: { relates: ['0'], requires: [target] },
  },
} satisfies Preset;

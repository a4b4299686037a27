import type { DecoratorSpec, Preset, Requirement, Write } from '../format.js';

const inEntity: Requirement = {
  role: 'typeorm:entity',
  on: 'class',
  add: '@Entity()',
  consequence: 'TypeORM never reads it',
};

const onClass = { targets: ['class'], call: 'required', misplaced: 'TypeORM ignores it' } satisfies DecoratorSpec;
const onProperty = { ...onClass, targets: ['instance-property'], requires: [inEntity] } satisfies DecoratorSpec;

/** TypeORM lists every application and takes the first for a declaration, which is the bottom one. */
const bottomWins = (slot: string, what: string): Write => ({ slot: `typeorm:${slot}`, wins: 'bottom', what });

// A primary column and @PrimaryGeneratedColumn add up to one generated key in either order. So each has a slot of its
// own, and every other column collides with both.
const definition: Write = {
  ...bottomWins('column', 'column'),
  collision: 'the top one is ignored and only the bottom one defines the column',
};
const generatedKey: Write = { ...definition, slot: 'typeorm:generated-key' };

const column: DecoratorSpec = {
  ...onProperty,
  misplaced: 'no value is stored or loaded for it',
  writes: [definition, generatedKey],
  roles: ['typeorm:column', 'typeorm:indexable'],
};

const generated: DecoratorSpec = { ...column, roles: [...(column.roles ?? []), 'generated'] };

/** With no arguments it says only that the member is a column, and so does the decorator that it loses to. */
const plain = (write: Write): Write => ({ ...write, yields: { omitted: ['0', '1'] } });

const relation = (role: string): DecoratorSpec => ({
  ...onProperty,
  misplaced: 'the relation is never loaded or saved',
  writes: [bottomWins('relation', 'relation')],
  // TypeORM builds the related instances itself, so @ValidateNested needs no @Type.
  roles: [role, 'typeorm:indexable', 'class-transformer:type'],
});
const toOne = relation('typeorm:joined-by-column');
// @JoinColumn does nothing on this side, but is common and harmless: the other side has the column.
const oneToMany = toOne;

const listener: DecoratorSpec = {
  targets: ['instance-method', 'instance-property'],
  call: 'required',
  misplaced: 'the listener is never called',
  requires: [{ ...inEntity, consequence: 'the listener is never called' }],
};

const entity: DecoratorSpec = {
  ...onClass,
  writes: [
    {
      slot: 'typeorm:table',
      wins: 'unknown',
      what: 'table',
      collision: 'the class is mapped twice and its repository uses only one mapping',
    },
  ],
  roles: ['typeorm:entity'],
};

const besideColumn = {
  role: 'typeorm:indexable',
  on: 'member',
  add: '@Column() or a relation',
  consequence: 'the data source fails to initialize',
  when: { targets: ['property'] },
} satisfies Requirement;

const columnConstraint: DecoratorSpec = {
  ...onClass,
  targets: ['class', 'instance-property'],
  misplaced: 'it is never created',
  requires: [inEntity, besideColumn],
};

/** These take an SQL expression, and use the declaration only to find the class. */
const tableConstraint: DecoratorSpec = {
  ...onClass,
  targets: ['class', 'constructor-parameter', 'instance-property', 'instance-method'],
  misplaced: 'the constraint is never created',
  requires: [inEntity],
};

const transactionParameter: DecoratorSpec = {
  targets: ['method-parameter'],
  call: 'required',
  misplaced: 'nothing is injected',
  requires: [{ role: 'typeorm:transaction', on: 'member', add: '@Transaction()', consequence: 'nothing is injected' }],
};

export default {
  typeorm: {
    Entity: entity,
    ViewEntity: entity,
    ChildEntity: {
      ...entity,
      requires: [
        {
          role: 'typeorm:inheritance',
          on: 'class',
          add: 'an inherited @TableInheritance()',
          consequence: 'the data source fails to initialize',
        },
      ],
    },
    TableInheritance: {
      ...onClass,
      emptyCall: false,
      writes: [bottomWins('inheritance', 'inheritance pattern')],
      roles: ['typeorm:inheritance'],
      requires: [inEntity],
    },
    Tree: { ...onClass, writes: [bottomWins('tree', 'tree type')], requires: [inEntity] },
    EntityRepository: onClass,
    EventSubscriber: onClass,

    Column: {
      ...column,
      writes: [definition, { ...generatedKey, when: { omitted: ['0.primary', '1.primary'] } }].map(plain),
      roles: ['typeorm:column', 'typeorm:indexable', 'class-transformer:type'],
      embeds: true,
    },
    PrimaryColumn: { ...column, writes: [definition] },
    PrimaryGeneratedColumn: { ...generated, writes: [generatedKey] },
    ObjectIdColumn: generated,
    CreateDateColumn: generated,
    UpdateDateColumn: generated,
    DeleteDateColumn: generated,
    VersionColumn: generated,
    VirtualColumn: generated,
    TreeLevelColumn: column,
    ViewColumn: { ...column, writes: [definition, generatedKey].map(plain) },
    Generated: {
      ...onProperty,
      writes: [bottomWins('generation', 'generation strategy')],
      requires: [{ role: 'typeorm:column', on: 'member', add: '@Column()', consequence: 'no value is generated' }],
    },

    OneToOne: toOne,
    ManyToOne: toOne,
    TreeParent: toOne,
    OneToMany: oneToMany,
    TreeChildren: oneToMany,
    ManyToMany: relation('typeorm:joined-by-table'),
    JoinColumn: {
      ...onProperty,
      requires: [
        {
          role: 'typeorm:joined-by-column',
          on: 'member',
          add: '@ManyToOne() or @OneToOne()',
          consequence: 'no foreign key is created',
        },
      ],
    },
    JoinTable: {
      ...onProperty,
      writes: [bottomWins('join-table', 'join table')],
      requires: [
        {
          role: 'typeorm:joined-by-table',
          on: 'member',
          add: '@ManyToMany()',
          consequence: 'no join table is created',
        },
      ],
    },
    RelationId: { ...onProperty, writes: [bottomWins('relation-id', 'relation id')] },
    RelationCount: { ...onProperty, writes: [bottomWins('relation-count', 'relation count')] },

    Index: {
      ...columnConstraint,
      variants: [
        {
          when: { omitted: ['0'] },
          targets: ['instance-property'],
          call: 'required',
          misplaced: 'the index has no column',
        },
      ],
      // A second argument may be `{ synchronize: false }`, and then the column is never looked up.
      requires: [inEntity, { ...besideColumn, when: { ...besideColumn.when, omitted: ['1'] } }],
    },
    Unique: columnConstraint,
    ForeignKey: columnConstraint,
    Check: tableConstraint,
    Exclusion: tableConstraint,

    AfterLoad: listener,
    BeforeInsert: listener,
    AfterInsert: listener,
    BeforeUpdate: listener,
    AfterUpdate: listener,
    BeforeRemove: listener,
    AfterRemove: listener,
    BeforeSoftRemove: listener,
    AfterSoftRemove: listener,
    BeforeRecover: listener,
    AfterRecover: listener,

    // Removed in 0.3.
    Transaction: {
      targets: ['method'],
      call: 'required',
      misplaced: 'it has no method to wrap',
      replaces: 'drops-metadata',
      roles: ['typeorm:transaction'],
    },
    TransactionManager: transactionParameter,
    TransactionRepository: transactionParameter,
  },
} satisfies Preset;

import { type DecoratorSpec, each, type Preset, type Requirement, type Write } from '../format.js';
import { inject } from '../nest-common/usage.js';
import { inEveryPackage } from './packages.js';

const inEntity: Requirement = {
  role: 'mikro-orm:entity',
  on: 'class',
  add: '@Entity() or @Embeddable()',
  consequence: 'MikroORM never reads it',
};

const onClass = { targets: ['class'], call: 'required', misplaced: 'MikroORM ignores it' } satisfies DecoratorSpec;

/** A second one merges its options into those of the first. */
const entity: DecoratorSpec = { ...onClass, roles: ['mikro-orm:entity'] };

const definition: Write = {
  slot: 'mikro-orm:property',
  what: 'definition',
  collision: 'the bottom one is ignored, or MikroORM throws when the class is defined',
};

const property = {
  targets: ['instance-property'],
  misplaced: 'no value is stored or loaded for it',
  call: 'required',
  writes: [definition],
  roles: ['mikro-orm:property'],
  requires: [inEntity],
} satisfies DecoratorSpec;

const relation: DecoratorSpec = {
  ...property,
  misplaced: 'the relation is never loaded or saved',
  writes: [{ ...definition, repeat: 'merge' }],
  // MikroORM builds the related instances itself, so @ValidateNested needs no @Type.
  roles: [...property.roles, 'class-transformer:type'],
};

const constraint: DecoratorSpec = {
  ...onClass,
  targets: ['class', 'instance-property', 'instance-method'],
  misplaced: 'it is never created',
  requires: [
    inEntity,
    {
      role: 'mikro-orm:property',
      on: 'member',
      add: '@Property() or a relation',
      consequence: 'MikroORM fails to start',
      when: { targets: ['property'], omitted: ['0.properties', '0.property'] },
    },
  ],
};

const index: DecoratorSpec = {
  ...constraint,
  variants: [{ when: { omitted: ['0'] }, targets: ['instance-property'], misplaced: 'the index has no column' }],
};

const hook: DecoratorSpec = {
  targets: ['instance-method', 'instance-property'],
  misplaced: 'the hook is never called',
  call: 'required',
  variants: [{ when: { mode: 'standard' }, targets: ['method'] }],
  requires: [{ ...inEntity, consequence: 'the hook is never called' }],
};

const wrapper: DecoratorSpec = {
  targets: ['method'],
  misplaced: 'it has no method to wrap',
  call: 'required',
  replaces: 'drops-metadata',
};

export default {
  ...inEveryPackage({
    ...each('Entity Embeddable', entity),
    Filter: { ...onClass, writes: [{ slot: 'mikro-orm:filter:{0.name}', what: 'filter' }], requires: [inEntity] },
    Trigger: { ...onClass, requires: [inEntity] },

    Property: {
      ...property,
      targets: ['instance-property', 'instance-method'],
      // A method may be serialized under several names.
      writes: [{ ...definition, yields: { omitted: ['0'] }, when: { targets: ['property'] } }],
    },
    ...each('PrimaryKey SerializedPrimaryKey Enum Formula', property),
    Embedded: { ...relation, writes: [definition] },
    ...each('OneToOne ManyToOne OneToMany', relation),
    // The emitted type of a collection does not name its entity.
    ManyToMany: { ...relation, emptyCall: false },
    ...each('Index Unique', index),
    Check: constraint,

    ...each(
      `OnInit OnLoad BeforeCreate AfterCreate BeforeUpdate AfterUpdate BeforeUpsert AfterUpsert BeforeDelete
      AfterDelete`,
      hook,
    ),
    ...each('Transactional CreateRequestContext EnsureRequestContext', wrapper),
  }),
  '@mikro-orm/nestjs': each('InjectRepository InjectEntityManager InjectMikroORM InjectMikroORMs', inject),
} satisfies Preset;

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
  // MikroORM builds the related instances itself, so @ValidateNested needs no @Type.
  roles: [...property.roles, 'class-transformer:type'],
};

const constraint: DecoratorSpec = {
  ...onClass,
  targets: ['class', 'instance-property'],
  misplaced: 'it is never created',
  requires: [inEntity],
};

const hook: DecoratorSpec = {
  targets: ['instance-method', 'instance-property'],
  misplaced: 'the hook is never called',
  call: 'required',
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
    ...each('Filter Trigger', onClass),

    Property: {
      ...property,
      targets: ['instance-property', 'instance-method'],
      writes: [{ ...definition, yields: { omitted: ['0'] } }],
    },
    ...each('PrimaryKey SerializedPrimaryKey Enum Formula', property),
    ...each('Embedded OneToOne ManyToOne OneToMany ManyToMany', relation),
    ...each('Index Unique Check', constraint),

    ...each(
      `OnInit OnLoad BeforeCreate AfterCreate BeforeUpdate AfterUpdate BeforeUpsert AfterUpsert BeforeDelete
      AfterDelete`,
      hook,
    ),
    ...each('Transactional CreateRequestContext EnsureRequestContext', wrapper),
  }),
  '@mikro-orm/nestjs': each('InjectRepository InjectEntityManager InjectMikroORM InjectMikroORMs', inject),
} satisfies Preset;

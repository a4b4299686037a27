import type { DecoratorSpec, Placement, Preset, Requirement, TargetName, Write } from '../format.js';

/** Members are looked up by name on an instance, so an arrow function serves and a wrapper loses nothing. */
const members: TargetName[] = ['instance-method', 'instance-property'];

const type = (slot: string, roles: string[]): DecoratorSpec => ({
  targets: ['class'],
  call: 'required',
  misplaced: 'it is left out of the schema',
  // Which one is found changed between the release candidates of 2.0.
  writes: [
    { slot: `type-graphql:${slot}`, wins: 'unknown', what: 'definition', collision: 'only one of them is used' },
  ],
  roles,
});

const onMember = {
  targets: members,
  call: 'required',
  misplaced: 'it is left out of the schema',
  roles: ['type-graphql:field'],
} satisfies DecoratorSpec;

/** A member may be published twice under different names. The options are the first or the second argument. */
const published = (what: string): Write[] => [{ slot: `type-graphql:${what}:{0.name=own}:{1.name=own}`, what }];

const besideField = (consequence: string): Requirement => ({
  role: 'type-graphql:field',
  on: 'member',
  add: '@Query(), @Mutation(), @Subscription(), @FieldResolver() or @Field()',
  consequence,
  when: { targets: ['method', 'property', 'method-parameter'] },
});

const parameter: DecoratorSpec = {
  targets: ['instance-method-parameter'],
  call: 'required',
  misplaced: 'no value is passed',
  writes: [
    {
      slot: 'type-graphql:parameter',
      wins: 'bottom',
      what: 'value',
      collision: 'the parameter gets the bottom value and the top one spills into the next parameter',
    },
  ],
  requires: [besideField('no value is passed')],
};

/** Something that runs around a resolver. Classes take these since 2.0.0-rc.2. */
function guard(consequence: string, call: Placement['call']): DecoratorSpec {
  const placement = { call, misplaced: consequence };
  return {
    ...placement,
    targets: ['class', ...members],
    variants: [{ ...placement, targets: members, when: { targets: ['class'], versions: '<2.0.0-rc.2' } }],
    requires: [
      besideField(consequence),
      // The fields of input and argument types are never resolved.
      { role: 'type-graphql:resolved', on: 'class', add: '@ObjectType()', consequence, when: { targets: ['field'] } },
    ],
  };
}

const annotation = {
  targets: ['class', ...members],
  call: 'required',
  misplaced: 'it is left out of the schema',
  requires: [besideField('it is left out of the schema')],
} satisfies DecoratorSpec;

const madeParameter = { makes: { ...parameter, call: 'forbidden' } } as const;
const madeMiddleware = { makes: guard('the middleware never runs', 'forbidden') };

export default {
  'type-graphql': {
    ObjectType: type('object', ['type-graphql:type', 'type-graphql:resolved']),
    InterfaceType: type('interface', ['type-graphql:type', 'type-graphql:resolved']),
    InputType: type('input', ['type-graphql:type']),
    ArgsType: type('args', ['type-graphql:type']),
    Resolver: type('resolver', ['type-graphql:resolver', 'type-graphql:resolved']),

    Field: {
      ...onMember,
      writes: published('field'),
      // TypeGraphQL builds nested inputs as instances, so @ValidateNested needs no @Type.
      roles: [...onMember.roles, 'class-transformer:type'],
      requires: [
        {
          role: 'type-graphql:type',
          on: 'class',
          add: '@ObjectType(), @InputType(), @ArgsType() or @InterfaceType()',
          consequence: 'the field is left out of the schema',
        },
      ],
    },
    // These three work in any class that is passed to buildSchema, with or without @Resolver.
    Query: { ...onMember, writes: published('query') },
    Mutation: { ...onMember, writes: published('mutation') },
    Subscription: { ...onMember, writes: published('subscription') },
    FieldResolver: {
      ...onMember,
      requires: [
        {
          role: 'type-graphql:resolver',
          on: 'class',
          add: '@Resolver(() => TheObjectType)',
          consequence: 'building the schema throws',
        },
      ],
    },

    Arg: parameter,
    Args: parameter,
    Ctx: parameter,
    Info: parameter,
    Root: parameter,
    createParameterDecorator: madeParameter,

    Authorized: {
      ...guard('access is never checked', 'required'),
      writes: [
        {
          slot: 'type-graphql:roles',
          wins: 'bottom',
          what: 'list of roles',
          collision: 'only the roles of the bottom one are checked',
        },
      ],
    },
    UseMiddleware: guard('the middleware never runs', 'required'),
    createMethodMiddlewareDecorator: madeMiddleware,
    createResolverClassMiddlewareDecorator: madeMiddleware,

    Directive: { ...annotation, targets: [...annotation.targets, 'instance-method-parameter'] },
    Extensions: annotation,

    // Removed in the course of 2.0.
    PubSub: parameter,
    createParamDecorator: madeParameter,
    createMethodDecorator: madeMiddleware,
  },
} satisfies Preset;

import type { DecoratorSpec, Preset, Write } from '../format.js';
import { argumentSource, handlerArgument, handlerRoles, onClass, onMethod } from '../nest-common/usage.js';

const unresolved = 'the resolver is never called';
const notInSchema = 'the field never reaches the schema';

/** Nest finds queries, mutations and subscriptions in any provider, so they need no `@Resolver()`. */
const resolver: DecoratorSpec = {
  ...onMethod(unresolved, {
    metadata: 'graphql:resolver_name',
    on: 'function',
    what: 'resolver binding',
    collision: 'the method resolves only one of the fields',
    loss: unresolved,
  }),
  roles: handlerRoles,
};

const fieldResolver: DecoratorSpec = {
  ...resolver,
  requires: [
    {
      role: 'nest:resolver',
      on: 'class',
      add: '@Resolver()',
      consequence: 'the field belongs to no type',
    },
  ],
};

function schemaType(kind: string): DecoratorSpec {
  return {
    ...onClass,
    roles: ['nest:graphql-type'],
    writes: [{ slot: `nest:graphql-${kind}`, what: `${kind} type` }],
  };
}

/** `@Args()` beside a custom parameter decorator still declares the argument, so it has a slot apart from those. */
const resolverSource: Write = { ...argumentSource, slot: 'nest:graphql-argument' };

const argument: DecoratorSpec = {
  ...handlerArgument('a resolver decorator such as @Query()', 'nest:takes-arguments'),
  writes: [argumentSource, resolverSource],
};

const onField: DecoratorSpec = { targets: ['instance-property', 'instance-method'], call: 'required' };

const annotation: DecoratorSpec = {
  targets: ['class', 'instance-property', 'instance-method'],
  misplaced: 'it never reaches the schema',
  call: 'required',
};

export default {
  '@nestjs/graphql': {
    Resolver: {
      targets: ['class', 'instance-method'],
      misplaced: unresolved,
      call: 'required',
      roles: ['nest:resolver', ...handlerRoles],
      confers: { roles: handlerRoles, at: '0', among: ['Query', 'Mutation', 'Subscription'] },
      writes: [
        { metadata: 'graphql:resolver_type', what: 'resolved type', when: { targets: ['class'], given: ['0'] } },
      ],
    },
    Query: resolver,
    Mutation: resolver,
    Subscription: resolver,
    ResolveField: fieldResolver,
    ResolveProperty: fieldResolver,
    ResolveReference: {
      ...onMethod(unresolved, {
        metadata: 'graphql:resolve_reference',
        on: 'function',
        repeat: 'append',
        what: 'resolver binding',
        loss: unresolved,
      }),
      roles: handlerRoles,
    },

    Args: { ...argument, writes: [resolverSource] },
    Context: argument,
    Info: argument,
    Parent: argument,
    Root: argument,

    ObjectType: schemaType('object'),
    InputType: schemaType('input'),
    InterfaceType: schemaType('interface'),
    ArgsType: { ...onClass, roles: ['nest:graphql-type'] },
    Scalar: { ...onClass, writes: [{ metadata: 'graphql:scalar_name', what: 'scalar' }] },

    Field: {
      ...onField,
      misplaced: notInSchema,
      roles: ['nest:takes-arguments'],
      writes: [
        {
          slot: 'nest:graphql-field',
          wins: 'bottom',
          what: 'field type',
          // A second @Field() may add these options to the first.
          when: { given: ['0'], omitted: ['0.nullable', '0.description', '0.deprecationReason'] },
        },
      ],
      requires: [
        {
          role: 'nest:graphql-type',
          on: 'class',
          add: '@ObjectType(), @InputType(), @ArgsType() or @InterfaceType()',
          consequence: notInSchema,
        },
      ],
    },
    HideField: { call: 'required' },
    UseFieldMiddleware: { ...onField, misplaced: 'the middleware never runs' },
    Directive: annotation,
    Extensions: annotation,
  },
} satisfies Preset;

import { each, type Preset } from '../format.js';
import { amongProviders } from '../nest-common/wiring.js';
import { configurable, exportsOf } from '../wiring.js';

const provides = exportsOf(
  '@nestjs/graphql',
  'GraphQLTypesLoader GraphQLAstExplorer GraphQLSchemaHost GraphQLFederationFactory ResolverDecoratorHost',
);

export default {
  '@nestjs/graphql': {
    ...each('Resolver Query Mutation Subscription', amongProviders('its resolvers are never called')),
    Scalar: amongProviders('the scalar is never used'),
    ...configurable('GraphQLModule.forRoot', { provides }),
    GraphQLSchemaBuilderModule: {
      module: { provides: exportsOf('@nestjs/graphql', 'GraphQLSchemaFactory FileSystemHelper') },
    },
  },
} satisfies Preset;

import { each, type Preset } from '../format.js';
import { listedIn } from '../nest-common/plugins.js';
import { constructed } from '../nest-common/reflects.js';
import { noScalar, type Reflection } from '../reflection.js';

export const plugin = {
  name: '@nestjs/graphql',
  listedIn,
  suffixes: ['.input.ts', '.args.ts', '.entity.ts', '.model.ts'],
  option: 'typeFileNameSuffix',
};

const typed = { reads: 'type', refuses: noScalar, consequence: 'building the schema throws' } satisfies Reflection;

export default {
  '@nestjs/graphql': {
    ...each('Resolver Scalar', { reflects: constructed }),
    Field: {
      reflects: { ...typed, unless: { arguments: ['0'], plugin }, explicit: '@Field(() => Type)' },
    },
    Args: {
      reflects: {
        ...typed,
        unless: { arguments: ['0.type', '1.type'], untypedMethod: true },
        explicit: '{ type: () => Type }',
      },
    },
  },
} satisfies Preset;

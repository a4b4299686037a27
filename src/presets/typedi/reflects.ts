import { each, type Preset } from '../format.js';
import { noClass, type Reflection } from '../reflection.js';

const injection = { injects: 'on-demand', refuses: noClass, explicit: '@Inject(token)' } satisfies Partial<Reflection>;

export default {
  typedi: {
    Service: {
      reflects: {
        ...injection,
        reads: 'parameters',
        unless: { arguments: ['0.factory'], optional: true },
        consequence: 'the container passes undefined or throws',
      },
    },
    ...each('Inject InjectMany', {
      reflects: {
        ...injection,
        reads: 'type',
        unless: { arguments: ['0'] },
        consequence: 'typedi finds nothing to inject',
      } satisfies Reflection,
    }),
  },
} satisfies Preset;

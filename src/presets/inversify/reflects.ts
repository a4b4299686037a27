import type { Preset } from '../format.js';
import { noClass } from '../reflection.js';

export default {
  inversify: {
    injectable: {
      reflects: {
        reads: 'parameters',
        injects: 'on-demand',
        unless: { optional: true, imported: ['inversify#decorate'] },
        refuses: noClass,
        consequence: 'the container throws or passes undefined',
        explicit: '@inject(identifier)',
      },
    },
  },
} satisfies Preset;

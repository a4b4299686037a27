import { each, type Preset } from '../format.js';
import { noClass, type Reflection } from '../reflection.js';

const reflects: Reflection = {
  reads: 'parameters',
  injects: 'on-demand',
  refuses: noClass,
  consequence: 'resolving the class throws',
  explicit: '@inject(token)',
};

export default { tsyringe: each('injectable singleton scoped autoInjectable', { reflects }) } satisfies Preset;

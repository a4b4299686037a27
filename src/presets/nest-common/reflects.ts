import { each, type Preset } from '../format.js';
import { noClass, type Reflection } from '../reflection.js';

const injection = {
  injects: 'listed',
  refuses: noClass,
  consequence: 'Nest cannot resolve the dependency and the application fails to start',
  explicit: '@Inject(token)',
} satisfies Partial<Reflection>;

export const constructed: Reflection = { ...injection, reads: 'parameters', unless: { beside: ['nest:dependencies'] } };

export default {
  '@nestjs/common': {
    ...each('Injectable Controller Catch', { reflects: constructed }),
    // A module is built without being listed as a provider.
    Module: { reflects: { ...constructed, injects: 'on-demand' } satisfies Reflection },
    Inject: { reflects: { ...injection, reads: 'type', unless: { arguments: ['0'], beside: ['nest:optional'] } } },
    Optional: { roles: ['nest:optional'] },
    Dependencies: { roles: ['nest:dependencies'] },
  },
  '@nestjs/websockets': { WebSocketGateway: { reflects: constructed } },
} satisfies Preset;

import type { Preset } from './format.js';
import { onMethod } from './nest-common.js';

const unheard = 'the listener is never called';

export default {
  '@nestjs/event-emitter': {
    OnEvent: onMethod(unheard, {
      metadata: 'EVENT_LISTENER_METADATA',
      on: 'function',
      repeat: 'append',
      what: 'subscription',
      loss: unheard,
    }),
  },
} satisfies Preset;

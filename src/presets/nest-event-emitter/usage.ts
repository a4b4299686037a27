import type { Preset } from '../format.js';
import { onMethod } from '../nest-common/usage.js';

const unheard = 'the listener is never called';

export default {
  '@nestjs/event-emitter': {
    OnEvent: onMethod(
      unheard,
      { metadata: 'EVENT_LISTENER_METADATA', on: 'function', repeat: 'append', what: 'subscription', loss: unheard },
      { slot: 'nest:event', what: 'event', collision: 'only the top event is heard', when: { versions: '<1.4.0' } },
    ),
  },
} satisfies Preset;

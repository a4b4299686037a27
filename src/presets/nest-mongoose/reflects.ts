import type { Preset } from '../format.js';

export default {
  '@nestjs/mongoose': {
    Prop: {
      reflects: {
        reads: 'type',
        unless: { arguments: ['0', '0.type'] },
        refuses: ['Object', 'undefined'],
        consequence: 'it throws when the class is defined',
        explicit: '@Prop({ type })',
      },
    },
  },
} satisfies Preset;

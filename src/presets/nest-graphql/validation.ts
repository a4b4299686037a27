import type { Preset } from '../format.js';

export default {
  '@nestjs/graphql': { Field: { fills: ['0.defaultValue', '1.defaultValue'], offers: {} } },
} satisfies Preset;

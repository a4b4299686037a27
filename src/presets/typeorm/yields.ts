import type { Preset } from '../format.js';

export default {
  typeorm: {
    Column: {
      yields: [
        {
          type: ['0.type', '0'],
          named: ['date'],
          kinds: ['string'],
          unless: ['0.transformer', '1.transformer', '0.array', '1.array'],
          consequence: 'a loaded value is a string',
        },
      ],
    },
  },
} satisfies Preset;

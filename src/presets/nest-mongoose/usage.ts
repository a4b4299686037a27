import type { Preset } from '../format.js';
import { inject } from '../nest-common/usage.js';

export default {
  '@nestjs/mongoose': {
    Schema: {
      targets: ['class'],
      misplaced: 'no schema is built from it',
      call: 'required',
      emptyCall: true,
      writes: [{ slot: 'mongoose:schema', wins: 'bottom', what: 'set of schema options' }],
      roles: ['mongoose:schema'],
    },
    Prop: {
      targets: ['instance-property'],
      misplaced: 'documents never get that member',
      call: 'required',
      writes: [
        {
          slot: 'mongoose:path',
          what: 'definition',
          collision: 'the bottom one is ignored and only the top one defines the property',
        },
      ],
      requires: [
        {
          role: 'mongoose:schema',
          on: 'class',
          inherited: false,
          add: '@Schema()',
          consequence: 'the schema lacks the property',
        },
      ],
    },
    // SchemaFactory finds virtuals without @Schema, and chains the getters of two.
    Virtual: { targets: ['instance-property', 'instance-method'], misplaced: 'the schema lacks it', call: 'required' },

    InjectModel: inject,
    InjectConnection: inject,
  },
} satisfies Preset;

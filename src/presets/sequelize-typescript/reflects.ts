import type { Preset } from '../format.js';
import { noScalar } from '../reflection.js';

export default {
  'sequelize-typescript': {
    Column: {
      reflects: {
        reads: 'type',
        unless: { arguments: ['0', '0.type'] },
        refuses: [...noScalar, 'class'],
        consequence: 'it throws when the class is defined',
        explicit: '{ type: DataType.X }',
      },
    },
  },
} satisfies Preset;

import { each, type Preset } from '../format.js';
import { noScalar, type Reflection } from '../reflection.js';

const reflects: Reflection = {
  reads: 'type',
  // MongoDB's driver takes a column of any type.
  unless: {
    arguments: ['0', '0.type', '1.type'],
    beside: ['typeorm:column'],
    keyOf: ['typeorm:joined-by-column'],
    imported: ['typeorm#ObjectIdColumn'],
  },
  refuses: [...noScalar, 'BigInt', 'class'],
  consequence: 'the data source fails to initialize',
  explicit: "{ type: '...' }",
};

export default { typeorm: each('Column PrimaryColumn', { reflects }) } satisfies Preset;

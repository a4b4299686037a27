import { each, type Preset } from '../format.js';

// ObjectId is left unknown: Mongoose casts a string to it, so code declares either for the other.
export default {
  mongoose: {
    HydratedDocument: { wraps: 'alias' },
    ...each('Types.Array Types.DocumentArray', { wraps: 'collection' } as const),
  },
} satisfies Preset;

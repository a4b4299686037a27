import type { Preset } from '../format.js';

export default { typeorm: { Relation: { wraps: 'alias' } } } satisfies Preset;

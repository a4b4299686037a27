import type { Preset } from '../format.js';

export default { rxjs: { Observable: { wraps: 'promise' } } } satisfies Preset;

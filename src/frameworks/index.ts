export type { Input, PipeOption } from './input.js';
export { inputAt } from './nest/pipes.js';
export { isBuiltByContainer } from './nest/providers.js';
export { returnsText } from './typeorm/drivers.js';

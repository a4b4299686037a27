export type { Input, PipeOption } from './input.js';
export { inputAt } from './nest/pipes.js';
export { isBuiltByContainer, unresolvedIn } from './nest/providers.js';
export { servedRoutes, wiringOracle } from './nest/oracle.js';
export { setUpOf } from './nest/read/set-up.js';
export { returnsText } from './typeorm/drivers.js';
export { inertEnhancers, missingParameter, unreachableIn } from './nest/handlers.js';
export { unregistered } from './nest/registration.js';
export type { ServedRoute } from './served-route.js';

// The interpreter's one entry. It evaluates JavaScript over values of its own, and a host says what foreign ones mean.
export { functionPrototype, METADATA, objectPrototype } from './builtins/index.js';
export { metadataOf } from './builtins/metadata.js';
export { describe, isMixed, MIXED_DESCRIPTOR } from './builtins/objects.js';
export { callUnknown, closureOf, construct, invoke } from './calls.js';
export { classValue } from './classes.js';
export { argumentsOf, evaluate } from './expressions.js';
export { foreignValue, unknownExport } from './foreign.js';
export type { Host } from './host.js';
export { chainOf, get, newArray, newFunction, newObject, ownCell, ownKeys, protoOf } from './objects.js';
export type { Reason, ReasonKind } from './reasons.js';
export { Exhausted, fold, MAX_STEPS, Run, Task, Thrown } from './run.js';
export { enumValue } from './statics.js';
export {
  alike,
  type Cell,
  isCallable,
  isPrimitive,
  type Making,
  type Primitive,
  Obj,
  reasonOf,
  showKey,
  Sym,
  Unknown,
  unknown,
  type Value,
} from './values.js';
export { Env } from './variables.js';

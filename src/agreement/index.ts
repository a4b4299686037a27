// What the rules ask about a decorator and what it stands on: a type, a build or the wiring.
export { yieldFaults } from './yields/faults.js';
export { emittedReads, isReached } from './reflection/reads.js';
export { activationFaults } from './activation/faults.js';
export { distantLack } from './relations/companions.js';
export { referenceFaults } from './relations/names.js';
export { docsFaults } from './docs/faults.js';
export { missingModels } from './docs/models.js';
export { reflectionFaults } from './reflection/faults.js';
export { buildFaults } from './builds/faults.js';
export { validationLacks } from './validation/companions.js';
export { validationGaps } from './validation/gaps.js';
export { validationMismatches } from './validation/mismatches.js';
export { inputMismatches, textMismatches } from './validation/texts.js';
export { whitelistFaults } from './validation/whitelist.js';

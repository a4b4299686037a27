import type { ArgumentPath, Condition, ValueKind } from './format.js';

/**
 * One claim about the values that a library puts into a declaration, or takes from it. A promise stands for its value.
 * Of a decorator's claims, the first that the declared type contradicts is reported.
 */
export interface Yield {
  /** Where the type is stated, as in `() => [Order]`. The first of these arguments that is given counts. */
  type?: ArgumentPath[];
  /** The argument at `type` is a word, and the claim holds only if it is one of these. `kinds` then gives the values. */
  named?: string[];
  /** The values, where `type` does not state them. */
  kinds?: ValueKind[];
  /** `true` for a list of such values, `false` for surely no list. */
  list?: boolean;
  /** Only a declaration of one of these kinds is judged. */
  declared?: ValueKind[];
  /** Other kinds that the library converts to a stated one: `{ string: ['number'] }`. */
  coerces?: Partial<Record<ValueKind, ValueKind[]>>;
  /** The declared type must not allow these. */
  refuses?: ('null' | 'undefined')[];
  /** Arguments that switch the claim off with any value, `null` and `false` too. */
  unless?: ArgumentPath[];
  when?: Condition;
  /** A clause that follows "so": `a loaded value is a string`. */
  consequence: string;
  /** What to do, as a command. */
  help?: string;
}

export interface Yielding {
  yields?: Yield[];
}

import type { ArgumentPath, Condition, ValueKind } from './terms.js';

/** What a validator lets through. With no field, that is any value which is there. */
export interface Accepts {
  /** No value of another kind passes. */
  kinds?: ValueKind[];
  /** An enum, an object or a list that holds all the values which pass. */
  among?: ArgumentPath;
  /** The one value that passes. */
  equals?: ArgumentPath;
  /** An absent value fails (default), passes, or is spared the property's other checks too. */
  absent?: 'fails' | 'passes' | 'skips';
  /** What decides instead: the validators of the value's class, the user's code, or a condition on all checks. */
  by?: 'class' | 'code' | 'condition';
  /** With `by: 'class'`, when an instance of a class without validators fails. */
  refusesUnchecked?: Condition;
  /** Where the options `each` and `groups` are. The first that is given counts. */
  options?: ArgumentPath[];
}

/** What becomes of a property's outside value before it is validated. */
export interface Converts {
  /** A function that returns the class to convert to. If it is not given, the declared type is meant. */
  to?: ArgumentPath;
  /** An argument with which the class is chosen for each value. */
  chooses?: ArgumentPath;
  /** A function that is given `{ value, key, obj }` after any other conversion, and returns the new value. */
  by?: ArgumentPath;
  /** The outside value is left out. */
  drops?: true;
  when?: Condition;
}

export interface ValidationSpec {
  accepts?: Accepts;
  converts?: Converts;
  /** Arguments that give the value which an absent one is replaced with. */
  fills?: ArgumentPath[];
  /** When it tells clients that they may send the property. */
  offers?: Condition;
}

/** A function that makes an instance from outside data, validates one, or does both. */
export interface Receives {
  /** The position of the class that it makes an instance of. */
  builds?: number;
  /** The position of the instance that it validates, or of the class if it builds too. */
  validates?: number;
  /** Where the options of each step are. */
  buildOptions?: ArgumentPath;
  validateOptions?: ArgumentPath;
}

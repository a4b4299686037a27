import type { Condition } from './terms.js';

/** A decorator only leaves a note, and a function of its module must be called with the instance to act on it. */
export interface Activation {
  /** The export that takes the instance as its first argument. The first is the one to suggest; any will do. */
  calls: string[];
  /** The position of an argument that takes the decorators' place, so that a call which has it does not count. */
  replacedBy?: Record<string, number>;
  /** The first major version of the package that needs the call. */
  since?: number;
  /** Packages whose base classes and functions never make the call. */
  bystanders?: string[];
  when?: Condition;
  /** A clause that follows "so": `no reaction sees it change`. */
  consequence: string;
}

export interface Activated {
  activation?: Activation;
}

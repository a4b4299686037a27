import type { Plugin } from './documents.js';
import type { ArgumentPath, Condition, ValueKind } from './terms.js';

export type NumericType = 'int' | 'bigint' | 'decimal';

/**
 * One claim about the values that a library puts into a declaration, or takes from it. A promise stands for its value.
 * Of a decorator's claims, the first that the declared type contradicts is reported.
 */
export interface Yield {
  /** Where the type is stated, as in `() => [Order]`. The first of these arguments that is given counts. */
  type?: ArgumentPath[];
  /** The argument at `type` must be one of these words, globals (`#String`) or exports (`acme#Types.TEXT`). */
  named?: string[];
  /** The values, where `type` does not state them. */
  kinds?: ValueKind[];
  /** `true` for a list of such values, `false` for surely no list. */
  list?: boolean;
  /** Only a declaration of one of these kinds is judged. */
  declared?: ValueKind[];
  /** Other kinds that the library converts to a stated one: `{ string: ['number'] }`. */
  coerces?: Partial<Record<ValueKind, ValueKind[]>>;
  /** Two classes differ unless one extends or implements the other, whatever their shapes. */
  nominal?: boolean;
  /** The declared type must not allow these. */
  refuses?: ('null' | 'undefined')[];
  /** Arguments that switch the claim off with any value, `null` and `false` too. */
  unless?: ArgumentPath[];
  /** Arguments that switch it off if they are `null`. */
  unlessNull?: ArgumentPath[];
  /** A claim of `string` needs a database driver that is known to return this type as text. Any other is off if it may. */
  driverText?: NumericType;
  when?: Condition;
  /** The decorated class has a decorator with one of these roles. */
  within?: string[];
  /** A stated class counts only if it has a decorator with one of these roles. Any other may stand for anything. */
  models?: string[];
  /** The library only reads the value: any object fits a class, a function is called, and `toJSON` and its kin count. */
  serializes?: boolean;
  excuses?: Excuses;
  /** A clause that follows "so": `a loaded value is a string`. */
  consequence: string;
  /** What to do, as a command. */
  help?: string;
}

/** What switches a claim off, apart from the decorator's own arguments. */
export interface Excuses {
  /** A decorator on the declaration, its method or its class that has one of these roles, or is unknown. */
  beside?: string[];
  /** A decorator anywhere in the class or a base that has one of these roles. */
  inClass?: string[];
  /** A field has an initializer. */
  initializer?: boolean;
  /** A method `supplies` the field. For such a method itself: the field is declared too, and has the last word. */
  supplier?: boolean;
  /** No decorator of the method is given a type function. */
  untypedMethod?: boolean;
  /** The project gives an option of this name a value other than `false`. */
  option?: string;
  /** This compiler plugin works on the file. */
  plugin?: Plugin;
}

/** A method that gives the values of another class's field. */
export interface Supply {
  /** The arguments that may name the field. Without one, it is the method's name. */
  name: ArgumentPath[];
  /** The role of the decorator on the method's class whose first argument states the other class. */
  host: string;
}

export interface Yielding {
  yields?: Yield[];
  supplies?: Supply;
}

import type { Plugin } from './documents.js';
import type { ArgumentPath } from './terms.js';

/** What the compiler emits for a type that names no class of its own. `class` is any class of the project. */
export type EmittedName =
  | 'Object'
  | 'Function'
  | 'Array'
  | 'Promise'
  | 'String'
  | 'Number'
  | 'Boolean'
  | 'BigInt'
  | 'Symbol'
  | 'undefined'
  | 'class';

/** When the emitted type is not read, or any value will do. One part is enough. */
export interface Exemptions {
  /** One of these arguments gives the type. A plain object in an argument's own place is options, and gives none. */
  arguments?: ArgumentPath[];
  /** Another decorator on the declaration has one of these roles. */
  beside?: string[];
  /** The property may hold the key of a member with one of these roles, which then gives the type. */
  keyOf?: string[];
  /** The project imports one of these exports, written `package#name`. */
  imported?: string[];
  /** This compiler plugin works on the file. */
  plugin?: Plugin;
  /** The parameter is optional or has a default. */
  optional?: true;
  /** No decorator of the parameter's method is given a type function, so the schema may be written by hand. */
  untypedMethod?: true;
}

/** An emitted type that a decorator's library reads. */
export interface Reflection {
  /**
   * `type` is that of the decorated property or parameter, or a method's return type. `parameters` is that of each
   * undecorated parameter of the decorated method, or of the decorated class's constructor.
   */
  reads: 'type' | 'parameters';
  /** The type is a token to inject. `listed`: only a class that a module lists is built. */
  injects?: 'listed' | 'on-demand';
  unless?: Exemptions;
  /** The emitted values that it cannot use. */
  refuses: EmittedName[];
  /** A clause that follows "so": `the data source fails to initialize`. */
  consequence: string;
  /** How to give the type explicitly, for the help: `@Inject(token)`. */
  explicit?: string;
}

export interface Reflecting {
  reflects?: Reflection;
}

/** All that names no class, and so is no token. */
export const noClass: EmittedName[] = [
  'Object',
  'Function',
  'Array',
  'Promise',
  'String',
  'Number',
  'Boolean',
  'BigInt',
  'Symbol',
  'undefined',
];

/** All that says nothing of the values that a schema is to hold. */
export const noScalar: EmittedName[] = ['Object', 'Function', 'Array', 'Promise', 'Symbol', 'undefined'];

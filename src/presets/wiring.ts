import type { ArgumentPath } from './format.js';

/**
 * A token of a container: `package#Export`, or a text. In a text, `{0.name}` stands for that argument, `{0.*}` for each
 * of its elements and `{0=default}` gives a default. A part in brackets is left out with its argument. An argument that
 * is `'default'` counts as left out. A template that is one placeholder stands for the argument itself.
 */
export type TokenTemplate = string;

export interface Injecting {
  /** The token that it asks for: the first whose arguments are given. With none, the emitted type is the token. */
  injects?: TokenTemplate[];
  /** Its class works only once a module has it in one of these lists. The consequence follows "so". */
  listed?: { among: ('providers' | 'controllers')[]; consequence: string };
}

export interface ModuleSpec {
  /** What it exports. Those whose arguments are left out are skipped. */
  provides?: TokenTemplate[];
  /** All modules see its exports: always, if this argument is truthy, or, after `!`, unless it is false. */
  global?: true | ArgumentPath;
  /** The arguments whose `imports`, `inject` and `extraProviders` it sets up. `*` stands for each of them. */
  options?: ArgumentPath;
}

export type WiringSpec =
  /** A module class, or a method that gives a dynamic module, listed as `Class.method`. */
  | { module: ModuleSpec }
  /** A function that gives a token, chosen as for `injects`. */
  | { token: TokenTemplate[] }
  /** A pipe that runs the validators of its parameter's type, or one that only parses its value. */
  | { pipe: 'validates' | 'parses' };

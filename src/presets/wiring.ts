import type { ArgumentPath } from './terms.js';

/**
 * A token of a container: `package#Export`, or a text. In a text, `{0.name}` stands for that argument, `{0.*}` for each
 * of its elements and `{0=default}` gives a default. A part in brackets is left out with its argument. An argument that
 * is `'default'` counts as left out. A template that is one placeholder stands for the argument itself.
 * The `name` of a text is that text. `extends package#Export` stands for the project's subclasses of that class.
 */
export type TokenTemplate = string;

export interface Injecting {
  /** The token that it asks for: the first whose arguments are given. With none, the emitted type is the token. */
  injects?: TokenTemplate[];
  /**
   * Its class works only once a module has it in one of these lists, and the application has the module that provides
   * the export `runBy`. The consequence follows "so".
   */
  listed?: { among: ('providers' | 'controllers')[]; consequence: string; runBy?: string };
}

export interface ModuleSpec {
  /** What it exports. Those whose arguments are left out are skipped. */
  provides?: TokenTemplate[];
  /** All modules see its exports: always, if this argument is truthy, or, after `!`, unless it is false. */
  global?: true | ArgumentPath;
  /** The arguments whose `imports`, `inject` and extra providers it sets up. `*` stands for each of them. */
  options?: ArgumentPath | ArgumentPath[];
  /** An argument that is a module, which it imports and exports. */
  forwards?: ArgumentPath;
  /** The classes that it attaches to every handler: always, or on the terms of `global`. */
  attaches?: { kind: 'guard' | 'interceptor' | 'pipe' | 'filter'; class: string; if?: ArgumentPath }[];
}

export type WiringSpec =
  /** A module class, or a method that gives a dynamic module, listed as `Class.method`. */
  | { module: ModuleSpec }
  /** A function that gives a token, chosen as for `injects`, maybe as a `property` of its result. Or another name of one. */
  | { token: TokenTemplate[]; property?: string }
  /** A pipe that runs the validators of its parameter's type, or one that only parses its value, or one that never changes it. */
  | { pipe: 'validates' | 'parses' | 'passes' };

/** The tokens that are these exports of a package. */
export function exportsOf(module: string, names: string): TokenTemplate[] {
  return names
    .trim()
    .split(/\s+/)
    .map((name) => `${module}#${name}`);
}

/** A method that gives a dynamic module, and its twin that takes a factory. */
export function withAsync(method: string, module: ModuleSpec): Record<string, WiringSpec> {
  return { [method]: { module }, [`${method}Async`]: { module: { options: '0', ...module } } };
}

/** A module class that exports the same by itself as through a method and its twin. */
export function configurable(method: string, module: ModuleSpec): Record<string, WiringSpec> {
  return { [method.replace(/\..*/, '')]: { module: { provides: module.provides } }, ...withAsync(method, module) };
}

/** The format of the built-in presets, and of `decorators` in a user's configuration. It is plain JSON. */

import type { Activated } from './activation.js';
import type { Building } from './building.js';
import type { Documenting } from './documents.js';
import type { Naming } from './names.js';
import type { Reflecting } from './reflection.js';
import type { ArgumentPath, Condition, TargetName, ValueKind } from './terms.js';
import type { Receives, ValidationSpec } from './validation.js';
import type { Injecting, WiringSpec } from './wiring.js';
import type { Yielding } from './yields.js';

export type { ArgumentPath, Condition, DecoratorMode, TargetName, ValueKind } from './terms.js';

/**
 * One thing that a decorator records. Give `slot` or `metadata`. Both are templates: `{0.status}` stands for that
 * argument, `{0.status=200}` gives it a default, and `{made}` is the key of a decorator that `makes` describes.
 * A write whose template cannot be filled collides with nothing.
 */
export interface Write {
  /** A name for a place in the library's own store, such as `typeorm:column`. Decorators that share it collide. */
  slot?: string;
  /** A real reflect-metadata key, which a project's own decorators can read, overwrite and copy too. */
  metadata?: string;
  /** The argument that is stored as it is. Two writes of equal values do not conflict. */
  value?: ArgumentPath;
  /**
   * What holds the value. `declaration` (default) is the class, member or parameter by its name or position.
   * `function` is a method's function object, so a wrapper above loses it; on other targets it means `declaration`.
   * `member` is a parameter's method or constructor.
   */
  on?: 'declaration' | 'function' | 'member';
  /**
   * What a second write does: one value is lost (default), both are kept, or the library throws. `merge` keeps both
   * only if they come from the same decorator.
   */
  repeat?: 'overwrite' | 'append' | 'merge' | 'throw';
  /** Which of two stacked decorators has its way. The default is `top`, which is applied last. */
  wins?: 'top' | 'bottom' | 'unknown';
  /** It records only a default, so another decorator may overwrite it, though not the reverse. */
  yields?: Condition;
  /** It writes a default for what is left out, so it collides only by erasing a value. The list spells that default. */
  resets?: string[];
  /** What the value is, as a noun that fits "only the top … is kept" and "its … is lost": `route`, `guard`. */
  what: string;
  /** Says better what a collision leads to. A clause that follows "so": `only the top route is registered`. */
  collision?: string;
  /** Says better what a wrapper above leads to. A clause that follows "so": `the guard never runs`. */
  loss?: string;
  when?: Condition;
}

/** Another decorator without which this one has no effect. */
export interface Requirement {
  /** Any decorator that lists this among its `roles` will do. */
  role: string;
  /**
   * Where it must stand. `member` is the same declaration, or a parameter's method; an override or the overridden
   * member counts. For `class`, the bases and subclasses count, and so does a class that embeds this one.
   * `any-member` is some member of the class. The rest follow `relates`: `related` is that class itself,
   * `related-member` some member of it, and `either-side` this member or its inverse side.
   */
  on: 'member' | 'class' | 'any-member' | 'related' | 'related-member' | 'either-side';
  /** For `either-side`: the argument that names the inverse side. */
  inverse?: ArgumentPath;
  /** `false` if a companion on a base class does not count. */
  inherited?: boolean;
  /** Where on the same declaration the companion must be written. Overrides do not count then. */
  position?: 'above' | 'below';
  /** What to add, for the message: `@Controller()`, `a route decorator such as @Get()`. */
  add: string;
  /** A clause that follows "so": `the route is never registered`. */
  consequence: string;
  when?: Condition;
  /** What else does the companion's job. */
  unless?: {
    /** Exports, written `package#name`, that may do so anywhere once the project uses one. */
    used?: string[];
    /** For `class`: the class is the value of a property with this name. */
    property?: string;
  };
}

export interface Placement {
  /** Where it has an effect. Left out, any place is accepted. */
  targets?: TargetName[];
  /** What happens elsewhere. A clause that follows "so": `the route is never registered`. */
  misplaced?: string;
  /** `required` for a factory (`@Get()`), `forbidden` for a plain decorator, `optional` (default) for both. */
  call?: 'required' | 'forbidden' | 'optional';
}

export interface DecoratorSpec
  extends Building, Documenting, ValidationSpec, Placement, Activated, Injecting, Naming, Yielding, Reflecting {
  /** The first variant whose condition holds overrides the placement. A use that a variant which may hold accepts is accepted. */
  variants?: (Placement & { when: Condition })[];
  /** Whether a call without arguments does its job, so that a fix may add `()`. Left out, its signature decides. */
  emptyCall?: boolean;
  /** The library's functions that take a class in place of an instance. Its static members then count as instance members. */
  statics?: string[];
  /** `false` is short for a write that overwrites a slot of the decorator's own. */
  allowMultiple?: boolean;
  writes?: Write[];
  /** It replaces the method with another function, with or without the metadata stored on the first. */
  replaces?: 'drops-metadata' | 'keeps-metadata';
  /** Names that other decorators' requirements ask for, such as `nest:controller`. */
  roles?: string[];
  /** On a class: every member has these roles if the argument is one of these strings, or gives a class so named. */
  confers?: { roles: string[]; at: ArgumentPath; among: string[] };
  requires?: Requirement[];
  /** A role that makes a declaration no target of it: a handler is no model's method. */
  notBeside?: string;
  /** A class that its arguments or its member's type name becomes part of the decorated class. */
  embeds?: boolean;
}

/** An export that is no decorator itself, but builds or applies them. */
export type HelperSpec =
  /** Returns a decorator that applies each of its arguments in order, as `applyDecorators` does. */
  | { composes: true }
  /** Returns a decorator, as `createParamDecorator` does. `{made}` is the argument at `key`, or else a new key. */
  | { makes: DecoratorSpec; key?: ArgumentPath }
  /** A call from inside a project's own decorator gives it this usage, as `registerDecorator` does. */
  | { registers: DecoratorSpec }
  /** A method, listed as `Class#method`, that reads the metadata key in this argument. */
  | { reads: number }
  /** A function that builds or validates an instance from outside data, as `plainToInstance` and `validate` do. */
  | { receives: Receives }
  /** A constant, such as `HttpStatus.OK`. */
  | { value: string | number | boolean }
  /** A package's type, or a value that names one, whose values are of these kinds: `Int` stands for a number. */
  | { stands: ValueKind[] }
  /** A generic type that stands for its argument, for a value that comes later, or for several of them. */
  | { wraps: 'alias' | 'promise' | 'collection' }
  /** A function that makes a base class out of the properties of others, as `PartialType` does. */
  | { maps: 'partial' | 'pick' | 'omit' | 'intersection' }
  | WiringSpec;

/** Whether a helper builds, applies or reads decorators. The others are plain values and types. */
export function isAboutDecorators(spec: DecoratorSpec | HelperSpec): boolean {
  return ['composes', 'makes', 'registers', 'reads'].some((field) => field in spec);
}

export function isHelper(spec: DecoratorSpec | HelperSpec): spec is HelperSpec {
  const forms = ['receives', 'value', 'stands', 'wraps', 'maps', 'module', 'token', 'pipe'];
  return isAboutDecorators(spec) || forms.some((field) => field in spec);
}

/**
 * By module, then by export. A package's name covers its subpaths; in a configuration, a key that starts with `.` is
 * a file. A dotted export names a property: `observable.ref`.
 */
export type Preset = Record<string, Record<string, DecoratorSpec | HelperSpec>>;

/** The same description under several names. */
export function each<Spec>(names: string, spec: Spec): Record<string, Spec> {
  return Object.fromEntries(
    names
      .trim()
      .split(/\s+/)
      .map((name) => [name, spec]),
  );
}

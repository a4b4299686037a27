// The terms that all subjects of a description share.

type MemberTarget =
  | 'method'
  | 'field'
  /** Any getter; `paired-getter` is one that has a setter. Likewise for setters. */
  | 'getter'
  | 'paired-getter'
  | 'setter'
  | 'paired-setter'
  /** A member with the `accessor` keyword. */
  | 'accessor'
  /** Field, getter, setter and accessor. */
  | 'property'
  | 'method-parameter';

/** A member target without a prefix covers static and instance members. */
export type TargetName =
  | 'all'
  | 'class'
  | 'enum'
  | 'enum-member'
  | 'parameter'
  | 'constructor-parameter'
  | MemberTarget
  | `${'static' | 'instance'}-${MemberTarget}`;

/** The kinds of value that a description can speak of. `object` is a plain one or an instance of a class. */
export type ValueKind = 'string' | 'number' | 'boolean' | 'bigint' | 'date' | 'array' | 'object';

export type DecoratorMode = 'legacy' | 'standard';

/** An argument of the decorator's call, by position, then by property: `0`, `1.groups`. */
export type ArgumentPath = string;

/** Every part must hold. Where a part cannot be determined, what the condition guards is not used for a finding. */
export interface Condition {
  /** A semver range for the installed version of the package. */
  versions?: string;
  mode?: DecoratorMode;
  targets?: TargetName[];
  /** Arguments that are given, and are not `undefined`, `null` or `false`. */
  given?: ArgumentPath[];
  /** Arguments that are left out, or are `undefined`, `null` or `false`. */
  omitted?: ArgumentPath[];
  /** The member's declared type: a class, or an array of one. */
  type?: 'array' | 'class';
  /** The class receives outside data, or nothing uses it yet. For requirements only. */
  inbound?: true;
  /** Some source file of the project contains one of these words. For requirements only. */
  projectMentions?: string[];
  /** No source file of the project contains any of these words. For requirements only. */
  projectLacks?: string[];
}

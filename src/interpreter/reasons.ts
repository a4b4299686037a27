import type { Ast } from '../syntax/compiler.js';

export type ReasonKind =
  /** `subject` is the package. */
  | 'not-installed'
  /** `subject` is the specifier, or the export that its module lacks. */
  | 'unresolved'
  /** Only a declaration is in sight. `subject` is its name. */
  | 'no-code'
  /** `subject` is the expression or the global, where one can be named. */
  | 'run-time'
  /** `subject` is the construct or the built-in. */
  | 'not-modelled'
  | 'budget';

/** Why reading the code does not give a value, and where that begins. */
export interface Reason {
  kind: ReasonKind;
  place?: Ast.Node;
  subject?: string;
}

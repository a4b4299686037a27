import { Obj, type Value } from '../interpreter/index.js';
import type { DecoratorSpec, Placement, Requirement } from '../presets/format.js';
import type { Ast } from '../syntax/compiler.js';
import type { Arguments } from './arguments.js';
import type { Usage } from './usage.js';

export interface Description {
  name: string;
  /** The package or file that it is described under. */
  module: string;
  /** The file that imports it. */
  from: string;
  source: 'configured' | 'declared' | 'preset';
  spec: DecoratorSpec;
  /** What two uses of it share, if not their module and name. */
  id?: string;
  /** The key of a decorator that a helper made, and where. */
  made?: Value;
  madeAt?: Ast.Node;
  usage?: Usage;
  /** The class of an attribute of the runtime. */
  attribute?: Ast.ClassLikeDeclaration;
}

/** A described decorator, applied directly or from inside another. */
export interface Part extends Description {
  called: boolean;
  /** The call of its factory. */
  call?: Ast.Node;
  /** The arguments of that call, unless they are written in the decorator itself. */
  args?: Arguments;
  /** It is what the application names, not something that this applies. */
  direct: boolean;
  /** It is applied to the decorated declaration, not to another. */
  own: boolean;
  placements: Placement[];
  /** Those whose condition holds, words in the project aside. */
  requires: Requirement[];
}

/** The description that a value stands for. */
export function descriptionOf(value: Value): Description | undefined {
  return value instanceof Obj ? (value as { description?: Description }).description : undefined;
}

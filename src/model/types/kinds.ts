import type { Ast } from '../../syntax/compiler.js';

type Scalar = 'string' | 'number' | 'boolean' | 'bigint';

/** One kind of value that a type allows. A type is the list of its kinds. */
export type Kind =
  | { is: Scalar; literal?: string | number | boolean; enumNode?: Ast.EnumDeclaration }
  | { is: 'null' | 'undefined' | 'symbol' | 'function' | 'date' }
  /** A `collection` is a set, or a library's list. A `promise` is any value that comes later. */
  | { is: 'array' | 'collection' | 'promise'; element: Kind[] }
  /** `through` names what stands between the type and the class: `Partial`, `Pick`, `&`. */
  | { is: 'class'; node: Ast.ClassLikeDeclaration; through?: string }
  /** An interface, a literal, a record, or a built-in such as `Map`. */
  | { is: 'object'; node?: Ast.InterfaceDeclaration | Ast.TypeLiteralNode; name?: string }
  /** `any`, `unknown`, or what was not followed. `origin` names a package's type: `mongoose#Types.ObjectId`. */
  | { is: 'unknown'; origin?: string };

/** The kinds other than `null` and `undefined`. */
export function present(kinds: readonly Kind[]): Kind[] {
  return kinds.filter(({ is }) => is !== 'null' && is !== 'undefined');
}

export function allows(kinds: readonly Kind[], is: Kind['is']): boolean {
  return kinds.some((kind) => kind.is === is);
}

/** The kinds that come out once promises are awaited. */
export function awaited(kinds: readonly Kind[]): Kind[] {
  return kinds.flatMap((kind) => (kind.is === 'promise' ? awaited(kind.element) : [kind]));
}

/** The kinds inside all arrays, collections and promises, without `null` and `undefined`. */
export function innermost(kinds: readonly Kind[]): Kind[] {
  return present(kinds).flatMap((kind) => ('element' in kind ? innermost(kind.element) : [kind]));
}

/** What all present values are, if they are of one known kind. */
export function soleKind(kinds: readonly Kind[]): Exclude<Kind['is'], 'unknown'> | undefined {
  const [first, ...others] = present(kinds).map(({ is }) => is);
  return first !== 'unknown' && others.every((other) => other === first) ? first : undefined;
}

/** The one class that all present values are instances of. */
export function soleClass(kinds: readonly Kind[]): Ast.ClassLikeDeclaration | undefined {
  const [first, ...others] = present(kinds).map((kind) =>
    kind.is === 'class' && !kind.through ? kind.node : undefined,
  );
  return others.every((other) => other === first) ? first : undefined;
}

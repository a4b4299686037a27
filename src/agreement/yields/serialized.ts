import { lineageOf } from '../../model/project/hierarchy.js';
import type { Project } from '../../model/project/project.js';
import { innermost, type Kind } from '../../model/types/kinds.js';
import { type Ast, ts } from '../../syntax/compiler.js';
import { heritageOf, textOf } from '../../syntax/nodes.js';

/** A computed name may be `Symbol.iterator`. */
function converts({ name }: Ast.ClassElement | Ast.TypeElement): boolean {
  return !!name && (ts.isComputedPropertyName(name) || /^(toJSON|valueOf|then)$/.test(textOf(name) ?? ''));
}

function mayConvert(project: Project, kind: Kind): boolean {
  if (kind.is === 'class') {
    const { classes, broken } = lineageOf(project, kind.node);
    return broken || classes.some(({ members }) => members.some(converts));
  }
  if (kind.is !== 'object') return kind.is === 'function';
  const { node, name } = kind;
  if (!node) return name !== 'Record';
  return node.members.some(converts) || (ts.isInterfaceDeclaration(node) && heritageOf(node, 'extends').length > 0);
}

/** A declared type as a serializer sees it: a value that can turn itself into another is unknown. */
export function serialized(project: Project, kinds: readonly Kind[]): Kind[] {
  return kinds.map((kind) => {
    if ('element' in kind) return { ...kind, element: serialized(project, kind.element) };
    return mayConvert(project, kind) ? { is: 'unknown' } : kind;
  });
}

/** A serializer reads fields from any object, so the declared classes do for a stated one. */
export function withAnyClass(stated: readonly Kind[], declared: readonly Kind[]): Kind[] {
  return stated.flatMap((kind): Kind[] => {
    if ('element' in kind) return [{ ...kind, element: withAnyClass(kind.element, declared) }];
    return kind.is === 'class' ? [kind, ...innermost(declared).filter(({ is }) => is === 'class')] : [kind];
  });
}

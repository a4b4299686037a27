import { idOf } from '../../symbols/symbols.js';
import type { Ast } from '../../syntax/compiler.js';
import { decoratorsOf, heritageOf, lastName } from '../../syntax/nodes.js';
import { fieldsOf } from '../applications/fields.js';
import { hasUnseenBase, lineageOf, supertypesOf } from '../project/hierarchy.js';
import type { Project } from '../project/project.js';
import { declaredKinds } from '../types/declared.js';
import { allows, innermost, type Kind, present, soleClass } from '../types/kinds.js';

const FAMILY: Partial<Record<Kind['is'], Kind['is']>> = { class: 'object', collection: 'array' };

function familyOf({ is }: Kind): Kind['is'] {
  return FAMILY[is] ?? is;
}

/** Types are structural, so two classes differ only if each requires a field that the other lacks. */
function classesDiffer(project: Project, one: Ast.ClassLikeDeclaration, other: Ast.ClassLikeDeclaration): boolean {
  const [a, b] = [fieldsOf(project, one), fieldsOf(project, other)];
  const needsMore = (whole: typeof a, part: typeof a): boolean =>
    [...whole.byName.values()].some(
      ({ name, node, isMadeOptional }) =>
        !part.byName.has(name) && !isMadeOptional && !allows(declaredKinds(project, node), 'undefined'),
    );
  return a.isWhole && b.isWhole && needsMore(a, b) && needsMore(b, a);
}

/** Whether a class may extend a list, a date or a promise, and so be of another kind too. */
function mayExtend(project: Project, kind: Kind, other: Kind): boolean {
  if (kind.is !== 'class') return false;
  const { classes, broken, call, external } = lineageOf(project, kind.node);
  if (!broken || call) return false;
  const [base] = heritageOf(classes.at(-1) ?? kind.node, 'extends');
  if (base && lastName(base) === 'Promise') return true;
  const spec = external && project.reader.catalog.entry(external.module, external.name)?.spec;
  if (spec && 'wraps' in spec) return spec.wraps !== 'collection' || 'element' in other;
  return (other.is === 'date' || 'element' in other) && hasUnseenBase(project, kind.node);
}

function kindsDiffer(project: Project, a: Kind, b: Kind): boolean {
  if (a.is === 'unknown' || b.is === 'unknown') return false;
  // An interface may describe a date or a list too.
  if (a.is === 'object' || b.is === 'object') {
    const [shape, other] = a.is === 'object' ? [a, b] : [b, a];
    if (other.is === 'date' || 'element' in other) return other.is !== 'date' && 'node' in shape && !!shape.node;
  }
  if (familyOf(a) !== familyOf(b)) return !mayExtend(project, a, b) && !mayExtend(project, b, a);
  if ('element' in a && 'element' in b) return excludes(project, a.element, b.element);
  if ('literal' in a && 'literal' in b) return a.literal !== b.literal;
  return a.is === 'class' && b.is === 'class' && !a.through && !b.through && classesDiffer(project, a.node, b.node);
}

/** Whether two types surely share no value, `null` and `undefined` aside. */
export function excludes(project: Project, one: readonly Kind[], other: readonly Kind[]): boolean {
  const [left, right] = [present(one), present(other)];
  return left.length > 0 && right.length > 0 && left.every((a) => right.every((b) => kindsDiffer(project, a, b)));
}

/**
 * Whether two types name classes of which neither extends or implements the other. A class with no decorator may serve
 * as a mere shape.
 */
export function areStrangers(project: Project, one: readonly Kind[], other: readonly Kind[]): boolean {
  const [a, b] = [soleClass(innermost(one)), soleClass(innermost(other))];
  const descends = (type: Ast.ClassLikeDeclaration, base: Ast.ClassLikeDeclaration): boolean =>
    supertypesOf(project, type).some(({ id }) => id === idOf(base)) || hasUnseenBase(project, type);
  return !!a && !!b && a !== b && decoratorsOf(b).length > 0 && !descends(a, b) && !descends(b, a);
}

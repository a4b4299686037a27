import type { Collision } from '../effects/collisions.js';
import { sameTarget } from '../effects/sites.js';
import type { Application } from '../model/applications/application.js';
import { dotted, isDeclaredName } from '../model/project/names.js';
import type { Project } from '../model/project/project.js';
import type { Repair } from '../model/rule.js';
import { nodesOf } from '../symbols/symbols.js';
import { type Ast, ts } from '../syntax/compiler.js';
import { descendants, isFunction } from '../syntax/nodes.js';
import { isUnderDirective, removeInFavourOf } from './comments.js';
import { removeItem } from './lists.js';
import { holdsLastUse, localUses } from './local-uses.js';
import { isAssigned } from './writes.js';

/** Keeps the search linear on a declaration with thousands of decorators. */
const MAX_DISTANCE = 8;

function childrenOf(node: Ast.Node): Ast.Node[] {
  const children: Ast.Node[] = [];
  ts.forEachChild(node, (child) => void children.push(child));
  return children;
}

/** What a name stands for, as a value to compare. A parameter of a callback goes by its spelling. */
function meaningOf(project: Project, node: Ast.Node, root: Ast.Node): unknown {
  const target = isDeclaredName(node) || dotted(node) !== node ? undefined : project.symbols.resolve(node);
  if (target?.kind === 'external') return `${target.module}#${target.name}`;
  const [declaration] = nodesOf(target);
  return declaration && !ts.findAncestor(declaration, (at) => at === root) ? declaration : undefined;
}

/** Whether two applications say the same, whatever their layout, quotes and aliases. */
function areIdentical(
  { project, use: { expression: first } }: Application,
  { use: { expression: second } }: Application,
): boolean {
  const same = (a: Ast.Node, b: Ast.Node): boolean => {
    if (ts.isStringLiteralLike(a) && ts.isStringLiteralLike(b)) return a.text === b.text;
    const [x, y] = [meaningOf(project, a, first), meaningOf(project, b, second)];
    const isOwn = ts.isIdentifier(a) || typeof x === 'string';
    if (isOwn && (x ?? y)) return x === y;
    const [left, right] = [childrenOf(a), childrenOf(b)];
    if (a.kind !== b.kind || left.length !== right.length) return false;
    if (ts.isPrefixUnaryExpression(a) && a.operator !== (b as Ast.PrefixUnaryExpression).operator) return false;
    const isLeaf = left.length === 0 && ts.isToken(a);
    return isLeaf ? a.getText() === b.getText() : left.every((child, index) => same(child, right[index] as Ast.Node));
  };
  return same(first, second);
}

/** Whether the same arguments could have other values the second time. */
function mayVary({ project, call }: Application): boolean {
  const isWritten = (uses: readonly Ast.Node[]): boolean => project.memo('written', uses, () => uses.some(isAssigned));
  const varies = (node: Ast.Node): node is Ast.Node =>
    ts.isCallExpression(node) ||
    ts.isTaggedTemplateExpression(node) ||
    (ts.isExpression(node) && isAssigned(node)) ||
    (ts.isIdentifier(node) && !isDeclaredName(node) && dotted(node) === node && isWritten(localUses(node)));
  return (call?.arguments ?? []).some(
    (node) => !isFunction(node) && descendants(node, varies, (inner) => !isFunction(inner)).length > 0,
  );
}

/** Whether a repeat does nothing that its twin does not do alone. The runtime refuses it outright. */
function isIdle(...twins: Application[]): boolean {
  return twins.every(({ effects, runtimePart }) => runtimePart ?? !(effects.accumulates || effects.opaque));
}

/** Removes an application that is identical to an earlier one on the same target. */
export function removeRepeat(application: Application, { upper, write }: Collision<Application>): Repair | undefined {
  const { stack, site, node, name } = application;
  const at = stack.indexOf(application);
  const twin = stack
    .slice(Math.max(0, at - MAX_DISTANCE), at)
    .findLast((other) => sameTarget(other.site, site) && areIdentical(other, application));
  if (!twin || mayVary(application) || isUnderDirective(node)) return undefined;
  const { parent } = node;
  const call = ts.isCallExpression(parent) ? parent : undefined;
  const isSole = call?.arguments.length === (site.member === undefined ? 2 : 3);
  const statement =
    isSole && ts.isExpressionStatement(parent.parent) && 'statements' in parent.parent.parent
      ? parent.parent
      : undefined;
  if ((isSole && !statement) || holdsLastUse(statement ?? node)) return undefined;
  const kept = statement ? ts.findAncestor(twin.node, ts.isStatement) : twin.node;
  const changes =
    call && !statement ? removeItem(call.arguments, node) : removeInFavourOf(statement ?? node, kept ?? twin.node);
  if (!changes) return undefined;
  // Where the lowest has its way, another one in between would take over.
  return {
    title: `Remove the repeated ${name}`,
    safe: isIdle(twin, application) && (twin === upper || write?.wins !== 'bottom'),
    changes,
  };
}

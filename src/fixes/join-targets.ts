import { constantOf } from '../effects/constants.js';
import type { Application } from '../model/applications/application.js';
import type { UsageDeclaration } from '../model/attributes/usage-faults.js';
import type { Project } from '../model/project/project.js';
import type { Repair } from '../model/rule.js';
import { moduleOf } from '../symbols/modules.js';
import { installedAs } from '../symbols/packages.js';
import { nodesOf } from '../symbols/symbols.js';
import { type Ast, ts } from '../syntax/compiler.js';
import { descendants, isOperation } from '../syntax/nodes.js';
import { after, before, replace } from './text.js';

/** Whether a target is one of a table that counts, where `|` of two members gives a third. */
function isCounted(project: Project, target: Ast.Expression): boolean {
  const table = nodesOf(project.symbols.resolve(target)).find(
    (node) => ts.isEnumMember(node) || ts.isPropertyAssignment(node),
  )?.parent;
  const members = table ? descendants(table, (node) => ts.isEnumMember(node) || ts.isPropertyAssignment(node)) : [];
  return members.some(
    ({ name, initializer }) =>
      !initializer || (/^[03]$/.test(initializer.getText()) && !/^(none|all|any)$/i.test(name.getText())),
  );
}

/** Writes `|` for each `||` between targets, and for each `&` that comes to nothing. */
export function joinTargets(
  { project, runtimePart, node: decorator }: Application,
  { logicalOrs, ands }: UsageDeclaration,
): Repair | undefined {
  const valueOf = (node: Ast.Node): unknown => constantOf(project.reader, node as Ast.Expression);
  const operators = [...new Set([...logicalOrs, ...ands.filter(({ parent }) => valueOf(parent) === 0)])];
  const isTargets = (node: Ast.Expression): boolean =>
    typeof valueOf(node) === 'number' &&
    !isCounted(project, node) &&
    !isOperation(node, ts.SyntaxKind.AmpersandAmpersandToken);
  const canJoin = ({ parent }: Ast.Node): boolean => {
    const { left, right } = parent as Ast.BinaryExpression;
    return isTargets(left) && isTargets(right) && !installedAs(moduleOf(parent).path);
  };
  if (operators.length === 0 || !operators.every(canJoin)) return undefined;
  const changes = operators.map((operator) => replace(operator, '|'));
  // `|` binds less tightly than `&`, and a mask that follows is meant for all the targets.
  for (const { parent } of operators) {
    const outer = parent.parent;
    if (!isOperation(outer, ts.SyntaxKind.AmpersandToken) || operators.includes(outer.operatorToken)) continue;
    changes.push(before(parent, '('), after(parent, ')'));
  }
  // The program can read a constant, and whatever a decorator of its own is given.
  const safe = !!runtimePart && operators.every((operator) => ts.findAncestor(operator, (at) => at === decorator));
  return { title: 'Join the targets with |', safe, changes };
}

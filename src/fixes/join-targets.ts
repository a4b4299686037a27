import { constantOf } from '../effects/constants.js';
import type { Application } from '../model/applications/application.js';
import type { UsageDeclaration } from '../model/attributes/usage-faults.js';
import type { Repair } from '../model/rule.js';
import { moduleOf } from '../symbols/modules.js';
import { installedAs } from '../symbols/packages.js';
import { type Ast, ts } from '../syntax/compiler.js';
import { isOperation } from '../syntax/nodes.js';
import { after, before, replace } from './text.js';

/** Writes `|` for each `||` between targets, and for each `&` that comes to nothing. */
export function joinTargets({ project }: Application, { logicalOrs, ands }: UsageDeclaration): Repair | undefined {
  const valueOf = (node: Ast.Node): unknown => constantOf(project.reader, node as Ast.Expression);
  const operators = [...new Set([...logicalOrs, ...ands.filter(({ parent }) => valueOf(parent) === 0)])];
  const isTargets = (node: Ast.Expression): boolean =>
    typeof valueOf(node) === 'number' && !isOperation(node, ts.SyntaxKind.AmpersandAmpersandToken);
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
  return { title: 'Join the targets with |', safe: true, changes };
}

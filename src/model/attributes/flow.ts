import { type Ast, ts } from '../../syntax/compiler.js';
import { descendants } from '../../syntax/nodes.js';
import { isAbstract } from '../project/hierarchy.js';
import type { AttributeClass } from './attribute-class.js';
import { definitionsIn } from './definitions.js';
import { assignedMembers, type Member, memberOfThis } from './members.js';

/** The variables and the members of `this` that code names. `this` itself stands for any use that could reach any member. */
function namesIn(code: Ast.Node, attribute: AttributeClass): Set<string> {
  const isPlainField = (name: string | undefined): boolean =>
    name !== undefined &&
    (name.startsWith('#') || attribute.members.find((member) => member.name === name)?.kind === 'field');
  const names = descendants(code, (node): node is Ast.Node => !!node).flatMap((node) => {
    const { kind, parent } = node;
    if (kind === ts.SyntaxKind.SuperKeyword || kind === ts.SyntaxKind.ReturnStatement)
      return [ts.isAccessor(code) && kind === ts.SyntaxKind.ReturnStatement ? '' : 'this'];
    if (kind === ts.SyntaxKind.ThisKeyword) {
      const name = memberOfThis(parent);
      const isCalled = ts.isCallExpression(parent.parent) && parent.parent.expression === parent;
      return [isPlainField(name) && !isCalled ? `this.${name}` : 'this'];
    }
    const isMemberName = (ts.isPropertyAccessExpression(parent) || ts.isAccessor(parent)) && parent.name === node;
    return ts.isIdentifier(node) && !isMemberName ? [node.text] : [];
  });
  return new Set(names.filter(Boolean));
}

/**
 * Whether a constructor's parameter may end up in a member. The names in one statement are taken to pass their values
 * to each other, which errs on the side of yes.
 */
export function mayReach(attribute: AttributeClass, parameter: string, member: Member): boolean {
  const behind = member.kind === 'accessors' ? namesIn(member.node, attribute) : new Set([`this.${member.name}`]);
  const { code } = attribute;
  if (behind.has('this') || behind.size === 0 || !code?.body || isAbstract(member.node)) return true;
  // A getter that a call defines may read anything.
  if (definitionsIn(member.owner).some(({ name, isAssigned }) => name === member.name && !isAssigned)) return true;
  const reached = new Set([parameter]);
  const isStored = (): boolean => [...reached].some((name) => name.startsWith('this.'));
  for (const statement of [...code.parameters, ...code.body.statements]) {
    const names = namesIn(statement, attribute);
    if (![...names].some((name) => reached.has(name) || (name === 'this' && isStored()))) continue;
    for (const name of names) reached.add(name);
  }
  if (reached.has('this') || [...behind].some((name) => reached.has(name))) return true;
  // A method may fill the member later, from where the constructor has put the argument.
  const assigned = attribute.lineage.classes.flatMap(assignedMembers);
  return (
    isStored() &&
    assigned.some(({ name, node }) => behind.has(`this.${name}`) && !ts.findAncestor(node, ts.isConstructorDeclaration))
  );
}

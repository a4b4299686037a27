import { applicationsIn } from '../../model/applications/stacks.js';
import { type ClassNode, lineageOf, subclassesOf } from '../../model/project/hierarchy.js';
import type { Project } from '../../model/project/project.js';
import { nodesOf } from '../../symbols/symbols.js';
import { type Ast, ts } from '../../syntax/compiler.js';
import { descendants, isFunction, lastName, unwrap } from '../../syntax/nodes.js';

const MAX_DEPTH = 3;
const REDEFINES = /^(deleteProperty|defineProperty|defineProperties|Proxy)$/;

function isThis(node: Ast.Expression): boolean {
  return unwrap(node).kind === ts.SyntaxKind.ThisKeyword;
}

function isAction(node: Ast.Node): node is Ast.DeleteExpression | Ast.CallExpression | Ast.NewExpression {
  return ts.isDeleteExpression(node) || ts.isCallExpression(node) || ts.isNewExpression(node);
}

/** Whether code may take a property off an object. In a class's own members, only `this` counts as the object. */
function mayRemove(project: Project, code: Ast.Node, onlyThis: boolean, depth = 0): boolean {
  return descendants(code, isAction).some((node) => {
    const subject = unwrap(node.expression);
    const isAccess = ts.isPropertyAccessExpression(subject) || ts.isElementAccessExpression(subject);
    if (ts.isDeleteExpression(node)) return !onlyThis || (isAccess && isThis(subject.expression));
    const getsThis = node.arguments?.some(isThis) === true;
    if (onlyThis && !getsThis) return false;
    if (REDEFINES.test(lastName(subject) ?? '')) return true;
    if (ts.isNewExpression(node)) return false;
    const target = project.symbols.resolve(subject, 'value', 'code');
    const functions = nodesOf(target).filter(isFunction);
    if (functions.length > 0)
      return depth < MAX_DEPTH && functions.some((one) => mayRemove(project, one, false, depth + 1));
    const isConstructing = ts.findAncestor(node, ts.isConstructorDeclaration) !== undefined;
    return getsThis && isConstructing && (ts.isIdentifier(subject) || target !== undefined);
  });
}

function removesIn(project: Project, node: ClassNode): boolean {
  const decorators = applicationsIn(project, node).filter(({ site, isDirect }) => site.kind === 'class' && !isDirect);
  return (
    decorators.some(({ effects: { code, opaque } }) => (code ? mayRemove(project, code, false) : opaque)) ||
    node.members.some((member) => mayRemove(project, member, true))
  );
}

/** Whether a class, a base or a subclass, or a decorator of one, may take the defined fields off again. */
export function mayRemoveFields(project: Project, node: ClassNode): boolean {
  const bases = lineageOf(project, node).classes.filter((type) => !type.getSourceFile().isDeclarationFile);
  const removes = (type: ClassNode): boolean => project.memo('removes fields', type, () => removesIn(project, type));
  return bases.some(removes) || subclassesOf(project, node).some(removes);
}

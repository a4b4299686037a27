import { type ClassNode, lineageOf } from '../../model/project/hierarchy.js';
import type { Project } from '../../model/project/project.js';
import { declaredKinds } from '../../model/types/declared.js';
import { soleClass } from '../../model/types/kinds.js';
import { type Ast, ts } from '../../syntax/compiler.js';
import { membersNamed } from '../../syntax/members.js';
import { parametersOf, resultsOf, textOf } from '../../syntax/nodes.js';

const MAX_DEPTH = 4;

/** The nearest declarations of an instance member, which may be a constructor's parameter. */
function declarationsOf(project: Project, owner: ClassNode, name: string): Ast.Node[] {
  const inClass = (type: ClassNode): Ast.Node[] => [
    ...membersNamed(type, name, false),
    ...type.members
      .filter(ts.isConstructorDeclaration)
      .flatMap(parametersOf)
      .filter((node) => ts.isParameterPropertyDeclaration(node, node.parent) && textOf(node.name) === name),
  ];
  const { classes } = lineageOf(project, owner);
  return classes.map(inClass).find((nodes) => nodes.length > 0) ?? [];
}

/** What `this.a` or `this.a.b` names. */
function memberAt(project: Project, owner: ClassNode, node: Ast.Expression): Ast.Node | undefined {
  if (!ts.isPropertyAccessExpression(node)) return undefined;
  const outer = memberAt(project, owner, node.expression);
  const type =
    node.expression.kind === ts.SyntaxKind.ThisKeyword ? owner : outer && soleClass(declaredKinds(project, outer));
  const [only, ...overloads] = type ? declarationsOf(project, type, node.name.text) : [];
  return overloads.length > 0 ? undefined : only;
}

/** The method whose annotation says what a method returns: itself, or one whose result is all that it hands on. */
export function resultDeclaration(project: Project, method: Ast.MethodDeclaration, depth = 0): Ast.MethodDeclaration {
  const [result, ...others] = method.type || depth > MAX_DEPTH ? [] : resultsOf(method);
  if (!result || others.length > 0 || !ts.isClassLike(method.parent)) return method;
  const call = ts.isAwaitExpression(result) ? result.expression : result;
  const isCast = ts.isAssertionExpression(result.parent);
  const callee = ts.isCallExpression(call) && !isCast ? memberAt(project, method.parent, call.expression) : undefined;
  const isPlain = callee && ts.isMethodDeclaration(callee) && !callee.typeParameters;
  return isPlain ? resultDeclaration(project, callee, depth + 1) : method;
}

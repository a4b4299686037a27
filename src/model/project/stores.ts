import { lookUp } from '../../symbols/scopes.js';
import { nodesOf } from '../../symbols/symbols.js';
import { type Ast, ts } from '../../syntax/compiler.js';
import { descendants, lastName, unwrap } from '../../syntax/nodes.js';
import { isInstanceOf } from './instances.js';
import type { Project } from './project.js';
import { codeOf } from './travels.js';

export const REFLECT = ['getMetadata', 'getOwnMetadata', 'hasMetadata', 'hasOwnMetadata'];

/** Whether an expression is the global `Reflect`, or a package that may stand in for it. */
function isReflect(project: Project, written: Ast.Expression): boolean {
  const node = unwrap(written);
  const target = project.shallowReader.symbols.resolve(node);
  if (target?.kind === 'external' || target?.kind === 'namespace') return true;
  const value = nodesOf(target).findLast(ts.isExpression) ?? node;
  const root = ts.isPropertyAccessExpression(value) ? unwrap(value.expression) : value;
  const isAmbient = (at: Ast.Node): boolean =>
    !!(ts.getCombinedModifierFlags(at as Ast.Declaration) & ts.ModifierFlags.Ambient);
  const declarations = ts.isIdentifier(root) ? (lookUp(root.text, root)?.declarations ?? []) : undefined;
  return lastName(value) === 'Reflect' && declarations?.every(isAmbient) === true;
}

/** The function of reflect-metadata that a call may be, taken from `Reflect` or on it. */
export function reflectCalled(project: Project, call: Ast.CallExpression, names: readonly string[]): boolean {
  const callee = unwrap(call.expression);
  if (!names.includes(lastName(callee) ?? '')) return false;
  return ts.isPropertyAccessExpression(callee) ? isReflect(project, callee.expression) : !codeOf(project, callee);
}

/** The key that a call of a described reader asks for. It is not sure if the receiver's class is unknown. */
export function keyAskedBy(
  project: Project,
  call: Ast.CallExpression,
): { key: Ast.Expression; isSure: boolean } | undefined {
  const callee = unwrap(call.expression);
  const readers = project.memo('readers', project, () => project.reader.catalog.readers());
  for (const { module, owner, method, position } of readers) {
    const key = call.arguments[position];
    if (!key || method !== lastName(callee)) continue;
    if (owner === method) {
      const target = project.symbols.resolve(callee);
      if (target?.kind === 'external' && target.module === module) return { key, isSure: true };
    } else if (ts.isPropertyAccessExpression(callee)) {
      const answer = isInstanceOf(project, callee.expression, module, owner);
      if (answer ?? call.arguments.length > position + 1) return { key, isSure: answer ?? !(method in Map.prototype) };
    }
  }
  return undefined;
}

/** Whether a type leads to one of the compiler's decorator contexts, or says nothing of what it is. */
function mayBeContext(project: Project, type: Ast.Node, depth = 0): boolean {
  if (type.kind === ts.SyntaxKind.AnyKeyword || type.kind === ts.SyntaxKind.UnknownKeyword) return true;
  return descendants(type, ts.isIdentifier).some((name) => {
    if (!ts.isTypeReferenceNode(name.parent) && !ts.isExpressionWithTypeArguments(name.parent)) return false;
    if (!lookUp(name.text, name, 'type')) return /^(Class\w*)?Decorator(Context|Metadata(Object)?)$/.test(name.text);
    const declarations = nodesOf(project.symbols.resolve(name, 'type')).filter((node) => !ts.isClassLike(node));
    return depth < 3 && declarations.some((node) => mayBeContext(project, node, depth + 1));
  });
}

/** Whether an expression or a pattern may be the context that a standard decorator is given. */
export function isContext(project: Project, node: Ast.Node): boolean {
  const declarations = ts.isObjectBindingPattern(node) ? [node.parent] : nodesOf(project.symbols.resolve(node));
  return declarations.some((declaration) => {
    if (ts.isParameter(declaration)) return !declaration.type || mayBeContext(project, declaration.type);
    if (!ts.isVariableDeclaration(declaration)) return false;
    const { type, initializer } = declaration;
    return type
      ? mayBeContext(project, type)
      : ts.isObjectBindingPattern(node) && !!initializer && isContext(project, initializer);
  });
}

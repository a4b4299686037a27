import { type Ast, ts } from '../../syntax/compiler.js';
import { unwrap } from '../../syntax/nodes.js';

/** An expression with the parentheses and casts around it. */
export function outermost(node: Ast.Node): Ast.Node {
  let outer = node;
  while (ts.isExpression(outer.parent) && outer.parent !== unwrap(outer.parent) && !ts.isTypeNode(outer)) {
    if (ts.isExpressionWithTypeArguments(outer.parent) && ts.isHeritageClause(outer.parent.parent)) break;
    outer = outer.parent;
  }
  return outer;
}

/** `a.b` for the `b` in it. */
export function dotted(name: Ast.Node): Ast.Node {
  const { parent } = name;
  const isLast = ts.isPropertyAccessExpression(parent)
    ? parent.name === name
    : ts.isQualifiedName(parent) && parent.right === name;
  return isLast ? parent : name;
}

/** Whether an identifier is the name that a declaration gives, and no use of another. */
export function isDeclaredName(name: Ast.Node): boolean {
  const { parent } = name;
  const isUse = ts.isShorthandPropertyAssignment(parent) || ts.isPropertyAccessExpression(parent);
  return (
    (!isUse && (parent as Ast.NamedDeclaration).name === name) ||
    (ts.isBindingElement(parent) && parent.propertyName === name)
  );
}

/** The constant that holds a value as it is, under no other type. */
export function constantFor(value: Ast.Node): Ast.VariableDeclaration | undefined {
  const { parent } = value;
  const holds = ts.isVariableDeclaration(parent) && parent.initializer === value && ts.isIdentifier(parent.name);
  return holds && !parent.type && parent.parent.flags & ts.NodeFlags.Const ? parent : undefined;
}

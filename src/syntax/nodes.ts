import { type Ast, ts } from './compiler.js';
import { Notes } from './notes.js';

export type FunctionNode = Ast.FunctionLikeDeclaration;

/** Strips what does not change a value: parentheses, casts, `!`, type arguments and the `(0, f)` of compiled code. */
export function unwrap(expression: Ast.Expression): Ast.Expression {
  for (let node = expression; ;) {
    if (
      ts.isParenthesizedExpression(node) ||
      ts.isAssertionExpression(node) ||
      ts.isNonNullExpression(node) ||
      ts.isSatisfiesExpression(node) ||
      ts.isExpressionWithTypeArguments(node)
    ) {
      node = node.expression;
    } else if (isOperation(node, ts.SyntaxKind.CommaToken) && ts.isNumericLiteral(node.left)) {
      node = node.right;
    } else {
      return node;
    }
  }
}

export function isOperation(node: Ast.Node, operator: Ast.SyntaxKind): node is Ast.BinaryExpression & { is: true } {
  return ts.isBinaryExpression(node) && node.operatorToken.kind === operator;
}

export function isFunction(node: Ast.Node): node is FunctionNode {
  return ts.isFunctionLike(node) && 'body' in node;
}

export function parametersOf(node: Ast.SignatureDeclaration): Ast.ParameterDeclaration[] {
  return node.parameters.filter(({ name }) => textOf(name) !== 'this');
}

export function modifiersOf(node: Ast.Node): readonly Ast.ModifierLike[] {
  return (node as { modifiers?: readonly Ast.ModifierLike[] }).modifiers ?? [];
}

export function hasModifier(node: Ast.Node, kind: Ast.ModifierSyntaxKind): boolean {
  return modifiersOf(node).some((modifier) => modifier.kind === kind);
}

export function isStatic(node: Ast.Node): boolean {
  return hasModifier(node, ts.SyntaxKind.StaticKeyword);
}

export function decoratorsOf(node: Ast.Node): Ast.Decorator[] {
  return modifiersOf(node).filter(ts.isDecorator);
}

/** The text of a name that is written out, which a computed name or a pattern is not. */
export function textOf(name: Ast.Node | undefined): string | undefined {
  if (!name) return undefined;
  if (ts.isComputedPropertyName(name))
    return ts.isStringLiteralLike(name.expression) ? name.expression.text : undefined;
  return ts.isMemberName(name) || ts.isStringLiteralLike(name) || ts.isNumericLiteral(name) ? name.text : undefined;
}

/** A declaration's name. An anonymous class or function goes by the variable that it ends up in. */
export function nameOf(node: Ast.Node): string | undefined {
  const own = textOf((node as Ast.NamedDeclaration).name);
  if (own !== undefined || !ts.isExpression(node)) return own;
  let holder = node.parent;
  while (ts.isExpression(holder) && !isFunction(holder)) holder = holder.parent;
  return ts.isVariableDeclaration(holder) ? textOf(holder.name) : undefined;
}

/** `c` in `a.b.c`, `(0, a.c)` and `c`. */
export function lastName(expression: Ast.Expression): string | undefined {
  const node = unwrap(expression);
  if (ts.isPropertyAccessExpression(node)) return textOf(node.name);
  return ts.isIdentifier(node) ? textOf(node) : undefined;
}

export function heritageOf(
  node: Ast.ClassLikeDeclaration | Ast.InterfaceDeclaration,
  token: 'extends' | 'implements',
): readonly Ast.ExpressionWithTypeArguments[] {
  const kind = token === 'extends' ? ts.SyntaxKind.ExtendsKeyword : ts.SyntaxKind.ImplementsKeyword;
  return node.heritageClauses?.find((clause) => clause.token === kind)?.types ?? [];
}

/** The nodes below `root` that pass the test, in source order. `enter` can keep the search out of a node. */
export function descendants<T extends Ast.Node>(
  root: Ast.Node,
  test: (node: Ast.Node) => node is T,
  enter: (node: Ast.Node) => boolean = () => true,
): T[] {
  const found: T[] = [];
  const pending = [root];
  for (let node; (node = pending.pop());) {
    if (test(node)) found.push(node);
    if (node === root || enter(node)) ts.forEachChild(node, (child) => void pending.push(child));
  }
  return found.sort((a, b) => a.pos - b.pos);
}

/** What a function's `return` statements, or its expression body, give back. */
export function resultsOf(node: FunctionNode): Ast.Expression[] {
  if (!node.body) return [];
  if (!ts.isBlock(node.body)) return [unwrap(node.body)];
  return descendants(node.body, ts.isReturnStatement, (child) => !ts.isExpression(child) && !isFunction(child)).flatMap(
    ({ expression }) => (expression ? [unwrap(expression)] : []),
  );
}

export interface Tag {
  /** The rest of the tag's line. */
  text: string;
  start: number;
  end: number;
}

const tagNames = new Notes<Ast.SourceFile, Set<string>>();

/** A JSDoc tag on a declaration. Comments are read here, because parsing every one of them is slow. */
export function tagOf(declaration: Ast.Node, name: string): Tag | undefined {
  const source = declaration.getSourceFile();
  const { text } = source;
  if (!tagNames.ensure(source, () => new Set(text.match(/(?<=@)\w+/g))).has(name)) return undefined;
  let owner = declaration;
  if (ts.isClassExpression(owner) && ts.isVariableDeclaration(owner.parent)) owner = owner.parent;
  if (ts.isVariableDeclaration(owner)) owner = owner.parent.parent;
  for (const position of [owner.pos, ...decoratorsOf(owner).map((decorator) => decorator.end)]) {
    for (const { pos, end } of ts.getLeadingCommentRanges(text, position) ?? []) {
      const comment = text.slice(pos, end - 2);
      if (!comment.startsWith('/**') || !comment.includes(`@${name}`)) continue;
      const match = new RegExp(`(?<=[\\s*])@${name}(?![\\w-])([^@\\r\\n]*)`).exec(comment);
      if (!match) continue;
      const start = pos + match.index;
      return { text: (match[1] ?? '').trim(), start, end: start + match[0].trimEnd().length };
    }
  }
  return undefined;
}

export function isJavaScript(path: string): boolean {
  return /\.[cm]?jsx?$/.test(path);
}

/** The innermost node around an offset. */
export function nodeAt(source: Ast.SourceFile, offset: number): Ast.Node {
  const holds = (node: Ast.Node): Ast.Node | undefined => (node.pos <= offset && offset < node.end ? node : undefined);
  const search = (nodes: Ast.NodeArray<Ast.Node>): Ast.Node | undefined => {
    let [low, high] = [0, nodes.length - 1];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((nodes[middle] as Ast.Node).end <= offset) low = middle + 1;
      else high = middle;
    }
    return nodes[low] && holds(nodes[low] as Ast.Node);
  };
  let node: Ast.Node = source;
  for (let child; (child = ts.forEachChild(node, holds, search));) node = child;
  return node;
}

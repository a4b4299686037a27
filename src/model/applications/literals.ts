import type { Primitive } from '../../interpreter/index.js';
import { type Ast, ts } from '../../syntax/compiler.js';
import { textOf, unwrap } from '../../syntax/nodes.js';

/** What syntax alone shows of a value. Most arguments are literals or are left out, and need no interpreter. */
export type Literal =
  | { kind: 'string' | 'number' | 'boolean' | 'null' | 'undefined'; primitive: Primitive }
  | { kind: 'object' | 'array' | 'function'; node: Ast.Expression }
  | { kind: 'arguments'; node: Ast.CallExpression | undefined };

const ABSENT: Literal = { kind: 'undefined', primitive: undefined };

function literalOf(written: Ast.Expression | undefined): Literal | undefined {
  if (!written) return ABSENT;
  const node = unwrap(written);
  const { SyntaxKind } = ts;
  switch (node.kind) {
    case SyntaxKind.StringLiteral:
    case SyntaxKind.NoSubstitutionTemplateLiteral:
      return { kind: 'string', primitive: (node as Ast.StringLiteralLike).text };
    case SyntaxKind.NumericLiteral:
      return { kind: 'number', primitive: Number((node as Ast.NumericLiteral).text) };
    case SyntaxKind.TrueKeyword:
    case SyntaxKind.FalseKeyword:
      return { kind: 'boolean', primitive: node.kind === SyntaxKind.TrueKeyword };
    case SyntaxKind.NullKeyword:
      return { kind: 'null', primitive: null };
    case SyntaxKind.ObjectLiteralExpression:
      return { kind: 'object', node };
    case SyntaxKind.ArrayLiteralExpression:
      return { kind: 'array', node };
    case SyntaxKind.ArrowFunction:
    case SyntaxKind.FunctionExpression:
      return { kind: 'function', node };
    default:
      return undefined;
  }
}

/** The part of a literal that a key picks, if that is a literal too or is surely absent. */
export function literalAt(whole: Literal | undefined, key: string): Literal | undefined {
  if (!whole || 'primitive' in whole) return whole && ABSENT;
  if (whole.kind === 'arguments') return literalOf(whole.node?.arguments[Number(key)]);
  if (!ts.isObjectLiteralExpression(whole.node)) return undefined;
  let found: Ast.ObjectLiteralElementLike | undefined;
  for (const property of whole.node.properties) {
    const name = textOf(property.name);
    if (name === undefined) return undefined;
    if (name === key) found = property;
  }
  if (!found) return ABSENT;
  return ts.isPropertyAssignment(found) ? literalOf(found.initializer) : undefined;
}

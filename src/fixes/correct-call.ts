import type { Application } from '../model/applications/application.js';
import type { Miscall } from '../model/applications/placement.js';
import { signaturesOf } from '../model/attributes/attribute-class.js';
import { lineageOf } from '../model/project/hierarchy.js';
import type { Repair } from '../model/rule.js';
import { nodesOf, Symbols } from '../symbols/symbols.js';
import { type Ast, ts } from '../syntax/compiler.js';
import { isFunction, parametersOf } from '../syntax/nodes.js';
import { after, commentsIn, directiveAbove, spanOf } from './text.js';

const MAX_ALIASES = 8;

/** The ways to call what a declaration or a type describes. */
function callsOf(symbols: Symbols, node: Ast.Node, depth = 0): Ast.SignatureDeclaration[] {
  const inner = (others: readonly Ast.Node[]): Ast.SignatureDeclaration[] =>
    depth > MAX_ALIASES ? [] : others.flatMap((other) => callsOf(symbols, other, depth + 1));
  if (ts.isFunctionLike(node)) return [node];
  if (ts.isInterfaceDeclaration(node) || ts.isTypeLiteralNode(node))
    return node.members.filter(ts.isCallSignatureDeclaration);
  if (ts.isTypeReferenceNode(node)) return inner(nodesOf(symbols.resolve(node.typeName, 'type')));
  if (ts.isTypeQueryNode(node)) return inner(nodesOf(symbols.resolve(node.exprName)));
  if (ts.isIntersectionTypeNode(node)) return inner(node.types);
  const isTyped = ts.isVariableDeclaration(node) || ts.isTypeAliasDeclaration(node) || ts.isParenthesizedTypeNode(node);
  return isTyped && node.type ? inner([node.type]) : [];
}

function needsArguments({ project, callee, runtimePart }: Application): boolean {
  if (runtimePart && !runtimePart.attribute) return runtimePart.name === 'Tag';
  // Presets stand in for a library's code, but only its declarations list the parameters.
  const symbols = project.memo('declared symbols', project, () => new Symbols(project.modules, () => undefined));
  const all = runtimePart?.attribute
    ? (lineageOf(project, runtimePart.attribute)
        .classes.map(signaturesOf)
        .find((found) => found.length > 0) ?? [])
    : nodesOf(symbols.resolve(callee)).flatMap((node) => callsOf(symbols, node));
  const declared = all.filter((node) => !(isFunction(node) && node.body));
  const signatures = declared.length > 0 ? declared : all;
  const isRequired = (node: Ast.ParameterDeclaration): boolean =>
    !(node.questionToken ?? node.initializer ?? node.dotDotDotToken);
  return signatures.length > 0 && signatures.every((node) => parametersOf(node).some(isRequired));
}

/** Adds the call to a factory that needs no arguments, or takes an empty one from a plain decorator. */
export function correctCall(application: Application, { fault, inner }: Miscall): Repair | undefined {
  const { callee, call, name } = application;
  const isName = ts.isIdentifier(callee) || ts.isPropertyAccessExpression(callee);
  if (inner || !isName || ts.isExpressionWithTypeArguments(callee.parent)) return undefined;
  if (directiveAbove(application.node)?.text.includes('@ts-expect-error')) return undefined;
  if (fault === 'uncalled')
    return call || needsArguments(application)
      ? undefined
      : { title: `Call ${name}`, safe: true, changes: [after(callee, '()')] };
  if (!call || call.arguments.length > 0) return undefined;
  const parentheses = { ...spanOf(call), start: call.expression.end };
  if (commentsIn(parentheses).length > 0) return undefined;
  return { title: `Remove the call of ${name}`, safe: true, changes: [{ ...parentheses, text: '' }] };
}

import type { Application } from '../model/applications/application.js';
import type { Miscall } from '../model/applications/placement.js';
import { AttributeClass, signaturesOf } from '../model/attributes/attribute-class.js';
import type { Repair } from '../model/rule.js';
import { nodesOf, Symbols } from '../symbols/symbols.js';
import { type Ast, ts } from '../syntax/compiler.js';
import { isOptionalParameter } from '../syntax/jsdoc.js';
import { descendants, isFunction, parametersOf } from '../syntax/nodes.js';
import { directiveAbove } from './comments.js';
import { after, commentsIn, spanOf } from './text.js';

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

/** Whether a signature is meant to be called with nothing. One that takes only a list would get an empty one. */
function takesNothing(signature: Ast.SignatureDeclaration): boolean {
  const parameters = parametersOf(signature);
  const [first] = parameters;
  const isList = first && (first.dotDotDotToken ?? /^\[\s*\]$/.test(first.initializer?.getText() ?? ''));
  const readsArguments = descendants(signature, ts.isIdentifier).some(({ text }) => text === 'arguments');
  const isOptional = (node: Ast.ParameterDeclaration): boolean => isOptionalParameter(node) || !!node.dotDotDotToken;
  return !isList && !readsArguments && parameters.every(isOptional);
}

/** Whether a factory is known to do its job without arguments. */
function worksEmpty({ project, callee, effects, runtimePart }: Application): boolean {
  if (runtimePart?.attribute) {
    const { lineage, isWhole } = new AttributeClass(project, runtimePart.attribute);
    return (
      lineage.classes
        .map(signaturesOf)
        .find((found) => found.length > 0)
        ?.some(takesNothing) ?? isWhole
    );
  }
  if (runtimePart) return runtimePart.name === 'Obsolete';
  const described = effects.parts.find(({ direct }) => direct)?.spec.emptyCall;
  if (described !== undefined) return described;
  // Presets stand in for a library's code, but only its declarations list the parameters.
  const symbols = project.memo('declared symbols', project, () => new Symbols(project.modules, () => undefined));
  const all = nodesOf(symbols.resolve(callee)).flatMap((node) => callsOf(symbols, node));
  const declared = all.filter((node) => !(isFunction(node) && node.body));
  return (declared.length > 0 ? declared : all).some(takesNothing);
}

/** Adds the call to a factory that needs no arguments, or takes an empty one from a plain decorator. */
export function correctCall(application: Application, { fault, inner }: Miscall): Repair | undefined {
  const { callee, call, name } = application;
  const isName = ts.isIdentifier(callee) || ts.isPropertyAccessExpression(callee);
  if (inner || !isName || ts.isExpressionWithTypeArguments(callee.parent)) return undefined;
  if (directiveAbove(application.node)?.text.includes('@ts-expect-error')) return undefined;
  if (fault === 'uncalled')
    return call || !worksEmpty(application)
      ? undefined
      : { title: `Call ${name}`, safe: true, changes: [after(callee, '()')] };
  if (!call || call.arguments.length > 0) return undefined;
  const parentheses = { ...spanOf(call), start: call.expression.end };
  if (commentsIn(parentheses).length > 0) return undefined;
  return { title: `Remove the call of ${name}`, safe: true, changes: [{ ...parentheses, text: '' }] };
}

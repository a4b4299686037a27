import { lookUp } from '../symbols/scopes.js';
import { type Ast, ts } from '../syntax/compiler.js';
import { type FunctionNode, isFunction, parametersOf, resultsOf, textOf, unwrap } from '../syntax/nodes.js';

// How a function is written hints at what it is. A hint chooses what to try; reading the function decides.

const TARGET =
  /^_*(target|constructor|ctor|proto(type)?|klass|cls|clazz|class|base|object|obj|owner)(Class|Object|Type)?_*$/i;
const KEY = /key|name|prop|member|method/i;
const KEY_TYPE = /^(string|PropertyKey|string \| symbol|symbol \| string)$/;
const OPEN_TYPE =
  /^(any|unknown|[oO]bject|Function|T[A-Z]?\w*|[A-Z]|\w*(Constructor|Ctor|Class|Type)\w*(<.*>)?|(abstract )?new\b.*|\{\s*(new\b.*)?\}|typeof .*)$/s;

export function isDecoratorType(type: Ast.TypeNode | undefined): boolean {
  if (type && (ts.isUnionTypeNode(type) || ts.isIntersectionTypeNode(type))) return type.types.every(isDecoratorType);
  return !!type && ts.isTypeReferenceNode(type) && /Decorator$/.test(type.typeName.getText());
}

/** It takes the context of a standard decorator. */
export function takesContext(node: Ast.SignatureDeclaration): boolean {
  const [, second, third] = parametersOf(node);
  if (!second || third) return false;
  if (/DecoratorContext\b/.test(second.type?.getText() ?? '')) return true;
  const isUntyped = !second.type || second.type.kind === ts.SyntaxKind.AnyKeyword;
  const isNamedSo = ts.isObjectBindingPattern(second.name)
    ? /\b(kind|addInitializer|metadata)\b/.test(second.name.getText())
    : /^_*(context|ctx)$/.test(second.name.getText());
  return isUntyped && isNamedSo;
}

export function hasDecoratorShape(node: Ast.SignatureDeclaration): boolean {
  const { parent } = node;
  if (takesContext(node) || (ts.isVariableDeclaration(parent) && isDecoratorType(parent.type))) return true;
  const [first, second, third] = parametersOf(node);
  if (/PropertyDescriptor/.test(third?.type?.getText() ?? '')) return true;
  if (!first || first.dotDotDotToken || (first.type && !OPEN_TYPE.test(first.type.getText()))) return false;
  // `(t: object, k: string)` says by its types what its names do not.
  const isTerse = [first, second].every((parameter) => /^_*[a-z]?$/.test(textOf(parameter?.name) ?? '-'));
  if (isTerse && first.type && KEY_TYPE.test(second?.type?.getText() ?? '')) return true;
  const isTarget = TARGET.test(textOf(first.name) ?? '') || first.type?.getText() === 'Function';
  return isTarget && (!second || KEY.test(textOf(second.name) ?? ''));
}

/** It says that it returns a decorator, or returns a function that looks like one. */
export function hasFactoryShape(node: Ast.SignatureDeclaration): boolean {
  if (isDecoratorType(node.type)) return true;
  return isFunction(node) && functionsReturnedBy(node).some(hasDecoratorShape);
}

/** Those written in a `return`, and those that the function declares and returns by name. */
export function functionsReturnedBy(node: FunctionNode): FunctionNode[] {
  return resultsOf(node).flatMap((result) => {
    if (isFunction(result)) return [result];
    const binding = ts.isIdentifier(result) ? lookUp(result.text, result) : undefined;
    if (!binding || ts.findAncestor(binding.scope, isFunction) !== node) return [];
    const values = binding.declarations.map((at) =>
      ts.isVariableDeclaration(at) && at.initializer ? unwrap(at.initializer) : at,
    );
    return values.filter(isFunction);
  });
}

import { moduleOf } from '../symbols/modules.js';
import { RUNTIME } from '../symbols/symbols.js';
import { type Ast, ts } from '../syntax/compiler.js';
import { decoratorsOf, heritageOf, lastName, unwrap } from '../syntax/nodes.js';
import { constantOf } from './constants.js';
import { Described } from './described.js';
import { ownUsage } from './own-usage.js';
import type { Reader } from './reader.js';
import { staticUsage } from './static-usage.js';
import { taggedUsage } from './usage-tag.js';
import { runtimeUsage, type Usage } from './usage.js';

const USAGE_NAME = /^attribute_?usage(attribute)?$/i;

/** The `@AttributeUsage(...)` on a class, and whether it is the runtime's. */
export function usageDecorator(
  reader: Reader,
  node: Ast.ClassLikeDeclaration,
): { call: Ast.CallExpression; isRuntime: boolean } | undefined {
  for (const { expression } of decoratorsOf(node)) {
    const call = unwrap(expression);
    if (!ts.isCallExpression(call)) continue;
    const target = reader.symbols.resolve(call.expression);
    const declared = target?.kind === 'binding' ? target.binding.name : lastName(call.expression);
    const name = target?.kind === 'external' ? target.name : declared;
    if (USAGE_NAME.test(name ?? ''))
      return { call, isRuntime: reader.symbols.runtimeName(call.expression) !== undefined };
  }
  return undefined;
}

const MENTIONS_USAGE = /AttributeUsage/;

/** The runtime's usage, given by a stored or wrapped decorator, or by a call in the class's file. */
function indirectUsage(reader: Reader, node: Ast.ClassLikeDeclaration): Usage | undefined {
  if (heritageOf(node, 'extends').length === 0) return undefined;
  const module = moduleOf(node);
  const calls = module.matches(MENTIONS_USAGE)
    ? module.parsed.calls.filter(({ expression }) => ts.isCallExpression(expression))
    : [];
  const applied = calls.filter(({ arguments: [first] }) => first && reader.symbols.classOf(first) === node);
  for (const { expression } of [...decoratorsOf(node), ...applied]) {
    const decorator = constantOf(reader, expression);
    const isUsage =
      decorator instanceof Described &&
      decorator.description.module === RUNTIME &&
      decorator.description.name === 'AttributeUsage';
    const args = isUsage ? decorator.called?.args : undefined;
    if (args) return runtimeUsage(node, args.settled());
  }
  return undefined;
}

/** The `new AttributeUsage(...)` in `@Use(new AttributeUsage(...))`. */
function handedUsage(node: Ast.ClassLikeDeclaration): Ast.NewExpression | undefined {
  return decoratorsOf(node)
    .flatMap(({ expression }) =>
      ts.isCallExpression(expression) ? expression.arguments.filter(ts.isNewExpression) : [],
    )
    .find(({ expression }) => USAGE_NAME.test(lastName(expression) ?? ''));
}

/** The usage that a class itself declares. */
export function usageOnClass(reader: Reader, node: Ast.ClassLikeDeclaration): Usage | undefined {
  const decorator = usageDecorator(reader, node);
  if (decorator?.isRuntime)
    return runtimeUsage(
      node,
      decorator.call.arguments.map((argument) => constantOf(reader, argument)),
    );
  const call = decorator?.call ?? handedUsage(node);
  if (call) return ownUsage(reader, node, call);
  return indirectUsage(reader, node) ?? taggedUsage(node) ?? staticUsage(reader, node)?.usage;
}

const MAY_DECORATE = /attribute_?usage/i;

/** Whether a class itself states its usage without the runtime. It is cheap for an ordinary class. */
export function statesOwnUsage(reader: Reader, node: Ast.ClassLikeDeclaration): boolean {
  if (moduleOf(node).matches(MAY_DECORATE)) {
    if (taggedUsage(node) ?? handedUsage(node)) return true;
    if (usageDecorator(reader, node)?.isRuntime === false) return true;
  }
  return staticUsage(reader, node)?.isPlain === true;
}

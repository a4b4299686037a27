import { Obj, ownKeys, type Value } from '../interpreter/index.js';
import type { TargetName } from '../presets/format.js';
import { moduleOf } from '../symbols/modules.js';
import { idOf, nodesOf, RUNTIME } from '../symbols/symbols.js';
import { type Ast, ts } from '../syntax/compiler.js';
import { decoratorsOf, heritageOf, isFunction, lastName, nameOf, textOf, unwrap } from '../syntax/nodes.js';
import { constantOf } from './constants.js';
import { Described } from './described.js';
import type { Reader } from './reader.js';
import { field, listed, looseTargets, ones, runtimeUsage, taggedUsage, type Usage } from './usage.js';

/** A project's own enum of targets says what its numbers mean. */
function ownTargets(
  reader: Reader,
  argument: Ast.Expression,
  value: Value,
  types: readonly Ast.Node[],
): TargetName[] | undefined {
  const values = value instanceof Obj && value.items ? value.items : [value];
  if (values.every((item) => typeof item === 'string')) return looseTargets(values);
  if (!values.every((item) => typeof item === 'number')) return undefined;
  const owners: Ast.Node[] = [];
  const visit = (node: Ast.Node): void => {
    if (ts.isPropertyAccessExpression(node)) owners.push(node.expression);
    else ts.forEachChild(node, visit);
  };
  visit(argument);
  const owner = [...owners, ...types].find(ts.isExpression);
  const table = owner && constantOf(reader, owner);
  if (!(table instanceof Obj)) return undefined;
  const members = ownKeys(table).map((name) => ({ name, bits: field(table, String(name)) }));
  const names = members.filter(({ bits }) =>
    values.some(
      (item) => item === bits || (values[0] === value && typeof bits === 'number' && ones(bits) === 1 && item & bits),
    ),
  );
  // A name for several bits adds nothing to the names of the single ones.
  const single = names.filter(({ bits }) => ones(Number(bits)) === 1);
  const isFlags = members.every(
    ({ name, bits }) =>
      ones(Number(bits)) <= 1 || !looseTargets([name])?.length || /all|any|member/i.test(String(name)),
  );
  const chosen = isFlags && single.length > 0 ? single : names.filter(({ bits }) => values.includes(bits as number));
  return chosen.length > 0 ? looseTargets(chosen.map(({ name }) => name)) : undefined;
}

function ownUsage(reader: Reader, node: Ast.ClassLikeDeclaration, call: Ast.CallExpression): Usage {
  const code = nodesOf(reader.symbols.resolve(call.expression)).find(isFunction);
  const values = call.arguments.map((argument) => constantOf(reader, argument));
  const [first] = call.arguments;
  const inOptions = ['validOn', 'targets', 'validTargets'].map((name) => field(values[0], name)).find(Boolean);
  const isRest = code?.parameters[0]?.dotDotDotToken !== undefined;
  const given = isRest ? Object.assign(new Obj(null), { items: values }) : (inOptions ?? values[0]);
  const type = code?.parameters[0]?.type;
  const targets =
    first && ownTargets(reader, first, given, type && ts.isTypeReferenceNode(type) ? [type.typeName] : []);
  const position = code?.parameters.findIndex(({ name }) => /^allowMultiple$/i.test(textOf(name) ?? '')) ?? -1;
  const repeats = [
    values[position],
    ...values.flatMap((value) => [field(value, 'allowMultiple'), field(value, 'AllowMultiple')]),
  ];
  const stated = repeats.find((value) => value !== undefined);
  const isSingleByDefault = /allowMultiple\b[^,;)}]*(=|\?\?|:)\s*false/i.test(code?.getText() ?? '');
  const byDefault = stated === undefined && isSingleByDefault ? false : undefined;
  const allowMultiple = typeof stated === 'boolean' ? stated : byDefault;
  return { id: idOf(node), name: nameOf(node) ?? '', via: 'AttributeUsage', node, targets, allowMultiple };
}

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
    if (/^attributeUsage$/i.test(name ?? ''))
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

/** The usage that a class itself declares. */
export function usageOnClass(reader: Reader, node: Ast.ClassLikeDeclaration): Usage | undefined {
  const decorator = usageDecorator(reader, node);
  if (decorator?.isRuntime)
    return runtimeUsage(
      node,
      decorator.call.arguments.map((argument) => constantOf(reader, argument)),
    );
  if (decorator) return ownUsage(reader, node, decorator.call);
  const indirect = indirectUsage(reader, node);
  if (indirect) return indirect;
  const list = node.members.find((member) => textOf(member.name) === 'validTargets');
  const initializer = list && ts.isPropertyDeclaration(list) ? list.initializer : undefined;
  return taggedUsage(node) ?? (initializer && listed(constantOf(reader, initializer), node));
}

/** Whether a class itself states its usage without the runtime. It is cheap for an ordinary class. */
export function statesOwnUsage(reader: Reader, node: Ast.ClassLikeDeclaration): boolean {
  if (taggedUsage(node)) return true;
  return moduleOf(node).matches(/ttributeUsage/) && usageDecorator(reader, node)?.isRuntime === false;
}

import type { TargetName } from '../presets/format.js';
import { moduleOf } from '../symbols/modules.js';
import { idOf, nodesOf, RUNTIME } from '../symbols/symbols.js';
import { type Ast, ts } from '../syntax/compiler.js';
import { decoratorsOf, heritageOf, isFunction, lastName, nameOf, tagOf, textOf, unwrap } from '../syntax/nodes.js';
import { constantOf } from './constants.js';
import { Described } from './described.js';
import { ownCell, ownKeys } from '../interpreter/objects.js';
import { Obj, Unknown, type Value } from '../interpreter/values.js';
import type { Reader } from './reader.js';

/** What an author declared about a decorator. A part that cannot be read is left out. */
export interface Usage {
  id: string;
  name: string;
  via: 'AttributeUsage' | 'validTargets' | '@attributeUsage';
  node: Ast.Node;
  targets?: TargetName[];
  allowMultiple?: boolean;
}

export const TARGET_BITS = {
  Class: 1,
  Method: 2,
  Field: 4,
  Getter: 8,
  Setter: 16,
  Accessor: 32,
  Property: 60,
  Parameter: 64,
  Enum: 128,
  EnumMember: 256,
  All: 511,
};

const MEMBER = /^((static|instance)-)?(method|field|(paired-)?[gs]etter|accessor|property|method-parameter)$/;
const OTHER = /^(all|class|enum|enum-member|parameter|constructor-parameter)$/;
const OPTION = /^(allow-multiple|inherited)([=:](true|false))?$/;

/** Other people's lists are coarser than ours, so each of their names covers all that it might mean. */
const LOOSE_NAMES: [RegExp, TargetName[]][] = [
  [/^(all|any)$/, ['all']],
  [/^(class(es)?|type|struct)$/, ['class']],
  [/^(constructor|ctor)$/, ['class', 'constructor-parameter']],
  [/^(static-|instance-)?(methods?|function)$/, ['method']],
  [/^(static-|instance-)?(propert(y|ies)|prop)$/, ['property']],
  [/^(static-|instance-)?fields?$/, ['field']],
  [/^(accessors?|[gs]etter)$/, ['getter', 'setter', 'accessor']],
  [/^members?$/, ['method', 'property']],
  [/^((constructor|method)-)?(param(eter)?s?|arguments?)$/, ['parameter']],
  [/^(none|assembly|module|interface|enum|enum-member|event|delegate|return-value|generic-parameter)$/, []],
];

function kebab(word: string): string {
  return word.replace(/(?<=[a-z])(?=[A-Z])|_/g, '-').toLowerCase();
}

function looseTargets(names: readonly Value[]): TargetName[] | undefined {
  const found = names.map(
    (name) => LOOSE_NAMES.find(([pattern]) => typeof name === 'string' && pattern.test(kebab(name)))?.[1],
  );
  if (found.includes(undefined)) return undefined;
  return [...new Set(found.flat())] as TargetName[];
}

export function targetsOfBits(bits: number): TargetName[] {
  let left = bits;
  const names = Object.entries(TARGET_BITS).sort(([, a], [, b]) => ones(b) - ones(a));
  const taken = names.filter(([, value]) => (left & value) === value && ((left &= ~value), true));
  return taken.sort(([, a], [, b]) => a - b).map(([name]) => kebab(name) as TargetName);
}

function ones(bits: number): number {
  return bits.toString(2).replaceAll('0', '').length;
}

export function parseTag(text: string): { targets: TargetName[]; allowMultiple: boolean; unknown: string[] } {
  const words = text
    .replace(/\s-{1,2}\s.*/, '')
    .replace(/\s*[=:]\s*/g, '=')
    .split(/[\s,|{}()]+/)
    .filter(Boolean);
  const isTarget = (word: string): boolean => MEMBER.test(word) || OTHER.test(word);
  return {
    targets: words.map(kebab).filter(isTarget) as TargetName[],
    allowMultiple: words.some((word) => /^allow-multiple(=true)?$/.test(kebab(word))),
    unknown: words.filter((word) => !isTarget(kebab(word)) && !OPTION.test(kebab(word))),
  };
}

export function taggedUsage(node: Ast.Node): Usage | undefined {
  const tag = tagOf(node, 'attributeUsage');
  if (!tag) return undefined;
  const { targets, allowMultiple, unknown } = parseTag(tag.text);
  const usage: Usage = { id: idOf(node), name: nameOf(node) ?? '', via: '@attributeUsage', node };
  return unknown.length > 0 ? usage : { ...usage, targets: targets.length > 0 ? targets : ['all'], allowMultiple };
}

function field(object: Value, name: string): Value {
  if (!(object instanceof Obj)) return object instanceof Unknown ? object : undefined;
  return ownCell(object, name)?.value ?? (object.open ? new Unknown() : undefined);
}

function listed(list: Value, node: Ast.Node): Usage | undefined {
  const targets = list instanceof Obj && list.items && !list.open ? looseTargets(list.items) : undefined;
  return targets && { id: idOf(node), name: nameOf(node) ?? '', via: 'validTargets', node, targets };
}

/** The usage in a call such as `X.decorator({ validTargets: ['class'] })`. */
export function listedUsage(args: readonly Value[], node: Ast.Node): Usage | undefined {
  const options = args.find((value) => value instanceof Obj && value.props.has('validTargets'));
  const usage = listed(field(options, 'validTargets'), node);
  const allowMultiple = field(options, 'allowMultiple');
  return usage && { ...usage, allowMultiple: typeof allowMultiple === 'boolean' ? allowMultiple : undefined };
}

/** The usage that the arguments of the runtime's `AttributeUsage` give. */
export function runtimeUsage(node: Ast.Node, [bits = TARGET_BITS.All, options]: readonly Value[]): Usage {
  const targets = typeof bits === 'number' && bits & TARGET_BITS.All ? targetsOfBits(bits) : undefined;
  const repeats = field(options, 'allowMultiple');
  const allowMultiple = repeats instanceof Unknown ? undefined : Boolean(repeats);
  return { id: idOf(node), name: nameOf(node) ?? '', via: 'AttributeUsage', node, targets, allowMultiple };
}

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
  const allowMultiple =
    typeof stated === 'boolean' ? stated : stated === undefined && isSingleByDefault ? false : undefined;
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
    const name =
      target?.kind === 'external'
        ? target.name
        : target?.kind === 'binding'
          ? target.binding.name
          : lastName(call.expression);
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

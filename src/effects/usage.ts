import { Obj, ownCell, Unknown, type Value } from '../interpreter/index.js';
import type { TargetName } from '../presets/format.js';
import { idOf } from '../symbols/symbols.js';
import type { Ast } from '../syntax/compiler.js';
import { nameOf } from '../syntax/nodes.js';

/** What an author declared about a decorator. A part that cannot be read is left out. */
export interface Usage {
  id: string;
  name: string;
  via: 'AttributeUsage' | 'validTargets' | '@attributeUsage' | 'static';
  /** The static member or the JSDoc tag that states it, as it is spelt. */
  label?: string;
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

/** Other people's lists are coarser than ours, so each of their names covers all that it might mean. */
const LOOSE_NAMES: [RegExp, TargetName[]][] = [
  [/^(all|any)(-targets?)?$/, ['all']],
  [/^(class(es)?|type|struct)$/, ['class']],
  [/^(constructor|ctor)$/, ['class', 'constructor-parameter']],
  [/^(static-|instance-)?(methods?|function)$/, ['method']],
  [/^(static-|instance-)?(propert(y|ies)|prop)$/, ['property']],
  [/^(static-|instance-)?fields?$/, ['field']],
  [/^(static-|instance-)?((auto-|[gs]et-)?accessors?|[gs]etters?)$/, ['getter', 'setter', 'accessor']],
  [/^members?$/, ['method', 'property']],
  [/^((constructor|ctor|method)-)?(param(eter)?s?|arguments?)$/, ['parameter']],
  [/^(none|assembly|module|interface|enum|enum-member|event|delegate|return-value|generic-parameter)$/, []],
];

export function kebab(word: string): string {
  return word.replace(/(?<=[a-z])(?=[A-Z])|_/g, '-').toLowerCase();
}

export function looseTargets(names: readonly Value[]): TargetName[] | undefined {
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

export function ones(bits: number): number {
  return bits.toString(2).replaceAll('0', '').length;
}

export function field(object: Value, name: string): Value {
  if (!(object instanceof Obj)) return object instanceof Unknown ? object : undefined;
  return ownCell(object, name)?.value ?? (object.open ? new Unknown(object.open) : undefined);
}

export function listed(list: Value, node: Ast.Node): Usage | undefined {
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

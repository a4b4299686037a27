import { get, newFunction, newObject, Obj, Unknown, unknownExport, type Value } from '../interpreter/index.js';
import type { DecoratorSpec } from '../presets/format.js';
import { type External, idOf, RUNTIME } from '../symbols/symbols.js';
import { nameOf } from '../syntax/nodes.js';
import { Described } from './described.js';
import type { Description } from './description.js';
import { inheritedUsage } from './inherited-usage.js';
import type { DecoratorRun } from './run.js';
import { TARGET_BITS, targetsOfBits, type Usage } from './usage.js';

const throws = 'it throws when the class is defined';
const DEFAULT_USAGE = { targets: targetsOfBits(TARGET_BITS.All), allowMultiple: false };

const BUILT_INS: Record<string, DecoratorSpec | undefined> = {
  AttributeUsage: { targets: ['class'], allowMultiple: false },
  Obsolete: { targets: targetsOfBits(TARGET_BITS.All & ~TARGET_BITS.Parameter), allowMultiple: false },
  Tag: { targets: ['all'], allowMultiple: true },
};

function attributeFactory(run: DecoratorRun, base: Description, type: Value): Value {
  const builtIn = type instanceof Unknown ? /#(Obsolete|Tag)Attribute$/.exec(type.label ?? '')?.[1] : undefined;
  if (builtIn) return runtimeValue(run, { kind: 'external', module: RUNTIME, name: builtIn, from: base.from });
  const node = type instanceof Obj ? type.classNode : undefined;
  if (!node) return run.unknownBy(type);
  const usage = inheritedUsage(run, type as Obj, { statics: false });
  const { targets, allowMultiple } = usage === null ? DEFAULT_USAGE : (usage ?? ({} as Partial<Usage>));
  const spec: DecoratorSpec = { ...base.spec, targets, allowMultiple };
  return new Described(run, {
    ...base,
    name: nameOf(node) ?? 'the attribute',
    id: idOf(node),
    spec,
    attribute: node,
    usage: usage ?? undefined,
  });
}

/** What the analyzer knows of the runtime, installed or not. */
export function runtimeValue(run: DecoratorRun, { name, from }: External): Value {
  const spec: DecoratorSpec = { call: 'required', misplaced: throws, ...BUILT_INS[name] };
  const description: Description = { name, module: RUNTIME, from, source: 'declared', spec };
  if (BUILT_INS[name]) return new Described(run, description);
  if (name === 'attribute') return newFunction(run, (_run, _self, [type]) => attributeFactory(run, description, type));
  if (name === 'AttributeTargets') return newObject(run, TARGET_BITS);
  if (name.startsWith('AttributeTargets.')) return (TARGET_BITS as Record<string, number>)[name.split('.')[1] ?? ''];
  if (name !== 'Attribute') return unknownExport(run, { kind: 'external', module: RUNTIME, name, from });
  const base = newFunction(run);
  base.props.set('prototype', { value: newObject(run), hidden: true });
  base.construct = (_run, _args, newTarget) => newObject(run, {}, get(run, newTarget, 'prototype'));
  return base;
}

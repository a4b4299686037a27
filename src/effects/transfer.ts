import { isPrimitive, Sym, Thrown, type Value } from '../interpreter/index.js';
import { moduleOf } from '../symbols/modules.js';
import type { Ast } from '../syntax/compiler.js';
import type { Part } from './description.js';
import { calleeOf } from './identity.js';
import type { Effects } from './simulate.js';
import type { Use } from './stack-run.js';
import type { Watch } from './watch.js';

// Effects pass from one use to a like one in a detached form, which holds no run and no tree that could be dropped.

/** Stand for a use's expression, its call and its callee. */
const PLACES = [{}, {}, {}] as Ast.Node[];

export interface Detached {
  effects: Effects;
  /** For each possible part, whether it has arguments. */
  hasArguments: boolean[];
}

type Move = <T extends Ast.Node | undefined>(node: T) => T;

function placesOf({ expression }: Use): (Ast.Node | undefined)[] {
  const { call, callee } = calleeOf(expression);
  return [expression, call, callee];
}

function mover(from: (Ast.Node | undefined)[], to: (Ast.Node | undefined)[]): Move {
  return (node) => ((node && to[from.indexOf(node)]) ?? node) as typeof node;
}

function moved(effects: Effects, move: Move): Effects {
  const { parts, possibleParts, reason, failure, keyWrites, typeReads, instances } = effects;
  const copies = possibleParts.map((part): Part => ({ ...part, call: move(part.call), args: undefined }));
  return {
    ...effects,
    possibleParts: copies,
    parts: parts.map((part) => copies[possibleParts.indexOf(part)] as Part),
    reason: reason && { ...reason, place: move(reason.place) },
    failure: failure && { ...failure, thrown: new Thrown(move(failure.thrown.node), failure.thrown.fault) },
    keyWrites: keyWrites.map((write) => ({ ...write, node: move(write.node) })),
    typeReads: typeReads.map((read) => ({ ...read, node: move(read.node) })),
    instances: instances.map((instance) => ({ ...instance, creator: undefined, via: instance.via.map(move) })),
  };
}

/** Nothing, if the effects point into the use's arguments or hold a value of the run. */
export function detach(original: Effects, use: Use, watch: Watch): Detached | undefined {
  const effects = moved(original, mover(placesOf(use), PLACES));
  const { possibleParts, reason, failure, keyWrites, typeReads, instances, code } = effects;
  const nodes = [
    ...possibleParts.flatMap(({ call, madeAt, usage, attribute }) => [call, madeAt, usage?.node, attribute]),
    ...[...keyWrites, ...typeReads].map(({ node }) => node),
    ...instances.flatMap(({ type, via }) => [type, ...via]),
    ...[reason?.place, failure?.thrown.node, code],
  ];
  const lasts = (node: Ast.Node | undefined): boolean =>
    !node || PLACES.includes(node) || (moduleOf(node).imported && watch.useAround(node) < 0);
  // A symbol is named after the calls that made it.
  const file = `${moduleOf(use.expression).path}@`;
  const isPlain = (value: Value): boolean => isPrimitive(value) || (value instanceof Sym && !value.id.includes(file));
  const values = [...possibleParts.map(({ made }) => made), ...keyWrites.map(({ key }) => key)];
  if (!nodes.every(lasts) || !values.every(isPlain)) return undefined;
  return { effects, hasArguments: original.possibleParts.map(({ args }) => args !== undefined) };
}

/** The arguments of an inner decorator live in a run, so `again` gives them if they are ever asked for. */
export function attach({ effects, hasArguments }: Detached, use: Use, again: () => Effects | undefined): Effects {
  const attached = moved(effects, mover(PLACES, placesOf(use)));
  attached.possibleParts.forEach((part, at) => {
    if (hasArguments[at]) Object.defineProperty(part, 'args', { get: () => again()?.possibleParts[at]?.args });
  });
  return attached;
}

import type { Ast } from '../syntax/compiler.js';
import { type Anchors, anchorsOf, type Instance } from './anchors.js';
import { type Collision, collisionsIn } from './collisions.js';
import { identityOf } from './identity.js';
import type { Actor, KeyWrite, Thrown } from '../interpreter/run.js';
import { isCallable, Unknown } from '../interpreter/values.js';
import type { Loss } from './losses.js';
import type { Part } from './parts.js';
import { play, type Play, type Use } from './play.js';
import type { Reader } from './reader.js';

const MAX_PATHS = 32;
/** Bounds the work on one declaration, counted in applications played. */
const MAX_WORK = 4000;
/** An ORM's decorators run this long, and stand thousands of times. */
const COSTLY_STEPS = 300;

/** What one application does, over all paths. */
export interface Effects {
  /** The described decorators that it applies on every path, and on some path. */
  parts: Part[];
  possibleParts: Part[];
  /** Some of it could not be read. */
  opaque: boolean;
  /** None of it could be read. */
  unreadable: boolean;
  /** It throws on every path. */
  failure?: { thrown: Thrown; applying: boolean };
  /** The most look-ups that found nothing, on the paths that count. */
  misses: number;
  uncalled: boolean;
  /** It stores something, by code of its own. */
  writes: boolean;
  keyWrites: (KeyWrite & { isForeign: boolean })[];
  instances: Instance[];
  /** On a class: it puts other functions in the place of methods. */
  replacesMethods: boolean;
  /** Its description depends on its arguments, or on the member's type. */
  isParticular: boolean;
}

export interface Outcome {
  effects: Map<Use, Effects>;
  collisions: Collision<Use>[];
  losses: Loss<Use>[];
}

/** An opaque application with no claim that another path could refute can only turn out to store more. */
function isSettled({ run, losses }: Play, actor: Actor): boolean {
  const collides = run.overwrites.some(({ writer }) => writer.described ?? writer.previous?.actor !== writer.actor);
  return actor.opaque && !actor.failure && !actor.uncalled && !collides && actor.parts.length + losses.length === 0;
}

/** The plays that differ from a first one in what one application assumes, nearest first. */
function* variations(
  reader: Reader,
  uses: readonly Use[],
  scripts: Map<Use, boolean[]>,
  use: Use,
  first: Play,
): Generator<Play> {
  const pending: boolean[][] = [];
  const branch = ({ decisions }: Actor, from: number): void => {
    for (let at = from; at < decisions.length; at++) pending.push([...decisions.slice(0, at), !decisions[at]]);
  };
  const actor = first.actors.get(use) as Actor;
  const isCostly = !use.produce && actor.steps > COSTLY_STEPS;
  if (actor.exhausted || (isCostly && isSettled(first, actor))) return;
  branch(actor, 0);
  const limit = Math.min(Math.max(MAX_PATHS, pending.length), Math.floor(MAX_WORK / uses.length ** 2));
  if (pending.length > limit) actor.exhausted = actor.opaque = true;
  for (let count = 0, script; count < limit && !actor.exhausted && (script = pending.shift()); count++) {
    const next = play(reader, uses, new Map(scripts).set(use, script));
    const varied = next.actors.get(use) as Actor;
    actor.exhausted ||= varied.exhausted;
    branch(varied, script.length);
    yield next;
  }
}

/** Varies one application at a time, so that the paths of a stack add up and do not multiply. */
function explore(reader: Reader, uses: readonly Use[]): Play[] {
  const scripts = new Map<Use, boolean[]>();
  let base = play(reader, uses, scripts);
  for (const use of uses.toReversed()) {
    if (!base.actors.get(use)?.failure) continue;
    for (const next of variations(reader, uses, scripts, use, base)) {
      const { failure, decisions } = next.actors.get(use) as Actor;
      if (failure) continue;
      scripts.set(use, decisions);
      base = next;
      break;
    }
  }
  const completes = (use: Use, at: Play): boolean => !at.actors.get(use)?.failure;
  const others = uses.flatMap((use) => (completes(use, base) ? [...variations(reader, uses, scripts, use, base)] : []));
  // A path on which a decorator rejects its unknown arguments is not one that the program takes.
  return [base, ...others.filter((other) => uses.every((use) => completes(use, other) || !completes(use, base)))];
}

function common<T>(lists: readonly T[][], keyOf: (item: T) => string): T[] {
  const [first = [], ...rest] = lists;
  const others = rest.map((list) => new Set(list.map(keyOf)));
  return first.filter((item) => others.every((keys) => keys.has(keyOf(item))));
}

/** A second application tells an instance made for each use from one that is made once and added to. */
function madeEachTime(reader: Reader, use: Use, { decisions }: Actor, found: Instance[]): Instance[] {
  const twin = { ...use };
  const { run, probe, actors } = play(
    reader,
    [twin, use],
    new Map([
      [use, decisions],
      [twin, decisions],
    ]),
  );
  const second = actors.get(twin);
  if (second?.failure) return found;
  return anchorsOf(run, probe, ({ creator }) => creator === second).instances;
}

function effectsOf(reader: Reader, use: Use, plays: Play[], instancesIn: (at: Play) => Instance[]): Effects {
  const actors = plays.map((at) => at.actors.get(use) as Actor);
  const [first] = actors as [Actor];
  const exhausted = actors.some((actor) => actor.exhausted);
  const instances = new Map<Ast.Node, Instance>();
  const tried = new Set<Ast.Node>();
  plays.forEach((at, index) => {
    const actor = actors[index] as Actor;
    const isMine = ({ creator, type }: Instance): boolean =>
      (creator ?? actor) === actor && !instances.has(type) && !tried.has(type);
    const found = actor.writes > 0 ? instancesIn(at).filter(isMine) : [];
    if (found.length === 0) return;
    for (const instance of madeEachTime(reader, use, actor, found)) instances.set(instance.type, instance);
    for (const { type } of found) tried.add(type);
  });
  const members = use.site.kind === 'class' ? [...(plays[0]?.probe.prototype.props.values() ?? [])] : [];
  return {
    parts: exhausted
      ? []
      : common(
          actors.map(({ parts }) => parts),
          ({ name, own, called }) => `${name} ${own} ${called}`,
        ),
    possibleParts: [...new Set(actors.flatMap(({ parts }) => parts))],
    opaque: exhausted || actors.some((actor) => actor.opaque || actor.failure),
    unreadable: first.decorator instanceof Unknown,
    failure: first.failure && !exhausted ? { thrown: first.failure, applying: first.applying } : undefined,
    misses: Math.max(...actors.map(({ misses }) => misses)),
    uncalled: !exhausted && actors.every(({ uncalled }) => uncalled),
    writes: actors.some((actor) => actor.writes > 0),
    keyWrites: exhausted
      ? []
      : plays.flatMap(({ run }, index) =>
          (actors[index] as Actor).keyWrites.map((write) => ({
            ...write,
            isForeign: !write.node || run.foreign.has(write.key),
          })),
        ),
    instances: [...instances.values()],
    isParticular: plays.some(({ run }) => run.isParticular || run.overwrites.length > 0),
    replacesMethods: members.some(({ writer, value }) => writer?.actor === first && isCallable(value)),
  };
}

/** Works out what the decorators on one declaration and its parameters do. `uses` are in source order. */
export function simulate(reader: Reader, uses: readonly Use[]): Outcome {
  const plays = explore(reader, uses);
  const anchors = new Map<Play, Anchors>();
  const anchorsIn = (at: Play): Anchors => {
    if (!anchors.has(at)) anchors.set(at, anchorsOf(at.run, at.probe));
    return anchors.get(at) as Anchors;
  };
  const effects = new Map(uses.map((use) => [use, effectsOf(reader, use, plays, (at) => anchorsIn(at).instances)]));
  if (plays.every(({ run, losses }) => run.overwrites.length + losses.length === 0))
    return { effects, collisions: [], losses: [] };

  const positions = new Map(uses.map((use, index) => [use, index]));
  const unsure = new Set(uses.filter((use) => plays.some(({ actors }) => actors.get(use)?.exhausted)));
  const isSure = (use: Use): boolean => !unsure.has(use) && !effects.get(use)?.failure && !effects.get(use)?.uncalled;
  const identities = new Map<Use, string>();
  const identify = (use: Use): string => {
    if (!identities.has(use)) identities.set(use, JSON.stringify(identityOf(reader.symbols, use.expression)));
    return identities.get(use) ?? '';
  };
  const results = plays.map((at) => {
    const useOf = new Map([...at.actors].map(([use, actor]) => [actor, use]));
    const named = (actor: Actor): Use => useOf.get(actor) as Use;
    const collisions =
      at.run.overwrites.length > 0 ? collisionsIn(at.run, anchorsIn(at), (actor) => identify(named(actor))) : [];
    return {
      collisions: collisions.map((found) => ({ ...found, lower: named(found.lower), upper: named(found.upper) })),
      losses: at.losses.map((found) => ({ ...found, wrapper: named(found.wrapper), victim: named(found.victim) })),
    };
  });
  const collisions = common(
    results.map((result) => result.collisions),
    ({ lower, duplicate }) => `${positions.get(lower)} ${duplicate}`,
  );
  const losses = common(
    results.map((result) => result.losses),
    ({ wrapper, victim }) => `${positions.get(wrapper)} ${positions.get(victim)}`,
  );
  return {
    effects,
    collisions: collisions.filter(({ lower, upper }) => isSure(lower) && isSure(upper)),
    losses: losses.filter(({ wrapper, victim }) => isSure(wrapper) && isSure(victim)),
  };
}

export function simulateAlone(reader: Reader, use: Use): Effects {
  return simulate(reader, [use]).effects.get(use) as Effects;
}

import { isCallable, Obj, type Reason, type Thrown, Unknown } from '../interpreter/index.js';
import { type Ast, ts } from '../syntax/compiler.js';
import { descendants, type FunctionNode, nameOf } from '../syntax/nodes.js';
import { type Collision, collisionsIn } from './collisions.js';
import type { Part } from './description.js';
import { calleeOf, identityOf } from './identity.js';
import type { Loss } from './losses.js';
import type { Reader } from './reader.js';
import { type KeyWrite, type Trace, type TypeRead, writerOf } from './run.js';
import { runStack, type StackRun, type Use } from './stack-run.js';
import { FAMILY_NAME, handedOutBy, type Instance, type Stored, storedIn } from './stored.js';
import type { Watch } from './watch.js';

const MAX_PATHS = 32;
/** Bounds the work on one declaration, counted in applications run. */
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
  /** Why, unless it is only that it throws. */
  reason?: Reason;
  /** None of it could be read. */
  unreadable: boolean;
  /** It throws on every path. */
  failure?: { thrown: Thrown; applying: boolean };
  /** The most look-ups that found nothing, on the paths that count. */
  misses: number;
  uncalled: boolean;
  /** It stores something, by code of its own. */
  writes: boolean;
  /** It adds to or wraps what an earlier application left, so that applying it twice differs from once. */
  accumulates: boolean;
  keyWrites: (KeyWrite & { isForeign: boolean })[];
  /** The emitted types that the project's own code reads on every path. */
  typeReads: TypeRead[];
  instances: Instance[];
  /** On a class: it puts other functions in the place of methods. */
  replacesMethods: boolean;
  /** On every path, it puts an accessor on the prototype in the place of a field. */
  installs: boolean;
  /** On some path, it may put another function in the place of its method. */
  wraps: boolean;
  /** The function that is applied, if it is code. */
  code?: FunctionNode;
}

export interface Outcome {
  effects: Map<Use, Effects>;
  collisions: Collision<Use>[];
  losses: Loss<Use>[];
}

/** An opaque application with no claim that another path could refute can only turn out to store more. */
function isSettled({ run, losses }: StackRun, trace: Trace): boolean {
  const collides = run.overwrites.some(({ writer }) => writer.described ?? writer.previous?.trace !== writer.trace);
  return !!trace.opaque && !trace.failure && !trace.uncalled && !collides && trace.parts.length + losses.length === 0;
}

/** The runs that differ from a first one in what one application assumes, nearest first. */
function* variations(
  reader: Reader,
  uses: readonly Use[],
  scripts: Map<Use, boolean[]>,
  use: Use,
  first: StackRun,
): Generator<StackRun> {
  const pending: boolean[][] = [];
  const branch = ({ decisions }: Trace, from: number): void => {
    for (let at = from; at < decisions.length; at++) pending.push([...decisions.slice(0, at), !decisions[at]]);
  };
  const trace = first.traces.get(use) as Trace;
  const isCostly = !use.produce && trace.steps > COSTLY_STEPS;
  if (trace.exhausted || (isCostly && isSettled(first, trace))) return;
  branch(trace, 0);
  const limit = Math.min(Math.max(MAX_PATHS, pending.length), Math.floor(MAX_WORK / uses.length ** 2));
  if (pending.length > limit) trace.exhaust(use.expression);
  for (let count = 0, script; count < limit && !trace.exhausted && (script = pending.shift()); count++) {
    const next = runStack(reader, uses, new Map(scripts).set(use, script), first.run.looks);
    const varied = next.traces.get(use) as Trace;
    trace.exhausted ||= varied.exhausted;
    branch(varied, script.length);
    yield next;
  }
}

/** Varies one application at a time, so that the paths of a stack add up and do not multiply. */
function explore(reader: Reader, uses: readonly Use[], looks?: Watch): StackRun[] {
  const scripts = new Map<Use, boolean[]>();
  let base = runStack(reader, uses, scripts, looks);
  for (const use of uses.toReversed()) {
    if (!base.traces.get(use)?.failure) continue;
    for (const next of variations(reader, uses, scripts, use, base)) {
      const { failure, decisions } = next.traces.get(use) as Trace;
      if (failure) continue;
      scripts.set(use, decisions);
      base = next;
      break;
    }
  }
  const completes = (use: Use, at: StackRun): boolean => !at.traces.get(use)?.failure;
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
function madeEachTime(reader: Reader, use: Use, { decisions }: Trace, found: Instance[], looks?: Watch): Instance[] {
  const twin = { ...use };
  const { run, probe, traces } = runStack(
    reader,
    [twin, use],
    new Map([
      [use, decisions],
      [twin, decisions],
    ]),
    looks,
  );
  const second = traces.get(twin);
  // An accumulator that refuses a second entry does so in a method of its own.
  const refusal = second?.failure?.node;
  if (second?.failure) return found.filter(({ type }) => !ts.findAncestor(refusal, (at) => at === type));
  return storedIn(run, probe, ({ creator }) => creator === second).instances;
}

/** A class that the user names, as in `@Provide(Service, deps)`, is stored with a list too. */
function isMereArgument({ symbols }: Reader, { expression }: Use, { type, isRecipe }: Instance): boolean {
  if (!isRecipe || !ts.isDecorator(expression.parent) || FAMILY_NAME.test(nameOf(type) ?? '')) return false;
  const names = calleeOf(expression).call?.arguments.flatMap((node) => descendants(node, ts.isIdentifier)) ?? [];
  return names.some((name) => symbols.classOf(name) === type);
}

function reasonIn({ expression }: Use, traces: Trace[]): Reason | undefined {
  const [first] = traces as [Trace];
  if (first.decorator instanceof Unknown) return first.decorator.reason;
  if (traces.some(({ exhausted }) => exhausted)) return { kind: 'budget', place: expression };
  return traces.find(({ opaque }) => opaque)?.opaque ?? (first.failure && first.shortened);
}

function effectsOf(reader: Reader, use: Use, runs: StackRun[], instancesIn: (at: StackRun) => Instance[]): Effects {
  const traces = runs.map((at) => at.traces.get(use) as Trace);
  const [first] = traces as [Trace];
  const exhausted = traces.some((trace) => trace.exhausted);
  const instances = new Map<Ast.Node, Instance>();
  const tried = new Set<Ast.Node>();
  runs.forEach((at, index) => {
    const trace = traces[index] as Trace;
    const isMine = ({ creator, type }: Instance): boolean =>
      (creator ?? trace) === trace && !instances.has(type) && !tried.has(type);
    const found = trace.writes > 0 ? instancesIn(at).filter(isMine) : [];
    for (const instance of handedOutBy(trace).filter(isMine)) instances.set(instance.type, instance);
    if (found.length === 0) return;
    const { looks } = at.run;
    if (looks && found.some(({ isRecipe }) => isRecipe)) looks.isParticular = true;
    for (const instance of madeEachTime(reader, use, trace, found, looks))
      if (!isMereArgument(reader, use, instance)) instances.set(instance.type, instance);
    for (const { type } of found) tried.add(type);
  });
  const members = use.site.kind === 'class' ? [...(runs[0]?.probe.prototype.props.values() ?? [])] : [];
  return {
    parts: exhausted
      ? []
      : common(
          traces.map(({ parts }) => parts),
          ({ name, own, called }) => `${name} ${own} ${called}`,
        ),
    possibleParts: [...new Set(traces.flatMap(({ parts }) => parts))],
    opaque: exhausted || traces.some((trace) => trace.opaque || trace.failure),
    reason: reasonIn(use, traces),
    unreadable: first.decorator instanceof Unknown,
    failure:
      first.failure && !exhausted && !first.shortened ? { thrown: first.failure, applying: first.applying } : undefined,
    misses: Math.max(...traces.map(({ misses }) => misses)),
    uncalled: !exhausted && traces.every(({ uncalled }) => uncalled),
    writes: traces.some((trace) => trace.writes > 0),
    accumulates: traces.some((trace) => trace.accumulates || trace.replaces),
    keyWrites: exhausted
      ? []
      : runs.flatMap(({ run }, index) =>
          (traces[index] as Trace).keyWrites.map((write) => ({
            ...write,
            isForeign: !write.node || run.foreign.has(write.key),
          })),
        ),
    typeReads: exhausted
      ? []
      : common(
          traces.map(({ typeReads }) => typeReads),
          ({ key }) => key,
        ),
    instances: [...instances.values()],
    wraps: traces.some(({ wraps }) => wraps),
    installs: !exhausted && traces.every(({ installs }) => installs),
    code: first.decorator instanceof Obj ? first.decorator.closure?.node : undefined,
    replacesMethods: members.some((cell) => writerOf(cell)?.trace === first && isCallable(cell.value)),
  };
}

/** Works out what the decorators on one declaration and its parameters do. `uses` are in source order. */
export function simulate(reader: Reader, uses: readonly Use[], looks?: Watch): Outcome {
  const runs = explore(reader, uses, looks);
  const stored = new Map<StackRun, Stored>();
  const storedBy = (at: StackRun): Stored => {
    if (!stored.has(at)) stored.set(at, storedIn(at.run, at.probe));
    return stored.get(at) as Stored;
  };
  const effects = new Map(uses.map((use) => [use, effectsOf(reader, use, runs, (at) => storedBy(at).instances)]));
  if (runs.every(({ run, losses }) => run.overwrites.length + losses.length === 0))
    return { effects, collisions: [], losses: [] };

  const positions = new Map(uses.map((use, index) => [use, index]));
  const unsure = new Set(uses.filter((use) => runs.some(({ traces }) => traces.get(use)?.exhausted)));
  const isSure = (use: Use): boolean => !unsure.has(use) && !effects.get(use)?.failure && !effects.get(use)?.uncalled;
  const identities = new Map<Use, string>();
  const identify = (use: Use): string => {
    if (!identities.has(use)) identities.set(use, JSON.stringify(identityOf(reader.symbols, use.expression)));
    return identities.get(use) ?? '';
  };
  const results = runs.map((at) => {
    const useOf = new Map([...at.traces].map(([use, trace]) => [trace, use]));
    const named = (trace: Trace): Use => useOf.get(trace) as Use;
    const collisions =
      at.run.overwrites.length > 0 ? collisionsIn(at.run, storedBy(at), (trace) => identify(named(trace))) : [];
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

import {
  callUnknown,
  Env,
  evaluate,
  Exhausted,
  invoke,
  isCallable,
  MAX_STEPS,
  newObject,
  Obj,
  Thrown,
  Unknown,
  type Value,
} from '../interpreter/index.js';
import type { Ast } from '../syntax/compiler.js';
import { Notes } from '../syntax/notes.js';
import { applyClassUsage } from './applied-usage.js';
import { Described } from './described.js';
import { type Loss, LossWatch } from './losses.js';
import { Probe } from './probe.js';
import type { Reader } from './reader.js';
import { DecoratorRun, Trace } from './run.js';
import { takesContext } from './shapes.js';
import type { Site } from './sites.js';
import { isUncalledFactory } from './uncalled.js';
import type { Watch } from './watch.js';

/** A decorator on a site. */
export interface Use {
  expression: Ast.Expression;
  site: Site;
  /** Gives the decorator, for one that no expression names. */
  produce?: (run: DecoratorRun) => Value;
}

export type Scripts = ReadonlyMap<Use, readonly boolean[]>;

/** One path through the applications on one declaration. */
export interface StackRun {
  run: DecoratorRun;
  probe: Probe;
  traces: Map<Use, Trace>;
  losses: Loss<Trace>[];
}

/** By class, the decorators that have spent the budget. A class may hold thousands of them. */
const endless = new Notes<Ast.Node, Set<string>>();

function isStandard({ mode, kind }: Site, decorator: Value): boolean {
  if (mode || kind === 'parameter') return mode === 'standard' && kind !== 'parameter';
  return decorator instanceof Obj && decorator.closure !== undefined && takesContext(decorator.closure.node);
}

function apply(run: DecoratorRun, probe: Probe, { expression, site, produce }: Use): void {
  const { task: trace } = run;
  run.node = expression;
  const decorator = (trace.decorator = produce ? produce(run) : evaluate(run, expression, new Env()));
  if (!isCallable(decorator) && !(decorator instanceof Unknown)) run.fail('it is no function');
  const standard = isStandard(site, decorator);
  const given = (probe.given = probe.argumentsFor(site, standard));
  const { hasAccessor, method } = probe;
  trace.applying = true;
  run.node = expression;
  try {
    const result = invoke(run, decorator, undefined, given);
    if (result instanceof Unknown && decorator instanceof Unknown) callUnknown(run, decorator.reason, [probe.holder]);
    trace.uncalled = !(decorator instanceof Described) && isUncalledFactory(run, standard, result);
    run.node = expression;
    trace.replaces = result instanceof Obj && result.creator === trace;
    if (!trace.uncalled) probe.accept(site, standard, result);
    trace.wraps = site.kind === 'method' && probe.method !== method;
    trace.installs = !hasAccessor && probe.hasAccessor;
  } finally {
    if (!(decorator instanceof Described) && trace.steps < MAX_STEPS) applyClassUsage(run, probe);
  }
}

/** Runs initializers on a new object. That is no longer decorating, so only what they store counts. */
function initialise(run: DecoratorRun, probe: Probe, trace: Trace): void {
  const { opaque, misses, accumulates } = trace;
  const overwrites = run.overwrites.length;
  Object.assign(run, { task: trace, calls: [], loading: 0 });
  try {
    const self = newObject(run, {}, probe.prototype);
    for (const initializer of trace.initializers) invoke(run, initializer, self, []);
  } catch (error) {
    if (!(error instanceof Thrown || error instanceof Exhausted || error instanceof RangeError)) throw error;
  }
  Object.assign(trace, { opaque, misses, accumulates });
  run.overwrites.length = overwrites;
}

/** Applies decorators as the compiler would: from the last in the source to the first. */
export function runStack(reader: Reader, uses: readonly Use[], scripts: Scripts, looks?: Watch): StackRun {
  const traces = new Map(uses.map((use) => [use, new Trace(use.site, scripts.get(use))]));
  const member = uses.find(({ site }) => site.kind !== 'class' && site.kind !== 'parameter') ?? (uses[0] as Use);
  const run = new DecoratorRun(reader, traces.get(member) as Trace);
  run.looks = looks;
  const probe = (run.probe = new Probe(run, member.site));
  const watch = (run.watch = new LossWatch(run, probe));
  run.alone = uses.length === 1;
  const owner = member.site.owner ?? member.expression;
  const spent = endless.get(owner) ?? new Set<string>();
  for (const [use, trace] of [...traces].reverse()) {
    if (use.site.kind === 'class' && run.task.site.kind !== 'class') probe.commit();
    Object.assign(run, { task: trace, calls: [], loading: 0, inArguments: false });
    try {
      const before = probe.fn;
      if (spent.size > 0 && spent.has(use.expression.getText())) throw new Exhausted();
      apply(run, probe, use);
      watch.compare(before);
      if (looks && probe.fn !== before && !(before instanceof Unknown)) looks.isEntangled = true;
      if (use !== uses[0]) probe.recover(before);
    } catch (error) {
      if (error instanceof Thrown) trace.failure = error;
      else if (error instanceof Exhausted || error instanceof RangeError) trace.exhaust(use.expression);
      else throw error;
      if (trace.exhausted && use.site.node) endless.set(owner, spent.add(use.expression.getText()));
    }
  }
  for (const trace of [...traces.values()].reverse()) if (trace.initializers.length > 0) initialise(run, probe, trace);
  looks?.review(run, [...traces.values()], probe.type);
  return { run, probe, traces, losses: watch.losses };
}

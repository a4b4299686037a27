import { DecoratorRun, Trace } from '../../../effects/run.js';
import {
  Env,
  evaluate,
  Exhausted,
  get,
  isPrimitive,
  MAX_STEPS,
  type Reason,
  type Run,
  Thrown,
  type Value,
} from '../../../interpreter/index.js';
import { pathOf, type Place, rangeOf } from '../../../model/places.js';
import type { Project } from '../../../model/project/project.js';
import type { Ast } from '../../../syntax/compiler.js';
import type { At } from '../facts.js';
import { setUpReader } from './host.js';

const MAX_PATHS = 64;

/** A run that notes where it forks. */
class SetUpRun extends DecoratorRun {
  readonly forks: string[] = [];

  override decide(reason: Reason): boolean {
    const place = [this.node, this.calls.at(-1), reason.place].map((node) => node?.end).join();
    this.forks.length = this.task.decisions.length;
    this.forks.push(`${place} ${this.forks.filter((fork) => fork.startsWith(`${place} `)).length}`);
    return super.decide(reason);
  }
}

/** Looks at something whose paths do not matter. */
export function glance(run: Run, work: () => Value): Value {
  const made = run.task.decisions.length;
  const value = run.load(work);
  run.task.decisions.length = made;
  return value;
}

/**
 * Does some work on enough paths to take each branch once, and gives the results of those that complete. Set-up is a
 * row of independent choices, whose combinations would be too many. Gives nothing if the budget does not suffice.
 */
export function explore<T>(project: Project, work: (run: DecoratorRun) => T): T[] | undefined {
  const results: T[] = [];
  const tried = new Set<string>();
  const scripts: boolean[][] = [[]];
  for (const script of scripts) {
    if (scripts.length > MAX_PATHS) return undefined;
    const run = new SetUpRun(setUpReader(project), new Trace({ kind: 'class' }, script));
    Object.assign(run, { loading: 1, limit: MAX_STEPS * 4 });
    try {
      results.push(work(run));
    } catch (error) {
      if (error instanceof Exhausted || error instanceof RangeError) return undefined;
      if (!(error instanceof Thrown)) throw error;
    }
    const { decisions } = run.task;
    for (let at = script.length; at < decisions.length; at++) {
      const isNew = tried.size < tried.add(run.forks[at] ?? '').size;
      if (isNew) scripts.push([...decisions.slice(0, at), !decisions[at]]);
    }
  }
  return results.length > 0 ? results : undefined;
}

export function valueAt(run: DecoratorRun, expression: Ast.Expression): Value {
  return evaluate(run, expression, new Env());
}

/** A property of something that may be absent. */
export function propertyOf(run: Run, owner: Value, key: string): Value {
  return isPrimitive(owner) ? undefined : get(run, owner, key);
}

export function distinct<T>(items: readonly T[]): T[] {
  return [...new Map(items.map((item) => [JSON.stringify(item), item])).values()];
}

export function atOf(place: Place): At {
  const { start, end } = rangeOf(place);
  return { file: pathOf(place), start, end };
}

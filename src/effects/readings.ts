import { type Run, Thrown, Unknown, type Value } from '../interpreter/index.js';
import type { Reader } from './reader.js';
import { DecoratorRun, Trace } from './run.js';

const MAX_PATHS = 16;

/** A value on one path. */
export interface Reading {
  run: Run;
  value: Value;
}

/** Computes outside any application, on each path that does not throw. Paths that differ least come first. */
export function readAll(reader: Reader, work: (run: DecoratorRun) => Value): Reading[] {
  const readings: Reading[] = [];
  const thrown: Reading[] = [];
  const pending: boolean[][] = [[]];
  for (let left = 1, script; left-- > 0 && (script = pending.shift());) {
    const run = new DecoratorRun(reader, new Trace({ kind: 'class' }, script));
    let list = readings;
    const value = run.load(() => {
      try {
        return work(run);
      } catch (error) {
        if (error instanceof Thrown) list = thrown;
        throw error;
      }
    });
    list.push({ run, value });
    const { decisions } = run.task;
    for (let at = script.length; at < decisions.length; at++) pending.push([...decisions.slice(0, at), !decisions[at]]);
    if (script.length === 0) left = decisions.length + MAX_PATHS;
  }
  return readings.length > 0 ? readings : thrown;
}

/** Goes on from a reading. What needs a further assumption is unknown. */
export function readOn({ run, value }: Reading, work: (run: Run, value: Value) => Value): Reading {
  const { task } = run;
  const made = task.decisions.length;
  task.steps = 0;
  const result = run.load(() => work(run, value));
  const isAssumed = task.decisions.length > made && task.doubt;
  return { run, value: isAssumed ? new Unknown(isAssumed, null) : result };
}

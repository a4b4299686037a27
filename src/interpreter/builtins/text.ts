import { newArray } from '../objects.js';
import type { Run } from '../run.js';
import { isPrimitive, type Native, Sym, Unknown, type Value } from '../values.js';
import { patternFor } from './patterns.js';

/** Methods whose result is never much longer than what they are given. */
const PURE =
  /^(at|charAt|charCodeAt|concat|endsWith|includes|indexOf|lastIndexOf|slice|split|startsWith|substr|substring|to(Lower|Upper)Case|trim(Start|End)?|valueOf|replace|match|search)$/;
const MAX_TEXT = 1000;

export function callString(run: Run, value: Value): Value {
  if (value instanceof Unknown) return value.derive('String');
  if (value instanceof Sym) return `Symbol(${value.description})`;
  return isPrimitive(value) ? String(value) : run.unknownBy(value);
}

export function textMethod(name: string): Native {
  return (run, self, args) => {
    if (name === 'toString' && args.length === 0) return callString(run, self);
    if (typeof self !== 'string' || self.length > MAX_TEXT) return run.unknownBy(self);
    const given = args.map((value) => (isPrimitive(value) ? value : (patternFor(value, self) ?? value)));
    // These two would make a pattern of a text.
    const isSafe = !/^(match|search)$/.test(name) || given[0] instanceof RegExp;
    // The same call on the same text gives the same unknown text.
    if (!PURE.test(name) || !isSafe || !given.every((value) => value instanceof RegExp || isPrimitive(value)))
      return run.intern(`${run.node?.end} ${name} ${self}`, () => run.unknownBy(...args));
    if (/With$|^includes$/.test(name) && given[0] instanceof RegExp) run.fail(`it gives ${name} a regular expression`);
    const result = (self[name as 'concat'] as (...values: unknown[]) => Value | string[]).apply(self, given);
    return Array.isArray(result) ? newArray(run, [...result]) : result;
  };
}

import { newArray } from '../objects.js';
import type { Run } from '../run.js';
import { isPrimitive, type Native, Sym, Unknown, type Value } from '../values.js';

/** Methods whose result is never much longer than what they are given. */
const PURE =
  /^(at|charAt|charCodeAt|concat|endsWith|includes|indexOf|lastIndexOf|slice|split|startsWith|substr|substring|to(Lower|Upper)Case|trim(Start|End)?|valueOf|replace)$/;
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
    // Patterns are not run. The same call on the same text still gives the same unknown text.
    if (!PURE.test(name) || !args.every(isPrimitive))
      return run.intern(`${run.node?.end} ${name} ${self}`, () => run.unknownBy(...args));
    const result = (self[name as 'concat'] as (...given: unknown[]) => Value | string[]).apply(self, args);
    return Array.isArray(result) ? newArray(run, result) : result;
  };
}

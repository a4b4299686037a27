import { newArray, newFunction, newObject } from '../objects.js';
import type { Run } from '../run.js';
import { Obj, type Value } from '../values.js';

const MAX_ATTEMPTS = 1e7;

/** Whether matching surely ends soon. The analysed code chooses the pattern, so it may be one that never does. */
function isCheap({ source }: RegExp, text: string): boolean {
  const shape = source.replace(/\\[^k1-9]|\[(\\.|[^\\\]])*\]/g, 'a').replaceAll('(?', '(');
  if (/\\|\)[*+{]/.test(shape)) return false;
  const count = (signs: RegExp): number => shape.match(signs)?.length ?? 0;
  return (text.length + 1) ** (count(/[*+{]/g) + 1) * 2 ** count(/[?|]/g) <= MAX_ATTEMPTS;
}

/** The pattern that a value is, if it can be run on a text. */
export function patternFor(value: Value, text: Value): RegExp | undefined {
  const pattern = value instanceof Obj ? value.pattern : undefined;
  return pattern && typeof text === 'string' && isCheap(pattern, text) ? new RegExp(pattern) : undefined;
}

export function patternValue(run: Run, literal: string): Value {
  const object = newObject(run);
  object.open = run.unknown('not-modelled', 'a regular expression').reason;
  const end = literal.lastIndexOf('/');
  try {
    object.pattern = new RegExp(literal.slice(1, end), literal.slice(end + 1));
  } catch {
    return object;
  }
  // With these flags, a match depends on the one before.
  if (object.pattern.global || object.pattern.sticky) return object;
  for (const name of ['test', 'exec'] as const) {
    const value = newFunction(run, (_run, _self, [text]) => {
      const result = patternFor(object, text)?.[name](text as string);
      if (result === undefined) return run.unknownBy(text, object);
      return Array.isArray(result) ? newArray(run, [...result]) : result;
    });
    object.props.set(name, { value, hidden: true });
  }
  return object;
}

import { closest, distance } from 'fastest-levenshtein';
import type { Collision } from '../effects/collisions.js';
import type { Application } from './applications/application.js';

/** `a`, `a and b`, `a, b and c`. */
export function listOf(items: readonly string[], conjunction = 'and'): string {
  const distinct = [...new Set(items)];
  return distinct.length < 2
    ? distinct.join()
    : `${distinct.slice(0, -1).join(', ')} ${conjunction} ${distinct.at(-1)}`;
}

/** The choice that a word is most likely a slip for. */
export function similar(word: string, choices: readonly string[]): string | undefined {
  const choice = choices.length > 0 ? closest(word, choices) : undefined;
  return choice !== undefined && distance(word.toLowerCase(), choice.toLowerCase()) <= Math.max(2, word.length / 3)
    ? choice
    : undefined;
}

/** What a collision leads to, as a clause that follows "so". */
export function consequenceOf({ write, key, throws, lower, upper }: Collision<Application>): string {
  if (write?.collision) return write.collision;
  if (throws || write?.repeat === 'throw') return 'it throws when the class is defined';
  const isStacked = lower !== upper && lower.site.node === upper.site.node;
  const winner = !isStacked || write?.wins === 'unknown' ? 'one' : `the ${write?.wins ?? 'top'}`;
  return `only ${winner} ${write && write.value === undefined ? write.what : `value${key ? ` of ${key}` : ''}`} is kept`;
}

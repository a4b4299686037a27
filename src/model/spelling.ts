import { createRequire } from 'node:module';
import type * as Levenshtein from 'fastest-levenshtein';

const require = createRequire(import.meta.url);

function wordsOf(name: string): string[] {
  return name
    .replace(/(?<=\p{Ll})(?=\p{Lu})/gu, ' ')
    .toLowerCase()
    .split(/[^\p{L}\p{N}]+/u)
    .filter(Boolean);
}

/** The number of slips between two spellings, or `Infinity` if they are too many for words of this length. */
function slipsBetween(typed: string, meant: string): number {
  const [a, b] = [wordsOf(typed).join(''), wordsOf(meant).join('')];
  if (a === b) return a === '' ? Infinity : 0;
  const length = Math.max(a.length, b.length);
  const edits = (require('fastest-levenshtein') as typeof Levenshtein).distance(a, b);
  const isSwap = edits === 2 && [...a].sort().join() === [...b].sort().join();
  // "dist" and "list" are two words, and so are "safe" and "unsafe".
  const isOther =
    (length < 5 && !isSwap && a[0] !== b[0]) ||
    [a, b].some((one) => /^(no|un)$/.test(one.replace(one === a ? b : a, '')));
  const allowed = [3, 8, 14].filter((least) => length >= least).length;
  const slips = isSwap ? 1 : edits;
  return slips <= allowed && !isOther ? slips : Infinity;
}

/** The candidate that a word is a misspelling of. Case and punctuation do not count. */
export function misspelt(word: string, candidates: readonly string[]): string | undefined {
  const costs = candidates.map((candidate) => slipsBetween(word, candidate));
  const least = costs.reduce((a, b) => Math.min(a, b), Infinity);
  return least === Infinity ? undefined : candidates[costs.indexOf(least)];
}

/** The same, or else the only candidate that the word shortens or adds to: `accessors` for `define-accessors`. */
export function nearest(word: string, candidates: readonly string[]): string | undefined {
  const typed = wordsOf(word);
  const covers = (whole: string[], part: string[]): boolean =>
    part.join('').length > 2 &&
    part.every((one) => whole.some((other) => other === one || (one.length > 3 && other.startsWith(one))));
  const only = (found: string[]): string | undefined => (found.length === 1 ? found[0] : undefined);
  const isNegated = typed[0] === 'no';
  return (
    misspelt(word, candidates) ??
    only(candidates.filter((candidate) => covers(wordsOf(candidate), typed))) ??
    only(
      candidates.filter((candidate) => {
        const words = wordsOf(candidate);
        return (
          isNegated === (words[0] === 'no') &&
          words.every((one) => typed.some((other) => other === one || other === `${one}s`))
        );
      }),
    )
  );
}

import { closest, distance } from 'fastest-levenshtein';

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

/** Names a decorator, with the one inside it that is meant. */
export function through(name: string, inner: string | undefined): string {
  return inner ? `${name} (through ${inner})` : name;
}

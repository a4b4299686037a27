import { createRequire } from 'node:module';
import type * as Levenshtein from 'fastest-levenshtein';

const require = createRequire(import.meta.url);

/** A wrong call or configuration. Its message is all that the user needs. */
export class UsageError extends Error {
  override name = 'UsageError';
}

function distance(a: string, b: string): number {
  return (require('fastest-levenshtein') as typeof Levenshtein).distance(a, b);
}

/** One wrong, missing or extra letter, or the right letters in the wrong order. */
export function isTypoOf(word: string, meant: string): boolean {
  return distance(word, meant) <= 1 || [...word].sort().join() === [...meant].sort().join();
}

export function nearest(word: string, candidates: readonly string[]): string | undefined {
  const typed = word.toLowerCase();
  const cost = (candidate: string): number => {
    const lower = candidate.toLowerCase();
    const edits = typed !== lower && isTypoOf(typed, lower) ? 1 : distance(typed, lower);
    // "accessors" is nearer to "define-accessors" than the number of edits says.
    const isPart = Math.min(typed.length, lower.length) > 3 && (lower.includes(typed) || typed.includes(lower));
    return isPart ? Math.min(edits, 2 + edits / 100) : edits;
  };
  return candidates.toSorted((a, b) => cost(a) - cost(b))[0];
}

/** A sentence to append, with its leading space. */
export function didYouMean(word: string, candidates: readonly string[]): string {
  const best = nearest(word, candidates);
  return best === undefined ? '' : ` Did you mean "${best}"?`;
}

const CAUSES: Record<string, string> = {
  EACCES: 'permission is denied',
  EISDIR: 'it is a folder',
  ELOOP: 'it is a link that leads back to itself',
  ENOENT: 'it does not exist',
  ENOSPC: 'the disk is full',
  ENOTDIR: 'a part of its path is not a folder',
  EPERM: 'permission is denied',
  EROFS: 'the file system is read-only',
};

export function causeOf(error: unknown): string {
  const { code, message } = error as NodeJS.ErrnoException;
  return CAUSES[code ?? ''] ?? message;
}

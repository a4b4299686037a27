import { createRequire } from 'node:module';
import type picomatch from 'picomatch';
import { contains, relativeTo } from '../../files/paths.js';

const require = createRequire(import.meta.url);

export function loadPicomatch(): typeof picomatch {
  return require('picomatch') as typeof picomatch;
}

/**
 * Globs read as in .gitignore: a folder covers what is in it, a name without a slash matches at any depth, and the
 * last pattern that matches decides, so `!` takes files back.
 */
export function matcher(patterns: string[], base: string): (filePath: string) => boolean {
  const tests = patterns.map((pattern) => {
    const negated = pattern.startsWith('!') && !pattern.startsWith('!(');
    const written = pattern
      .slice(negated ? 1 : 0)
      .normalize()
      .replace(/\\(?![[\](){}!])/g, '/')
      .replace(/\/$/, '');
    const glob = written === '.' ? '**' : written.includes('/') ? written.replace(/^\.?\//, '') : `**/${written}`;
    return { negated, matches: glob ? loadPicomatch()([glob, `${glob}/**`], { dot: true }) : () => true };
  });
  if (tests.length === 0) return () => false;
  return (filePath) => {
    if (!contains(base, filePath)) return false;
    const relative = relativeTo(base, filePath).normalize();
    return tests.findLast(({ matches }) => matches(relative))?.negated === false;
  };
}

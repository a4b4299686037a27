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
    return { negated, matches: compile(written) };
  });
  if (tests.length === 0) return () => false;
  return (filePath) => {
    if (!contains(base, filePath)) return false;
    const relative = relativeTo(base, filePath).normalize();
    return tests.findLast(({ matches }) => matches(relative))?.negated === false;
  };
}

function compile(pattern: string): (relative: string) => boolean {
  if (pattern === '' || pattern === '.') return () => true;
  const isAnchored = pattern.includes('/');
  const glob = pattern.replace(/^\.?\//, '');
  // Most patterns just name a folder, and need not wait for the glob library to load.
  const name = /^([\w./-]+?)(?:\/\*\*)?$/.exec(glob)?.[1];
  if (name)
    return (relative) => (isAnchored ? `${relative}/`.startsWith(`${name}/`) : `/${relative}/`.includes(`/${name}/`));
  const full = isAnchored ? glob : `**/${glob}`;
  const expressions = [full, `${full}/**`].map((one) => loadPicomatch().makeRe(one, { dot: true }));
  return (relative) => expressions.some((expression) => expression.test(relative));
}

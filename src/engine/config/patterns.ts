import { createRequire } from 'node:module';
import path from 'node:path';
import type picomatch from 'picomatch';
import { contains, relativeTo } from '../../files/paths.js';

const require = createRequire(import.meta.url);

export function loadPicomatch(): typeof picomatch {
  return require('picomatch') as typeof picomatch;
}

/** Globs, and the folder that they start from. */
export interface Patterns {
  patterns: string[];
  base: string;
}

/** A pattern without its `!` and the `../` that it starts with, and the folder that those lead to. */
export function parsePattern(pattern: string, base: string): { negated: boolean; glob: string; folder: string } {
  const negated = pattern.startsWith('!') && !pattern.startsWith('!(');
  const written = pattern
    .slice(negated ? 1 : 0)
    .normalize()
    .replace(/\\(?![[\](){}!])/g, '/')
    .replace(/\/$/, '');
  const up = /^(?:\.\/)?(?:\.\.(?:\/|$))+/.exec(written)?.[0] ?? '';
  const rest = written.slice(up.length);
  return { negated, glob: up && rest ? `./${rest}` : rest, folder: path.resolve(base, up) };
}

/**
 * Globs read as in .gitignore: a folder covers what is in it, a name without a slash matches at any depth, and the
 * last pattern that matches decides, so `!` takes files back. What matches at any depth does so under `home` too,
 * which is the folder of the configuration that extends the patterns' own.
 */
export function matcher(lists: Patterns[], home: string): (filePath: string) => boolean {
  const tests = lists.flatMap(({ patterns, base }) =>
    patterns.map((pattern) => {
      const { negated, glob, folder } = parsePattern(pattern, base);
      const floats = /^(\*\*\/|[^/]+$)/.test(glob) && glob !== '.';
      return { negated, matches: compile(glob), folders: floats ? [folder, home] : [folder] };
    }),
  );
  if (tests.length === 0) return () => false;
  return (filePath) =>
    tests.findLast(({ matches, folders }) => {
      const folder = folders.find((one) => contains(one, filePath));
      return folder !== undefined && matches(relativeTo(folder, filePath).normalize());
    })?.negated === false;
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

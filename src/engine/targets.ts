import fs from 'node:fs';
import path from 'node:path';
import { isSourceFile } from '../files/discover.js';
import { contains, relativeTo } from '../files/paths.js';
import { causeOf, UsageError } from './config/errors.js';
import { namesIn, nearPath } from './config/near-paths.js';
import { loadPicomatch } from './config/patterns.js';
import { suggesting } from './config/suggestions.js';
import type { Runner } from './runner.js';

/** A path or a glob of the call leads nowhere. */
export class PathError extends UsageError {}

export interface Targets {
  /** Absolute and sorted, without the ignored ones. */
  files: string[];
  /** The folders that were asked for whole. */
  folders: string[];
  /** Why a file that was asked for by name is left out. */
  notes: string[];
}

/** Turns the paths and globs of a call into files. */
export function chooseTargets(patterns: string[], runner: Runner): Targets {
  const { workspace } = runner;
  const files = new Set<string>();
  const folders: string[] = [];
  const notes: string[] = [];
  const excluded = patterns.filter((pattern) => pattern.startsWith('!') && !entryAt(workspace.cwd, pattern));
  const included = patterns.filter((pattern) => !excluded.includes(pattern));
  for (const pattern of included.length > 0 ? included : ['.']) {
    const target = path.resolve(workspace.cwd, pattern);
    const entry = entryAt(workspace.cwd, pattern);
    if (entry === 'folder') {
      const found = runner.sourcesUnder(target);
      // A wrong configuration is an error even where there is no file to check.
      workspace.configFor(target);
      for (const file of found) files.add(file);
      if (found.includes(target)) runner.named.add(target);
      folders.push(target);
    } else if (entry === undefined) {
      for (const file of expand(pattern, runner)) files.add(file);
    } else if (whySkipped(target, runner)) {
      notes.push(`${pattern} is skipped: ${whySkipped(target, runner)}.`);
    } else {
      files.add(target);
      runner.named.add(target);
    }
  }
  const exclusions = excluded.map((pattern) => parseGlob(pattern.slice(1), workspace.cwd));
  const kept = [...files].filter((file) => !runner.isIgnored(file) && !exclusions.some(({ matches }) => matches(file)));
  return { files: kept.sort(), folders, notes };
}

/** Why a file that is asked for by name is not checked. */
export function whySkipped(file: string, runner: Runner): string | undefined {
  if (!isSourceFile(file)) return 'it is not a TypeScript or JavaScript source file';
  return runner.isIgnored(file) ? 'the configuration ignores it' : undefined;
}

/** A broken link with a source file's name counts as a file, so that it gets reported as one. */
function entryAt(cwd: string, pattern: string): 'file' | 'folder' | undefined {
  if (pattern === '') throw new PathError('A path is empty.');
  const target = path.resolve(cwd, pattern);
  try {
    return fs.statSync(target).isDirectory() ? 'folder' : 'file';
  } catch (error) {
    const { code = '' } = error as NodeJS.ErrnoException;
    if (!['ENOENT', 'ENOTDIR', 'ENAMETOOLONG'].includes(code)) {
      if (isSourceFile(target)) return 'file';
      throw new PathError(`${pattern} cannot be read: ${causeOf(error)}.`);
    }
    return isSourceFile(target) && namesIn(path.dirname(target)).includes(path.basename(target)) ? 'file' : undefined;
  }
}

function parseGlob(pattern: string, cwd: string): { isGlob: boolean; base: string; matches(file: string): boolean } {
  const picomatch = loadPicomatch();
  const scanned = picomatch.scan(pattern.replaceAll(path.sep, '/'), { unescape: true });
  const base = path.resolve(cwd, scanned.base);
  const glob = scanned.glob.replace(/\/$/, '');
  const test = glob ? picomatch([glob, `${glob}/**`], { dot: true }) : () => true;
  return { isGlob: scanned.isGlob, base, matches: (file) => contains(base, file) && test(relativeTo(base, file)) };
}

function expand(pattern: string, runner: Runner): string[] {
  const { cwd } = runner.workspace;
  const { isGlob, base, matches } = parseGlob(pattern, cwd);
  if (!isGlob) throw new PathError(`The path "${pattern}" does not exist.${suggestPath(pattern, cwd)}`);
  const files = entryAt(cwd, base) === 'folder' ? runner.sourcesUnder(base).filter(matches) : [];
  if (files.length === 0) throw new PathError(`No source file matches "${pattern}".`);
  return files;
}

function suggestPath(pattern: string, cwd: string): string {
  const best = nearPath(path.resolve(cwd, pattern), isSourceFile);
  return suggesting(best === undefined || path.isAbsolute(pattern) ? best : relativeTo(cwd, best));
}

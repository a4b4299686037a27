import fs from 'node:fs';
import path from 'node:path';
import { misspelt } from './suggestions.js';

export function namesIn(folder: string): string[] {
  try {
    return fs.readdirSync(folder);
  } catch {
    return [];
  }
}

/** A shared ending, such as `.controller.ts`, must not make two names look alike. */
function nearName(typed: string, names: string[]): string | undefined {
  const head = (name: string): string => name.replace(/(?<=.)\..*/, '');
  const stem = (name: string): string => path.parse(name).name;
  const kin = names.filter((name) => misspelt(head(typed), [head(name)]));
  return (
    kin.find((name) => [typed, stem(typed)].includes(stem(name))) ??
    misspelt(typed, kin) ??
    kin.find((name) => misspelt(typed, [stem(name)]))
  );
}

/** Replaces each part of a path that does not exist with a near name that does: a folder, or a file that `fits`. */
export function nearPath(target: string, fits: (name: string) => boolean): string | undefined {
  if (fs.existsSync(target)) return target;
  const folder = path.dirname(target) === target ? undefined : nearPath(path.dirname(target), () => false);
  if (folder === undefined) return undefined;
  const names = namesIn(folder).filter((name) => fits(name) || namesIn(path.join(folder, name)).length > 0);
  const name = nearName(path.basename(target), names);
  return name === undefined ? undefined : path.join(folder, name);
}

/** A path as a configuration in `folder` would write it. */
export function asWritten(folder: string, target: string): string {
  const relative = path.relative(folder, target).replaceAll(path.sep, '/');
  return relative.startsWith('../') ? relative : `./${relative}`;
}

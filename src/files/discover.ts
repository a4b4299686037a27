import { type Dirent, existsSync, readdirSync, statSync } from 'node:fs';
import path from 'node:path';
import { Gitignore } from './gitignore.js';

/** One .gitignore, and the way from its folder to the one being read: empty, or ending in a slash. */
interface Scope {
  rules: Gitignore;
  prefix: string;
}

type FolderListener = (folder: string, entries: Dirent[]) => void;

/** Stands for what a folder may hold, since a pattern such as `data/*` hides all of that, and not the folder. */
export const ANY_SOURCE = '_.ts';

export function isSourceFile(filePath: string): boolean {
  return /\.(?:[mc]?[tj]s|[tj]sx|vue|svelte)$/.test(filePath) && !/\.d\.[mc]?ts$/.test(filePath);
}

/**
 * The source files that git would not ignore, absolute and sorted. Like git, it does not enter a link to a folder.
 * A broken link with a source file's name and a folder that cannot be read are listed, so that they get reported.
 */
export function sourcesUnder(folder: string, onFolder?: FolderListener): string[] {
  const start = path.resolve(folder);
  const found: string[] = [];
  walk(start, inheritedScopes(start), found, onFolder);
  return found.sort();
}

function walk(folder: string, inherited: Scope[], found: string[], onFolder?: FolderListener): void {
  let entries: Dirent[];
  try {
    // By way of its own entry, which fails too if the folder may be listed but not entered.
    entries = readdirSync(`${folder}${path.sep}.`, { withFileTypes: true });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ENOENT' && !isIgnored(inherited, ANY_SOURCE)) found.push(folder);
    return;
  }
  onFolder?.(folder, entries);
  const own = entries.some(({ name }) => name === '.gitignore') ? scopeOf(folder, '') : [];
  const scopes = [...own, ...inherited];
  const base = folder.endsWith(path.sep) ? folder : folder + path.sep;
  for (const entry of entries) {
    const { name } = entry;
    if (entry.isDirectory()) {
      if (name === 'node_modules' || name === '.git' || isIgnored(scopes, `${name}/`)) continue;
      const inner = scopes.map((scope) => enter(scope, name));
      walk(base + name, inner, found, onFolder);
    } else if (isSourceFile(name) && !isIgnored(scopes, name) && (entry.isFile() || isFileOrBroken(base + name))) {
      found.push(base + name);
    }
  }
}

/** The nearest .gitignore with a matching rule decides. */
function isIgnored(scopes: Scope[], name: string): boolean {
  for (const { rules, prefix } of scopes) {
    const verdict = rules.verdict(prefix + name);
    if (verdict !== undefined) return verdict;
  }
  return false;
}

function enter({ rules, prefix }: Scope, name: string): Scope {
  const folder = `${prefix}${name}/`;
  // If a nearer .gitignore took the folder back, this one must not go on hiding all that is in it.
  return { rules: rules.verdict(folder) ? rules.except(folder) : rules, prefix: folder };
}

/** The .gitignore files above a folder, up to the repository's top. One that hides the folder itself is overruled. */
function inheritedScopes(start: string): Scope[] {
  const scopes: Scope[] = [];
  let prefix = '';
  for (let folder = start; !existsSync(path.join(folder, '.git')) && folder !== path.dirname(folder);) {
    prefix = `${path.basename(folder)}/${prefix}`;
    folder = path.dirname(folder);
    scopes.push(...scopeOf(folder, prefix));
  }
  return scopes.filter((scope) => !scope.rules.verdict(scope.prefix));
}

function scopeOf(folder: string, prefix: string): Scope[] {
  const rules = Gitignore.in(folder);
  return rules ? [{ rules, prefix }] : [];
}

function isFileOrBroken(link: string): boolean {
  try {
    return statSync(link).isFile();
  } catch {
    return true;
  }
}

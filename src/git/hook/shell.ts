import fs from 'node:fs';
import path from 'node:path';
import { Landmarks } from '../../engine/config/landmarks.js';
import { relativeTo } from '../../files/paths.js';

const LOCAL_BIN = 'node_modules/.bin/attrlint';

/** The source of an expression for a word as `quote` writes it. */
export const WORD = String.raw`(?:'[^']*'|\\'|[\w./@+-])+`;

export function quote(word: string): string {
  return /^[\w./@+-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

export function unquote(word: string): string {
  return word.replace(/'([^']*)'|"([^"]*)"|\\(.)/g, '$1$2$3');
}

/** Folders are named from the top of the repository, which is `.`. */
export function covers(outer: string, inner: string): boolean {
  return outer === '.' || `${inner}/`.startsWith(`${outer}/`);
}

/** The attrlint that a package manager has installed for a folder. */
export function installedFor(folder: string): string | undefined {
  const home = new Landmarks().nearest(LOCAL_BIN)(folder);
  return home && path.join(home, LOCAL_BIN);
}

/** What starts attrlint in a folder, in words that serve everyone who has installed it as this user has. */
export function commandIn(folder: string): string | undefined {
  const installed = installedFor(folder);
  if (installed) return relativeTo(folder, installed);
  if (new Landmarks().nearest('.pnp.cjs')(folder)) return 'yarn attrlint';
  // What npx puts on the PATH is gone when git runs the hook.
  const lasting = (process.env.PATH ?? '').split(path.delimiter).filter((one) => one && !one.includes('node_modules'));
  return lasting.some((one) => fs.existsSync(path.join(one, 'attrlint'))) ? 'attrlint' : undefined;
}

/** A line for a hook, which git runs at the top. A commit that leaves the folder alone does not even start attrlint. */
export function lineFor(folder: string, command = 'npx attrlint'): string {
  if (folder === '.') return `${command} --staged`;
  const name = quote(folder.replace(/^-/, './-'));
  return `git diff --cached --quiet -- ${name} || (cd ${name} && ${command} --staged .)`;
}

/** The folders in which a script, or the settings of a hook manager, run attrlint. */
export function foldersCheckedBy(text: string): string[] {
  let current = '.';
  return text.split('\n').flatMap((line) => {
    if (/^\s*(#|\/\/)/.test(line)) return [];
    const target = new RegExp(String.raw`\bcd +(${WORD}|"[^"]*")`).exec(line)?.[1];
    const folder = target ? path.posix.join(current, unquote(target), '.') : current;
    if (/^\s*cd /.test(line)) current = folder;
    return /\battrlint(\.js)?['"]? .*--staged|\bid: *['"]?attrlint\b/.test(line) ? [folder] : [];
  });
}

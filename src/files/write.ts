import fs from 'node:fs';
import path from 'node:path';
import { type Entry, JOURNALS, Journal, type Planned, digestOf } from './journal.js';
import { contains } from './paths.js';

export interface Change {
  filePath: string;
  /** Left out for a new file, which is written alone. */
  before?: Uint8Array;
  after: Uint8Array;
}

/** `path` is the file at fault. `isTorn` says that some files have changed, and that a later run must mend that. */
export type WriteError = Error & { path: string; isTorn: boolean };

/**
 * Replaces all of the files or none, each in one step, through any link, with its mode and owner. It throws a
 * `WriteError` if one cannot be written or no longer holds `before`. In case the process dies, a journal lies in `root`
 * meanwhile.
 */
export function writeTogether(changes: Change[], root?: string): void {
  let journal: Journal | undefined;
  let current = '';
  try {
    const byReal = new Map<string, Change>();
    for (const change of changes) {
      current = change.filePath;
      const real = change.before
        ? fs.realpathSync(current)
        : path.join(fs.realpathSync(path.dirname(current)), path.basename(current));
      // A rename would go through a read-only file, which its owner meant to protect.
      if (change.before) fs.accessSync(real, fs.constants.W_OK);
      byReal.set(real, change);
    }
    if (byReal.size === 0) return;
    const planned = [...byReal].map(([real, one]) => ({
      real,
      before: digestOf(one.before),
      after: digestOf(one.after),
    }));
    if (root !== undefined && planned.length > 1) current = path.join(root, JOURNALS);
    journal = beginJournal(planned, root);
    const { entries } = journal;
    const each = (step: (entry: Entry, change: Change) => void): void => {
      for (const entry of entries) {
        const change = byReal.get(entry.real) as Change;
        current = change.filePath;
        step(entry, change);
      }
    };
    each(({ real, fresh, backup }, { before, after }) => {
      writeNew(fresh, after, before && fs.statSync(real));
      if (before && entries.length > 1) backUp(real, backup, before);
    });
    if (entries.length > 1) {
      each(expectUnchanged);
      journal.markTorn();
    }
    each((entry) => {
      expectUnchanged(entry);
      fs.renameSync(entry.fresh, entry.real);
    });
  } catch (error) {
    let isTorn = true;
    try {
      if (journal?.isTorn) rollBack(journal.entries);
      isTorn = false;
      journal?.close();
    } catch {
      // The journal stays for the next run.
    }
    throw Object.assign(error as Error, { path: current, isTorn });
  }
  try {
    journal.close();
  } catch {
    // The files are written, and the next run clears up.
  }
}

/** In the project's folder, where a run from anywhere in it looks. If that is read-only, as near to it as need be. */
function beginJournal(planned: Planned[], root: string | undefined): Journal {
  const holdsAll = (folder: string): boolean => planned.every(({ real }) => contains(folder, real));
  let common = path.dirname(planned[0]?.real ?? '');
  while (!holdsAll(common) && common !== path.dirname(common)) common = path.dirname(common);
  const home = root === undefined ? common : fs.realpathSync(root);
  try {
    if (home !== common && holdsAll(home)) return Journal.begin(home, planned);
  } catch {
    // The second attempt tells the cause, if it fails too.
  }
  return Journal.begin(common, planned);
}

function expectUnchanged({ real, before, after }: Entry): void {
  // It holds `after` already if it was written under another of its names.
  if (before && ![before, after].includes(digestOf(fs.readFileSync(real)))) {
    throw new Error('it changed after attrlint read it');
  }
}

/** The digest of a file's contents, or nothing if it is gone or no longer a plain file. */
export function heldBy(filePath: string): string | undefined {
  try {
    return fs.lstatSync(filePath).isFile() ? digestOf(fs.readFileSync(filePath)) : undefined;
  } catch (error) {
    if (['ENOENT', 'ENOTDIR'].includes((error as NodeJS.ErrnoException).code ?? '')) return undefined;
    throw error;
  }
}

/** Puts a temporary file in the place of `real`, with the mode that `real` has by now. */
export function replace(real: string, temporary: string): void {
  const { mode } = fs.statSync(real);
  if (fs.statSync(temporary).mode !== mode) fs.chmodSync(temporary, mode);
  fs.renameSync(temporary, real);
}

/** Restores each file that holds just what the write put there. */
export function rollBack(entries: Entry[]): void {
  for (const { real, backup, before, after } of entries) {
    if (heldBy(real) === after && heldBy(backup) === before) replace(real, backup);
  }
}

function backUp(real: string, backup: string, before: Uint8Array): void {
  const stats = fs.statSync(real);
  try {
    // An edit by way of another hard link would reach the backup.
    if (stats.nlink === 1) return fs.linkSync(real, backup);
  } catch {
    // Not every file system has hard links.
  }
  writeNew(backup, before, stats);
}

function writeNew(filePath: string, data: Uint8Array, like: fs.Stats | undefined): void {
  const descriptor = fs.openSync(filePath, 'wx', like?.mode);
  try {
    fs.writeFileSync(descriptor, data);
    if (like) {
      try {
        fs.fchownSync(descriptor, like.uid, like.gid);
      } catch {
        // Only root may give a file away.
      }
      fs.fchmodSync(descriptor, like.mode);
    }
    fs.fsyncSync(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

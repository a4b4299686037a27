import fs from 'node:fs';
import path from 'node:path';

export interface Change {
  filePath: string;
  /** Left out for a new file. */
  before?: Uint8Array;
  after: Uint8Array;
}

let temporaries = 0;

/**
 * Replaces all of the files or none, each in one step, through any link, with its mode and owner. It throws an error
 * with the file's `path` if one cannot be written or no longer holds `before`.
 */
export function writeTogether(changes: Change[]): void {
  const staged: (Change & { real: string; temporary: string })[] = [];
  let replaced = 0;
  let current = '';
  try {
    for (const change of changes) {
      current = change.filePath;
      const real = change.before ? fs.realpathSync(current) : current;
      const temporary = path.join(path.dirname(real), `.attrlint-${process.pid}-${Date.now()}-${temporaries++}.tmp`);
      // A rename would go through a read-only file, which its owner meant to protect.
      if (change.before) fs.accessSync(real, fs.constants.W_OK);
      staged.push({ ...change, real, temporary });
      writeNew(temporary, change.after, change.before && fs.statSync(real));
    }
    for (const { filePath, real, before, after } of staged) {
      current = filePath;
      const now = before && fs.readFileSync(real);
      // It holds `after` already if it was written under another of its names.
      if (now && !now.equals(before) && !now.equals(after)) throw new Error('it changed after attrlint read it');
    }
    for (const { filePath, temporary, real } of staged) {
      current = filePath;
      fs.renameSync(temporary, real);
      replaced++;
    }
  } catch (error) {
    for (const { temporary } of staged.slice(replaced)) if (fs.existsSync(temporary)) fs.rmSync(temporary);
    for (const { filePath, before, after } of staged.slice(0, replaced)) {
      if (before) writeTogether([{ filePath, before: after, after: before }]);
    }
    throw Object.assign(error as Error, { path: current });
  }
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

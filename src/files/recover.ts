import fs from 'node:fs';
import path from 'node:path';
import { type Entry, Journal, removeIfEmpty } from './journal.js';
import { heldBy, replace, rollBack } from './write.js';

/** What became of one journal. */
export type Recovery =
  | { kind: 'live' | 'foreign' | 'cleared'; journal: string }
  | { kind: 'failed' | 'littered'; journal: string; error: unknown }
  | { kind: 'finished'; files: number; edited: string[] }
  /** The files in `edited` and `stranded` got the change, and could not be taken back. */
  | { kind: 'undone'; files: number; obstacle: Obstacle; edited: string[]; stranded: string[] };

/** The file that kept a write from being finished: it has changed, unless there is an `error`. */
export interface Obstacle {
  filePath: string;
  error?: unknown;
}

/** Ends the writes that dead processes have left in `journals`, and overwrites nothing that was edited since. */
export function recover(journals: string): Recovery[] {
  const guarded = (journal: string, work: () => Recovery[]): Recovery[] => {
    try {
      return work();
    } catch (error) {
      const isTaken = (error as NodeJS.ErrnoException).code === 'ENOENT' && !fs.existsSync(journal);
      return isTaken ? [] : [{ kind: 'failed', journal: journals, error }];
    }
  };
  return guarded(journals, () => {
    if (!fs.lstatSync(journals).isDirectory()) return [{ kind: 'foreign', journal: journals }];
    const real = fs.realpathSync(journals);
    const folders = fs.readdirSync(real).map((name) => path.join(real, name));
    if (folders.length === 0) removeIfEmpty(real);
    return folders.flatMap((folder) =>
      guarded(folder, () => {
        const journal = Journal.adopt(folder);
        if (typeof journal === 'string') return [{ kind: journal, journal: journals }];
        const recovery: Recovery = journal.isTorn ? mend(journal.entries) : { kind: 'cleared', journal: journals };
        try {
          journal.close();
          return [recovery];
        } catch (error) {
          const littered: Recovery = { kind: 'littered', journal: journals, error };
          return recovery.kind === 'cleared' ? [littered] : [recovery, littered];
        }
      }),
    );
  });
}

/** Goes forward if that makes the change whole, and otherwise back. */
function mend(entries: Entry[]): Recovery {
  const states = entries.map((entry) => ({
    ...entry,
    now: heldBy(entry.real),
    isPending: fs.existsSync(entry.fresh),
  }));
  const edited = states
    .filter(({ now, before, after, isPending }) => !isPending && now !== undefined && now !== before && now !== after)
    .map(({ real }) => real);
  const missing = states.filter(({ now, after, isPending, before }) => (isPending ? now !== after : now === before));
  // A file that holds `before` again was put back, by its owner or by a rollback that was cut short.
  const changed = missing.find(({ now, before, after, fresh }) => now !== before || heldBy(fresh) !== after);
  const obstacle = changed ? { filePath: changed.real } : finish(missing);
  if (!obstacle) return { kind: 'finished', files: entries.length, edited };
  rollBack(entries);
  const stranded = entries.filter(({ real, after }) => heldBy(real) === after).map(({ real }) => real);
  return { kind: 'undone', files: entries.length, obstacle, edited, stranded };
}

function finish(entries: Entry[]): Obstacle | undefined {
  for (const { real, fresh } of entries) {
    try {
      fs.accessSync(real, fs.constants.W_OK);
      replace(real, fresh);
    } catch (error) {
      return { filePath: real, error };
    }
  }
  return undefined;
}

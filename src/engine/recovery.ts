import path from 'node:path';
import { JOURNALS } from '../files/journal.js';
import { folderOf, relativeTo } from '../files/paths.js';
import { type Recovery, recover } from '../files/recover.js';
import { causeOf } from './config/errors.js';
import type { Workspace } from './config/workspace.js';

/** The folders of journals that lie above any of the files, or in or above the current folder. */
export function findJournals(
  { cwd, landmarks }: Pick<Workspace, 'cwd' | 'landmarks'>,
  files: Iterable<string>,
): string[] {
  const seen = new Set<string>();
  const climb = (start: string): void => {
    for (let folder = start; !seen.has(folder); folder = folderOf(folder)) seen.add(folder);
  };
  climb(cwd);
  for (const file of files) climb(folderOf(file));
  return [...seen].filter((folder) => landmarks.has(folder, JOURNALS)).map((folder) => path.join(folder, JOURNALS));
}

/** Ends the fixes that were cut short, and returns the lines that say so. */
export function recoverFixes(journals: string[], cwd: string): string[] {
  const nameOf = (filePath: string): string => relativeTo(cwd, filePath);
  return [...new Set(journals.flatMap(recover).flatMap((recovery) => describe(recovery, nameOf)))];
}

function describe(recovery: Recovery, nameOf: (filePath: string) => string): string[] {
  switch (recovery.kind) {
    case 'live':
      return [`Another run may still be writing a fix, so ${nameOf(recovery.journal)} is left to it.`];
    case 'foreign':
      return [
        `${nameOf(recovery.journal)} is ignored: it is not from a run of yours in this folder. ` +
          'Look for a half-applied fix, then delete it.',
      ];
    case 'cleared':
      return ['Removed the temporary files of an interrupted run. It left no fix half applied.'];
    case 'failed':
    case 'littered': {
      const { kind, error, journal } = recovery;
      const culprit = nameOf((error as NodeJS.ErrnoException).path ?? journal);
      const what = kind === 'failed' ? 'An interrupted fix cannot be recovered' : 'A temporary file cannot be removed';
      return [`${what}: ${culprit}: ${causeOf(error)}. The next run tries again.`];
    }
    case 'finished':
      return [
        `Finished an interrupted fix of ${recovery.files} files.`,
        ...recovery.edited.map((file) => `${nameOf(file)} is left as it is: it was edited after it got the fix.`),
      ];
    case 'undone': {
      const { files, obstacle, edited, stranded } = recovery;
      const why = obstacle.error
        ? `cannot be written: ${causeOf(obstacle.error)}`
        : 'has changed since and is left as it is';
      return [
        `Undid an interrupted fix of ${files} files, because ${nameOf(obstacle.filePath)} ${why}.`,
        ...edited.map((file) => `${nameOf(file)} may still hold its part of the fix: it was edited since.`),
        ...stranded.map((file) => `${nameOf(file)} still holds its part of the fix: its backup is gone.`),
      ];
    }
  }
}

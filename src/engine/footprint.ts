import fs from 'node:fs';
import path from 'node:path';
import { ANY_SOURCE, sourcesUnder } from '../files/discover.js';
import { MARKER_FILES } from '../files/disk.js';
import { contains, folderOf } from '../files/paths.js';
import { BASELINE_FILE, CONFIG_FILE, Landmarks } from './config/landmarks.js';
import { type Ledgers, validator } from './ledger.js';
import type { Runner } from './runner.js';

/** These count in any folder of the project, and in those above it. */
export const LANDMARKS = [CONFIG_FILE, BASELINE_FILE, 'package.json', '.gitignore'];

/** npm, pnpm and Yarn write one of these in node_modules as an installation ends. */
const RECEIPTS = ['.package-lock.json', '.modules.yaml', '.yarn-integrity', '.yarn-state.yml'];

/** Where a change can alter what a run has found. */
export interface Footprint {
  /** The folders in which a new file may count, without those in them. */
  folders: Set<string>;
  /** The files that were read or looked for, wherever they lie but in installed packages. */
  files: Set<string>;
}

export interface Traces {
  /** The folders that were searched for sources. */
  tops: string[];
  /** The configuration files that were read. */
  settings: Iterable<string>;
  ledgers: Ledgers;
  /** Missing while the configuration is wrong. */
  runner?: Runner;
}

function isIgnored(folder: string, { runner }: Traces): boolean {
  try {
    // A pattern with `!` may take any file back.
    const isWhole = !runner?.workspace
      .configFor(folder)
      .ignore.some(({ patterns }) => patterns.some((one) => one.startsWith('!')));
    return isWhole && runner?.isIgnored(path.join(folder, ANY_SOURCE, ANY_SOURCE)) === true;
  } catch {
    // A wrong configuration that governs none of the checked files.
    return false;
  }
}

export function footprintOf(traces: Traces): Footprint {
  const folders = new Set<string>();
  const files = new Set(traces.settings);
  const bounds: string[] = [];
  for (const top of new Set(traces.tops)) {
    if (!folders.has(top)) sourcesUnder(top, (folder) => void (isIgnored(folder, traces) || folders.add(folder)));
    const repository = new Landmarks().nearest('.git')(top);
    bounds.push(repository ?? top);
    for (let folder = top; ; folder = folderOf(folder)) {
      const names = [...LANDMARKS, ...RECEIPTS.map((name) => path.join('node_modules', name))];
      const marks = names.map((name) => path.join(folder, name));
      for (const mark of marks) if (folder === top || repository !== undefined || fs.existsSync(mark)) files.add(mark);
      if (folder === repository || folder === folderOf(folder)) break;
    }
  }
  const visit = validator(({ kind, subject, value }) => {
    if (subject.includes(`${path.sep}node_modules${path.sep}`)) return true;
    const isInside = (): boolean => bounds.some((bound) => contains(bound, subject));
    if (kind === 'content' || (kind === 'entry' && value !== 'folder' && isInside())) files.add(subject);
    if (kind === 'configs' && isInside()) for (const name of MARKER_FILES) files.add(path.join(subject, name));
    return true;
  });
  for (const { ledger } of traces.ledgers.values()) visit(ledger.inputs);
  return { folders, files };
}

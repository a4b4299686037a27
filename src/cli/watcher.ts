import fs from 'node:fs';
import path from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { type FSWatcher, watch } from 'chokidar';
import { type Footprint, LANDMARKS } from '../engine/footprint.js';
import { isSourceFile } from '../files/discover.js';
import { folderOf } from '../files/paths.js';
import { tell } from './terminal.js';

/** A save, a checkout or a formatter comes as a burst of events. It is over after this much quiet, or this long. */
const QUIET_MS = 60;
const LONGEST_BURST_MS = 1000;

/** What may configure a build, or tell of an installation. */
const SETTINGS = /\.(?:jsonc?|ya?ml|lockb?|d\.[mc]?ts)$|^\.(?:swcrc|babelrc)$/;

/** The folder, or the one in which its path will start to appear. `identity` tells it from one that took its place. */
function nearestTo(folder: string): { folder: string; identity: string } {
  try {
    const stats = fs.statSync(folder);
    if (stats.isDirectory()) return { folder, identity: `${stats.ino} ${stats.birthtimeMs} ${folder}` };
  } catch {
    // It is not there yet.
  }
  return folder === folderOf(folder) ? { folder, identity: folder } : nearestTo(folderOf(folder));
}

/** Waits for changes within a footprint. It takes folders one by one, so what discovery skips costs nothing. */
export class Watcher {
  private footprint: Footprint = { folders: new Set(), files: new Set() };
  private current?: { watcher: FSWatcher; key: string };
  private readonly problems = new Set<string>();
  private events = 0;
  private isSure = false;
  private wake?: () => void;

  async cover(footprint: Footprint): Promise<void> {
    this.footprint = footprint;
    const wanted = new Set([...footprint.folders, ...[...footprint.files].map(folderOf)]);
    const existing = new Map([...wanted].map(nearestTo).map(({ folder, identity }) => [folder, identity]));
    const key = [...existing.values()].sort().join('\0');
    if (key === this.current?.key) return;

    const earlier = this.current;
    const watcher = watch([...existing.keys()], { depth: 0, ignoreInitial: true, ignorePermissionErrors: true });
    this.current = { watcher, key };
    watcher.on('all', (event, entry) => this.hear(path.normalize(entry), event.endsWith('Dir')));
    watcher.on('error', (error) => this.complain(error as NodeJS.ErrnoException));
    if (existing.size > 0) await new Promise<void>((resolve) => watcher.once('ready', resolve));
    await earlier?.watcher.close();
    // What happened in a new folder before now made no event.
    this.notice(false);
  }

  /** Resolves after a burst of changes, to whether one of them surely concerned the last run. */
  async next(): Promise<boolean> {
    if (this.events === 0) await new Promise<void>((resolve) => (this.wake = resolve));
    for (const end = Date.now() + LONGEST_BURST_MS; this.events > 0 && Date.now() < end;) {
      this.events = 0;
      await setTimeout(QUIET_MS);
    }
    const { isSure } = this;
    this.isSure = false;
    return isSure;
  }

  async close(): Promise<void> {
    await this.current?.watcher.close();
  }

  private hear(entry: string, isFolder: boolean): void {
    const name = path.basename(entry);
    if (isFolder) return this.notice(false);
    if (this.footprint.files.has(entry)) return this.notice(true);
    if (!this.footprint.folders.has(folderOf(entry))) return;
    if (LANDMARKS.includes(name)) this.notice(true);
    else if (isSourceFile(name) || SETTINGS.test(name)) this.notice(false);
  }

  private notice(isSure: boolean): void {
    this.events++;
    this.isSure ||= isSure;
    this.wake?.();
  }

  private complain({ code, message }: NodeJS.ErrnoException): void {
    const isLimit = code === 'ENOSPC' || code === 'EMFILE';
    const problem = isLimit
      ? "the system's limit on watched folders is reached. Raise it, or set CHOKIDAR_USEPOLLING=1"
      : message;
    if (!this.problems.has(problem)) tell(`attrlint: Some changes will go unseen: ${problem}.`);
    this.problems.add(problem);
  }
}

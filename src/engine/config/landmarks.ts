import { type Dirent, lstatSync } from 'node:fs';
import path from 'node:path';
import type { Overlay } from '../../files/overlay.js';
import { folderOf } from '../../files/paths.js';
import { namesIn } from './near-paths.js';

export const CONFIG_FILE = 'attrlint.config.json';
export const BASELINE_FILE = 'attrlint-baseline.json';

/** Looks for files that mark a folder, such as package.json, in it and above it. */
export class Landmarks {
  private readonly listings = new Map<string, Dirent[]>();

  constructor(private readonly overlay?: Overlay) {}

  /** Spares asking the disk again about a folder that was just read. */
  readonly note = (folder: string, entries: Dirent[]): void => void this.listings.set(folder, entries);

  namesIn(folder: string): string[] {
    return this.listings.get(folder)?.map(({ name }) => name) ?? namesIn(folder);
  }

  /** The folders that were read. */
  listed(): Iterable<string> {
    return this.listings.keys();
  }

  has(folder: string, name: string): boolean {
    const data = this.overlay?.size ? this.overlay.get(path.join(folder, name)) : undefined;
    if (data !== undefined) return data !== null;
    const listing = this.listings.get(folder);
    if (listing) return listing.some((entry) => entry.name === name);
    try {
      return lstatSync(path.join(folder, name), { throwIfNoEntry: false }) !== undefined;
    } catch {
      return false;
    }
  }

  /** Makes a search for the first answer in a folder or above it. It never leaves the repository. */
  upwards<T>(look: (folder: string) => T | undefined): (folder: string) => T | undefined {
    const known = new Map<string, T | undefined>();
    const search = (folder: string): T | undefined => {
      if (known.has(folder)) return known.get(folder);
      const parent = folderOf(folder);
      const found = look(folder) ?? (parent === folder || this.has(folder, '.git') ? undefined : search(parent));
      known.set(folder, found);
      return found;
    };
    return search;
  }

  nearest(...names: string[]): (folder: string) => string | undefined {
    return this.upwards((folder) => (names.some((name) => this.has(folder, name)) ? folder : undefined));
  }
}

/** The folder that adopts attrlint when it is set up from `cwd`. Being in one repository does not make one project. */
export function adoptingFolder(cwd: string): string {
  return new Landmarks().nearest(CONFIG_FILE, BASELINE_FILE, 'package.json', 'tsconfig.json')(cwd) ?? cwd;
}

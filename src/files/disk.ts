import { hash } from 'node:crypto';
import fs from 'node:fs';
import { basename, dirname, sep } from 'node:path';
import { decode } from './decode.js';
import type { Overlay } from './overlay.js';
import type { Observation, Tracker } from './tracker.js';

const MAX_BYTES = 10 * 1024 * 1024;
const TOO_LARGE = 'it is larger than 10 MB';
/** A file this fresh could change again without its times moving, on the coarsest file systems. */
const CLOCK_TICK_MS = 2000;

const BUILD_CONFIG =
  /^(([tj]sconfig.*|nest-cli|package)\.json|\.swcrc|(\.babelrc|babel\.config)(\.(json|[cm]?[jt]s))?)$/;

/** What is looked for in every folder above every file. One listing rules them all out. */
export const MARKER_FILES = ['package.json', 'tsconfig.json', 'jsconfig.json', 'pnpm-workspace.yaml'];
const MARKER = new RegExp(`^(?:node_modules|${MARKER_FILES.join('|')})$`, 'i');
const UNLISTED = '?';

const CAUSES: Record<string, string> = {
  ENOENT: 'it does not exist, or is a link to nothing',
  ELOOP: 'it is a link that leads back to itself',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
};

export type Content = { text: string; problem?: undefined } | { text?: undefined; problem: string; isFolder?: boolean };
export type EntryKind = 'file' | 'folder' | 'none';

function stampOf(stats: fs.Stats): string {
  return `${stats.size}:${stats.mtimeMs}:${stats.ctimeMs}:${stats.ino}`;
}

function statOf(path: string): fs.Stats | undefined {
  try {
    return fs.statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

function entriesIn(folder: string): fs.Dirent[] {
  try {
    return fs.readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}

function namesIn(folder: string): string[] {
  try {
    return fs.readdirSync(folder);
  } catch (error) {
    return /^(ENOENT|ENOTDIR)$/.test((error as NodeJS.ErrnoException).code ?? '') ? [] : [UNLISTED];
  }
}

/** Whether a folder's `configs` observation has a name. */
function isListed(name: string): boolean {
  return BUILD_CONFIG.test(name) || MARKER.test(name) || name === UNLISTED;
}

/** The file system under an overlay, as of one moment. Each look is reported to the tracker. */
export class Disk {
  /** An earlier observation got a newer stamp, which is worth saving. */
  restamped = false;
  private readonly contents = new Map<string, Observation>();
  private readonly entries = new Map<string, Observation>();
  private readonly realpaths = new Map<string, Observation>();
  private readonly listings = new Map<string, Observation>();
  private readonly subfolders = new Map<string, Observation>();
  private overlaidConfigs?: string[];

  constructor(
    private readonly tracker: Tracker,
    private readonly overlay: Overlay = new Map(),
    /** Files that are known to exist. */
    private readonly listed: ReadonlySet<string> = new Set(),
  ) {}

  read(path: string): Content {
    const { content, seen } = this.load(path);
    let observation = this.contents.get(path);
    if (observation?.value !== seen.value) this.contents.set(path, (observation = seen));
    this.tracker.use(observation);
    return content;
  }

  entry(path: string): EntryKind {
    const name = path.slice(path.lastIndexOf(sep) + 1);
    if (MARKER.test(name) && !path.includes(`node_modules${sep}`)) {
      const listing = this.observeConfigs(dirname(path));
      if (!listing.value.includes(UNLISTED) && !listing.value.toLowerCase().includes(name.toLowerCase())) {
        this.tracker.use(listing);
        return 'none';
      }
    }
    const observation = this.observeEntry(path);
    this.tracker.use(observation);
    return observation.value as EntryKind;
  }

  realpath(path: string): string {
    const observation = this.observeRealpath(path);
    this.tracker.use(observation);
    return observation.value;
  }

  /** The names of the files in a folder that may configure a compiler, in order. */
  configsIn(folder: string): string[] {
    const observation = this.observeConfigs(folder);
    this.tracker.use(observation);
    return observation.value ? observation.value.split('/').filter((name) => BUILD_CONFIG.test(name)) : [];
  }

  /** The names of the folders in a folder, in order, without links, hidden ones and node_modules. */
  foldersIn(folder: string): string[] {
    const observation = this.observeFolders(folder);
    this.tracker.use(observation);
    return observation.value ? observation.value.split('/') : [];
  }

  /** Whether a look would give the same answer now. A content's stamp is brought up to date on the way. */
  holds(earlier: Observation): boolean {
    const path = earlier.subject;
    if (earlier.kind === 'entry') return this.observeEntry(path).value === earlier.value;
    if (earlier.kind === 'realpath') return this.observeRealpath(path).value === earlier.value;
    if (earlier.kind === 'configs') return this.observeConfigs(path).value === earlier.value;
    if (earlier.kind === 'folders') return this.observeFolders(path).value === earlier.value;
    let now = this.contents.get(path);
    if (!now) {
      const stats = earlier.stamp && !this.overlay.has(path) ? statOf(path) : undefined;
      now = stats && stampOf(stats) === earlier.stamp ? earlier : this.load(path).seen;
      this.contents.set(path, now);
    }
    if (now.value !== earlier.value) return false;
    if (now.stamp && now.stamp !== earlier.stamp) [earlier.stamp, this.restamped] = [now.stamp, true];
    return true;
  }

  private load(path: string): { content: Content; seen: Observation } {
    let stamp: string | undefined;
    let isFolder = false;
    try {
      let data = this.overlay.get(path);
      if (data === null) throw new Error(CAUSES.ENOENT);
      if (data === undefined) {
        const stats = fs.statSync(path);
        isFolder = stats.isDirectory();
        // Discovery lists a folder that it cannot read, and this throws the cause.
        if (isFolder) fs.readdirSync(`${path}${sep}.`);
        if (!stats.isFile()) throw new Error('it is not a regular file');
        if (stats.size > MAX_BYTES) throw new Error(TOO_LARGE);
        if (Date.now() - Math.max(stats.ctimeMs, stats.mtimeMs) > CLOCK_TICK_MS) stamp = stampOf(stats);
        data = fs.readFileSync(path);
      }
      if (data.length > MAX_BYTES) throw new Error(TOO_LARGE);
      const text = typeof data === 'string' ? data : decode(data).text;
      return {
        content: { text },
        seen: { kind: 'content', subject: path, value: hash('sha1', text, 'base64'), stamp },
      };
    } catch (error) {
      const { code, message } = error as NodeJS.ErrnoException;
      const problem = CAUSES[code ?? ''] ?? message;
      return { content: { problem, isFolder }, seen: { kind: 'content', subject: path, value: problem } };
    }
  }

  private observeEntry(path: string): Observation {
    let observation = this.entries.get(path);
    if (!observation) {
      observation = { kind: 'entry', subject: path, value: this.kindOf(path) };
      this.entries.set(path, observation);
    }
    return observation;
  }

  private kindOf(path: string): EntryKind {
    const data = this.overlay.get(path);
    if (data !== undefined) return data === null ? 'none' : 'file';
    if (this.listed.has(path)) return 'file';
    const stats = statOf(path);
    if (stats) return stats.isDirectory() ? 'folder' : 'file';
    for (const [file, content] of this.overlay) {
      if (content !== null && file.startsWith(path) && /[\\/]/.test(file.charAt(path.length))) return 'folder';
    }
    return 'none';
  }

  private observeConfigs(folder: string): Observation {
    let observation = this.listings.get(folder);
    if (!observation) {
      const names = new Set(namesIn(folder).filter(isListed));
      this.overlaidConfigs ??= [...this.overlay]
        .map(([file, data]) => (data === null ? file : file.replace(/(?<=[\\/]node_modules)[\\/].*/, '')))
        .filter((file) => isListed(basename(file)));
      for (const file of this.overlaidConfigs.filter((config) => dirname(config) === folder)) {
        if (this.overlay.get(file) === null) names.delete(basename(file));
        else names.add(basename(file));
      }
      observation = { kind: 'configs', subject: folder, value: [...names].sort().join('/') };
      this.listings.set(folder, observation);
    }
    return observation;
  }

  private observeFolders(folder: string): Observation {
    let observation = this.subfolders.get(folder);
    if (!observation) {
      const names = entriesIn(folder)
        .filter((entry) => entry.isDirectory())
        .map(({ name }) => name);
      for (const [file, content] of this.overlay) {
        if (content !== null && file.startsWith(folder + sep))
          names.push(
            ...file
              .slice(folder.length + 1)
              .split(sep)
              .slice(0, -1)
              .slice(0, 1),
          );
      }
      const shown = [...new Set(names)].filter((name) => !name.startsWith('.') && name !== 'node_modules');
      observation = { kind: 'folders', subject: folder, value: shown.sort().join('/') };
      this.subfolders.set(folder, observation);
    }
    return observation;
  }

  private observeRealpath(path: string): Observation {
    let observation = this.realpaths.get(path);
    if (!observation) {
      observation = { kind: 'realpath', subject: path, value: path };
      try {
        observation.value = fs.realpathSync.native(path);
      } catch {
        // A file that only the overlay has is its own real path.
      }
      this.realpaths.set(path, observation);
    }
    return observation;
  }
}

import { hash, randomBytes } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { isRunning, thisOwner } from './owner.js';
import { contains } from './paths.js';

/** The folder that holds the journals of a project. It exists only while there are any. */
export const JOURNALS = '.attrlint-journal';

/** After this long, a process on another machine or in another container is taken to be dead. */
const ABANDONED_AFTER_MS = 5 * 60_000;

const NAME = /^([\da-f]{12})\.([1-9]\d*-\d+-[\da-f]{8})$/;
const SEAL = 'seal';
/** The list of files has one name while they are whole, and another while only some may have been replaced. */
const WHOLE = 'whole';
const TORN = 'torn';

/** A file by its real path, with the digests of its two contents. */
export interface Planned {
  real: string;
  before: string;
  after: string;
}

export interface Entry extends Planned {
  /** Holds the new contents, until it is renamed to `real`. */
  fresh: string;
  /** Holds the old contents, so that going back takes no room on the disk. */
  backup: string;
}

export function digestOf(bytes: Uint8Array | undefined): string {
  return bytes ? hash('sha256', bytes) : '';
}

function entryAt(filePath: string): fs.Stats | undefined {
  return fs.lstatSync(filePath, { throwIfNoEntry: false });
}

/** What a write is about to do, kept on the disk so that another process can end it. */
export class Journal {
  readonly entries: Entry[];

  private constructor(
    private readonly folder: string,
    id: string,
    planned: Planned[],
  ) {
    this.entries = planned.map((one, index) => {
      const stem = path.join(path.dirname(one.real), `.attrlint-${id}-${index}`);
      return { ...one, fresh: `${stem}.tmp`, backup: `${stem}.old` };
    });
  }

  /** `home` is a real path that contains all of the files. */
  static begin(home: string, planned: Planned[]): Journal {
    const journals = path.join(home, JOURNALS);
    if (entryAt(journals)?.isDirectory() === false) throw new Error(`${journals} is not a folder`);
    const id = randomBytes(6).toString('hex');
    const folder = path.join(journals, `${id}.${thisOwner()}`);
    try {
      fs.mkdirSync(folder, { recursive: true });
      fs.writeFileSync(path.join(folder, SEAL), '', { flag: 'wx' });
      const list = planned.map(({ real, before, after }) => [path.relative(home, real), before, after]);
      const text = `${sealOf(folder)}\n${JSON.stringify(list)}\n`;
      fs.writeFileSync(path.join(folder, WHOLE), text, { flag: 'wx', flush: planned.length > 1 });
    } catch (error) {
      new Journal(folder, id, []).close();
      throw error;
    }
    return new Journal(folder, id, planned);
  }

  /** Takes over the journal in `folder`, a real path, if its process is dead and it was written in this very place. */
  static adopt(folder: string): Journal | 'live' | 'foreign' {
    const [, id, owner] = NAME.exec(path.basename(folder)) ?? [];
    const stats = fs.lstatSync(folder);
    const home = path.dirname(path.dirname(folder));
    const isTrusted = [process.geteuid?.() ?? stats.uid, fs.statSync(home).uid].includes(stats.uid);
    if (!id || !owner || !stats.isDirectory() || !isTrusted) return 'foreign';
    const running = owner !== thisOwner() && isRunning(owner);
    if (running) return 'live';
    const planned = readList(folder, home);
    if (!planned) return 'foreign';
    if (running === undefined && Date.now() - stats.ctimeMs < ABANDONED_AFTER_MS) return 'live';
    // Of two processes that get here, only one can rename it.
    const claimed = path.join(path.dirname(folder), `${id}.${thisOwner()}`);
    fs.renameSync(folder, claimed);
    return new Journal(claimed, id, planned);
  }

  get isTorn(): boolean {
    return entryAt(path.join(this.folder, TORN)) !== undefined;
  }

  markTorn(): void {
    fs.renameSync(path.join(this.folder, WHOLE), path.join(this.folder, TORN));
  }

  /** Removes the temporary files. The journal goes last, so it stays if one of them does. */
  close(): void {
    if (this.isTorn) fs.renameSync(path.join(this.folder, TORN), path.join(this.folder, WHOLE));
    const own = [WHOLE, SEAL].map((name) => path.join(this.folder, name));
    let failure: Error | undefined;
    for (const file of this.entries.flatMap(({ fresh, backup }) => [fresh, backup])) {
      try {
        if (entryAt(file)) fs.unlinkSync(file);
      } catch (error) {
        if ((error as NodeJS.ErrnoException).code !== 'ENOTDIR') failure ??= error as Error;
      }
    }
    if (failure) throw failure;
    for (const file of own) if (entryAt(file)) fs.unlinkSync(file);
    removeIfEmpty(this.folder);
    removeIfEmpty(path.dirname(this.folder));
  }
}

export function removeIfEmpty(folder: string): void {
  try {
    fs.rmdirSync(folder);
  } catch {
    // Another run has its journal there, or has removed it.
  }
}

/** The identity of an empty file that is never touched. No clone, archive or copy can bring that along. */
function sealOf(folder: string): string {
  const stats = fs.lstatSync(path.join(folder, SEAL), { bigint: true, throwIfNoEntry: false });
  return stats?.isFile() ? `${stats.ino} ${stats.birthtimeNs}` : '';
}

/** Returns nothing for a journal that attrlint did not write here. */
function readList(folder: string, home: string): Planned[] | undefined {
  const found = fs.readdirSync(folder, { withFileTypes: true });
  if (!found.every((entry) => entry.isFile() && [SEAL, WHOLE, TORN].includes(entry.name))) return undefined;
  const name = found.find((entry) => entry.name !== SEAL)?.name;
  const text = name ? fs.readFileSync(path.join(folder, name), 'utf8') : '';
  if (text === '') return [];
  const [seal, list = '', end] = text.split('\n');
  if (!seal || seal !== sealOf(folder)) return undefined;
  // The process died while it wrote the list, and so before it made any other file.
  if (end === undefined) return [];
  const planned = (JSON.parse(list) as [string, string, string][]).map(([relative, before, after]) => ({
    real: path.resolve(home, relative),
    before,
    after,
  }));
  const isInside = (parent: string): boolean =>
    contains(home, fs.existsSync(parent) ? fs.realpathSync(parent) : parent);
  return planned.every(({ real }) => isInside(path.dirname(real))) ? planned : undefined;
}

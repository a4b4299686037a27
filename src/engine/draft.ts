import fs from 'node:fs';
import path from 'node:path';
import { contains } from '../files/paths.js';
import type { Change } from '../files/write.js';
import { causeOf } from './config/errors.js';

const CLOCK_TICK_MS = 2000;

/** Files that stand or fall together, because fixes span them. */
export interface Batch {
  changes: Required<Change>[];
  fixes: number;
}

/** The fixed contents of files, before anything is written. */
export class Draft {
  readonly overlay = new Map<string, Uint8Array>();
  private readonly originals = new Map<string, Uint8Array>();
  private readonly problems = new Map<string, string>();
  private readonly groups = new Map<string, { files: Set<string>; fixes: number }>();

  /** `buffers` stand in for files on the disk, and are then all that a fix may change. */
  constructor(private readonly buffers?: ReadonlyMap<string, Uint8Array>) {
    for (const [filePath, bytes] of buffers ?? []) {
      this.originals.set(filePath, bytes);
      this.overlay.set(filePath, bytes);
    }
  }

  /** Takes a file in. Returns whether it may differ from what a check since the start of the process has seen. */
  open(filePath: string): boolean {
    if (this.buffers || this.originals.has(filePath) || this.problems.has(filePath)) return false;
    try {
      const bytes = fs.readFileSync(filePath);
      this.originals.set(filePath, bytes);
      this.overlay.set(filePath, bytes);
      return fs.statSync(filePath).ctimeMs > performance.timeOrigin - CLOCK_TICK_MS;
    } catch (error) {
      this.problems.set(filePath, `cannot be read: ${causeOf(error)}`);
      return false;
    }
  }

  /** Why a fix in the project at `root` must not change an opened file. */
  obstacle(filePath: string, root: string): string | undefined {
    if (this.buffers) return this.buffers.has(filePath) ? undefined : 'would have to change too';
    const problem = this.problems.get(filePath);
    if (problem) return problem;
    try {
      const [real, realRoot] = [fs.realpathSync(filePath), fs.realpathSync(root)];
      if (real.split(path.sep).includes('node_modules')) return 'lies in node_modules';
      return contains(realRoot, real) ? undefined : 'lies outside the project';
    } catch (error) {
      return `cannot be read: ${causeOf(error)}`;
    }
  }

  /** Notes that one fix changed these files. */
  record(files: string[]): void {
    const joined = [...new Set(files.flatMap((file) => this.groups.get(file) ?? []))];
    const group = {
      files: new Set([...files, ...joined.flatMap((earlier) => [...earlier.files])]),
      fixes: joined.reduce((sum, earlier) => sum + earlier.fixes, 1),
    };
    for (const file of group.files) this.groups.set(file, group);
  }

  batches(): Batch[] {
    return [...new Set(this.groups.values())].map(({ files, fixes }) => ({
      fixes,
      changes: [...files].flatMap((filePath) => {
        const [before, after] = [this.originals.get(filePath), this.overlay.get(filePath)];
        return before && after && Buffer.compare(before, after) !== 0 ? [{ filePath, before, after }] : [];
      }),
    }));
  }
}

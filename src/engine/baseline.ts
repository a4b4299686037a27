import path from 'node:path';
import { compareTexts, contains, folderOf, relativeTo } from '../files/paths.js';
import {
  type Counts,
  type Entries,
  common,
  countsOf,
  keyOf,
  readEntries,
  total,
  wasChecked,
  writeEntries,
} from './baseline-file.js';
import { type Recorded, type Staged, findMoves } from './baseline-moves.js';
import { UsageError } from './config/errors.js';
import { BASELINE_FILE } from './config/landmarks.js';
import type { FileResult, Finding, Tally } from './finding.js';
import type { Runner } from './runner.js';

/** What became of one baseline, in findings. */
export interface Revision {
  filePath: string;
  findings: number;
  added: number;
  removed: number;
  moved: number;
}

function nameOf(folder: string, filePath: string): string {
  return relativeTo(folder, filePath).normalize();
}

/** The recorded findings. A file's are in the nearest baseline above it, so a package can have its own. */
export class Baselines {
  private readonly loaded = new Map<string, Entries>();
  private readonly find: (folder: string) => string | undefined;
  private readonly projects = new Set<string>();
  /** The folders of the two baselines of each move. The loaded entries have made the move already. */
  private moves?: { from: string; to: string; findings: number }[];

  constructor(
    private readonly runner: Runner,
    private readonly staged: Staged = {},
  ) {
    this.find = runner.workspace.landmarks.nearest(BASELINE_FILE);
  }

  /** The findings of a file beyond those recorded. */
  fresh(result: FileResult): Finding[] {
    this.follow([result]);
    return this.unrecorded(result);
  }

  /** Takes the recorded findings out. `folders` are those that were checked whole. */
  compare(all: FileResult[], folders: string[]): { results: FileResult[]; baseline: Tally } {
    const roots = folders.map((folder) => this.runner.workspace.rootOf(folder));
    if (!this.mayExist(all, roots)) return { results: all, baseline: { hidden: 0, stale: 0, moved: 0 } };
    this.follow(all, folders);
    const baseline = { hidden: 0, stale: this.stale(all, folders), moved: 0 };
    const results = all.map((result) => {
      const findings = this.unrecorded(result);
      baseline.hidden += result.findings.length - findings.length;
      return findings === result.findings ? result : { ...result, findings };
    });
    for (const { findings } of this.moves ?? []) baseline.moved += findings;
    return { results, baseline };
  }

  /** Records the results, and keeps what is recorded for other files. */
  update(results: FileResult[], folders: string[]): Revision[] {
    return this.revise(results, folders, countsOf, (folder) => this.homeOf(folder));
  }

  /** Drops what no longer occurs, and records nothing new. */
  prune(results: FileResult[], folders: string[]): Revision[] {
    return this.revise(results, folders, (result) => this.standing(result), this.find);
  }

  private revise(
    results: FileResult[],
    folders: string[],
    record: (result: FileResult) => Counts,
    baselineOf: (folder: string) => string | undefined,
  ): Revision[] {
    this.follow(results, folders);
    const revisions = new Map<string, Revision>();
    const touch = (folder: string): Revision => {
      const blank = { filePath: path.join(folder, BASELINE_FILE), findings: 0, added: 0, removed: 0, moved: 0 };
      const revision = revisions.get(folder) ?? blank;
      revisions.set(folder, revision);
      return revision;
    };
    const set = (folder: string, name: string, counts: Counts): void => {
      const before = this.load(folder).get(name) ?? new Map<string, number>();
      const kept = total(common(before, counts));
      touch(folder).added += total(counts) - kept;
      touch(folder).removed += total(before) - kept;
      this.load(folder).set(name, counts);
    };

    for (const folder of folders.map(baselineOf)) if (folder !== undefined) touch(folder);
    for (const { from, to, findings } of this.moves ?? []) {
      for (const folder of new Set([from, to])) touch(folder).moved += findings;
    }
    for (const { folder, name } of this.gone(results, folders)) set(folder, name, new Map());
    for (const result of results.filter(wasChecked)) {
      const folder = this.homeOf(folderOf(result.filePath));
      if (revisions.has(folder) || baselineOf(folderOf(result.filePath)) !== undefined) {
        set(folder, nameOf(folder, result.filePath), record(result));
      }
    }
    writeEntries(new Map([...revisions].map(([folder, { filePath }]) => [filePath, this.load(folder)])));
    for (const [folder, revision] of revisions) {
      for (const counts of this.load(folder).values()) revision.findings += total(counts);
    }
    return [...revisions.values()].sort((a, b) => compareTexts(a.filePath, b.filePath));
  }

  private homeOf(folder: string): string {
    return this.find(folder) ?? this.runner.workspace.rootOf(folder);
  }

  private recordedFor(filePath: string): Counts | undefined {
    const folder = this.homeOf(folderOf(filePath));
    const entries = this.load(folder);
    return entries.size > 0 ? entries.get(nameOf(folder, filePath)) : undefined;
  }

  private unrecorded({ filePath, findings }: FileResult): Finding[] {
    const left = new Map(this.recordedFor(filePath));
    if (left.size === 0) return findings;
    return findings.filter((finding) => {
      const key = keyOf(finding) ?? '';
      const count = left.get(key) ?? 0;
      if (count > 0) left.set(key, count - 1);
      return count === 0;
    });
  }

  /** What is recorded for a file and still occurs. A rule that is off for this run alone says nothing of that. */
  private standing(result: FileResult): Counts {
    const recorded = this.recordedFor(result.filePath) ?? new Map<string, number>();
    const unasked = [...recorded].filter(([key]) => this.runner.workspace.isForcedOff(key.split(':')[0] ?? ''));
    return new Map([...common(recorded, countsOf(result)), ...unasked]);
  }

  private stale(results: FileResult[], folders: string[]): number {
    let stale = 0;
    for (const result of results) {
      const recorded = this.recordedFor(result.filePath);
      if (recorded && wasChecked(result)) stale += total(recorded) - total(this.standing(result));
    }
    for (const { folder, name } of this.gone(results, folders)) stale += total(this.load(folder).get(name));
    return stale;
  }

  /** The entries below these folders whose files are deleted, ignored, or under another baseline. */
  private gone(results: FileResult[], folders: string[]): { folder: string; name: string }[] {
    for (const folder of folders.map(this.find)) if (folder !== undefined) this.load(folder);
    const filled = [...this.loaded].filter(([, entries]) => entries.size > 0);
    if (filled.length === 0) return [];
    const { runner } = this;
    const listed = folders.flatMap((folder) => runner.sourcesUnder(folder)).filter((file) => !runner.isIgnored(file));
    const present = [...new Set([...listed, ...results.map(({ filePath }) => filePath)])];
    // These include the folders that cannot be entered.
    const unread = results.filter((result) => !wasChecked(result)).map(({ filePath }) => filePath);
    return filled.flatMap(([folder, entries]) => {
      const own = present.filter((file) => this.homeOf(folderOf(file)) === folder);
      const names = new Set(own.map((file) => nameOf(folder, file)));
      const isIn = (name: string) => (whole: string) => contains(whole, path.resolve(folder, name));
      return [...entries]
        .filter(([name, counts]) => counts.size > 0 && !names.has(name))
        .filter(([name]) => folders.some(isIn(name)) && !unread.some(isIn(name)))
        .map(([name]) => ({ folder, name }));
    });
  }

  /** Whether there is a baseline in or above the projects. It is known at once only for folders that were listed whole. */
  private mayExist(results: FileResult[], roots: string[]): boolean {
    const { landmarks } = this.runner.workspace;
    const listed = new Set(landmarks.listed());
    return (
      roots.length === 0 ||
      !roots.every((root) => listed.has(root) && this.find(root) === undefined) ||
      !results.every(({ filePath }) => listed.has(folderOf(filePath))) ||
      [...listed].some((folder) => landmarks.has(folder, BASELINE_FILE))
    );
  }

  /** Lets the entries follow their code, once there is a reason to look. Without `folders`, a stale entry is none. */
  private follow(results: FileResult[], folders?: string[]): void {
    if (this.moves) return;
    const keys = new Set(results.flatMap((result) => this.unrecorded(result).flatMap((one) => keyOf(one) ?? [])));
    const isStale = folders && this.stale(results, folders) > 0;
    if (keys.size === 0 && !isStale) return;
    const { runner, staged } = this;
    for (const folder of [...(folders ?? []), ...results.map(({ filePath }) => folderOf(filePath))]) {
      this.loadProject(runner.workspace.rootOf(folder));
    }
    const entries = [...this.loaded].flatMap(([folder, all]) =>
      [...all].map(([name, counts]) => ({ folder, name, counts })),
    );
    if (!isStale && !entries.some(({ counts }) => [...counts.keys()].some((key) => keys.has(key)))) return;

    // A baseline that packages share lies above the project.
    const tops = [...new Set([...this.projects, ...this.loaded.keys()])];
    const outermost = tops.filter((top) => !tops.some((other) => other !== top && contains(other, top)));
    const sources = outermost.flatMap((top) => runner.sourcesUnder(top));
    const spellings = new Map(sources.map((file) => [file.normalize(), file]));
    const homes = new Map<Recorded, string>();
    for (const { folder, name, counts } of entries) {
      const filePath = path.resolve(folder, name);
      homes.set({ filePath: spellings.get(filePath.normalize()) ?? filePath, counts }, folder);
    }
    const known = new Map(results.map((result) => [result.filePath, result]));
    this.moves = findMoves([...homes.keys()], { ...staged, runner, sources, known }).map(({ from, to, counts }) => {
      const folder = this.homeOf(folderOf(to));
      const heir = this.recordedFor(to) ?? new Map<string, number>();
      this.load(folder).set(nameOf(folder, to), heir);
      for (const [key, count] of counts) {
        from.counts.delete(key);
        heir.set(key, count);
      }
      return { from: homes.get(from) ?? folder, to: folder, findings: total(counts) };
    });
  }

  /** Code may have come from under any baseline of the project. */
  private loadProject(root: string): void {
    if (this.projects.has(root)) return;
    this.projects.add(root);
    const { runner, staged } = this;
    const files = [...runner.sourcesUnder(root), ...(staged.changed ?? [])];
    const folders = new Set([...files.map(folderOf), ...runner.workspace.landmarks.listed()]);
    for (const folder of new Set([...folders].filter((one) => contains(root, one)).map(this.find))) {
      try {
        if (folder !== undefined && !runner.isIgnored(path.join(folder, BASELINE_FILE))) this.load(folder);
      } catch (error) {
        // It fails the runs that check its own files.
        if (!(error instanceof UsageError)) throw error;
      }
    }
  }

  private load(folder: string): Entries {
    let entries = this.loaded.get(folder);
    if (!entries) {
      const exists = this.runner.workspace.landmarks.has(folder, BASELINE_FILE);
      entries = exists ? readEntries(path.join(folder, BASELINE_FILE), this.staged.overlay) : new Map<string, Counts>();
      this.loaded.set(folder, entries);
    }
    return entries;
  }
}

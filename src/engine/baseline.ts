import fs from 'node:fs';
import path from 'node:path';
import type { Overlay } from '../files/overlay.js';
import { contains, folderOf, relativeTo } from '../files/paths.js';
import { writeTogether } from '../files/write.js';
import { UsageError, causeOf } from './config/errors.js';
import { parseJson, readText } from './config/json.js';
import { BASELINE_FILE } from './config/landmarks.js';
import type { Workspace } from './config/workspace.js';
import type { FileResult, Finding } from './finding.js';

const VERSION = 1;

/** How often each finding occurs in one file, by `rule: subject`. */
type Counts = Map<string, number>;
/** By path, relative to the baseline's folder. */
type Entries = Map<string, Counts>;

/** Files that could not be checked and unused disable comments are never recorded. */
function keyOf({ ruleId, subject, message }: Finding): string | undefined {
  return ruleId === null ? undefined : `${ruleId}: ${subject ?? message}`.normalize();
}

function nameOf(folder: string, filePath: string): string {
  return relativeTo(folder, filePath).normalize();
}

function wasChecked({ findings, crashes }: FileResult): boolean {
  return crashes.length === 0 && !findings.some(({ fatal }) => fatal);
}

function total(counts: Counts | undefined): number {
  return [...(counts?.values() ?? [])].reduce((sum, count) => sum + count, 0);
}

/** The recorded findings. A file's are in the nearest baseline above it, so a package can have its own. */
export class Baselines {
  private readonly loaded = new Map<string, Entries>();
  private readonly find: (folder: string) => string | undefined;

  constructor(
    private readonly workspace: Workspace,
    private readonly overlay?: Overlay,
  ) {
    this.find = workspace.landmarks.nearest(BASELINE_FILE);
  }

  /** The findings of a file beyond those recorded, and the number of recorded ones that it no longer has. */
  compare(result: FileResult): { fresh: Finding[]; stale: number } {
    const folder = this.find(folderOf(result.filePath));
    const recorded = folder === undefined ? undefined : this.load(folder).get(nameOf(folder, result.filePath));
    if (!recorded) return { fresh: result.findings, stale: 0 };
    const left = new Map(recorded);
    const fresh = result.findings.filter((finding) => {
      const key = keyOf(finding) ?? '';
      const count = left.get(key) ?? 0;
      if (count > 0) left.set(key, count - 1);
      return count === 0;
    });
    return { fresh, stale: wasChecked(result) ? total(left) : 0 };
  }

  /** The number of recorded findings whose files are gone from folders that were checked whole. */
  orphans(results: FileResult[], folders: string[]): number {
    const gone = this.gone(results, folders);
    return gone.reduce((sum, { folder, name }) => sum + total(this.load(folder).get(name)), 0);
  }

  /** Records the results, and keeps what is recorded for other files. Returns each baseline and its size. */
  update(results: FileResult[], folders: string[]): { filePath: string; findings: number }[] {
    const gone = this.gone(results, folders);
    for (const { folder, name } of gone) this.load(folder).delete(name);
    const homeOf = (folder: string): string => this.find(folder) ?? this.workspace.rootOf(folder);
    const touched = new Set([...folders.map(homeOf), ...gone.map(({ folder }) => folder)]);
    for (const result of results.filter(wasChecked)) {
      const folder = homeOf(folderOf(result.filePath));
      const counts: Counts = new Map();
      for (const key of result.findings.map(keyOf)) if (key) counts.set(key, (counts.get(key) ?? 0) + 1);
      this.load(folder).set(nameOf(folder, result.filePath), counts);
      touched.add(folder);
    }
    return [...touched].sort().map((folder) => {
      const filePath = path.join(folder, BASELINE_FILE);
      const entries = this.load(folder);
      save(filePath, entries);
      return { filePath, findings: [...entries.values()].reduce((sum, counts) => sum + total(counts), 0) };
    });
  }

  private gone(results: FileResult[], folders: string[]): { folder: string; name: string }[] {
    for (const folder of folders.map(this.find)) if (folder !== undefined) this.load(folder);
    return [...this.loaded].flatMap(([folder, entries]) => {
      const own = results.filter(({ filePath }) => this.find(folderOf(filePath)) === folder);
      const checked = new Set(own.map(({ filePath }) => nameOf(folder, filePath)));
      const isCovered = (name: string): boolean => folders.some((whole) => contains(whole, path.resolve(folder, name)));
      return [...entries.keys()]
        .filter((name) => !checked.has(name) && isCovered(name))
        .map((name) => ({ folder, name }));
    });
  }

  private load(folder: string): Entries {
    let entries = this.loaded.get(folder);
    if (!entries) {
      const exists = this.workspace.landmarks.has(folder, BASELINE_FILE);
      entries = exists ? read(path.join(folder, BASELINE_FILE), this.overlay) : new Map<string, Counts>();
      this.loaded.set(folder, entries);
    }
    return entries;
  }
}

function read(filePath: string, overlay?: Overlay): Entries {
  const advice = 'Mend it, or delete it and run attrlint --update-baseline.';
  const fail = (problem: string): never => {
    throw new UsageError(`${filePath}: ${problem}. ${advice}`);
  };
  const membersOf = (value: unknown, what: string): [string, unknown][] =>
    typeof value === 'object' && value && !Array.isArray(value) ? Object.entries(value) : fail(`${what} is no object`);

  let data: unknown;
  try {
    data = parseJson(filePath, readText(filePath, overlay));
  } catch (error) {
    throw new UsageError(`${(error as Error).message} ${advice}`);
  }
  const { version, files } = Object.fromEntries(membersOf(data, 'the baseline'));
  if (typeof version === 'number' && version > VERSION) {
    throw new UsageError(`${filePath} has version ${version}, which needs a newer attrlint.`);
  }
  if (version !== VERSION) fail(`"version" must be the number ${VERSION}`);
  const entries: Entries = new Map();
  for (const [name, findings] of membersOf(files, '"files"')) {
    const counts: Counts = new Map();
    for (const [key, count] of membersOf(findings, `the entry of ${name}`)) {
      if (!Number.isInteger(count) || (count as number) < 0) fail(`"${key}" of ${name} must have a whole number`);
      counts.set(key.normalize(), count as number);
    }
    entries.set(name.normalize(), counts);
  }
  return entries;
}

function save(filePath: string, entries: Entries): void {
  const sorted = <T>(members: [string, T][]): Record<string, T> =>
    Object.fromEntries(members.sort(([a], [b]) => (a < b ? -1 : 1)));
  const filled = [...entries].filter(([, counts]) => counts.size > 0);
  const files = sorted(filled.map(([name, counts]) => [name, sorted([...counts])]));
  try {
    const before = fs.existsSync(filePath) ? fs.readFileSync(filePath) : undefined;
    const text = `${JSON.stringify({ version: VERSION, files }, null, 2)}\n`;
    const after = Buffer.from(before?.includes('\r\n') ? text.replaceAll('\n', '\r\n') : text);
    if (!before?.equals(after)) writeTogether([{ filePath, before, after }]);
  } catch (error) {
    throw new UsageError(`${filePath} cannot be written: ${causeOf(error)}.`);
  }
}

import fs from 'node:fs';
import type { Overlay } from '../files/overlay.js';
import { compareTexts } from '../files/paths.js';
import { writeTogether } from '../files/write.js';
import { UsageError, causeOf } from './config/errors.js';
import { parseJson, readText } from './config/json.js';
import type { FileResult, Finding } from './finding.js';

const VERSION = 1;

/** How often each finding occurs in one file, by `rule: subject`. */
export type Counts = Map<string, number>;
/** By path, relative to the baseline's folder. */
export type Entries = Map<string, Counts>;

/** Files that could not be checked and unused disable comments are never recorded. */
export function keyOf({ ruleId, subject, message }: Finding): string | undefined {
  return ruleId === null ? undefined : `${ruleId}: ${subject ?? message}`.normalize();
}

export function countsOf({ findings }: FileResult): Counts {
  const counts: Counts = new Map();
  for (const key of findings.map(keyOf)) if (key) counts.set(key, (counts.get(key) ?? 0) + 1);
  return counts;
}

export function wasChecked({ findings, crashes }: FileResult): boolean {
  return crashes.length === 0 && !findings.some(({ fatal }) => fatal);
}

export function total(counts: Counts | undefined): number {
  return [...(counts?.values() ?? [])].reduce((sum, count) => sum + count, 0);
}

export function common(a: Counts, b: Counts): Counts {
  const least = [...a].map(([key, count]) => [key, Math.min(count, b.get(key) ?? 0)] as const);
  return new Map(least.filter(([, count]) => count > 0));
}

export function readEntries(filePath: string, overlay?: Overlay): Entries {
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

function textOf(entries: Entries): string {
  const sorted = <T>(members: [string, T][]): Record<string, T> =>
    Object.fromEntries(members.sort(([a], [b]) => compareTexts(a, b)));
  const filled = [...entries].filter(([, counts]) => counts.size > 0);
  const files = sorted(filled.map(([name, counts]) => [name, sorted([...counts])]));
  return `${JSON.stringify({ version: VERSION, files }, null, 2)}\n`;
}

/** Writes all or none, since an entry may have gone from one baseline to another. */
export function writeEntries(baselines: Map<string, Entries>): void {
  try {
    const writes = [...baselines].flatMap(([filePath, entries]) => {
      const before = fs.existsSync(filePath) ? fs.readFileSync(filePath) : undefined;
      const text = textOf(entries);
      const after = Buffer.from(before?.includes('\r\n') ? text.replaceAll('\n', '\r\n') : text);
      return before?.equals(after) ? [] : [{ filePath, before, after }];
    });
    if (writes.length > 0) writeTogether(writes);
  } catch (error) {
    throw new UsageError(`${[...baselines.keys()].join(' or ')} cannot be written: ${causeOf(error)}.`);
  }
}

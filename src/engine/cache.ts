import { hash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { SealedFile } from '../files/sealed.js';
import type { Input, Observation } from '../files/tracker.js';
import { userCacheFolder } from '../files/user-cache.js';
import type { Facts } from '../model/project/facts.js';
import type { Checked } from './check-file.js';
import { type Entry, Ledger, type Records, type Snapshot } from './ledger.js';
import type { Warning } from './settings.js';

type StoredObservation = [kind: Observation['kind'], subject: string, value: string, stamp?: string];

/** The first line of the file. */
interface Head extends Pick<Records, 'readsIgnored'> {
  disk: StoredObservation[];
  /** A file is the subject of one of the observations, by number. `true` marks one that sleeps. */
  files: [observation: number, key?: string | true, result?: Checked][];
  warnings?: Warning[];
}

/** The second line, which a run without changes does not parse. */
interface Rest {
  /** Inputs are numbered: those of the disk from -1 down, and these from 0 up. A group lists only earlier ones. */
  inputs: (StoredObservation | number[])[];
  /** In the order of the files. */
  entries: [facts: Facts, input: number, resultInput?: number][];
  summaries: [subject: string, value: string, input: number][];
  mentions: [string, string[]][];
  alarms: string[];
  /** The input of the head's warnings. */
  warnings?: number;
}

export function defaultCacheFolder(root: string): string | undefined {
  const modules = path.join(root, 'node_modules');
  return fs.existsSync(modules) ? path.join(modules, '.cache', 'attrlint') : userCacheFolder();
}

function flatten({ entries, mentions, alarms, summaries, warnings, readsIgnored }: Records): [Head, Rest] {
  const head: Head = { disk: [], files: [], readsIgnored };
  const rest: Rest = { inputs: [], entries: [], summaries: [], mentions: [], alarms };
  const numbers = new Map<Input | string, number>();
  const contents = new Map<string, number>();
  const asked = new Set<string>();
  const add = (key: string, store: () => number): number => {
    if (!numbers.has(key)) numbers.set(key, store());
    return numbers.get(key) as number;
  };
  const numberOf = (input: Input): number => {
    let number = numbers.get(input);
    if (number !== undefined) return number;
    if (Array.isArray(input)) {
      const parts = [...new Set(input.map(numberOf))];
      number = parts.length === 1 ? (parts[0] as number) : add(parts.join(), () => rest.inputs.push(parts) - 1);
    } else {
      const { kind, subject, value, stamp } = input;
      const stored: StoredObservation = stamp ? [kind, subject, value, stamp] : [kind, subject, value];
      const isDerived = kind === 'fact' || kind === 'summary';
      number = add(`${kind} ${subject} ${value}`, () =>
        isDerived ? rest.inputs.push(stored) - 1 : -head.disk.push(stored),
      );
      if (isDerived) asked.add(subject);
      else if (kind === 'content') contents.set(subject, -number - 1);
    }
    numbers.set(input, number);
    return number;
  };
  for (const [file, { facts, result }] of entries) {
    const input = numberOf(facts.input);
    const content = contents.get(file);
    if (facts.crash !== undefined || content === undefined) continue;
    const kept = result?.value.crashes ? undefined : result;
    if (kept) head.files.push([content, kept.key, kept.value]);
    else head.files.push(facts.value.sleeps ? [content, true] : [content]);
    rest.entries.push(kept ? [facts.value, input, numberOf(kept.input)] : [facts.value, input]);
  }
  if (warnings) [head.warnings, rest.warnings] = [warnings.value, numberOf(warnings.input)];
  for (const [subject, { value, input }] of summaries)
    if (asked.has(subject)) rest.summaries.push([subject, value, numberOf(input)]);
  rest.mentions = [...mentions].filter(([words]) => asked.has(`mentions ${words}`));
  return [head, rest];
}

function observationOf([kind, subject, value, stamp]: StoredObservation): Observation {
  return { kind, subject, value, stamp };
}

function snapshotOf({ disk, files, warnings, readsIgnored }: Head): Snapshot {
  const snapshot: Snapshot = { observations: disk.map(observationOf), files: new Map(), warnings, readsIgnored };
  for (const [at, key, value] of files)
    snapshot.files.set(disk[at]?.[1] ?? '', key === true ? { sleeps: true } : { key, value });
  return snapshot;
}

function inflate({ observations, files, warnings, readsIgnored }: Snapshot, rest: Rest): Records {
  const inputs: Input[] = [];
  const inputAt = (number: number): Input => (number < 0 ? observations[-number - 1] : inputs[number]) as Input;
  for (const input of rest.inputs)
    inputs.push(
      typeof input[0] === 'string' ? observationOf(input as StoredObservation) : (input as number[]).map(inputAt),
    );
  const entries = new Map<string, Entry>();
  for (const [file, { key = '', value }] of files) {
    const [facts, input, resultInput = 0] = rest.entries[entries.size] as Rest['entries'][number];
    entries.set(file, {
      facts: { value: facts, input: [inputAt(input)] },
      result: value && { value, input: [inputAt(resultInput)], key },
    });
  }
  const summaries = new Map(
    rest.summaries.map(([subject, value, input]) => [subject, { value, input: [inputAt(input)] }]),
  );
  return {
    entries,
    summaries,
    mentions: new Map(rest.mentions),
    alarms: rest.alarms,
    readsIgnored,
    warnings: warnings && { value: warnings, input: [inputAt(rest.warnings ?? 0)] },
  };
}

/** A ledger on disk, valid for one `version`. */
export class Cache {
  private readonly file: SealedFile;

  constructor(folder: string, root: string, version: string) {
    this.file = new SealedFile(path.join(folder, `${hash('sha1', root).slice(0, 16)}.cache`), version);
  }

  read(): Ledger | undefined {
    const body = this.file.read();
    if (!body) return undefined;
    const end = body.indexOf('\n');
    const snapshot = snapshotOf(JSON.parse(body.toString('utf8', 0, end)) as Head);
    return new Ledger(snapshot, () => inflate(snapshot, JSON.parse(body.toString('utf8', end)) as Rest));
  }

  write(ledger: Ledger): void {
    this.file.write(
      Buffer.from(
        flatten(ledger.records)
          .map((part) => JSON.stringify(part))
          .join('\n'),
      ),
    );
  }
}

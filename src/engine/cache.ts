import { hash } from 'node:crypto';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { SealedFile } from '../files/sealed.js';
import type { Input, Observation } from '../files/tracker.js';
import type { Facts } from '../model/project/facts.js';
import type { Checked } from './check-file.js';
import type { Entry, Ledger } from './ledger.js';

type StoredObservation = [kind: Observation['kind'], subject: string, value: string, stamp?: string];

/** Inputs are numbered, and a group lists only inputs that come before it. */
interface Stored {
  inputs: (StoredObservation | number[])[];
  entries: [file: string, facts: Facts, input: number, result?: Checked, input?: number, key?: string][];
  mentions: [string, string[]][];
  alarms: string[];
}

export function defaultCacheFolder(root: string): string {
  const modules = path.join(root, 'node_modules');
  return fs.existsSync(modules) ? path.join(modules, '.cache', 'attrlint') : userCacheFolder();
}

export function userCacheFolder(): string {
  const { XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  const home = path.join(os.homedir(), process.platform === 'darwin' ? 'Library/Caches' : '.cache');
  return path.join(XDG_CACHE_HOME || LOCALAPPDATA || home, 'attrlint');
}

function flatten({ entries, mentions, alarms }: Ledger): Stored {
  const stored: Stored = { inputs: [], entries: [], mentions: [], alarms };
  const numbers = new Map<Input | string, number>();
  const asked = new Set<string>();
  const add = (key: string, input: Stored['inputs'][number]): number => {
    if (!numbers.has(key)) numbers.set(key, stored.inputs.push(input) - 1);
    return numbers.get(key) as number;
  };
  const numberOf = (input: Input): number => {
    let number = numbers.get(input);
    if (number !== undefined) return number;
    if (Array.isArray(input)) {
      const parts = [...new Set(input.map(numberOf))];
      number = parts.length === 1 ? (parts[0] as number) : add(parts.join(), parts);
    } else {
      const { kind, subject, value, stamp } = input;
      if (kind === 'fact') asked.add(subject);
      number = add(`${kind} ${subject} ${value}`, stamp ? [kind, subject, value, stamp] : [kind, subject, value]);
    }
    numbers.set(input, number);
    return number;
  };
  for (const [file, { facts, result }] of entries) {
    if (facts.crash !== undefined) continue;
    const known = [file, facts.value, numberOf(facts.input)] as const;
    stored.entries.push(
      result && !result.value.crashes ? [...known, result.value, numberOf(result.input), result.key] : [...known],
    );
  }
  stored.mentions = [...mentions].filter(([words]) => asked.has(`mentions ${words}`));
  return stored;
}

function inflate(stored: Stored): Ledger {
  const inputs: Input[] = [];
  for (const input of stored.inputs) {
    const [kind, subject, value, stamp] = input as StoredObservation;
    inputs.push(
      typeof kind === 'string' ? { kind, subject, value, stamp } : (input as number[]).map((at) => inputs[at] as Input),
    );
  }
  const entries = new Map<string, Entry>();
  for (const [file, facts, factsInput, value, input = 0, key = ''] of stored.entries) {
    const result = value && { value, input: [inputs[input] as Input], key };
    entries.set(file, { facts: { value: facts, input: [inputs[factsInput] as Input] }, result });
  }
  return { entries, mentions: new Map(stored.mentions), alarms: stored.alarms };
}

/** A ledger on disk, valid for one `version`. */
export class Cache {
  private readonly file: SealedFile;

  constructor(folder: string, root: string, version: string) {
    this.file = new SealedFile(path.join(folder, `${hash('sha1', root).slice(0, 16)}.cache`), version);
  }

  read(): Ledger | undefined {
    const body = this.file.read();
    try {
      return body && inflate(JSON.parse(body.toString()) as Stored);
    } catch {
      return undefined;
    }
  }

  write(ledger: Ledger): void {
    this.file.write(Buffer.from(JSON.stringify(flatten(ledger))));
  }
}

import type { Input, Observation, Tracked } from '../files/tracker.js';
import type { Facts } from '../model/project/facts.js';
import type { Checked } from './check-file.js';
import type { Warning } from './settings.js';

export interface Entry {
  facts: Tracked<Facts> & { crash?: string };
  /** `key` stands for the settings that it was computed with. */
  result?: Tracked<Checked> & { key: string };
}

/** What is known of each file, with everything that was consulted for it. */
export interface Records {
  entries: Map<string, Entry>;
  /** By words, the project's files that contained one of them when the entries were made. */
  mentions: Map<string, string[]>;
  /** The words that no sleeping file has. */
  alarms: string[];
  /** By subject, the JSON of a summary. */
  summaries: Map<string, Tracked<string>>;
  /** What the configuration names in vain. */
  warnings?: Tracked<Warning[]>;
  /** All ignored files have entries, and not only those that an import leads to. */
  readsIgnored?: boolean;
}

/** The part of a stored ledger that suffices while nothing has changed. */
export interface Snapshot extends Pick<Records, 'readsIgnored'> {
  /** Every look at the disk that anything rests on. */
  observations: Observation[];
  files: Map<string, { sleeps?: true; key?: string; value?: Checked }>;
  warnings?: Warning[];
}

export class Ledger {
  private known?: Records;

  constructor(
    /** Lapses once the records are read, as they may then change. */
    public snapshot?: Snapshot,
    private readonly read?: () => Records,
  ) {}

  get records(): Records {
    this.snapshot = undefined;
    return (this.known ??= this.read?.() ?? {
      entries: new Map(),
      mentions: new Map(),
      alarms: [],
      summaries: new Map(),
    });
  }

  /** All that its facts and results rest on. */
  get inputs(): Input[] {
    if (this.snapshot) return this.snapshot.observations;
    const { entries, summaries } = this.records;
    const parts = [...entries.values()].flatMap(({ facts, result }) => (result ? [facts, result] : [facts]));
    return [...parts, ...summaries.values()].map(({ input }) => input);
  }
}

/** The ledgers of a process that checks again and again, by root. Each holds for one `meaning` of the configuration. */
export type Ledgers = Map<string, { meaning: string; ledger: Ledger }>;

/** Makes a test of whether all that an input rests on still holds. Each shared group is visited once. */
export function validator(holds: (observation: Observation) => boolean): (input: Input) => boolean {
  const known = new Map<Input, boolean>();
  const isValid = (input: Input): boolean => {
    let valid = known.get(input);
    if (valid === undefined) known.set(input, (valid = Array.isArray(input) ? input.every(isValid) : holds(input)));
    return valid;
  };
  return isValid;
}

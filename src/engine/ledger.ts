import type { Input, Observation, Tracked } from '../files/tracker.js';
import type { Facts } from '../model/project/facts.js';
import type { Checked } from './check-file.js';

export interface Entry {
  facts: Tracked<Facts> & { crash?: string };
  /** `key` stands for the settings that it was computed with. */
  result?: Tracked<Checked> & { key: string };
}

/** What is known of each file, with everything that was consulted for it. */
export interface Ledger {
  entries: Map<string, Entry>;
  /** By words, the project's files that contained one of them when the entries were made. */
  mentions: Map<string, string[]>;
  /** The words that no sleeping file has. */
  alarms: string[];
}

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

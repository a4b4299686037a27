import type { Ledger } from './ledger.js';
import type { Texts } from './texts.js';

/** Reading and indexing a file costs about as much as searching it this many times. */
const COST_OF_INDEX = 50;

/** The searches of the project's texts. A ledger keeps their results, so a later run searches only what has changed. */
export class Searches {
  /** The searches of this run, each with the number of members at the time. They can only become more. */
  private readonly made = new Map<string, number>();

  constructor(
    private readonly ledger: Ledger,
    private readonly texts: Texts,
    private readonly members: ReadonlySet<string>,
  ) {}

  mentioning(words: string[]): string[] {
    const { mentions } = this.ledger.records;
    const key = words.join('\n');
    if (!mentions.has(key)) {
      mentions.set(key, this.texts.search(words, this.members).sort());
      this.made.set(key, this.members.size);
    }
    return mentions.get(key) ?? [];
  }

  refresh(fresh: readonly string[]): void {
    const { entries, mentions } = this.ledger.records;
    const renewed = new Set(fresh);
    const areMany = fresh.length * mentions.size > this.members.size * COST_OF_INDEX;
    for (const [words, files] of mentions) {
      if (this.made.get(words) === this.members.size) continue;
      const kept = areMany ? [] : files.filter((file) => entries.has(file) && !renewed.has(file));
      const search = words.split('\n');
      const found = areMany ? this.texts.search(search, this.members) : this.texts.containing(search, fresh);
      mentions.set(words, [...kept, ...found].sort());
    }
  }

  /** The sleeping files that are among `files` or have one of the words. Only `unsearched` ones can have an earlier word. */
  alarmed(words: string[], files: readonly string[], unsearched: readonly string[]): Set<string> {
    const { records } = this.ledger;
    const sleeps = (file: string): boolean => records.entries.get(file)?.facts.value.sleeps === true;
    const searched = new Set(records.alarms);
    const earlier = words.filter((word) => searched.has(word));
    const added = words.filter((word) => !searched.has(word));
    records.alarms = words;
    return new Set([
      ...this.texts.naming(earlier, unsearched.filter(sleeps)),
      ...this.texts.naming(added, [...this.members].filter(sleeps)),
      ...files.filter(sleeps),
    ]);
  }
}

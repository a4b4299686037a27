import type { Ledger } from './ledger.js';
import type { Texts } from './texts.js';

/** The searches of the project's texts. A ledger keeps their results, so a later run searches only what has changed. */
export class Searches {
  constructor(
    private readonly ledger: Ledger,
    private readonly texts: Texts,
    private readonly members: ReadonlySet<string>,
  ) {}

  mentioning(words: string[]): string[] {
    const { mentions } = this.ledger.records;
    const key = words.join('\n');
    if (!mentions.has(key)) mentions.set(key, this.texts.search(words, this.members).sort());
    return mentions.get(key) ?? [];
  }

  refresh(fresh: readonly string[]): void {
    const { entries, mentions } = this.ledger.records;
    const renewed = new Set(fresh);
    for (const [words, files] of mentions) {
      const kept = files.filter((file) => entries.has(file) && !renewed.has(file));
      mentions.set(words, [...kept, ...this.texts.containing(words.split('\n'), fresh)].sort());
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

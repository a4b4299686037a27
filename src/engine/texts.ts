import { Concordance } from '../files/concordance.js';
import { codeOf } from '../files/code.js';
import type { Disk } from '../files/disk.js';
import type { Tracker } from '../files/tracker.js';
import { readSearch } from '../model/project/spellings.js';

/** Indexing all words costs about as much as this many searches. */
const MAX_PLAIN_SEARCHES = 12;

/** The texts of the project's files, and which of them contain a word. */
export class Texts {
  private readonly known = new Map<string, string>();
  private searches = 0;
  private indexed?: { files: readonly string[]; words: Concordance };

  constructor(
    private readonly disk: Disk,
    private readonly tracker: Tracker,
  ) {}

  keep(file: string, text: string): void {
    this.known.set(file, text);
  }

  /** What is made of it is the observation, so the text itself is no input. */
  of(file: string): string {
    if (!this.known.has(file)) {
      const { text = '' } = this.tracker.track(() => this.disk.read(file)).value;
      this.keep(file, codeOf(file, text).text);
    }
    return this.known.get(file) ?? '';
  }

  containing(words: readonly string[], files: readonly string[]): string[] {
    const searches = words.map(readSearch);
    return files.filter((file) => searches.some(({ isIn }) => isIn(this.of(file))));
  }

  /** The same, for the files of the whole project, which are searched again and again. They can only become more. */
  search(words: readonly string[], project: ReadonlySet<string>): string[] {
    if ((this.searches += words.length) <= MAX_PLAIN_SEARCHES) return this.containing(words, [...project]);
    if (this.indexed?.files.length !== project.size) {
      const files = [...project];
      this.indexed = { files, words: new Concordance(files.map((file) => this.of(file))) };
    }
    const { files, words: index } = this.indexed;
    const found = new Set<string>();
    for (const { word, isWhole, isIn } of words.map(readSearch)) {
      const longest = word.split(/\W/).reduce((best, part) => (part.length > best.length ? part : best));
      let candidates: Iterable<number> = files.keys();
      if (longest) candidates = isWhole ? index.having(longest) : new Set(index.havingPart(longest));
      for (const at of candidates) {
        const file = files[at] as string;
        if (!found.has(file) && isIn(this.of(file))) found.add(file);
      }
    }
    return [...found];
  }

  /** Those in which one of some names stands as a whole word. */
  naming(names: readonly string[], files: readonly string[]): string[] {
    if (names.length === 0) return [];
    const pattern = new RegExp(
      `(?<![\\w$])(?:${names.map((name) => name.replace(/\W/g, '\\$&')).join('|')})(?![\\w$])`,
    );
    // A default export is imported under any name.
    const matches = (text: string): boolean =>
      pattern.test(text) || (names.includes('default') && /\bimport\s+[A-Z]/.test(text));
    return files.filter((file) => matches(this.of(file)));
  }

  clear(): void {
    this.known.clear();
    this.indexed = undefined;
  }
}

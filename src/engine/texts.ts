import { codeOf } from '../files/code.js';
import type { Disk } from '../files/disk.js';
import { mayContain, probeOf, type Sieve, sieveOf } from '../files/sieve.js';
import type { Tracker } from '../files/tracker.js';
import { readSearch } from '../model/project/spellings.js';

/** The texts of the project's files, and which of them contain a word. */
export class Texts {
  private readonly known = new Map<string, string>();
  private readonly sieves = new Map<string, Sieve>();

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
    const searches = words.map(readSearch).map(({ word, isIn }) => ({ probe: probeOf(word), isIn }));
    return files.filter((file) => {
      let sieve = this.sieves.get(file);
      if (!sieve) this.sieves.set(file, (sieve = sieveOf(this.of(file))));
      for (let at = 0, search; (search = searches[at]); at++)
        if (mayContain(sieve, search.probe) && search.isIn(this.of(file))) return true;
      return false;
    });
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
    this.sieves.clear();
  }
}

import type { Disk } from '../files/disk.js';
import type { Tracker } from '../files/tracker.js';

/** The texts of the project's files, and which of them contain a word. */
export class Texts {
  private readonly known = new Map<string, string>();

  constructor(
    private readonly disk: Disk,
    private readonly tracker: Tracker,
  ) {}

  keep(file: string, text: string): void {
    this.known.set(file, text);
  }

  /** What is made of it is the observation, so the text itself is no input. */
  of(file: string): string {
    if (!this.known.has(file)) this.keep(file, this.tracker.track(() => this.disk.read(file)).value.text ?? '');
    return this.known.get(file) ?? '';
  }

  containing(words: readonly string[], files: readonly string[]): string[] {
    return files.filter((file) => {
      const text = this.of(file);
      return words.some((word) => text.includes(word));
    });
  }

  /** Those in which one of some names stands as a whole word. */
  naming(names: readonly string[], files: readonly string[]): string[] {
    if (names.length === 0) return [];
    const pattern = new RegExp(
      `(?<![\\w$])(?:${names.map((name) => name.replace(/\W/g, '\\$&')).join('|')})(?![\\w$])`,
    );
    return files.filter((file) => pattern.test(this.of(file)));
  }

  clear(): void {
    this.known.clear();
  }
}

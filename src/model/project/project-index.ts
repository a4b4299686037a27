import { FAMILY_NAME } from '../../effects/stored.js';
import { compareTexts } from '../../files/paths.js';
import type { Observation, Tracker } from '../../files/tracker.js';
import type { Facts, Oracle, WriteFact } from './facts.js';

type IdList = 'attributes' | 'constructorBases' | 'familiesWithUsage' | 'frozen';

/** The name in a declaration's id. */
function nameIn(id: string): string {
  return id.slice(id.lastIndexOf('#') + 1).replace(/@\d+$/, '');
}

/** Adds each name that leads to one in the set, by links that list a name and then what it leads to. */
function closure(names: Iterable<string>, links: string[][]): Set<string> {
  const dependents = new Map<string, string[]>();
  for (const [name = '', ...targets] of links) {
    for (const target of targets) if (!dependents.get(target)?.push(name)) dependents.set(target, [name]);
  }
  const all = new Set(names);
  for (const name of all) for (const dependent of dependents.get(name) ?? []) all.add(dependent);
  return all;
}

/**
 * Answers questions about the project as a whole. Each answer is an observation, so that a result which used it is
 * computed again when the answer changes, and not otherwise.
 */
export class ProjectIndex {
  private readonly answers = new Map<string, Observation>();
  private readonly derived = new Map<string, unknown>();

  constructor(
    private readonly facts: ReadonlyMap<string, Facts>,
    private readonly tracker: Tracker,
    /** The project's files that contain any of some words. */
    private readonly search: (words: string[]) => string[],
    private readonly configuredClasses: readonly string[],
    private readonly oracle: Oracle,
  ) {}

  /** Whether any file lists an id. */
  lists(field: IdList, id: string): boolean {
    return this.ask(field, id);
  }

  /** The names of a file's classes that, going by names alone, could descend from an attribute class. */
  candidatesIn(file: string): string[] {
    return this.ask('candidates', file);
  }

  writesIn(file: string): WriteFact[] {
    return this.ask('writes', file);
  }

  /** The names of obsolete declarations, with their aliases. */
  obsoleteNames(): string[] {
    return this.ask('obsolete', '');
  }

  mentioning(...words: string[]): string[] {
    return this.ask('mentions', words.join('\n'));
  }

  consult<T>(question: string): T {
    return this.ask('setUp', question);
  }

  /** The words that wake a file, as its classes or aliases may lead to them, and the files that facts point into. */
  alarms(): { words: string[]; files: string[] } {
    const names = [
      ...this.once('candidates', () => this.candidates()),
      ...closure(this.all('obsolete'), this.all('aliases')),
    ];
    return { words: names.filter(Boolean), files: this.all('writes').map(({ file }) => file) };
  }

  /** Whether, going by names alone, there could be an attribute class. */
  get hasCandidates(): boolean {
    return this.once('candidates', () => this.candidates()).size > 0;
  }

  holds({ subject, value }: Observation): boolean {
    return this.observe(subject).value === value;
  }

  private ask<T>(question: string, argument: string): T {
    const observation = this.observe(`${question} ${argument}`);
    this.tracker.use(observation);
    return JSON.parse(observation.value) as T;
  }

  private observe(subject: string): Observation {
    let observation = this.answers.get(subject);
    if (!observation) {
      const space = subject.indexOf(' ');
      const value = JSON.stringify(this.answer(subject.slice(0, space), subject.slice(space + 1)));
      this.answers.set(subject, (observation = { kind: 'fact', subject, value }));
    }
    return observation;
  }

  private answer(question: string, argument: string): unknown {
    switch (question) {
      case 'attributes':
      case 'constructorBases':
      case 'familiesWithUsage':
      case 'frozen':
        return this.once(question, () => new Set(this.all(question))).has(argument);
      case 'candidates': {
        const names = this.once(question, () => this.candidates());
        return this.facts.get(argument)?.heritage?.flatMap(([name = '']) => (names.has(name) ? [name] : [])) ?? [];
      }
      case 'writes':
        return this.once(question, () => this.writesByFile()).get(argument) ?? [];
      case 'setUp':
        return this.once(question, () => this.oracle(this.setUps()))(argument) ?? null;
      case 'obsolete':
        return [...closure(this.all('obsolete'), this.all('aliases'))].sort();
      default:
        return this.search(argument.split('\n'));
    }
  }

  private candidates(): Set<string> {
    const links = [...this.all('heritage'), ...this.all('aliases')];
    const named = [...this.all('attributes'), ...this.all('constructorBases'), ...this.configuredClasses].map(nameIn);
    return closure([...named, ...links.flat().filter((name) => FAMILY_NAME.test(name))], links);
  }

  private setUps(): Map<string, object> {
    const files = [...this.facts].flatMap(([file, { setUp }]) => (setUp ? [[file, setUp] as const] : []));
    return new Map(files.sort(([a], [b]) => compareTexts(a, b)));
  }

  private writesByFile(): Map<string, WriteFact[]> {
    const distinct = new Map(this.all('writes').map((write) => [`${write.file} ${write.start} ${write.id}`, write]));
    const byFile = new Map<string, WriteFact[]>();
    for (const key of [...distinct.keys()].sort()) {
      const write = distinct.get(key) as WriteFact;
      if (!byFile.get(write.file)?.push(write)) byFile.set(write.file, [write]);
    }
    return byFile;
  }

  private all<Field extends Exclude<keyof Facts, 'setUp' | 'sleeps'>>(field: Field): NonNullable<Facts[Field]> {
    return this.once(`all ${field}`, () =>
      [...this.facts.values()].flatMap((facts): unknown[] => facts[field] ?? []),
    ) as NonNullable<Facts[Field]>;
  }

  private once<T>(name: string, compute: () => T): T {
    if (!this.derived.has(name)) this.derived.set(name, compute());
    return this.derived.get(name) as T;
  }
}

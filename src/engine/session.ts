import { hash } from 'node:crypto';
import { Disk } from '../files/disk.js';
import type { Overlay } from '../files/overlay.js';
import { Tracker } from '../files/tracker.js';
import { servedRoutes, setUpOf, wiringOracle } from '../frameworks/index.js';
import type { Facts } from '../model/project/facts.js';
import { ProjectIndex } from '../model/project/project-index.js';
import { Project, type ProjectOptions } from '../model/project/project.js';
import { SourceFile } from '../model/source-file.js';
import { type Checked, checkFile, describeCrash } from './check-file.js';
import { type Entry, type Ledger, validator } from './ledger.js';
import { type RouteList, routesIn } from './routes.js';
import type { RuleSettings } from './settings.js';

/** Trees take about fifteen times the memory of their text. Beyond this much text, all are dropped. */
const MAX_HELD = 12_000_000;

export interface Request {
  settings: RuleSettings;
  uses: boolean;
}

const keys = new WeakMap<RuleSettings, string>();

function keyOf({ settings, uses }: Request): string {
  if (!keys.has(settings)) keys.set(settings, hash('sha1', JSON.stringify(settings), 'base64').slice(0, 10));
  return `${keys.get(settings)}${uses ? '+' : ''}`;
}

/** The project at one moment. It brings a ledger up to date, and computes only what the ledger lacks. */
export class Session {
  private readonly tracker = new Tracker();
  private readonly disk: Disk;
  private readonly texts = new Map<string, string>();
  private index: ProjectIndex;
  private project?: Project;
  private computed = false;

  constructor(
    private readonly options: ProjectOptions,
    private readonly ledger: Ledger,
    private readonly files: readonly string[],
    overlay?: Overlay,
  ) {
    this.disk = new Disk(this.tracker, overlay);
    this.index = this.makeIndex();
  }

  /** The ledger differs from what it was. */
  get changed(): boolean {
    return this.computed || this.disk.restamped;
  }

  /**
   * Gathers the facts of the files that have changed. While a file's tree is at hand it is checked too, against the
   * old facts of the others, and that result stands unless an answer that it used turns out to differ.
   */
  update(requestFor: (file: string) => Request | undefined, onChecked?: () => void): void {
    const { entries } = this.ledger;
    const present = new Set(this.files);
    const count = entries.size;
    const isCurrent = validator((observation) => observation.kind === 'fact' || this.disk.holds(observation));
    for (const [file, entry] of entries) {
      if (!present.has(file) || !isCurrent(entry.facts.input)) entries.delete(file);
      else if (entry.result && !isCurrent(entry.result.input)) entry.result = undefined;
    }
    const stale = this.files.filter((file) => !entries.has(file));
    if (stale.length === 0 && entries.size === count) return;
    this.computed = true;
    for (const [words, files] of this.ledger.mentions) {
      this.ledger.mentions.set(
        words,
        [...files.filter((file) => entries.has(file)), ...this.search(words.split('\n'), stale)].sort(),
      );
    }
    for (const file of stale) {
      const request = requestFor(file);
      this.withFile(file, (project) => {
        const entry: Entry = { facts: this.factsOf(project, file) };
        entries.set(file, entry);
        if (request) this.compute(project, file, entry, request);
      });
      if (request) onChecked?.();
    }
    this.index = this.makeIndex();
    if (this.project) this.project.index = this.index;
    const isAnswered = validator((observation) => observation.kind !== 'fact' || this.index.holds(observation));
    for (const entry of entries.values()) if (entry.result && !isAnswered(entry.result.input)) entry.result = undefined;
  }

  resultOf(file: string, request: Request): Checked {
    const entry = this.ledger.entries.get(file) as Entry;
    if (entry.result?.key !== keyOf(request))
      this.withFile(file, (project) => this.compute(project, file, entry, request));
    const { value = {} } = entry.result ?? {};
    const message = entry.facts.crash;
    return message === undefined || value.crashes ? value : { ...value, crashes: [{ ruleId: null, message }] };
  }

  routesIn(files: ReadonlySet<string>): RouteList {
    const crashes = [...this.ledger.entries].flatMap(([filePath, { facts }]) =>
      facts.crash === undefined ? [] : [{ filePath, message: facts.crash }],
    );
    return { routes: routesIn(files, servedRoutes(this.index), (file) => this.textOf(file)), crashes };
  }

  /** Lets go of trees and texts, which would burden the collector of a process that goes on with other work. */
  lighten(): void {
    this.project = undefined;
    this.texts.clear();
  }

  /** Whether the files that a file's result rests on are still as they were, with `text` as its own. */
  isCurrent(file: string, text: string): boolean {
    const { facts, result } = this.ledger.entries.get(file) ?? {};
    const disk = new Disk(new Tracker(), new Map([[file, text]]));
    return (
      !!facts &&
      validator((observation) => observation.kind === 'fact' || disk.holds(observation))([
        facts.input,
        result?.input ?? [],
      ])
    );
  }

  private makeIndex(): ProjectIndex {
    const { entries, mentions } = this.ledger;
    const facts = new Map<string, Facts>();
    for (const [file, entry] of entries) facts.set(file, entry.facts.value);
    const search = (words: string[]): string[] => {
      const key = words.join('\n');
      if (!mentions.has(key)) mentions.set(key, this.search(words, this.files).sort());
      return mentions.get(key) ?? [];
    };
    return new ProjectIndex(facts, this.tracker, search, this.options.attributeClasses, wiringOracle);
  }

  private search(words: string[], files: readonly string[]): string[] {
    return files.filter((file) => {
      const text = this.textOf(file);
      return words.some((word) => text.includes(word));
    });
  }

  /** What is made of it is the observation, so the text itself is no input. */
  private textOf(file: string): string {
    if (!this.texts.has(file)) this.texts.set(file, this.tracker.track(() => this.disk.read(file)).value.text ?? '');
    return this.texts.get(file) ?? '';
  }

  private withFile(file: string, work: (project: Project) => void): void {
    const project = (this.project ??= new Project(this.options, this.disk, this.tracker, this.index));
    work(project);
    project.modules.release(project.modules.load(file));
    if (project.modules.held > MAX_HELD) this.project = undefined;
  }

  private factsOf(project: Project, file: string): Entry['facts'] {
    let crash: string | undefined;
    const facts = this.tracker.track((): Facts => {
      try {
        const source = new SourceFile(project, file);
        const setUp = setUpOf(source);
        return { ...source.facts(), ...(setUp && { setUp }) };
      } catch (error) {
        if (process.env.ATTRLINT_DEBUG) throw error;
        crash = describeCrash(error);
        return {};
      }
    });
    return { ...facts, crash };
  }

  private compute(project: Project, file: string, entry: Entry, request: Request): void {
    const result = this.tracker.track(() => checkFile(new SourceFile(project, file), request.settings, request.uses));
    entry.result = { ...result, key: keyOf(request) };
    this.computed = true;
  }
}

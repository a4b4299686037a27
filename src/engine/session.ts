import { hash } from 'node:crypto';
import { Disk } from '../files/disk.js';
import type { Overlay } from '../files/overlay.js';
import { type Input, Tracker } from '../files/tracker.js';
import { filesInWiring, servedRoutes, summarize, wiringOracle } from '../frameworks/index.js';
import type { Facts } from '../model/project/facts.js';
import { absenceOf } from '../model/project/named.js';
import { ProjectIndex } from '../model/project/project-index.js';
import { Project, type ProjectOptions } from '../model/project/project.js';
import { SourceFile } from '../model/source-file.js';
import { type Checked, checkFile } from './check-file.js';
import { factsOf } from './gather-file.js';
import { warningOf } from './config/mistakes.js';
import { type Entry, type Ledger, type Snapshot, validator } from './ledger.js';
import { type RouteList, routesIn } from './routes.js';
import type { NamedEntry, RuleSettings, Warning } from './settings.js';
import { Searches } from './searches.js';
import { Summaries } from './summaries.js';
import { Texts } from './texts.js';

/** Trees take about fifteen times the memory of their text. Beyond this much text, all are dropped. */
const MAX_HELD = 14_000_000;

export interface Request {
  settings: RuleSettings;
  uses: boolean;
  /** The file was asked for by name, so it is parsed whole. */
  isNamed?: boolean;
}

export interface SessionOptions extends ProjectOptions {
  /** Missing if the configuration ignores nothing. */
  isIgnored?: (file: string) => boolean;
}

export interface Sources {
  /** The files that inform the analysis. */
  members: readonly string[];
  /** Those that join them once an import leads there, or the project has an attribute class. */
  ignored?: ReadonlySet<string>;
}

const keys = new WeakMap<RuleSettings, string>();

function keyOf({ settings, uses, isNamed }: Request): string {
  if (!keys.has(settings)) keys.set(settings, hash('sha1', JSON.stringify(settings), 'base64').slice(0, 10));
  return `${keys.get(settings)}${uses ? '+' : ''}${isNamed ? '!' : ''}`;
}

/** The project at one moment. It brings a ledger up to date, and computes only what the ledger lacks. */
export class Session {
  /** Hears of each file that is gathered or checked, and whether it needs nothing more. */
  onStep?: (file: string, isDone: boolean) => void;
  private readonly tracker = new Tracker();
  private readonly disk: Disk;
  private readonly texts: Texts;
  private readonly searches: Searches;
  private readonly members: Set<string>;
  /** The files with new facts, whose trees are kept until they are checked. */
  private unchecked: string[] = [];
  private readonly summaries: Summaries;
  /** Set if nothing has changed since it was stored. */
  private snapshot?: Snapshot;
  private knownIndex?: ProjectIndex;
  private project?: Project;
  private computed = false;

  constructor(
    private readonly options: SessionOptions,
    private readonly ledger: Ledger,
    private readonly sources: Sources,
    overlay?: Overlay,
  ) {
    this.members = new Set(sources.members);
    this.disk = new Disk(this.tracker, overlay, this.members);
    this.texts = new Texts(this.disk, this.tracker);
    this.searches = new Searches(ledger, this.texts, this.members);
    this.summaries = new Summaries(ledger, this.tracker, (subject) => summarize(this.open(), subject));
  }

  /** The ledger differs from what it was. */
  get changed(): boolean {
    return this.computed || this.disk.restamped;
  }

  /** Gathers the facts of the files that have changed, and then checks those files. */
  update(requestFor: (file: string) => Request | undefined): void {
    if (this.adoptSnapshot()) return;
    const { records } = this.ledger;
    const { entries } = records;
    const { members } = this;
    const count = entries.size;
    this.forgetChanged();
    let fresh = this.gatherMembers(requestFor);
    // A fix of an attribute class must know all its users, and no import leads to those.
    records.readsIgnored = !!this.options.isIgnored && this.indexOf(members).hasCandidates;
    if (records.readsIgnored) {
      for (const file of this.sources.ignored ?? []) members.add(file);
      fresh = fresh.concat(this.gatherMembers(requestFor));
    }
    for (const file of entries.keys()) if (!members.has(file)) entries.delete(file);
    if (fresh.length === 0 && entries.size === count) return;
    this.computed = true;
    this.searches.refresh(fresh);
    this.wakeSleepers(fresh, requestFor);
    const isAnswered = validator((observation) => observation.kind !== 'fact' || this.index.holds(observation));
    for (const entry of entries.values()) if (entry.result && !isAnswered(entry.result.input)) entry.result = undefined;
    this.checkGathered(requestFor);
  }

  resultOf(file: string, request: Request): Checked {
    const stored = this.snapshot?.files.get(file);
    if (stored?.sleeps ? !request.isNamed : stored?.key === keyOf(request)) return stored?.value ?? {};
    const entry = this.ledger.records.entries.get(file) as Entry;
    if (entry.facts.value.sleeps && !request.isNamed) return {};
    if (entry.result?.key !== keyOf(request)) this.check(file, request);
    if (this.isFull) this.project = undefined;
    const { value = {} } = entry.result ?? {};
    const message = entry.facts.crash;
    return message === undefined || value.crashes ? value : { ...value, crashes: [{ ruleId: null, message }] };
  }

  routesIn(files: ReadonlySet<string>): RouteList {
    const crashes = [...this.ledger.records.entries].flatMap(([filePath, { facts }]) =>
      facts.crash === undefined ? [] : [{ filePath, message: facts.crash }],
    );
    return { routes: routesIn(files, servedRoutes(this.index), (file) => this.texts.of(file)), crashes };
  }

  /** What the configuration's entries name in vain. */
  warningsOf(entries: NamedEntry[]): Warning[] {
    if (this.snapshot?.warnings) return this.snapshot.warnings;
    const { records } = this.ledger;
    const isCurrent = validator((seen) => (seen.kind === 'fact' ? this.index : this.disk).holds(seen));
    if (!records.warnings || !isCurrent(records.warnings.input)) {
      records.warnings = this.tracker.track(() =>
        entries.flatMap((entry) => warningOf(entry, absenceOf(this.open(), entry))),
      );
      this.computed = true;
    }
    return records.warnings.value;
  }

  /** Lets go of trees and texts, which would burden the collector of a process that goes on with other work. */
  lighten(): void {
    this.project = undefined;
    this.texts.clear();
  }

  /** Whether the files that a file's result rests on are still as they were, with `text` as its own. */
  isCurrent(file: string, text: string): boolean {
    const { facts, result } = this.ledger.records.entries.get(file) ?? {};
    const disk = new Disk(new Tracker(), new Map([[file, text]]));
    const isCurrent: (input: Input) => boolean = validator((observation) => {
      const summary =
        observation.kind === 'summary' ? this.ledger.records.summaries.get(observation.subject) : undefined;
      if (observation.kind === 'summary') return summary?.value === observation.value && isCurrent(summary.input);
      return observation.kind === 'fact' || disk.holds(observation);
    });
    return !!facts && isCurrent([facts.input, result?.input ?? []]);
  }

  private get index(): ProjectIndex {
    return this.knownIndex ?? this.makeIndex();
  }

  private get isFull(): boolean {
    return (this.project?.modules.held ?? 0) > MAX_HELD;
  }

  private open(): Project {
    return (this.project ??= new Project(this.options, this.disk, this.tracker, this.index, (subject) =>
      this.summaries.of(subject),
    ));
  }

  private adoptSnapshot(): boolean {
    const { snapshot } = this.ledger;
    const { members } = this;
    const needed = snapshot?.readsIgnored ? [...members, ...(this.sources.ignored ?? [])] : [...members];
    if (!snapshot || !needed.every((file) => snapshot.files.has(file))) return false;
    const joined =
      snapshot.files.size > members.size ? [...snapshot.files.keys()].filter((file) => !members.has(file)) : [];
    if (
      !joined.every((file) => this.sources.ignored?.has(file)) ||
      !snapshot.observations.every((each) => this.disk.holds(each))
    )
      return false;
    for (const file of joined) members.add(file);
    this.snapshot = snapshot;
    return true;
  }

  private forgetChanged(): void {
    const { entries, summaries } = this.ledger.records;
    const isCurrent = validator((observation) =>
      observation.kind === 'summary'
        ? this.summaries.holds(observation)
        : observation.kind === 'fact' || this.disk.holds(observation),
    );
    for (const [subject, { input }] of summaries) if (!isCurrent(input)) summaries.delete(subject);
    for (const [file, entry] of entries) {
      const isListed = this.members.has(file) || this.sources.ignored?.has(file);
      if (!isListed || !isCurrent(entry.facts.input)) entries.delete(file);
      else if (entry.result && !isCurrent(entry.result.input)) entry.result = undefined;
    }
  }

  private indexOf(files: Iterable<string>): ProjectIndex {
    const { entries } = this.ledger.records;
    const facts = new Map<string, Facts>();
    for (const file of files) facts.set(file, (entries.get(file) as Entry).facts.value);
    const search = (words: string[]): string[] => this.searches.mentioning(words);
    return new ProjectIndex(facts, this.tracker, search, this.options.attributeClasses, wiringOracle);
  }

  private makeIndex(): ProjectIndex {
    this.knownIndex = this.indexOf(this.ledger.records.entries.keys());
    if (this.project) this.project.index = this.knownIndex;
    return this.knownIndex;
  }

  /** Gives the members that lacked facts. */
  private gatherMembers(requestFor: (file: string) => Request | undefined): string[] {
    const { entries } = this.ledger.records;
    const fresh: string[] = [];
    for (const file of this.members) {
      if (!entries.has(file)) {
        fresh.push(file);
        this.gather(file, false, requestFor);
      }
      for (const next of entries.get(file)?.facts.value.leadsTo ?? [])
        if (this.sources.ignored?.has(next)) this.members.add(next);
    }
    return fresh;
  }

  /** Parses the sleeping files that the facts of others concern, until there are no more. */
  private wakeSleepers(fresh: readonly string[], requestFor: (file: string) => Request | undefined): void {
    for (let unsearched = fresh; ; unsearched = []) {
      const { words, files } = this.makeIndex().alarms();
      const woken = this.searches.alarmed(words, [...files, ...filesInWiring(this.index)], unsearched);
      if (woken.size === 0) return;
      for (const file of woken) this.gather(file, true, requestFor);
    }
  }

  /** Once too many trees are held, their files are checked against the facts so far, and again if an answer changes. */
  private gather(file: string, isWoken: boolean, requestFor: (file: string) => Request | undefined): void {
    const project = this.open();
    const facts = factsOf(project, file, isWoken || project.modules.isThorough, this.options.isIgnored);
    this.ledger.records.entries.set(file, { facts });
    const module = project.modules.load(file);
    this.texts.keep(file, module.text);
    this.onStep?.(file, facts.value.sleeps === true);
    if (!facts.value.sleeps && requestFor(file)) this.unchecked.push(file);
    else project.modules.release(module);
    if (!this.isFull) return;
    this.makeIndex();
    this.checkGathered(requestFor);
    this.project = undefined;
  }

  private checkGathered(requestFor: (file: string) => Request | undefined): void {
    for (const file of this.unchecked) this.check(file, requestFor(file) as Request);
    this.unchecked = [];
  }

  private check(file: string, request: Request): void {
    const project = this.open();
    const { settings, uses, isNamed } = request;
    const result = this.tracker.track(() => checkFile(new SourceFile(project, file, isNamed), settings, uses));
    (this.ledger.records.entries.get(file) as Entry).result = { ...result, key: keyOf(request) };
    project.modules.release(project.modules.load(file));
    this.onStep?.(file, true);
    this.computed = true;
  }
}

import { BytecodeCache } from '../files/bytecode.js';
import { isSourceFile, sourcesUnder } from '../files/discover.js';
import type { Overlay } from '../files/overlay.js';
import type { ProjectOptions } from '../model/project/project.js';
import type { Preset } from '../presets/format.js';
import { Cache, defaultCacheFolder } from './cache.js';
import type { Checked } from './check-file.js';
import type { FileResult } from './finding.js';
import { Ledger, type Ledgers } from './ledger.js';
import { Progress } from './progress.js';
import type { RouteList } from './routes.js';
import { type Request, Session, type SessionOptions } from './session.js';
import type { Config, RuleSettings, Warning } from './settings.js';

/** Files that come in closer together than this belong to one run of a linter. */
const BATCH_GAP_MS = 1000;

export interface EngineOptions extends Pick<ProjectOptions, 'ownsProcess' | 'isThorough'> {
  config: Config;
  /** Whether to keep results between runs, or the folder to keep them in. */
  cache?: boolean | string;
  /** Stands in for the built-in presets. */
  presets?: Preset;
  /** Takes the ledger from here, and leaves it here for the next engine. */
  ledgers?: Ledgers;
}

export interface CheckOptions {
  overlay?: Overlay;
  /** All source files of the project. They inform the analysis, whichever are checked. */
  project?: string[];
  /** Whether to say what is known of each decorator. */
  uses?: boolean;
  /** The files that were asked for by name. */
  named?: ReadonlySet<string>;
  /** Hears which share of the work is done, from 0 to 1. */
  onProgress?: (share: number) => void;
}

function toResult(filePath: string, checked: Checked): FileResult {
  const { findings = [], unusedDisables = [], attributeClasses = 0, applications = 0, crashes = [] } = checked;
  const { uses, leftToEslint, unchecked, passesOverBase } = checked;
  return {
    filePath,
    findings,
    unusedDisables,
    attributeClasses,
    applications,
    crashes,
    ...(unchecked && { unchecked }),
    ...(passesOverBase && { passesOverBase }),
    ...(uses && { uses }),
    ...(leftToEslint && { leftToEslint }),
  };
}

/** The one way from files to findings, behind every door. */
export class Engine {
  /** What the configuration named in vain at the last check. */
  warnings: Warning[] = [];
  private readonly config: Config;
  private readonly options: SessionOptions;
  private readonly cache?: Cache;
  private readonly ledger: Ledger;
  private session?: Session;
  private unsaved = false;
  private batch = { files: new Set<string>(), at: 0 };

  constructor({ config, cache = false, presets: custom, ledgers, ownsProcess, isThorough }: EngineOptions) {
    const { root, decorators, attributeClasses, ignore } = (this.config = config);
    this.options = { root, decorators, attributeClasses, presets: custom, ownsProcess, isThorough };
    if (ignore.length > 0) this.options.isIgnored = config.isIgnored;
    const meaning = JSON.stringify([decorators, attributeClasses, config.named, ignore, custom]);
    const folder = cache === true ? defaultCacheFolder(root) : cache;
    if (folder) {
      // The build puts a digest of the bundle here.
      const build = (import.meta as { build?: string }).build ?? 'source';
      this.cache = new Cache(folder, root, build + meaning);
      if (cache === true) this.options.bytecode = BytecodeCache.ofUser();
    }
    const earlier = ledgers?.get(root);
    this.ledger = (earlier?.meaning === meaning ? earlier.ledger : this.cache?.read()) ?? new Ledger();
    ledgers?.set(root, { meaning, ledger: this.ledger });
  }

  /** A result for each file, and one for each broken tsconfig. */
  check(files: string[], { overlay, project, uses = false, named, onProgress }: CheckOptions = {}): FileResult[] {
    const requests = new Map(
      files.map((file): [string, Request] => [
        file,
        { settings: this.config.rulesFor(file), uses, isNamed: named?.has(file) },
      ]),
    );
    const sources = project ?? this.sources(overlay);
    const session = this.open(sources, files, overlay);
    session.onStep = onProgress && new Progress(sources.length, requests, onProgress).step;
    session.update((file) => requests.get(file));
    const results = new Map<string, FileResult>();
    for (const [file, request] of requests) {
      const checked = session.resultOf(file, request);
      results.set(file, toResult(file, checked));
      session.onStep?.(file, true);
      const { tsconfig } = checked;
      if (tsconfig && !this.config.isIgnored(tsconfig.filePath))
        results.set(tsconfig.filePath, toResult(tsconfig.filePath, { findings: [tsconfig.finding] }));
    }
    this.review(session);
    return [...results.values()];
  }

  /**
   * Checks a text that an editor or a linter holds. Within one run of a linter only what this file rests on is looked
   * at again; the whole project is when a file comes a second time, or after a pause.
   */
  checkText(file: string, text: string, settings: RuleSettings): FileResult {
    const request = { settings, uses: false };
    const isSameRun = !this.batch.files.has(file) && Date.now() - this.batch.at < BATCH_GAP_MS;
    let session = isSameRun ? this.session : undefined;
    let checked = session?.isCurrent(file, text) ? session.resultOf(file, request) : undefined;
    if (!checked || !session?.isCurrent(file, text)) {
      session = this.open(this.sources(), [file], new Map([[file, text]]));
      session.update(() => request);
      checked = session.resultOf(file, request);
      this.review(session);
      session.lighten();
      this.batch.files.clear();
    }
    this.batch.files.add(file);
    this.batch.at = Date.now();
    return toResult(file, checked);
  }

  /** The routes in some files. No rule is run. */
  routes(files: string[], project: string[], onProgress?: CheckOptions['onProgress']): RouteList {
    const session = this.open(project, files, undefined);
    session.onStep = onProgress && new Progress(project.length, new Set(), onProgress).step;
    session.update(() => undefined);
    this.review(session);
    return session.routesIn(new Set(files));
  }

  save(): void {
    if (this.unsaved || this.session?.changed) this.cache?.write(this.ledger);
    this.options.bytecode?.save();
    this.unsaved = false;
    this.session = undefined;
  }

  private review(session: Session): void {
    const { named = [] } = this.config;
    if (named.length > 0) this.warnings = session.warningsOf(named);
  }

  private open(project: string[], files: string[], overlay: Overlay | undefined): Session {
    this.unsaved ||= this.session?.changed === true;
    const asked = new Set(files);
    const ignored = new Set(project.filter((file) => !asked.has(file) && this.options.isIgnored?.(file)));
    const members = [...project.filter((file) => !ignored.has(file)), ...files];
    return (this.session = new Session(this.options, this.ledger, { members, ignored }, overlay));
  }

  private sources(overlay: Overlay = new Map()): string[] {
    const added = [...overlay.keys()].filter(isSourceFile);
    return [...sourcesUnder(this.config.root), ...added].filter((file) => overlay.get(file) !== null);
  }
}

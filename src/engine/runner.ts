import path from 'node:path';
import { ANY_SOURCE, isSourceFile, sourcesUnder } from '../files/discover.js';
import type { Overlay } from '../files/overlay.js';
import { compareTexts, contains, folderOf } from '../files/paths.js';
import type { Workspace } from './config/workspace.js';
import { Engine, type EngineOptions } from './engine.js';
import type { FileResult } from './finding.js';
import type { RouteList } from './routes.js';
import type { Config, Warning } from './settings.js';

export interface RunnerOptions extends Pick<EngineOptions, 'cache' | 'ownsProcess' | 'ledgers'> {
  /** The source files that exist, where the disk is not to be asked. */
  sources?: string[];
  /** Hears which share of the work on some files is done, from 0 to 1. */
  onProgress?: (share: number, files: number) => void;
}

/** The files that one configuration governs. */
interface Part {
  config: Config;
  group: string[];
  project: string[];
  onProgress: (share: number) => void;
}

/** Checks files that may belong to several projects, with one engine for each configuration. */
export class Runner {
  /** The files that were asked for by name. */
  readonly named = new Set<string>();
  private readonly engines = new Map<Config, Engine>();
  private readonly configs = new Map<string, Config>();
  private readonly listed = new Map<string, string[]>();
  private readonly projects = new Map<string, Set<string>>();

  constructor(
    readonly workspace: Workspace,
    private readonly options: RunnerOptions,
  ) {}

  sourcesUnder(folder: string): string[] {
    this.workspace.rootOf(folder);
    let files = this.listed.get(folder);
    files ??= this.options.sources?.filter((file) => contains(folder, file));
    files ??= sourcesUnder(folder, this.workspace.landmarks.note);
    this.listed.set(folder, files);
    return files;
  }

  isIgnored(file: string): boolean {
    const config = this.configOf(file);
    return config.isIgnored(file) || (!isSourceFile(file) && config.isIgnored(path.join(file, ANY_SOURCE)));
  }

  /** Sorted by path. */
  check(files: string[], options: { overlay?: Overlay; uses?: boolean } = {}): FileResult[] {
    // Two engines can both report a tsconfig that they share.
    const results = new Map<string, FileResult>();
    for (const { config, group, project, onProgress } of this.projectsOf(files)) {
      const found = this.engineFor(config).check(group, { ...options, named: this.named, project, onProgress });
      for (const result of found) results.set(result.filePath, result);
    }
    return [...results.values()].sort((a, b) => compareTexts(a.filePath, b.filePath));
  }

  routes(files: string[]): RouteList {
    const lists = this.projectsOf(files).map(({ config, group, project, onProgress }) =>
      this.engineFor(config).routes(group, project, onProgress),
    );
    return { routes: lists.flatMap(({ routes }) => routes), crashes: lists.flatMap(({ crashes }) => crashes) };
  }

  /** The likely mistakes in the configurations of what has been checked, each once. */
  warnings(): Warning[] {
    const all = [...this.workspace.warnings(), ...[...this.engines.values()].flatMap(({ warnings }) => warnings)];
    return [...new Map(all.map((warning) => [JSON.stringify(warning), warning])).values()];
  }

  save(): void {
    for (const engine of this.engines.values()) engine.save();
  }

  private projectsOf(files: string[]): Part[] {
    const groups = new Map<Config, string[]>();
    for (const file of files) {
      const config = this.configOf(file);
      const group = groups.get(config);
      if (group) group.push(file);
      else groups.set(config, [file]);
    }
    let end = 0;
    return [...groups].map(([config, group]) => {
      const start = (end += group.length) - group.length;
      const onProgress = (share: number): void =>
        this.options.onProgress?.((start + share * group.length) / files.length, files.length);
      return { config, group, project: [...this.projectWith(config, group)], onProgress };
    });
  }

  private configOf(file: string): Config {
    const folder = folderOf(file);
    let config = this.configs.get(folder);
    if (!config) this.configs.set(folder, (config = this.workspace.configFor(folder)));
    return config;
  }

  private engineFor(config: Config): Engine {
    const { cache, ownsProcess, ledgers } = this.options;
    let engine = this.engines.get(config);
    if (!engine) this.engines.set(config, (engine = new Engine({ config, cache, ownsProcess, ledgers })));
    return engine;
  }

  /** A file that git ignores joins its project by being asked for. */
  private projectWith(config: Config, files: string[]): Set<string> {
    const root = this.workspace.rootOf(config.root);
    let project = this.projects.get(root);
    if (!project) this.projects.set(root, (project = new Set(this.sourcesUnder(root))));
    for (const file of files) project.add(file);
    return project;
  }
}

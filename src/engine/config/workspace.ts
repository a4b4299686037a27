import path from 'node:path';
import type { Overlay } from '../../files/overlay.js';
import { contains } from '../../files/paths.js';
import type { Config, Warning } from '../settings.js';
import { buildConfig } from './build.js';
import { CONFIG_FILE, Landmarks } from './landmarks.js';
import { ConfigReader, type Layer } from './layers.js';
import { misnamedIn, misplacedPatterns } from './mistakes.js';
import { type RuleEntries, checkSeverities } from './rule-settings.js';

export interface WorkspaceOptions {
  cwd: string;
  /** A file to use instead of the configurations found. */
  config?: string;
  /** Severities that win over the configuration's. */
  rules?: Record<string, unknown>;
  overlay?: Overlay;
}

/** Says which project a file belongs to, and which configuration governs it. It reads each file once. */
export class Workspace {
  readonly cwd: string;
  readonly landmarks: Landmarks;
  private readonly forced: RuleEntries;
  private readonly reader: ConfigReader;
  private readonly given?: Layer;
  private readonly searched: string[] = [];
  private readonly mistakes: Warning[] = [];
  private readonly misnamed: Warning[] = [];
  private readonly roots: string[] = [];
  private readonly configs = new Map<string, Config>();
  private readonly findRoot: (folder: string) => string | undefined;
  private readonly findConfig: (folder: string) => Layer | undefined;

  constructor(private readonly options: WorkspaceOptions) {
    this.cwd = path.resolve(options.cwd);
    this.forced = checkSeverities(options.rules ?? {});
    this.landmarks = new Landmarks(options.overlay);
    this.reader = new ConfigReader(options.overlay);
    this.findRoot = this.landmarks.nearest(CONFIG_FILE, 'package.json', '.git');
    this.findConfig = this.landmarks.upwards((folder) => this.configIn(folder));
    if (options.config !== undefined) this.given = this.readGiven(path.resolve(this.cwd, options.config));
    const home = this.findRoot(this.cwd);
    if (home !== undefined) this.roots.push(home);
  }

  /** The files that the configurations so far rest on, with those that they extend, even if wrong or missing. */
  get configFiles(): ReadonlySet<string> {
    return this.reader.files;
  }

  /**
   * The project's folder: that of the current folder if it holds `folder`, so that a monorepo run from its top is one
   * project, and otherwise the nearest one above `folder`.
   */
  rootOf(folder: string): string {
    let root = this.roots.find((known) => contains(known, folder));
    if (root === undefined) {
      root = this.findRoot(folder) ?? this.landmarks.nearest('tsconfig.json')(folder);
      this.roots.push((root ??= contains(this.cwd, folder) ? this.cwd : folder));
    }
    return root;
  }

  /** The same object for all files that share a project and a configuration. */
  configFor(folder: string): Config {
    const project = this.rootOf(folder);
    // An ignored folder, such as one of fixtures, is not brought back by a configuration inside it.
    const top = folder === project ? undefined : this.configFor(project);
    if (top?.isIgnored(folder + path.sep + CONFIG_FILE)) return top;
    const found = this.nearestConfig(folder);
    const isInside = found !== undefined && contains(project, found.base);
    const key = `${project}\0${found?.base ?? ''}`;
    let config = this.configs.get(key);
    if (!config) {
      const base = found && (isInside || contains(found.base, project)) ? found.base : project;
      const layers = found ? this.reader.expand({ ...found, base }) : [];
      this.mistakes.push(...layers.flatMap(misplacedPatterns));
      config = buildConfig(layers, isInside && !this.given ? base : project, this.forced);
      this.configs.set(key, config);
    }
    return config;
  }

  /** The file that governs a folder. */
  nearestConfig(folder: string): Layer | undefined {
    return this.given ?? this.findConfig(folder);
  }

  isForcedOff(rule: string): boolean {
    return this.forced[rule] === 'off';
  }

  /** The likely mistakes in the configurations so far, and in the folders that were searched for one. */
  warnings(): Warning[] {
    for (const folder of this.searched.splice(0))
      this.misnamed.push(...misnamedIn(folder, this.landmarks.namesIn(folder)));
    return [...this.misnamed.filter(({ filePath }) => !this.configFiles.has(filePath)), ...this.mistakes];
  }

  private configIn(base: string): Layer | undefined {
    this.searched.push(base);
    if (this.landmarks.has(base, CONFIG_FILE)) {
      const source = path.join(base, CONFIG_FILE);
      return { file: this.reader.read(source), source, base };
    }
    if (!this.landmarks.has(base, 'package.json')) return undefined;
    const source = path.join(base, 'package.json');
    const file = this.reader.readManifest(source, (key) =>
      this.mistakes.push({ filePath: source, message: `the key "${key}" is not read. Name it "attrlint".` }),
    );
    return file && { file, source, base };
  }

  private readGiven(source: string): Layer {
    const folder = path.dirname(source);
    return { file: this.reader.read(source), source, base: this.landmarks.nearest('package.json')(folder) ?? folder };
  }
}

/** The configuration that the command line, run in `cwd`, would use for a file. Throws a `UsageError` if it is wrong. */
export function loadConfig(filePath: string, cwd: string = process.cwd()): Config {
  return new Workspace({ cwd }).configFor(path.dirname(path.resolve(cwd, filePath)));
}

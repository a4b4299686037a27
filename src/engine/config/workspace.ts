import path from 'node:path';
import type { Overlay } from '../../files/overlay.js';
import { contains } from '../../files/paths.js';
import type { Config } from '../settings.js';
import { buildConfig } from './build.js';
import { parseJson, readText } from './json.js';
import { CONFIG_FILE, Landmarks } from './landmarks.js';
import { type RuleEntries, checkSeverities } from './rule-settings.js';
import { type ConfigFile, validate } from './validate.js';

export interface WorkspaceOptions {
  cwd: string;
  /** A file to use instead of the configurations found. */
  config?: string;
  /** Severities that win over the configuration's. */
  rules?: Record<string, string>;
  overlay?: Overlay;
}

interface Found {
  folder: string;
  file: ConfigFile;
}

/** Says which project a file belongs to, and which configuration governs it. It reads each file once. */
export class Workspace {
  readonly cwd: string;
  readonly landmarks: Landmarks;
  private readonly forced: RuleEntries;
  private readonly given?: Found;
  private readonly roots: string[] = [];
  private readonly configs = new Map<string, Config>();
  private readonly findRoot: (folder: string) => string | undefined;
  private readonly findConfig: (folder: string) => Found | undefined;

  constructor(private readonly options: WorkspaceOptions) {
    this.cwd = path.resolve(options.cwd);
    this.forced = checkSeverities(options.rules ?? {});
    this.landmarks = new Landmarks(options.overlay);
    this.findRoot = this.landmarks.nearest(CONFIG_FILE, 'package.json', '.git');
    this.findConfig = this.landmarks.upwards((folder) => this.configIn(folder));
    if (options.config !== undefined) this.given = this.readGiven(path.resolve(this.cwd, options.config));
    const home = this.findRoot(this.cwd);
    if (home !== undefined) this.roots.push(home);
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
    const found = this.given ?? this.findConfig(folder);
    const isInside = found !== undefined && contains(project, found.folder);
    const key = `${project}\0${found?.folder ?? ''}`;
    let config = this.configs.get(key);
    if (!config) {
      const base = found && (isInside || contains(found.folder, project)) ? found.folder : project;
      config = buildConfig(found?.file ?? {}, base, isInside && !this.given ? base : project, this.forced);
      this.configs.set(key, config);
    }
    return config;
  }

  private configIn(folder: string): Found | undefined {
    if (this.landmarks.has(folder, CONFIG_FILE)) return { folder, file: this.read(path.join(folder, CONFIG_FILE)) };
    const file = this.landmarks.has(folder, 'package.json') && this.readManifest(path.join(folder, 'package.json'));
    return file ? { folder, file } : undefined;
  }

  private readGiven(filePath: string): Found {
    const folder = path.dirname(filePath);
    const file = (path.basename(filePath) === 'package.json' && this.readManifest(filePath)) || this.read(filePath);
    return { folder: this.landmarks.nearest('package.json')(folder) ?? folder, file };
  }

  private read(filePath: string): ConfigFile {
    return validate(parseJson(filePath, readText(filePath, this.options.overlay)), filePath);
  }

  private readManifest(filePath: string): ConfigFile | undefined {
    let text: string;
    try {
      text = readText(filePath, this.options.overlay);
    } catch {
      return undefined;
    }
    // A broken package.json, as in a test's fixtures, is no concern of ours unless it may configure attrlint.
    if (!text.includes('"attrlint"')) return undefined;
    const settings = (parseJson(filePath, text) as { attrlint?: unknown } | null)?.attrlint;
    return settings === undefined ? undefined : validate(settings, filePath, 'attrlint');
  }
}

/** The configuration that the command line, run in `cwd`, would use for a file. Throws a `UsageError` if it is wrong. */
export function loadConfig(filePath: string, cwd: string = process.cwd()): Config {
  return new Workspace({ cwd }).configFor(path.dirname(path.resolve(cwd, filePath)));
}

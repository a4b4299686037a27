import path from 'node:path';
import type { Disk } from '../files/disk.js';
import { isComponent } from '../files/paths.js';
import type { Tracked, Tracker } from '../files/tracker.js';
import { parse, type Parsed } from '../syntax/parse.js';
import type { Build } from './builds/build.js';
import { Builds } from './builds/builds.js';
import { type Face, Locator } from './locator.js';
import { Module } from './module.js';
import { installedAs, type Package, Packages } from './packages.js';
import { type Tsconfig, Tsconfigs, type TsProject } from './tsconfig.js';
import { Workspaces } from './workspaces.js';

export type { Face } from './locator.js';
export { Module, moduleOf } from './module.js';

/** Loads files, and knows the packages and builds that they belong to. */
export class Modules {
  readonly packages: Packages;
  readonly workspaces: Workspaces;
  /** The length of the text that is parsed and held, which the memory of the trees is proportional to. */
  held = 0;
  private readonly tsconfigs: Tsconfigs;
  private readonly builds: Builds;
  private readonly loaded = new Map<string, Tracked<Module>>();
  private readonly locator: Locator;

  constructor(
    readonly disk: Disk,
    readonly tracker: Tracker,
    readonly isThorough = false,
  ) {
    this.packages = new Packages(disk, tracker);
    this.tsconfigs = new Tsconfigs(disk, tracker);
    this.workspaces = new Workspaces(disk, tracker, this.packages);
    this.builds = new Builds(disk, tracker, this.tsconfigs, this.packages);
    this.locator = new Locator(disk, tracker, this.tsconfigs, this.packages, this.workspaces, isThorough);
  }

  private readonly parse = ({ fileName, text }: Module): Parsed => {
    this.held += text.length;
    return parse(fileName, text, this.isThorough);
  };

  load(file: string): Module {
    return this.tracker.memo(this.loaded, file, () => new Module(file, this.disk.read(file), this.parse));
  }

  /** Lets go of a file's tree, unless another file has needed it. */
  release(module: Module): void {
    if (!module.imported && this.loaded.delete(module.path) && module.isParsed) this.held -= module.text.length;
  }

  tsconfigOf(file: string): Tsconfig {
    return this.locator.tsconfigOf(file);
  }

  /** How a file is really compiled, or undefined if that is not known. */
  buildOf(file: string): Build | undefined {
    return installedAs(file) ? undefined : this.builds.of(file, this.treeNameOf(file));
  }

  projectsReaching(file: string): TsProject[] {
    return this.builds.reaching(file, this.treeNameOf(file));
  }

  isLeftOut(file: string): boolean {
    return this.builds.leaveOut(file);
  }

  import(specifier: string, from: string, face: Face): Module | undefined {
    const file = this.locate(specifier, from, face);
    const module = file === undefined ? undefined : this.load(file);
    if (module) module.imported = true;
    return module;
  }

  locate(specifier: string, importer: string, face: Face): string | undefined {
    return this.locator.locate(specifier, importer, face);
  }

  isAlias(specifier: string, from: string): boolean {
    return this.locator.isAlias(specifier, from);
  }

  /** Whether code outside a package may import it. The sources under `root` are in sight. */
  isLibrary(home: Package, root: string): boolean {
    const { folder, manifest } = home;
    const hasEntry = ['main', 'exports', 'module', 'types', 'typings'].some((field) => field in manifest);
    if (manifest.private === false) return true;
    if (hasEntry && (manifest.private !== true || this.isAliased(home))) return true;
    const workspace = this.workspaces.holding(home);
    if (workspace === undefined) return hasEntry && this.packages.allAround(folder).length > 1;
    const isInSight = path.join(workspace, path.sep).startsWith(path.join(root, path.sep));
    // An application without an entry may be a dependency only to order the builds.
    return isInSight ? hasEntry && this.workspaces.isDependency(home) : hasEntry || this.workspaces.isDependency(home);
  }

  private treeNameOf(file: string): string {
    return isComponent(file) ? this.load(file).fileName : file;
  }

  private isAliased({ folder, manifest: { name } }: Package): boolean {
    const isNested = this.packages.allAround(folder).length > 1;
    return isNested && typeof name === 'string' && this.isAlias(name, path.join(folder, 'package.json'));
  }
}

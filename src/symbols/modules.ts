import path from 'node:path';
import { type Code, codeOf } from '../files/code.js';
import type { Content, Disk } from '../files/disk.js';
import { isComponent } from '../files/paths.js';
import type { Tracked, Tracker } from '../files/tracker.js';
import { type Ast, ts } from '../syntax/compiler.js';
import { Notes } from '../syntax/notes.js';
import { parse, type Parsed } from '../syntax/parse.js';
import type { Build } from './builds/build.js';
import { Builds } from './builds/builds.js';
import { Entries, entriesOf, isTypeScriptSource, targetsIn } from './entries.js';
import { installedAs, type Package, packageName, Packages } from './packages.js';
import { type Tsconfig, Tsconfigs } from './tsconfig.js';
import { Workspaces } from './workspaces.js';

/** A package has two faces: the declarations that give types and tags, and the JavaScript that runs. */
export type Face = 'types' | 'code';

const byTree = new Notes<Ast.SourceFile, Module>();
const LANDMARKS = ['package.json', 'tsconfig.json', 'jsconfig.json', 'node_modules', 'pnpm-workspace.yaml'];

export class Module {
  /** Another file refers to it, so its tree must stay the same tree. */
  imported = false;
  readonly isInstalled: boolean;
  /** The name of its tree, whose ending tells the language. */
  readonly fileName: string;
  /** Of a component, only the scripts. */
  readonly text: string;
  private readonly scripts: Code['scripts'];
  private tree: Parsed | undefined;
  private readonly matched = new Map<RegExp, boolean>();

  constructor(
    readonly path: string,
    readonly content: Content,
    private readonly read: (module: Module) => Parsed,
  ) {
    this.isInstalled = installedAs(path) !== undefined;
    ({ fileName: this.fileName, text: this.text, scripts: this.scripts } = codeOf(path, content.text ?? ''));
  }

  /** Whether a stretch lies within one script, as any does outside components. */
  isCode(start: number, end: number): boolean {
    return this.scripts.some((script) => script.start <= start && end <= script.end);
  }

  /** Whether a component's markup has a word, and so may use what goes by that name. */
  hasInMarkup(word: string): boolean {
    if (!isComponent(this.path)) return false;
    const words = this.content.text?.matchAll(/[\p{ID_Continue}$]+/gu) ?? [];
    return [...words].some(({ 0: found, index }) => found === word && !this.isCode(index, index));
  }

  /** Searches the text once for each pattern. */
  matches(pattern: RegExp): boolean {
    if (!this.matched.has(pattern)) this.matched.set(pattern, pattern.test(this.text));
    return this.matched.get(pattern) === true;
  }

  get isParsed(): boolean {
    return this.tree !== undefined;
  }

  get parsed(): Parsed {
    if (!this.tree) {
      this.tree = this.read(this);
      byTree.set(this.tree.source, this);
    }
    return this.tree;
  }
}

export function moduleOf(node: Ast.Node): Module {
  const module = byTree.get(node.getSourceFile());
  if (!module) throw new Error('The node belongs to no module.');
  return module;
}

/** Loads files, and finds the file that a specifier names. */
export class Modules {
  readonly packages: Packages;
  readonly workspaces: Workspaces;
  /** The length of the text that is parsed and held, which the memory of the trees is proportional to. */
  held = 0;
  private readonly tsconfigs: Tsconfigs;
  private readonly entries: Entries;
  private readonly builds: Builds;
  private readonly loaded = new Map<string, Tracked<Module>>();
  private readonly located = new Map<string, Tracked<string | undefined>>();
  private readonly landmarks = new Map<string, Tracked<string>>();
  private readonly host: Ast.ModuleResolutionHost;

  constructor(
    readonly disk: Disk,
    readonly tracker: Tracker,
    readonly isThorough = false,
  ) {
    this.packages = new Packages(disk, tracker);
    this.tsconfigs = new Tsconfigs(disk, tracker);
    this.workspaces = new Workspaces(disk, tracker, this.packages);
    this.entries = new Entries(disk, this.tsconfigs);
    this.builds = new Builds(disk, tracker, this.tsconfigs, this.packages);
    this.host = {
      fileExists: (file) => disk.entry(path.normalize(file)) === 'file',
      directoryExists: (folder) => disk.entry(path.resolve(folder)) === 'folder',
      readFile: (file) => disk.read(path.normalize(file)).text,
      realpath: (file) => disk.realpath(path.normalize(file)),
    };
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
    return installedAs(file) ? { options: {}, whole: false } : this.tsconfigs.nearest(path.dirname(file));
  }

  /** How a file is really compiled, or undefined if that is not known. */
  buildOf(file: string): Build | undefined {
    return installedAs(file) ? undefined : this.builds.of(file, isComponent(file) ? this.load(file).fileName : file);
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
    const folder = specifier.startsWith('.') ? path.dirname(importer) : this.landmarkOf(path.dirname(importer));
    return this.tracker.memo(this.located, `${folder}\0${specifier}\0${face}`, () => {
      const from = path.join(folder, path.basename(importer));
      const component = isComponent(specifier) && this.component(specifier, from);
      if (component) return component;
      const file = this.resolve(specifier, from, face);
      if (specifier.startsWith('.') || (file && !installedAs(file) && isTypeScriptSource(file))) return file;
      return (
        (specifier.startsWith('#')
          ? this.ownImport(specifier, from, face, file)
          : this.inWorkspace(specifier, from, face, file)) ?? file
      );
    });
  }

  /** Whether a tsconfig's `paths` claim a specifier. */
  isAlias(specifier: string, from: string): boolean {
    const patterns = Object.keys(this.tsconfigOf(from).options.paths ?? {}).filter((pattern) => pattern !== '*');
    return patterns.some((pattern) =>
      pattern.includes('*') ? specifier.startsWith(pattern.slice(0, pattern.indexOf('*'))) : specifier === pattern,
    );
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

  private isAliased({ folder, manifest: { name } }: Package): boolean {
    const isNested = this.packages.allAround(folder).length > 1;
    return isNested && typeof name === 'string' && this.isAlias(name, path.join(folder, 'package.json'));
  }

  /** The nearest folder with something that bears on a bare specifier. All folders below it resolve one alike. */
  private landmarkOf(folder: string): string {
    return this.tracker.memo(this.landmarks, folder, () => {
      const parent = path.dirname(folder);
      const isLandmark =
        parent === folder || LANDMARKS.some((name) => this.disk.entry(path.join(folder, name)) !== 'none');
      return isLandmark ? folder : this.landmarkOf(parent);
    });
  }

  /** The compiler's first candidate, if it is there. That is most imports, at a tenth of the cost. */
  private plainSource(
    specifier: string,
    from: string,
    { baseUrl, paths = {}, pathsBasePath }: Ast.CompilerOptions,
  ): string | undefined {
    let stem = specifier.startsWith('.') ? path.join(from, '..', specifier) : undefined;
    if (!stem) {
      const patterns = Object.keys(paths).filter((pattern) => specifier.startsWith(pattern.replace(/\*.*/, '')));
      const [only = '', other] = patterns;
      const base = baseUrl ?? pathsBasePath;
      const target =
        only.endsWith('*') && !other
          ? paths[only]?.[0]?.replace('*', () => specifier.slice(only.length - 1))
          : undefined;
      stem =
        typeof base === 'string' && (target ?? (baseUrl && patterns.length === 0))
          ? path.resolve(base, target ?? specifier)
          : undefined;
    }
    if (!stem || /(\/|^)\.{0,2}$|\.([cm]?ts|[cm]js|[jt]sx|json)$/.test(specifier) || installedAs(stem))
      return undefined;
    const file = `${stem.replace(/\.js$/, '')}.ts`;
    return this.disk.entry(file) === 'file' ? file : undefined;
  }

  private resolve(specifier: string, from: string, face: Face): string | undefined {
    const { options } = this.tsconfigOf(from);
    const plain = options.moduleSuffixes || this.isThorough ? undefined : this.plainSource(specifier, from, options);
    return plain ?? this.askCompiler(specifier, from, face, this.host);
  }

  /** The compiler looks for `a.vue` as `a.vue.ts`, so it is told that the component has that name. */
  private component(specifier: string, from: string): string | undefined {
    const standsFor = (name: string): string | undefined => {
      const file = path.normalize(name.replace(/\.ts$/, ''));
      return isComponent(file) && this.disk.entry(file) === 'file' ? file : undefined;
    };
    const found = this.askCompiler(specifier, from, 'code', {
      ...this.host,
      fileExists: (name) => (name.endsWith('.json') ? this.host.fileExists(name) : standsFor(name) !== undefined),
      realpath: (name) => this.disk.realpath(standsFor(name) ?? path.normalize(name)),
    });
    const file = found && standsFor(found);
    return file && !installedAs(file) ? file : undefined;
  }

  private askCompiler(specifier: string, from: string, face: Face, host: Ast.ModuleResolutionHost): string | undefined {
    const { baseUrl, paths, pathsBasePath, rootDirs, customConditions, moduleSuffixes } = this.tsconfigOf(from).options;
    // Bundler resolution accepts what any of the other kinds accepts.
    const options: Ast.CompilerOptions = {
      ...{ baseUrl, paths, pathsBasePath, rootDirs, customConditions, moduleSuffixes },
      module: ts.ModuleKind.Preserve,
      moduleResolution: ts.ModuleResolutionKind.Bundler,
      allowJs: true,
      resolveJsonModule: false,
      noDtsResolution: face === 'code',
    };
    const attempt = (mode: Ast.ResolutionMode): string | undefined =>
      ts.resolveModuleName(specifier, from, options, host, undefined, undefined, mode).resolvedModule?.resolvedFileName;
    let file = attempt(ts.ModuleKind.ESNext);
    if (!file && this.packages.installed(packageName(specifier), path.dirname(from))) {
      file = attempt(ts.ModuleKind.CommonJS);
    }
    return file && path.normalize(file);
  }

  /** The source behind a package of the repository. `found` is what the compiler makes of the specifier. */
  private inWorkspace(specifier: string, from: string, face: Face, found?: string): string | undefined {
    const name = packageName(specifier);
    const own = this.packages.around(path.dirname(from));
    const isSelf = own?.manifest.name === name && own.manifest.exports !== undefined && !installedAs(from);
    const home = isSelf ? own : this.workspaces.find(name, path.dirname(from));
    if (!home) return undefined;
    const isElsewhere = found !== undefined && !found.startsWith(home.folder + path.sep);
    if (isElsewhere && !installedAs(found) && this.isAlias(specifier, from)) return undefined;
    const targets = entriesOf(home, specifier.slice(name.length + 1), this.tsconfigOf(from).options.customConditions);
    return (
      this.entries.typeScriptBehind(home, targets) ??
      (found && !installedAs(found) ? found : this.entries.javaScriptBehind(home, targets, face === 'types'))
    );
  }

  /** The source behind an entry of package.json's `imports`. */
  private ownImport(specifier: string, from: string, face: Face, found?: string): string | undefined {
    const home = installedAs(from) ? undefined : this.packages.around(path.dirname(from));
    const targets = targetsIn(home?.manifest.imports, specifier, this.tsconfigOf(from).options.customConditions);
    if (!home || !targets?.[0]) return undefined;
    if (!targets[0].startsWith('.')) return this.inWorkspace(targets[0], from, face, found);
    return (
      this.entries.typeScriptBehind(home, targets) ??
      found ??
      this.entries.javaScriptBehind(home, targets, face === 'types')
    );
  }
}

import path from 'node:path';
import { type Disk, MARKER_FILES } from '../files/disk.js';
import { isComponent } from '../files/paths.js';
import type { Tracked, Tracker } from '../files/tracker.js';
import { type Ast, ts } from '../syntax/compiler.js';
import { Entries, entriesOf, isTypeScriptSource, targetsIn } from './entries.js';
import { installedAs, packageName, type Packages } from './packages.js';
import type { Tsconfig, Tsconfigs } from './tsconfig.js';
import type { Workspaces } from './workspaces.js';

/** A package has two faces: the declarations that give types and tags, and the JavaScript that runs. */
export type Face = 'types' | 'code';

const LANDMARKS = [...MARKER_FILES, 'node_modules'];

/** Finds the file that a specifier names. */
export class Locator {
  private readonly entries: Entries;
  private readonly located = new Map<string, Tracked<string | undefined>>();
  private readonly landmarks = new Map<string, Tracked<string>>();
  private readonly host: Ast.ModuleResolutionHost;

  constructor(
    private readonly disk: Disk,
    private readonly tracker: Tracker,
    private readonly tsconfigs: Tsconfigs,
    private readonly packages: Packages,
    private readonly workspaces: Workspaces,
    private readonly isThorough: boolean,
  ) {
    this.entries = new Entries(disk, tsconfigs);
    this.host = {
      fileExists: (file) => disk.entry(path.normalize(file)) === 'file',
      directoryExists: (folder) => disk.entry(path.resolve(folder)) === 'folder',
      readFile: (file) => disk.read(path.normalize(file)).text,
      realpath: (file) => disk.realpath(path.normalize(file)),
    };
  }

  tsconfigOf(file: string): Tsconfig {
    return installedAs(file) ? { options: {}, whole: false } : this.tsconfigs.nearest(path.dirname(file));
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

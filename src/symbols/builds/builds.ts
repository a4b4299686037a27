import path from 'node:path';
import type { Disk } from '../../files/disk.js';
import { contains } from '../../files/paths.js';
import type { Tracked, Tracker } from '../../files/tracker.js';
import { isJavaScript } from '../../syntax/nodes.js';
import type { Packages } from '../packages.js';
import type { Tsconfigs, TsProject } from '../tsconfig.js';
import { babelBuild } from './babel.js';
import { agreed, type Build, emptyBuild, keeping } from './build.js';
import { compiling, emits, lists, startsNear } from './inputs.js';
import { Setting } from './setting.js';
import { dependsOn, type Level, majorOf, nestChoice } from './surroundings.js';
import { swcBuild } from './swc.js';
import { tscBuild } from './tsc.js';

/** Packages that run a compiler with options of their own, or with options in a bundler's configuration. */
const BABEL_TOOLS = ['ember-source', '@babel/plugin-proposal-decorators', 'babel-preset-expo', 'react-native'];
const SWC_TOOLS = ['swc-loader', 'unplugin-swc', '@vitejs/plugin-react-swc', '@rspack/core', '@rsbuild/core'];

/** A compiler that is configured out of sight has surely been told of what the tsconfig asks for, and maybe of more. */
function askedFor(build: Build | undefined, compiler: Build['compiler']): Build {
  const isAsked = (name: keyof Build): boolean =>
    name === 'mode'
      ? build?.origins.mode?.span !== undefined
      : name === 'emitsMetadata' && build?.emitsMetadata === true;
  return { ...keeping(build ?? emptyBuild(), isAsked), compiler };
}

/** Works out which compiler compiles a file, and with which options. */
export class Builds {
  private readonly levels = new Map<string, Tracked<Level[]>>();
  private readonly settings = new Map<string, Tracked<Setting>>();
  private readonly byFile = new Map<string, Tracked<Build | undefined>>();
  private readonly byKind = new Map<string, Tracked<Build | undefined>>();
  private readonly reachingByFile = new Map<string, Tracked<TsProject[]>>();

  constructor(
    private readonly disk: Disk,
    private readonly tracker: Tracker,
    private readonly tsconfigs: Tsconfigs,
    private readonly packages: Packages,
  ) {}

  /** `fileName` is the name of the file's tree, which for a component tells the language of its scripts. */
  of(file: string, fileName: string): Build | undefined {
    return this.tracker.memo(this.byFile, file, () => {
      const levels = this.levelsAt(path.dirname(file));
      const home = levels.find(({ nest }) => nest);
      const choice = home && nestChoice(home, file);
      const listing = this.projectsFor(levels, file);
      const chosen = listing.filter((project) => project.file === choice?.tsconfig);
      const projects = chosen.length > 0 ? chosen : compiling(listing);
      // A package inside a Nest project has a build of its own.
      const isNest = chosen.length > 0 || levels.find(({ owner }) => owner) === home;
      const builder = isNest ? choice?.builder : undefined;
      const ending = path.extname(fileName);
      const isEmbedded = fileName !== file;
      const kind = [
        levels[0]?.folder,
        ending,
        isEmbedded,
        builder?.origin.span?.start,
        isNest,
        ...projects.map((project) => project.file),
      ];
      return this.tracker.memo(this.byKind, kind.join('\0'), () =>
        isEmbedded ? this.ofComponent(levels, projects, ending) : this.combine(levels, projects, ending, builder),
      );
    });
  }

  /** There are configurations above a file, and none of them takes it in. */
  leaveOut(file: string): boolean {
    const levels = this.levelsAt(path.dirname(file));
    return levels.some(({ projects }) => projects.length > 0) && this.projectsFor(levels, file).length === 0;
  }

  /** The configurations that compile a file only if an import leads there from a file that they list. */
  reaching(file: string, fileName: string): TsProject[] {
    return this.tracker.memo(this.reachingByFile, file, () => {
      const projects = this.projectsFor(this.levelsAt(path.dirname(file)), file);
      if (projects.length === 0 || projects.some((project) => lists(project, file))) return [];
      const compiler = this.of(file, fileName)?.compiler;
      return compiler === 'babel' || compiler === 'swc' ? [] : projects;
    });
  }

  /** The nearest configurations that list a file, or else those that may import it. */
  private projectsFor(levels: readonly Level[], file: string): TsProject[] {
    for (const { projects, owner } of levels) {
      for (const test of [lists, startsNear]) {
        const found = projects.filter((project) => test(project, file));
        if (compiling(found).length > 0) return found;
      }
      if (owner && projects.length > 0) break;
    }
    return [];
  }

  private combine(
    levels: readonly Level[],
    projects: TsProject[],
    ending: string,
    builder?: Setting,
  ): Build | undefined {
    const isScript = isJavaScript(ending);
    const tsc = this.tscBuildOf(levels, projects, ending);
    if (builder && (builder.text ?? builder.at('type').text) === 'swc') {
      const swcrc = path.resolve(path.dirname(builder.file), builder.at('options.swcrcPath').text ?? '.swcrc');
      const config = this.disk.entry(swcrc) === 'file' ? this.setting(swcrc) : builder.at('swcrc');
      return swcBuild(config, isScript, builder);
    }

    const isEmitted = projects.some((project) => emits(project) && (!isScript || project.options.allowJs));
    const owner = levels.find((level) => level.owner);
    const { build: other, folder = '' } = this.transpilerOf(levels, isScript) ?? {};
    // Nest runs tsc itself, and a package may be built by tsc below a configuration that serves other packages.
    const isBelow = projects.some(({ file }) => !contains(path.dirname(file), folder));
    const isOwnBuild = isEmitted && (builder !== undefined || (isBelow && owner?.folder !== folder));
    if (other?.isolated) return tsc && isOwnBuild ? agreed([tsc, other]) : other;
    if (tsc && builder && isEmitted) return tsc;
    if (other ?? dependsOn(owner, BABEL_TOOLS)) return askedFor(tsc, isEmitted ? undefined : 'babel');
    if (!tsc || isEmitted) return tsc;
    if (dependsOn(owner, SWC_TOOLS)) return askedFor(tsc, undefined);
    // Whatever compiles JavaScript need not share tsc's defaults.
    const isWritten = (name: keyof Build['origins']): boolean =>
      !!tsc.origins[name]?.span && !tsc.origins[name].impliedBy;
    return isScript ? { ...keeping(tsc, isWritten), compiler: undefined } : tsc;
  }

  /** A bundler hands a component's scripts to a compiler of its choice, and tsc emits nothing for them. */
  private ofComponent(levels: readonly Level[], projects: TsProject[], ending: string): Build | undefined {
    const checking = projects.map((project) => ({ ...project, options: { ...project.options, noEmit: true } }));
    const build = this.combine(levels, checking, ending);
    // TypeScript's loader may come before Babel's or SWC's.
    const tsc = isJavaScript(ending) ? undefined : this.tscBuildOf(levels, projects, ending);
    return build && tsc && build.compiler !== 'tsc' ? agreed([tsc, build]) : build;
  }

  private tscBuildOf(levels: readonly Level[], projects: TsProject[], ending: string): Build | undefined {
    const owner = levels.find((level) => level.owner)?.owner;
    const hasFixedFormat = /^\.[cm]/.test(ending);
    const isModule = hasFixedFormat ? ending.startsWith('.m') : owner?.manifest.type === 'module';
    return agreed(
      projects.map((project) => {
        if (project.problem?.fatal) return emptyBuild();
        const major = majorOf(levels, this.packages.installed('typescript', path.dirname(project.file)));
        const layers = project.layers.map((file) => this.setting(file));
        return tscBuild(project, layers, { major, hasFixedFormat, nodeFormat: isModule ? 'esm' : 'commonjs' });
      }),
    );
  }

  /** The build of Babel or SWC, and the folder of its nearest configuration. */
  private transpilerOf(levels: readonly Level[], isScript: boolean): { build?: Build; folder: string } | undefined {
    const [swc, relative, root] = (['swcrc', 'babelrc', 'babelConfig'] as const).map((kind) =>
      levels.find((level) => level[kind]),
    );
    const owner = levels.find((level) => level.owner);
    const isBeyond = relative && owner && relative.folder.length < owner.folder.length;
    const configs = [root?.babelConfig, isBeyond ? undefined : relative?.babelrc].filter(
      (config) => config !== undefined,
    );
    // A .babelrc beyond the package holds only if some tool is pointed at it.
    const stray =
      isBeyond && relative.babelrc && babelBuild([relative.babelrc], isScript) ? emptyBuild('babel') : undefined;
    const found = [
      { build: swc?.swcrc && swcBuild(swc.swcrc, isScript), folder: swc?.folder ?? '' },
      {
        build: babelBuild(configs, isScript) ?? stray,
        folder: levels.find((level) => level === relative || level === root)?.folder ?? '',
      },
    ].filter(({ build }) => build);
    const [folder] = found.map((one) => one.folder).sort((a, b) => b.length - a.length);
    const nearest = found.flatMap((one) => (one.folder === folder && one.build) || []);
    return folder === undefined ? undefined : { build: agreed(nearest), folder };
  }

  private setting(file: string): Setting {
    return this.tracker.memo(this.settings, file, () => Setting.read(this.disk, file));
  }

  /** The folders with configuration files at and above one, nearest first. */
  private levelsAt(folder: string): Level[] {
    return this.tracker.memo(this.levels, folder, () => {
      const parent = path.dirname(folder);
      const above = parent === folder ? [] : this.levelsAt(parent);
      const names = this.disk.configsIn(folder);
      if (names.length === 0) return above;
      const read = (start: string): Setting | undefined => {
        const name = names.find((one) => one.startsWith(start));
        return name === undefined ? undefined : this.setting(path.join(folder, name));
      };
      const files = new Set(names.filter((name) => /^[tj]sconfig/.test(name)).map((name) => path.join(folder, name)));
      for (const file of files) for (const reference of this.tsconfigs.at(file).references) files.add(reference);
      const owner = names.includes('package.json') ? this.packages.around(folder) : undefined;
      const level: Level = {
        folder,
        projects: [...files].map((file) => this.tsconfigs.at(file)),
        owner,
        nest: read('nest-cli'),
        swcrc: read('.swcrc'),
        babelrc: read('.babelrc') ?? (owner?.manifest.babel ? read('package.json')?.at('babel') : undefined),
        babelConfig: read('babel.config'),
      };
      return [level, ...above];
    });
  }
}

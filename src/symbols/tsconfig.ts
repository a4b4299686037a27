import path from 'node:path';
import type { Disk } from '../files/disk.js';
import type { Tracked, Tracker } from '../files/tracker.js';
import { type Ast, ts } from '../syntax/compiler.js';

const SIBLINGS = ['tsconfig.app.json', 'tsconfig.lib.json', 'tsconfig.build.json'];
const CIRCULAR = 18000;
const UNREADABLE = 5083;
const NOT_FOUND = 6053;

export interface TsconfigProblem {
  file: string;
  message: string;
  /** A missing base may only be waiting to be generated. */
  fatal: boolean;
  position?: Ast.LineAndCharacter;
}

export interface Tsconfig {
  options: Ast.CompilerOptions;
  /** It exists and all its bases were read, so an option that it lacks is off. */
  whole: boolean;
  problem?: TsconfigProblem;
}

/** One configuration file with its bases, as `tsc -p` would take it. */
export interface TsProject extends Tsconfig {
  file: string;
  /** The files that were read for it: itself, then its bases. */
  layers: string[];
  references: string[];
  /** What `files` lists. */
  roots: string[];
  /** The patterns of `include` and `exclude`, with their defaults. */
  include: readonly string[];
  exclude?: readonly string[];
}

/** Finds the tsconfig.json or jsconfig.json that governs a folder. */
export class Tsconfigs {
  private readonly byFolder = new Map<string, Tracked<Tsconfig>>();
  private readonly byFile = new Map<string, Tracked<TsProject>>();

  constructor(
    private readonly disk: Disk,
    private readonly tracker: Tracker,
  ) {}

  nearest(folder: string): Tsconfig {
    return this.tracker.memo(this.byFolder, folder, () => {
      for (const name of ['tsconfig.json', 'jsconfig.json']) {
        const file = path.join(folder, name);
        if (this.disk.entry(file) === 'file') return this.withSiblings(this.at(file));
      }
      const parent = path.dirname(folder);
      return parent === folder ? { options: {}, whole: false } : this.nearest(parent);
    });
  }

  at(file: string): TsProject {
    return this.tracker.memo(this.byFile, file, () => this.read(file));
  }

  private read(file: string): TsProject {
    const project: TsProject = {
      file,
      options: {},
      whole: false,
      layers: [file],
      references: [],
      roots: [],
      include: [],
    };
    const { text, problem } = this.disk.read(file);
    if (text === undefined) return { ...project, problem: { file, message: problem, fatal: true } };
    const { config, error } = ts.parseConfigFileTextToJson(file, text);
    const host: Ast.ParseConfigHost = {
      useCaseSensitiveFileNames: true,
      readDirectory: (_folder, _endings, exclude, include) => (Object.assign(project, { include, exclude }), []),
      fileExists: (name) => this.disk.entry(path.normalize(name)) === 'file',
      readFile: (name) => (project.layers.push(path.normalize(name)), this.disk.read(path.normalize(name)).text),
    };
    const parsed = ts.parseJsonConfigFileContent(config ?? {}, host, path.dirname(file), undefined, file);
    const faults = [...(error ? [error] : []), ...parsed.errors];
    // Codes below 2000 are syntax errors. Unknown options and bases from packages not installed are no fault here.
    const fatal = faults.find((fault) => fault === error || fault.code < 2000 || fault.code === CIRCULAR);
    const fault = fatal ?? faults.find(({ code }) => code === UNREADABLE);
    return {
      ...project,
      references: (parsed.projectReferences ?? []).map((to) => path.normalize(ts.resolveProjectReferencePath(to))),
      roots: parsed.fileNames.map((name) => path.normalize(name)),
      options: parsed.options,
      whole: !fault && !faults.some(({ code }) => code === NOT_FOUND),
      problem: fault && {
        file: fault.file ? path.normalize(fault.file.fileName) : file,
        message: ts.flattenDiagnosticMessageText(fault.messageText, ' '),
        fatal: fault === fatal,
        position: fault.file?.getLineAndCharacterOfPosition(fault.start ?? 0),
      },
    };
  }

  /** Vite's and Nx's templates keep the real options in siblings such as tsconfig.app.json. */
  private withSiblings({ file, options, whole, problem, references }: TsProject): Tsconfig {
    const tsconfig = { options, whole, problem };
    const folder = path.dirname(file);
    const usual = 'experimentalDecorators' in options ? [] : SIBLINGS.map((name) => path.join(folder, name));
    for (const name of new Set([...references, ...usual])) {
      if (path.dirname(name) !== folder || this.disk.entry(name) !== 'file') continue;
      const sibling = this.at(name);
      tsconfig.options = { ...sibling.options, ...tsconfig.options };
      tsconfig.whole &&= sibling.whole;
    }
    return tsconfig;
  }
}

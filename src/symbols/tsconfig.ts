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

/** Finds the tsconfig.json or jsconfig.json that governs a folder. */
export class Tsconfigs {
  private readonly byFolder = new Map<string, Tracked<Tsconfig>>();

  constructor(
    private readonly disk: Disk,
    private readonly tracker: Tracker,
  ) {}

  nearest(folder: string): Tsconfig {
    return this.tracker.memo(this.byFolder, folder, () => {
      for (const name of ['tsconfig.json', 'jsconfig.json']) {
        const file = path.join(folder, name);
        if (this.disk.entry(file) === 'file') return this.read(file, true);
      }
      const parent = path.dirname(folder);
      return parent === folder ? { options: {}, whole: false } : this.nearest(parent);
    });
  }

  private read(file: string, withReferences: boolean): Tsconfig {
    const { text, problem } = this.disk.read(file);
    if (text === undefined) return { options: {}, whole: false, problem: { file, message: problem, fatal: true } };
    const { config, error } = ts.parseConfigFileTextToJson(file, text);
    const host: Ast.ParseConfigHost = {
      useCaseSensitiveFileNames: true,
      readDirectory: () => [],
      fileExists: (name) => this.disk.entry(path.normalize(name)) === 'file',
      readFile: (name) => this.disk.read(path.normalize(name)).text,
    };
    const parsed = ts.parseJsonConfigFileContent(config ?? {}, host, path.dirname(file), undefined, file);
    const faults = [...(error ? [error] : []), ...parsed.errors];
    // Codes below 2000 are syntax errors. Unknown options and bases from packages not installed are no fault here.
    const fatal = faults.find((fault) => fault === error || fault.code < 2000 || fault.code === CIRCULAR);
    const fault = fatal ?? faults.find(({ code }) => code === UNREADABLE);
    const tsconfig: Tsconfig = {
      options: parsed.options,
      whole: !fault && !faults.some(({ code }) => code === NOT_FOUND),
      problem: fault && {
        file: fault.file ? path.normalize(fault.file.fileName) : file,
        message: ts.flattenDiagnosticMessageText(fault.messageText, ' '),
        fatal: fault === fatal,
        position: fault.file?.getLineAndCharacterOfPosition(fault.start ?? 0),
      },
    };
    // Vite's and Nx's templates keep the real options in siblings such as tsconfig.app.json.
    const references = (parsed.projectReferences ?? []).map((reference) => path.normalize(reference.path));
    const usual =
      'experimentalDecorators' in parsed.options ? [] : SIBLINGS.map((name) => path.join(path.dirname(file), name));
    for (const sibling of withReferences ? new Set([...references, ...usual]) : []) {
      if (path.dirname(sibling) !== path.dirname(file) || this.disk.entry(sibling) !== 'file') continue;
      const { options, whole } = this.read(sibling, false);
      tsconfig.options = { ...options, ...tsconfig.options };
      tsconfig.whole &&= whole;
    }
    return tsconfig;
  }
}

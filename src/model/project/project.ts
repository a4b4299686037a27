import path from 'node:path';
import { Catalog } from '../../effects/catalog.js';
import { decoratorHost } from '../../effects/host.js';
import { Reader } from '../../effects/reader.js';
import type { Disk } from '../../files/disk.js';
import type { Tracked, Tracker } from '../../files/tracker.js';
import { builtInPresets } from '../../presets/built-in.js';
import type { Preset } from '../../presets/format.js';
import { type Module, moduleOf, Modules } from '../../symbols/modules.js';
import type { Symbols } from '../../symbols/symbols.js';
import { type Ast, loadCompiler, type Loading } from '../../syntax/compiler.js';
import { Notes } from '../../syntax/notes.js';
import type { ProjectIndex } from './project-index.js';
import { type Manner, spelled } from './spellings.js';

export interface ProjectOptions extends Loading {
  root: string;
  /** Stands in for the built-in ones. */
  presets?: Preset;
  decorators: Preset;
  attributeClasses: readonly string[];
  /** Takes no short cut, for the tests that show that none changes a finding. */
  isThorough?: boolean;
}

/** The code base under analysis. It holds trees, so it can be dropped and made anew to free them. */
export class Project {
  readonly presets: Preset;
  readonly modules: Modules;
  readonly reader: Reader;
  /** Stops at installed packages, so that it is quick and answers alike whether or not they are installed. */
  readonly shallowReader: Reader;
  readonly symbols: Symbols;
  private readonly byNode = new Map<string, Notes<object, Tracked<unknown>>>();
  private readonly byIndex = new Map<string, Map<object, Tracked<unknown>>>();
  private indexInUse?: ProjectIndex;

  constructor(
    readonly options: ProjectOptions,
    disk: Disk,
    private readonly tracker: Tracker,
    /** Facts must not depend on it, since it is made from them. */
    public index: ProjectIndex,
    /** What a framework makes of one export. It is kept between runs, and facts may depend on it. */
    readonly summaryOf: (subject: string) => unknown,
  ) {
    loadCompiler(options);
    this.presets = options.presets ?? builtInPresets();
    this.modules = new Modules(disk, tracker, options.isThorough);
    this.reader = new Reader(this.modules, new Catalog(this.presets, options.decorators, options.root), decoratorHost);
    this.shallowReader = new Reader(this.modules, this.reader.catalog, decoratorHost, true);
    this.symbols = this.reader.symbols;
  }

  /** Computes something once for an object. It may ask the index for mentions only: other answers change. */
  memo<T>(topic: string, key: object, compute: () => T): T {
    let store = this.byNode.get(topic);
    if (!store) this.byNode.set(topic, (store = new Notes()));
    return this.tracker.memo(store, key, compute) as T;
  }

  /** The same, for what rests on any answer of the index. It is kept until the index is made anew. */
  memoForNow<T>(topic: string, key: object, compute: () => T): T {
    if (this.indexInUse !== this.index) this.byIndex.clear();
    this.indexInUse = this.index;
    let store = this.byIndex.get(topic);
    if (!store) this.byIndex.set(topic, (store = new Map()));
    return this.tracker.memo(store, key, compute) as T;
  }

  /** The same, for a sequence that is worked out only as far as it is read. A reader rests on no more than it reads. */
  *replay<T>(topic: string, key: object, start: () => Iterator<T>): Generator<T> {
    const { source, steps } = this.memoForNow(topic, key, () => ({
      source: start(),
      steps: new Map<number, Tracked<IteratorResult<T>>>(),
    }));
    const next = (): IteratorResult<T> => source.next();
    for (let at = 0, step; !(step = this.tracker.memo(steps, at, next)).done; at++) yield step.value;
  }

  /** The files in which a word stands whole, or in a narrower manner, and that parse. */
  naming(word: string, manner: Manner = 'whole', names?: string): Module[] {
    return this.mentioning(this.modules.isThorough ? word : spelled(word, manner, names));
  }

  /** The files that contain any of some words, and parse. */
  mentioning(...words: string[]): Module[] {
    return this.parsing(this.index.mentioning(...words));
  }

  /** Those of some files that parse. */
  parsing(files: readonly string[]): Module[] {
    const modules = files.map((file) => Object.assign(this.modules.load(file), { imported: true }));
    return modules.filter(({ parsed }) => !parsed.problem);
  }

  /** Whether code that is not here may import what a file exports. */
  isInLibrary(node: Ast.Node): boolean {
    const owner = this.modules.packages.around(path.dirname(moduleOf(node).path));
    return owner !== undefined && this.modules.isLibrary(owner, this.options.root);
  }

  dependenciesOf(node: Ast.Node): string[] {
    const { manifest = {} } = this.modules.packages.around(path.dirname(moduleOf(node).path)) ?? {};
    return ['dependencies', 'peerDependencies'].flatMap((field) => Object.keys(manifest[field] ?? {}));
  }
}

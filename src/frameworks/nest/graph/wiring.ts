import type { ClassFact, Import, Lists, RootFact, SetUp } from '../facts.js';
import { type Instance, Instances, reachedFrom } from './instances.js';

/** An application: a root with all that it imports. */
export interface App {
  name: string;
  home: string;
  /** Missing for a module that stands in for a root. */
  root?: RootFact;
  modules: Instance[];
  /** Some import cannot be read, and may be a global module that provides anything. */
  isOpen: boolean;
}

/** The imports of some lists, with those of the dynamic modules in them. */
export function importsIn({ imports = [] }: Lists): Import[] {
  return imports.flatMap((entry) => [entry, ...(entry.dynamic ? importsIn(entry.dynamic) : [])]);
}

function appOf(main: Instance | undefined, home: string, root?: RootFact): App {
  const modules = reachedFrom(main ? [main] : []);
  const isOpen = !main || !!main.entry.undescribed || modules.some((module) => module.gap('imports'));
  return { name: main?.name ?? 'a module that is not known', home, root, modules, isOpen };
}

/** The applications of a project, from the set-up of its files. */
export class Wiring {
  readonly classes = new Map<string, ClassFact>();
  readonly instances: Instances;
  /** Those that are started, then the stand-ins. */
  readonly apps: App[];
  /** Every list in the project, whether or not an application reaches it. */
  readonly lists: Lists[];
  /** Every module in the project: each class by itself, and each dynamic module. */
  readonly modules: Instance[];
  private readonly files: SetUp[];
  private readonly memos = new Map<string, unknown>();

  constructor(readonly setUps: ReadonlyMap<string, SetUp>) {
    const files = (this.files = [...setUps.values()]);
    const facts = files.flatMap(({ modules = [] }) => modules);
    for (const fact of files.flatMap(({ classes = [] }) => classes)) this.classes.set(fact.id, fact);
    this.instances = new Instances(new Map(facts.map((fact) => [fact.id, fact])));
    const tops = [
      ...facts,
      ...files.flatMap(({ roots = [], tests = [] }) => [...roots.map(({ lists }) => lists), ...tests]),
    ];
    const entries = tops.flatMap(importsIn);
    this.lists = [...tops, ...entries.flatMap(({ dynamic }) => dynamic ?? [])];
    this.modules = [
      ...facts.map(({ id, name }): Import => ({ module: id, name })),
      ...entries.filter(({ dynamic }) => dynamic),
    ].flatMap((entry) => this.instances.of(entry) ?? []);
    this.apps = files.flatMap(({ home, roots = [] }) =>
      roots.flatMap((root) => {
        const mains = [
          ...(root.lists.imports ?? []).map((entry) => this.instances.of(entry)),
          ...(root.lists.gaps ? [undefined] : []),
        ];
        return mains.map((main) => appOf(main, home, root));
      }),
    );
    const imported = new Set([...entries, ...facts.flatMap(({ base }) => base ?? [])].map(({ module }) => module));
    for (const { home, modules = [] } of files) {
      for (const { id, name, isConfigurable } of modules) {
        if (!imported.has(id) && !isConfigurable && this.standsAlone(home))
          this.apps.push(appOf(this.instances.of({ module: id, name }), home));
      }
    }
  }

  once<T>(key: string, compute: () => T): T {
    if (!this.memos.has(key)) this.memos.set(key, compute());
    return this.memos.get(key) as T;
  }

  filesIn(home: string): SetUp[] {
    return this.once(`files ${home}`, () => this.files.filter((file) => file.home === home));
  }

  homeOf({ fact }: Instance): string | undefined {
    return fact && this.setUps.get(fact.at.file)?.home;
  }

  /** Whether a package is private, starts no application, and has no module that another package imports. */
  standsAlone(home: string): boolean {
    return this.once(`alone ${home}`, () => {
      if (this.filesIn(home).some(({ isLibrary, roots }) => isLibrary ?? roots)) return false;
      const own = new Set(
        this.filesIn(home).flatMap(({ modules = [], classes = [] }) => [...modules, ...classes].map(({ id }) => id)),
      );
      return !this.files
        .filter((file) => file.home !== home)
        .flatMap(({ modules = [], roots = [] }) => [...modules, ...roots.map(({ lists }) => lists)])
        .some(
          (lists) =>
            importsIn(lists).some(({ module }) => own.has(module)) || classesIn(lists).some((id) => own.has(id)),
        );
    });
  }

  /** The started applications in which the container builds a class. */
  appsWith(id: string): App[] {
    const byClass = this.once('apps by class', () => {
      const found = new Map<string, App[]>();
      for (const app of this.apps.filter(({ root }) => root)) {
        for (const each of new Set(app.modules.flatMap(classesIn)))
          if (!found.get(each)?.push(app)) found.set(each, [app]);
      }
      return found;
    });
    return byClass.get(id) ?? [];
  }
}

/** The classes that some lists have the container build. */
export function classesIn({ providers = [], controllers = [] }: Pick<Lists, 'providers' | 'controllers'>): string[] {
  return [...providers.flatMap(({ built }) => built ?? []), ...controllers.map(({ token }) => token.id)];
}

/** The classes that the container builds for a module: itself, those listed, middleware, and what they attach. */
export function builtIn({ classes }: Wiring, module: Instance, providers = module.providers): Set<string> {
  const built = new Set([
    module.entry.module,
    ...classesIn({ providers, controllers: module.controllers }),
    ...(module.fact?.middleware ?? []).map(({ token }) => token.id),
  ]);
  for (const id of [...built]) for (const { token } of classes.get(id)?.builds ?? []) built.add(token.id);
  return built;
}

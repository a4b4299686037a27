import path from 'node:path';
import type { DecoratorSpec, HelperSpec, Preset } from '../presets/format.js';
import { installedAs, packageName } from '../symbols/packages.js';

export interface Entry {
  spec: DecoratorSpec | HelperSpec;
  source: 'configured' | 'preset';
}

const EXTENSION = /(\.d)?\.[cm]?[jt]sx?$/;

/** The descriptions of decorators: the user's configuration, over the built-in presets. */
export class Catalog {
  private readonly modules = new Map<string, Map<string, Entry | undefined>>();

  private readonly keys = new Map<string, string[]>();

  constructor(presets: Preset, configured: Preset, root: string) {
    this.add(presets, 'preset', root);
    this.add(configured, 'configured', root);
  }

  /** The key under which an export is described. `module` is a specifier, or the path of a file. */
  readonly describes = (module: string, name: string): string | undefined => {
    if (module.startsWith('.')) return undefined;
    let keys = this.keys.get(module);
    if (!keys) {
      const stem = module.replace(EXTENSION, '');
      const candidates = path.isAbsolute(module) ? [installedAs(module) ?? stem] : [module, stem, packageName(module)];
      this.keys.set(module, (keys = candidates.filter((key) => this.modules.has(key))));
    }
    return keys.find((key) => this.modules.get(key)?.has(name));
  };

  entry(module: string, name: string): Entry | undefined {
    return this.modules.get(module)?.get(name);
  }

  /** Whether a package is one that defines decorators, going by a preset or by a description that has a role. */
  isLibrary(name: string, role?: string): boolean {
    return [...(this.modules.get(name)?.values() ?? [])].some(
      (entry) =>
        entry?.source === 'preset' || (!!entry && 'roles' in entry.spec && entry.spec.roles?.includes(role ?? '')),
    );
  }

  namesIn(module: string): string[] {
    return [...(this.modules.get(module)?.keys() ?? [])].filter((name) => !/[.#]/.test(name));
  }

  /** Every described export. */
  all(): { module: string; name: string; spec: Entry['spec'] }[] {
    return [...this.modules].flatMap(([module, entries]) =>
      [...entries].flatMap(([name, entry]) => (entry ? [{ module, name, spec: entry.spec }] : [])),
    );
  }

  /** The methods that read a metadata key, with their class and the position of the key. */
  readers(): { module: string; owner: string; method: string; position: number }[] {
    return this.all().flatMap(({ module, name, spec }) => {
      const [owner = '', method = owner] = name.split('#');
      return 'reads' in spec ? [{ module, owner, method, position: spec.reads }] : [];
    });
  }

  private add(preset: Preset, source: Entry['source'], root: string): void {
    for (const [module, specs] of Object.entries(preset)) {
      const key = module.startsWith('.') ? path.resolve(root, module).replace(EXTENSION, '') : module;
      const entries = this.modules.get(key) ?? new Map<string, Entry | undefined>();
      this.modules.set(key, entries);
      for (const [name, spec] of Object.entries(specs)) {
        const [owner = name] = name.split(/[.#]/);
        if (!entries.has(owner)) entries.set(owner, undefined);
        entries.set(name, { spec, source });
      }
    }
  }
}

import path from 'node:path';
import type { Disk } from '../files/disk.js';
import type { Tracked, Tracker } from '../files/tracker.js';

export interface Package {
  folder: string;
  manifest: Record<string, unknown>;
}

/** `@scope/name` or `name` of a bare specifier. */
export function packageName(specifier: string): string {
  return specifier.split('/', specifier.startsWith('@') ? 2 : 1).join('/');
}

/** The name of the installed package that a file belongs to. */
export function installedAs(file: string): string | undefined {
  const inside = file.split(/[\\/]node_modules[\\/]/);
  return inside.length > 1 ? packageName((inside.at(-1) ?? '').replaceAll('\\', '/')) : undefined;
}

/** Finds and reads package.json files. */
export class Packages {
  private readonly manifests = new Map<string, Tracked<Package | undefined>>();
  private readonly owners = new Map<string, Tracked<Package | undefined>>();
  private readonly installations = new Map<string, Tracked<Package | undefined>>();

  constructor(
    private readonly disk: Disk,
    private readonly tracker: Tracker,
  ) {}

  /** The nearest package at or above a folder. */
  around(folder: string): Package | undefined {
    return this.tracker.memo(this.owners, folder, () => {
      const parent = path.dirname(folder);
      return this.at(folder) ?? (parent === folder ? undefined : this.around(parent));
    });
  }

  /** The packages at or above a folder, nearest first. */
  allAround(folder: string): Package[] {
    const own = this.around(folder);
    if (!own) return [];
    const parent = path.dirname(own.folder);
    return [own, ...(parent === own.folder ? [] : this.allAround(parent))];
  }

  /** The package that a name leads to from a folder. */
  installed(name: string, folder: string): Package | undefined {
    return this.tracker.memo(this.installations, `${folder}\0${name}`, () => {
      const modules = path.join(folder, 'node_modules');
      const parent = path.dirname(folder);
      const here = this.disk.entry(modules) === 'folder' ? this.at(path.join(modules, name)) : undefined;
      return here ?? (parent === folder ? undefined : this.installed(name, parent));
    });
  }

  at(folder: string): Package | undefined {
    return this.tracker.memo(this.manifests, folder, () => {
      const file = path.join(folder, 'package.json');
      if (this.disk.entry(file) !== 'file') return undefined;
      try {
        return { folder, manifest: { ...(JSON.parse(this.disk.read(file).text ?? '') as object) } };
      } catch {
        return { folder, manifest: {} };
      }
    });
  }
}

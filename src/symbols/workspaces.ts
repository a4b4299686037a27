import { createRequire } from 'node:module';
import path from 'node:path';
import type picomatch from 'picomatch';
import type Satisfies from 'semver/functions/satisfies.js';
import type { Disk } from '../files/disk.js';
import type { Tracked, Tracker } from '../files/tracker.js';
import { installedAs, type Package, type Packages } from './packages.js';

interface Workspace {
  folder: string;
  patterns: string[];
  isPnpm: boolean;
}

const require = createRequire(import.meta.url);
export const FIELDS = ['dependencies', 'devDependencies', 'optionalDependencies', 'peerDependencies'];
const BY_PATH = /^(?:file:|link:|portal:|(?:workspace:)?(?=\.\.?\/))(.*)/;
const BY_NAME = /^workspace:(?:(@?[^@]+)@)?/;
const GLOB = /[*?[{(]/;
const MAX_DEPTH = 12;

function rangeIn({ manifest }: Package, name: string): string | undefined {
  return FIELDS.map((field) => (manifest[field] as Record<string, unknown> | undefined)?.[name]).find(
    (range) => typeof range === 'string',
  );
}

function accepts(range: string, { manifest: { version } }: Package): boolean {
  if (range === '*' || range === '' || range === version) return true;
  const satisfies = require('semver/functions/satisfies.js') as typeof Satisfies;
  return typeof version === 'string' && satisfies(version, range, { includePrerelease: true });
}

function matcher(globs: string[]): (name: string) => boolean {
  return globs.length > 0 ? (require('picomatch') as typeof picomatch)(globs) : () => false;
}

/** The `packages` of a pnpm-workspace.yaml, in block or flow style. */
function pnpmPatterns(text: string): string[] {
  const bare = text.replace(/(^|[ \t])#.*/gm, '');
  const list = /^["']?packages["']?[ \t]*:(.*(?:\r?\n(?![\w"']).*)*)/m.exec(bare)?.[1]?.trim() ?? '';
  const item = list.startsWith('[') ? /"([^"]*)"|'([^']*)'|([^\s,[\]]+)/g : /^\s*-\s+(?:"([^"]*)"|'([^']*)'|(.*\S))/gm;
  return [...list.matchAll(item)].map((match) => match[1] ?? match[2] ?? match[3] ?? '');
}

/** Finds the packages that live in the repository, whether or not a package manager has linked them. */
export class Workspaces {
  private readonly roots = new Map<string, Tracked<Workspace[]>>();
  private readonly members = new Map<Workspace, Tracked<Package[]>>();
  private readonly needed = new Map<string, Tracked<boolean>>();

  constructor(
    private readonly disk: Disk,
    private readonly tracker: Tracker,
    private readonly packages: Packages,
  ) {}

  /** The package of the repository that a name means in a folder. */
  find(name: string, folder: string): Package | undefined {
    const installed = this.packages.installed(name, folder);
    const real = installed && this.disk.realpath(installed.folder);
    if (real && !installedAs(path.join(real, 'x'))) return this.packages.at(real);
    if (installedAs(path.join(folder, 'x'))) return undefined;

    const owners = this.packages.allAround(folder);
    const owner = owners.find((candidate) => rangeIn(candidate, name) !== undefined);
    const range = owner && rangeIn(owner, name);
    const relative = BY_PATH.exec(range ?? '')?.[1];
    if (owner && relative !== undefined) return this.packages.at(path.resolve(owner.folder, relative));
    const explicit = BY_NAME.exec(range ?? '');
    for (const workspace of this.above(folder)) {
      // Only npm and Yarn link a package for a plain range, unless they are told otherwise.
      if (installed && !explicit && (range === undefined || workspace.isPnpm)) continue;
      const found = this.membersOf(workspace).find(({ manifest }) => manifest.name === (explicit?.[1] ?? name));
      if (found && (explicit !== null || range === undefined || accepts(range, found))) return found;
    }
    return undefined;
  }

  /** Whether another package of its workspace depends on a package. */
  isDependency({ folder, manifest: { name } }: Package): boolean {
    return this.tracker.memo(this.needed, folder, () => {
      if (typeof name !== 'string') return false;
      return this.above(folder)
        .flatMap((workspace) => this.membersOf(workspace))
        .filter((other) => other.folder !== folder && rangeIn(other, name) !== undefined)
        .some((other) => this.find(name, other.folder)?.folder === folder);
    });
  }

  /** The folder of the outermost workspace that lists a package. */
  holding({ folder }: Package): string | undefined {
    return this.above(folder).findLast((workspace) =>
      this.membersOf(workspace).some((member) => member.folder === folder),
    )?.folder;
  }

  /** The nearest workspace at or above a folder, and its packages. */
  around(folder: string): { folder: string; members: Package[] } | undefined {
    const [nearest] = this.above(folder);
    const members = nearest && this.membersOf(nearest).filter((member) => member.folder !== nearest.folder);
    return members && { folder: nearest.folder, members };
  }

  /** The workspaces at or above a folder, nearest first. */
  private above(folder: string): Workspace[] {
    return this.tracker.memo(this.roots, folder, () => {
      const parent = path.dirname(folder);
      const here = this.declaredIn(folder);
      return [...(here ? [here] : []), ...(parent === folder ? [] : this.above(parent))];
    });
  }

  private declaredIn(folder: string): Workspace | undefined {
    const file = path.join(folder, 'pnpm-workspace.yaml');
    const listed = this.disk.entry(file) === 'file' ? pnpmPatterns(this.disk.read(file).text ?? '') : [];
    if (listed.length > 0) return { folder, patterns: listed, isPnpm: true };
    const field = this.packages.at(folder)?.manifest.workspaces;
    const list = Array.isArray(field) ? field : (field as { packages?: unknown } | undefined)?.packages;
    if (!Array.isArray(list)) return undefined;
    return { folder, patterns: list.filter((pattern) => typeof pattern === 'string'), isPnpm: false };
  }

  private membersOf(workspace: Workspace): Package[] {
    return this.tracker.memo(this.members, workspace, () => {
      const { folder: root, patterns, isPnpm } = workspace;
      const folders = new Set([root]);
      const globs = patterns.map((pattern) => pattern.replace(/^(!?)\.?\//, '$1').replace(/\/+$/, ''));
      const isNegated = (glob: string): boolean => glob.startsWith('!');
      globs.forEach((glob, index) => {
        if (isNegated(glob) || glob === '') return;
        // With npm, a later pattern takes back a negation.
        const negations = globs.slice(isPnpm ? 0 : index).filter(isNegated);
        const isExcluded = matcher(negations.map((negation) => negation.slice(1)).filter(Boolean));
        for (const folder of this.expand(root, glob.split(/\/(?![^{]*\})/), 0))
          if (!isExcluded(path.relative(root, folder).replaceAll(path.sep, '/'))) folders.add(folder);
      });
      return [...folders].flatMap((folder) => this.packages.at(folder) ?? []);
    });
  }

  /** Lists only the folders that a pattern has a wildcard in. */
  private expand(folder: string, [segment, ...rest]: string[], depth: number): string[] {
    if (segment === undefined) return [folder];
    if (depth > MAX_DEPTH) return [];
    const onward = (name: string, segments = rest): string[] =>
      this.expand(path.join(folder, name), segments, depth + 1);
    if (!GLOB.test(segment)) return onward(segment);
    const [, before, choices, after] = /^([^{]*)\{([^{}]*,[^{}]*)\}(.*)$/.exec(segment) ?? [];
    if (choices)
      return choices.split(',').flatMap((it) => onward('', [...`${before}${it}${after}`.split('/'), ...rest]));
    const names = this.disk.foldersIn(folder);
    if (segment === '**') return [...onward(''), ...names.flatMap((name) => onward(name, [segment, ...rest]))];
    const isMatch = segment === '*' ? () => true : matcher([segment]);
    return names.filter((name) => isMatch(name)).flatMap((name) => onward(name));
  }
}

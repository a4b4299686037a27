import path from 'node:path';
import type { Disk } from '../files/disk.js';
import type { Package } from './packages.js';
import type { Tsconfigs } from './tsconfig.js';

const CONDITIONS = ['source', 'development', 'types', 'node', 'import', 'require', 'module', 'default'];
const BUILD_FOLDER = /^(dist|lib|build|out|esm|cjs)([-.]\w+)?\/((src|esm?\d*|cjs|commonjs|types|main|module)\/)?/;
const ENDING = /(\.d)?\.[cm]?[jt]sx?$/;
const TYPESCRIPT = ['.ts', '.tsx', '.mts', '.cts'];
const JAVASCRIPT = ['.js', '.jsx', '.mjs', '.cjs'];

export function isTypeScriptSource(file: string): boolean {
  return /(?<!\.d)\.[cm]?tsx?$/.test(file);
}

function leavesOf(target: unknown, conditions: string[]): string[] {
  if (typeof target === 'string') return [target];
  if (Array.isArray(target)) return target.flatMap((item) => leavesOf(item, conditions));
  return Object.entries(target ?? {}).flatMap(([key, inner]) =>
    conditions.includes(key) ? leavesOf(inner, conditions) : [],
  );
}

/** What a key of `exports` or `imports` leads to under any usual condition, or undefined if none matches. */
export function targetsIn(map: unknown, wanted: string, custom: string[] = []): string[] | undefined {
  if (!map) return undefined;
  const hasKeys = typeof map === 'object' && Object.keys(map).some((key) => /^[.#]/.test(key));
  const table = (hasKeys ? map : { '.': map }) as Record<string, unknown>;
  const conditions = [...custom, ...CONDITIONS];
  if (Object.hasOwn(table, wanted)) return leavesOf(table[wanted], conditions);
  const patterns = Object.keys(table).filter((key) => key.includes('*'));
  for (const key of patterns.sort((a, b) => b.indexOf('*') - a.indexOf('*') || b.length - a.length)) {
    const [start = '', end = ''] = key.split('*');
    if (wanted.length < key.length || !wanted.startsWith(start) || !wanted.endsWith(end)) continue;
    const middle = wanted.slice(start.length, wanted.length - end.length);
    return leavesOf(table[key], conditions).map((target) => target.split('*').join(middle));
  }
  return undefined;
}

/** The files that a package's manifest names for a subpath, which is empty for the package itself. */
export function entriesOf({ manifest }: Package, subpath: string, custom?: string[]): string[] {
  const exported = targetsIn(manifest.exports, subpath ? `./${subpath}` : '.', custom);
  if (exported ?? subpath) return exported ?? [subpath];
  const named = ['source', 'types', 'typings', 'main', 'module']
    .map((field) => manifest[field])
    .filter((entry) => typeof entry === 'string');
  return manifest.main === undefined ? [...named, 'index'] : named;
}

/** Leads from the files that a package of the repository names to their sources. Its build may be missing or stale. */
export class Entries {
  constructor(
    private readonly disk: Disk,
    private readonly tsconfigs: Tsconfigs,
  ) {}

  typeScriptBehind(home: Package, targets: string[]): string | undefined {
    const direct = targets.filter(isTypeScriptSource).map((target) => path.join(home.folder, target));
    return direct.find((file) => this.disk.entry(file) === 'file') ?? this.behind(home, targets, TYPESCRIPT);
  }

  /** For a package without TypeScript sources. */
  javaScriptBehind(home: Package, targets: string[], prefersTypes: boolean): string | undefined {
    const declarations = prefersTypes ? this.behind(home, targets, ['.d.ts', '.d.mts', '.d.cts']) : undefined;
    return declarations ?? this.behind(home, targets, JAVASCRIPT);
  }

  private behind({ folder }: Package, targets: string[], endings: string[]): string | undefined {
    const stems = targets.map((target) => path.join(folder, target.replace(ENDING, '')));
    const usual = (stem: string): string => {
      const inside = path.relative(folder, stem).replaceAll(path.sep, '/');
      return path.resolve(folder, 'src', `${inside}/`.replace(BUILD_FOLDER, '').replace(/^src\/|^\//, ''));
    };
    const first = (candidates: string[]): string | undefined =>
      candidates
        .flatMap((stem) => [stem, path.join(stem, 'index')])
        .flatMap((stem) => endings.map((ending) => stem + ending))
        .find((file) => file.startsWith(folder + path.sep) && this.disk.entry(file) === 'file');
    return first(stems.flatMap((stem) => this.inputsOf(folder, stem))) ?? first(stems) ?? first(stems.map(usual));
  }

  /** Where the package's tsconfigs would take an output from, the closest output folder first. */
  private inputsOf(folder: string, output: string): string[] {
    const names = this.disk.configsIn(folder).filter((name) => /^[tj]sconfig/.test(name));
    const pairs = names.flatMap((name) => {
      const { options, include } = this.tsconfigs.at(path.join(folder, name));
      // Without `rootDir` it is what the inputs have in common.
      const bases = include.map((pattern) => path.resolve(folder, pattern.replace(/[^/]*\*.*/, '')));
      const roots = options.rootDir ? [options.rootDir] : [...bases, path.join(folder, 'src'), folder];
      return [options.outDir, options.declarationDir]
        .flatMap((out) => (out ? [path.resolve(out)] : []))
        .filter((out) => (output + path.sep).startsWith(out + path.sep))
        .flatMap((out) => roots.map((root) => ({ out, root })));
    });
    return pairs
      .sort((a, b) => b.out.length - a.out.length)
      .map(({ out, root }) => path.join(root, output.slice(out.length)));
  }
}

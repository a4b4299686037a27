import path from 'node:path';
import { contains } from '../../files/paths.js';
import { ts } from '../../syntax/compiler.js';
import type { TsProject } from '../tsconfig.js';

type Patterns = readonly string[] | undefined;

interface Internals {
  getFileMatcherPatterns(
    folder: string,
    exclude: Patterns,
    include: Patterns,
    isCaseSensitive: boolean,
    cwd: string,
  ): { includeFilePattern?: string; excludePattern?: string };
}

const matchers = new WeakMap<TsProject, (RegExp | undefined)[]>();

/** Whether `files`, or `include` less `exclude`, names a file. The compiler's own patterns decide. */
export function lists(project: TsProject, file: string): boolean {
  if (project.roots.includes(file)) return true;
  if (!matchers.has(project)) {
    const folder = path.dirname(project.file);
    const found = (ts as unknown as Internals).getFileMatcherPatterns(
      folder,
      project.exclude,
      project.include,
      true,
      folder,
    );
    const patterns = [found.includeFilePattern, found.excludePattern];
    matchers.set(
      project,
      patterns.map((pattern) => (pattern ? new RegExp(pattern) : undefined)),
    );
  }
  const [included, excluded] = matchers.get(project) ?? [];
  const name = file.replaceAll(path.sep, '/');
  return included?.test(name) === true && !excluded?.test(name);
}

/** Whether it names only its entry points, as Angular's do, and leaves the files beside them to be imported. */
export function startsNear({ roots }: TsProject, file: string): boolean {
  return roots.some((root) => !root.endsWith('.d.ts') && contains(path.dirname(root), file));
}

export function emits({ options }: TsProject): boolean {
  return !options.noEmit && !options.emitDeclarationOnly;
}

/** Leaves out the configurations that only serve as a base, or only check types for some tool. */
export function compiling(projects: readonly TsProject[]): TsProject[] {
  const isMain = ({ file }: TsProject): boolean => /^[tj]sconfig\.json$/.test(path.basename(file));
  const isBase = ({ file }: TsProject): boolean =>
    path.basename(file) === 'tsconfig.base.json' || projects.some(({ layers }) => layers.includes(file, 1));
  const leaves = projects.filter(
    (project) => isMain(project) || project.options.outDir !== undefined || !isBase(project),
  );
  const real = leaves.filter((project) => isMain(project) || emits(project));
  return real.length > 0 ? real : leaves;
}

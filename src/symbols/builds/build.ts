import type { Ast } from '../../syntax/compiler.js';

export interface BuildOptions {
  mode: 'legacy' | 'standard';
  /** Whether `design:type` and its kin are emitted. They never are for standard decorators. */
  emitsMetadata: boolean;
  /** Whether a field is defined on the instance, and not assigned. */
  definesFields: boolean;
  strictNullChecks: boolean;
  /** Each file is compiled by itself, so the compiler cannot see what an imported name is. */
  isolated: boolean;
  format: 'esm' | 'commonjs';
  target: Ast.ScriptTarget;
}

const OPTIONS = ['mode', 'emitsMetadata', 'definesFields', 'strictNullChecks', 'isolated', 'format', 'target'] as const;

/** Where an option gets its value. */
export interface Origin {
  file: string;
  /** The stretch of the file that decides it. An option that is left out has none. */
  span?: { start: number; end: number };
  /** The option's name, as this compiler spells it. */
  option: string;
  /** What decides an option that is left out, such as `target ES2022`. */
  impliedBy?: string;
}

/** How a file is compiled. What is not known, or differs between the builds that compile the file, is missing. */
export interface Build extends Partial<BuildOptions> {
  compiler?: 'tsc' | 'babel' | 'swc';
  origins: Partial<Record<keyof BuildOptions, Origin>>;
}

export function emptyBuild(compiler?: Build['compiler']): Build {
  return { compiler, origins: {} };
}

export function set<Name extends keyof BuildOptions>(
  build: Build,
  name: Name,
  value: BuildOptions[Name] | undefined,
  origin?: Origin,
): void {
  if (value === undefined) return;
  (build as Partial<BuildOptions>)[name] = value;
  if (origin) build.origins[name] = origin;
}

/** A build with only those of its options that pass a test. */
export function keeping(build: Build, test: (name: keyof BuildOptions) => boolean): Build {
  const kept = emptyBuild(build.compiler);
  for (const name of OPTIONS) if (test(name)) set(kept, name, build[name], build.origins[name]);
  return kept;
}

/** What several builds of one file agree on. */
export function agreed([first, ...others]: readonly Build[]): Build | undefined {
  if (!first || others.length === 0) return first;
  const isShared = (name: keyof Build): boolean => others.every((other) => other[name] === first[name]);
  return { ...keeping(first, isShared), compiler: isShared('compiler') ? first.compiler : undefined };
}

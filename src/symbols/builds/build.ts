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

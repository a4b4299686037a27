/** Lines and columns count from 1, columns in UTF-16 units, and the end is exclusive, as in ESLint. */
export interface Span {
  line: number;
  column: number;
  endLine: number;
  endColumn: number;
}

/** Another place that a finding involves. */
export interface Related extends Span {
  filePath: string;
  message: string;
}

/** Offsets are into the decoded text, without its byte-order mark. */
export interface Edit {
  filePath: string;
  start: number;
  end: number;
  text: string;
}

export interface Fix {
  title: string;
  /** An unsafe fix changes behaviour or a public signature. */
  safe: boolean;
  edits: Edit[];
}

export interface Finding extends Span {
  /** `null` for a file that could not be checked and for an unused disable comment. */
  ruleId: string | null;
  messageId?: string;
  /** 1 is a warning, 2 an error. */
  severity: 1 | 2;
  message: string;
  /** The file could not be read or parsed. */
  fatal?: true;
  /** A few words to print under the span. */
  label?: string;
  help?: string;
  related?: Related[];
  fix?: Fix;
  /** What the finding is about, free of line numbers: `Admin.wipe @Timed`. Baselines and fingerprints rest on it. */
  subject?: string;
}

export type Knowledge = 'declared' | 'preset' | 'inferred' | 'unknown';

/** How often one decorator is applied in one file, and what is known of it. */
export interface DecoratorUse {
  name: string;
  /** The package that exports it, or the absolute path of the file that declares it; empty if unresolved. */
  origin: string;
  kind: 'attribute' | 'decorator';
  count: number;
  /** Left out where unknown. */
  targets?: string[];
  repeatable?: boolean;
  source: Knowledge;
  /** Why the source is unknown, and what the user can do about it. */
  reason?: string;
  advice?: string;
}

/** A bug in attrlint, met while checking a file. The other rules' findings still stand. */
export interface Crash {
  ruleId: string | null;
  message: string;
}

export interface FileResult {
  filePath: string;
  /** In source order, without the suppressed ones. */
  findings: Finding[];
  /** Those that a comment of ESLint's suppresses. The plugin leaves that to ESLint, which counts unused comments. */
  leftToEslint?: Finding[];
  /** One warning for each attrlint disable comment that suppressed nothing. */
  unusedDisables: Finding[];
  attributeClasses: number;
  applications: number;
  /** How many of the applications are of decorators whose usage is unknown. */
  unchecked?: number;
  /** It declares a base named `Attribute` whose subclasses are no attribute classes. */
  passesOverBase?: boolean;
  /** Filled only when the check asks for it. */
  uses?: DecoratorUse[];
  crashes: Crash[];
}

/** How many recorded findings occur, occur no longer, and are recorded under a file that their code has left. */
export interface Tally {
  hidden: number;
  stale: number;
  moved: number;
}

/** A guard as it applies to one route. */
export interface AppliedGuard {
  name: string;
  level: 'global' | 'class' | 'method';
  /** It is attached on some paths through the set-up only. */
  conditional: boolean;
  /** Its class is known. Otherwise the name is the expression that gives it. */
  known: boolean;
}

/** One verb and path, as one application serves it. */
export interface ServedRoute {
  /** The module that the application starts from, and where it is started. */
  root: { name: string; file?: string; offset?: number } | null;
  verb: string | null;
  /** `…` stands for a part that is not known. */
  path: string;
  /** Those that the path does not show. */
  versions: string[];
  hosts: string[];
  controller: string;
  controllerFile: string;
  handler: string;
  file: string;
  offset: number;
  /** In the order in which they run. */
  guards: AppliedGuard[];
  /** The levels at which code that cannot be read may attach more. */
  unread: AppliedGuard['level'][];
  /** The decorators that write the project's own metadata, by which a guard may let requests pass. */
  metadata: string[];
  registered: 'yes' | 'conditional' | 'no' | 'unknown';
}

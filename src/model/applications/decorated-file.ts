import type { Module } from '../../symbols/modules.js';
import type { Ast } from '../../syntax/compiler.js';
import type { Project } from '../project/project.js';
import type { Application } from './application.js';

/** A file and its applications: the part of a `SourceFile` from which the rest is worked out. */
export interface DecoratedFile {
  readonly project: Project;
  readonly path: string;
  readonly module: Module;
  readonly source: Ast.SourceFile;
  readonly applications: Application[];
}

/** The applications on each declaration, in source order. */
export function applicationsBySite({ applications }: DecoratedFile): Application[][] {
  const bySite = new Map<Application['site'], Application[]>();
  for (const application of applications) {
    if (!bySite.get(application.site)?.push(application)) bySite.set(application.site, [application]);
  }
  return [...bySite.values()];
}

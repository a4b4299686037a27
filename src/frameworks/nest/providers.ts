import type { ClassNode } from '../../model/project/hierarchy.js';
import type { Project } from '../../model/project/project.js';
import type { Fault } from '../../model/rule.js';
import type { SourceFile } from '../../model/source-file.js';
import { idOf } from '../../symbols/symbols.js';
import type { WiringFaultId } from './graph/faults.js';
import { consult, placeAt } from './oracle.js';

/** Whether a module has Nest's container call a class's constructor. */
export function isBuiltByContainer(project: Project, node: ClassNode): boolean {
  return consult(project, 'isBuilt', idOf(node));
}

/** What keeps an application from starting, of all that is mended in one file. */
export function unresolvedIn({ project, path }: SourceFile): Fault<WiringFaultId>[] {
  return consult(project, 'faults', path).map(({ at, id, data, help, related }) => [
    placeAt(project, at),
    id,
    data,
    { help, related: related.map(({ at: other, message }) => ({ place: other && placeAt(project, other), message })) },
  ]);
}

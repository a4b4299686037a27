import type { ClassNode } from '../../model/project/hierarchy.js';
import type { Project } from '../../model/project/project.js';
import type { Answer } from '../../model/types/parameter-types.js';

export function isBuiltByContainer(_project: Project, _node: ClassNode): Answer {
  return undefined;
}

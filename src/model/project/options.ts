import { constantOf } from '../../effects/constants.js';
import { type Ast, ts } from '../../syntax/compiler.js';
import type { Project } from './project.js';
import { wordsSpelled } from './references.js';

/** Whether an option may be given another value. Options travel too far to be followed, so any such property counts. */
export function maySet(project: Project, option: string, usual: boolean): boolean {
  const isUsual = ({ parent }: Ast.Node): boolean =>
    ts.isPropertyAssignment(parent) && constantOf(project.shallowReader, parent.initializer) === usual;
  return project.memo(`option ${option} ${usual}`, project, () => !wordsSpelled(project, option).every(isUsual));
}

import { isBuiltByContainer } from '../../frameworks/index.js';
import { type ClassNode, subclassesOf } from '../../model/project/hierarchy.js';
import type { Project } from '../../model/project/project.js';
import { referencesTo } from '../../model/project/references.js';
import type { Reflection } from '../../presets/reflection.js';
import { ts } from '../../syntax/compiler.js';
import { constructorOf } from '../../syntax/members.js';

/** Whether a container calls a class's constructor. One that builds on demand does, unless the project's code does. */
export function isBuiltWithInjection(project: Project, node: ClassNode, injects: Reflection['injects']): boolean {
  if (injects === 'listed') return isBuiltByContainer(project, node) === true;
  const isMadeByHand = referencesTo(project, node).all.some(
    (word) => ts.isNewExpression(word.parent) && word.parent.expression === word,
  );
  return !isMadeByHand && !subclassesOf(project, node).some(constructorOf);
}

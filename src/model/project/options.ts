import { constantOf } from '../../effects/constants.js';
import { type Ast, ts } from '../../syntax/compiler.js';
import { isOperation } from '../../syntax/nodes.js';
import { occurrencesIn } from './occurrences.js';
import type { Project } from './project.js';
import { builtInAt, foreignCallAt, mayReach, type Stop, travelsOf } from './travels.js';

function mayLeave(project: Project, stop: Stop): boolean {
  const call = foreignCallAt(project, stop);
  return !!stop.isLost || (!!call && !builtInAt(call));
}

/** Whether an object that gives an option another value may get to a package. */
export function maySet(project: Project, option: string, usual: boolean): boolean {
  const differs = (value: Ast.Expression): boolean => constantOf(project.shallowReader, value) !== usual;
  const sets = (word: Ast.Node): boolean => {
    const { parent } = word;
    if (ts.isPropertyAccessExpression(parent) || ts.isElementAccessExpression(parent)) {
      const outer = parent.parent;
      return isOperation(outer, ts.SyntaxKind.EqualsToken) && outer.left === parent && differs(outer.right);
    }
    if (ts.isPropertyDeclaration(parent))
      return parent.name === word && !!parent.initializer && differs(parent.initializer);
    if (!ts.isObjectLiteralElement(parent) || parent.name !== word) return false;
    if (ts.isPropertyAssignment(parent) && !differs(parent.initializer)) return false;
    return mayReach(travelsOf(project, parent.parent), (stop) => mayLeave(project, stop));
  };
  return project.memo(`option ${option} ${usual}`, project, () =>
    project.naming(option, 'key').some((module) => occurrencesIn(module, option).some(sets)),
  );
}

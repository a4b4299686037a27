import type { Part } from '../../effects/description.js';
import { nodesOf } from '../../symbols/symbols.js';
import { type Ast, ts } from '../../syntax/compiler.js';
import { descendants, isFunction, isStatic } from '../../syntax/nodes.js';
import { outermost } from '../project/names.js';
import type { Project } from '../project/project.js';
import { referencesTo } from '../project/references.js';
import type { Application } from './application.js';
import { applicationsIn } from './stacks.js';

const MAX_DEPTH = 3;

/** Whether calling something may call one of the functions that a description lists under `statics`. */
function reaches(project: Project, callee: Ast.Expression, part: Part, depth = 0): boolean {
  const target = project.shallowReader.symbols.resolve(callee);
  if (target?.kind === 'external') return target.module === part.module && !!part.spec.statics?.includes(target.name);
  const calls = nodesOf(target)
    .filter(isFunction)
    .flatMap((code) => descendants(code, ts.isCallExpression));
  return depth < MAX_DEPTH && calls.some((call) => reaches(project, call.expression, part, depth + 1));
}

/** Whether the class of a static member is handed to the library as if it were an instance. */
export function isOwnInstance({ project, site: { owner, isStatic: onClass } }: Application, part: Part): boolean {
  if (!owner || !onClass || !part.spec.statics) return false;
  const isThis = (node: Ast.Node): node is Ast.ThisExpression => node.kind === ts.SyntaxKind.ThisKeyword;
  const selves = owner.members
    .filter((member) => isStatic(member) || ts.isClassStaticBlockDeclaration(member))
    .flatMap((member) => descendants(member, isThis));
  const takers = [...selves, ...referencesTo(project, owner).all].flatMap((word) => {
    const value = outermost(word);
    return ts.isCallExpression(value.parent) && value.parent.expression !== value ? [value.parent.expression] : [];
  });
  const decorators = applicationsIn(project, owner).filter(({ site }) => site.kind === 'class');
  return [...takers, ...decorators.map(({ callee }) => callee)].some((callee) => reaches(project, callee, part));
}

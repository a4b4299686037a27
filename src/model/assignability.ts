import { openProject, twinOf } from '../symbols/checker.js';
import { moduleOf } from '../symbols/modules.js';
import { installedAs } from '../symbols/packages.js';
import { type Ast, ts } from '../syntax/compiler.js';
import { descendants } from '../syntax/nodes.js';
import type { Project } from './project.js';

const SIMPLE = /^(string|number|boolean|bigint|symbol)(\[\])*$/;

function alternatives(type: Ast.TypeNode): string[] {
  if (ts.isParenthesizedTypeNode(type)) return alternatives(type.type);
  return ts.isUnionTypeNode(type) ? type.types.flatMap(alternatives) : [type.getText().replace(/\s+/g, ' ')];
}

function bySyntax(from: Ast.TypeNode, to: Ast.TypeNode): boolean | undefined {
  const accepted = alternatives(to).map((text) => text.replace(/^readonly /, ''));
  const given = alternatives(from);
  const left = given.filter((text) => !accepted.includes(text) && !alternatives(to).includes(text));
  if (left.length === 0 || given.includes('any') || accepted.includes('any') || accepted.includes('unknown'))
    return true;
  return [...left, ...accepted].every((text) => SIMPLE.test(text)) ? false : undefined;
}

/** Whether one written type is assignable to another. The checker starts only if the syntax leaves it open. */
export function isAssignable(
  project: Project,
  from: Ast.TypeNode,
  to: Ast.TypeNode,
  syntaxOnly: boolean,
): boolean | undefined {
  const answer = bySyntax(from, to);
  const files = [from, to].map((type) => moduleOf(type).path);
  if (answer !== undefined || syntaxOnly || files.some(installedAs)) return answer;
  // A base's type parameter has another meaning in the subclass.
  const owner = ts.findAncestor(to, ts.isClassLike);
  if (
    owner?.typeParameters &&
    owner !== ts.findAncestor(from, ts.isClassLike) &&
    descendants(to, ts.isTypeReferenceNode).length > 0
  )
    return undefined;
  const typed = project.memo(`checker ${files[1]}`, moduleOf(from), () => openProject(project.modules, files));
  const [source, target] = [from, to].map((type) => twinOf(typed, type)?.getType());
  return source && target && source.isAssignableTo(target);
}

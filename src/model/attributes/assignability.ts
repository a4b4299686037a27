import { openProject, twinOf } from '../../symbols/checker.js';
import { moduleOf } from '../../symbols/modules.js';
import { type Ast, ts } from '../../syntax/compiler.js';
import { typeOf } from '../../syntax/jsdoc.js';
import type { ClassNode } from '../project/hierarchy.js';
import type { AttributeClass } from './attribute-class.js';
import type { Member } from './members.js';

const SIMPLE = /^(string|number|boolean|bigint|symbol)(\[\])*$/;

function alternatives(type: Ast.TypeNode): string[] {
  if (ts.isParenthesizedTypeNode(type)) return alternatives(type.type);
  if (ts.isJSDocVariadicType(type)) return [`${type.type.getText()}[]`];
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

/** The constructor's parameter that a JSDoc type is for. The checker knows the type through it. */
function documentedBy(type: Ast.TypeNode, { members }: ClassNode): Ast.Node | undefined {
  const parameters = members.filter(ts.isConstructorDeclaration).flatMap((code) => code.parameters);
  return parameters.find((parameter) => !parameter.type && typeOf(parameter) === type);
}

/** Whether a written type is assignable to a member's. The checker starts only if the syntax leaves it open. */
export function isAssignable(
  { project, node }: AttributeClass,
  from: Ast.TypeNode,
  member: Member,
  syntaxOnly: boolean,
): boolean | undefined {
  // A base's type parameter has another meaning in the subclass.
  const isGeneric = member.owner !== node && member.owner.typeParameters !== undefined;
  const answer = member.type && !isGeneric ? bySyntax(from, member.type) : undefined;
  if (answer !== undefined || syntaxOnly || moduleOf(member.node).isInstalled) return answer;
  const typed = project.memo('checker', moduleOf(node), () => openProject(project.modules, [moduleOf(node).path]));
  const [source, owner] = [twinOf(typed, documentedBy(from, node) ?? from), twinOf(typed, node)];
  const type = owner?.getType();
  const instance = ts.isClassExpression(node) ? type?.getConstructSignatures()[0]?.getReturnType() : type;
  const target = owner && instance?.getProperty(member.name)?.getTypeAtLocation(owner);
  // Whether `null` fits when the configuration is silent depends on the compiler's version.
  const { strict, strictNullChecks = strict } = project.modules.tsconfigOf(moduleOf(node).path).options;
  const given = strictNullChecks ? source?.getType() : source?.getType().getNonNullableType();
  // `readonly x = 0` has a literal type that no one meant.
  return target && given?.isAssignableTo(member.type ? target : target.getBaseTypeOfLiteralType());
}

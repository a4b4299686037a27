import { isBuiltByContainer } from '../../frameworks/index.js';
import { type ClassNode, isAbstract, lineageOf, subclassesOf } from '../../model/project/hierarchy.js';
import type { Project } from '../../model/project/project.js';
import { referencesTo } from '../../model/project/references.js';
import type { Reflection } from '../../presets/reflection.js';
import { type Ast, ts } from '../../syntax/compiler.js';
import { constructorOf } from '../../syntax/members.js';
import { decoratorsOf, descendants, nameOf } from '../../syntax/nodes.js';

function isMadeByHand(project: Project, node: ClassNode): boolean {
  const isNew = (word: Ast.Node): boolean => ts.isNewExpression(word.parent) && word.parent.expression === word;
  return referencesTo(project, node).all.some(isNew);
}

/**
 * Whether a container calls a class's constructor, for the class or for one that inherits it. A container that builds
 * on demand does, unless the project's own code does.
 */
export function isBuiltWithInjection(project: Project, node: ClassNode, injects: Reflection['injects']): boolean {
  const isListed = (type: ClassNode): boolean => isBuiltByContainer(project, type) === true;
  if (injects === 'listed' && isListed(node)) return true;
  const subclasses = subclassesOf(project, node);
  const heirs = subclasses.filter((type) => lineageOf(project, type).classes.find(constructorOf) === node);
  if (injects === 'listed') return heirs.some(isListed);
  return !isAbstract(node) && heirs.length === subclasses.length && !isMadeByHand(project, node);
}

/** What decorators say of a base's parameter, such as its token, holds for a subclass's parameter in that position. */
export function mayInheritDecorators(project: Project, parameter: Ast.Node): boolean {
  const code = parameter.parent;
  if (!ts.isParameter(parameter) || !ts.isConstructorDeclaration(code)) return false;
  const { classes, broken } = lineageOf(project, code.parent);
  const index = code.parameters.indexOf(parameter);
  const inherited = classes.slice(1).flatMap((base) => constructorOf(base)?.parameters[index] ?? []);
  if (inherited.some((other) => decoratorsOf(other).length > 0)) return true;
  const isUnseen = broken || classes.some((base) => base.getSourceFile().isDeclarationFile);
  const isHandedUp = ({ expression, arguments: args }: Ast.CallExpression): boolean =>
    expression.kind === ts.SyntaxKind.SuperKeyword && args.some((arg) => arg.getText() === nameOf(parameter));
  return isUnseen && descendants(code, ts.isCallExpression).some(isHandedUp);
}

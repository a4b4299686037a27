import type { Application } from '../../model/applications/application.js';
import { isDecoratedByHand } from '../../model/applications/by-hand.js';
import { lineageOf, subclassesOf } from '../../model/project/hierarchy.js';
import type { Fault } from '../../model/rule.js';
import { lookUp } from '../../symbols/scopes.js';
import { type Ast, ts } from '../../syntax/compiler.js';
import { membersNamed } from '../../syntax/members.js';
import { decoratorsOf, descendants, parametersOf } from '../../syntax/nodes.js';
import { isOpaque } from './read/attachments.js';
import { decoratedOf, hasRole, isNamed } from './read/parts.js';

/** Whether a parameter is required and used, and has no decorator. */
function isUnfed(parameter: Ast.ParameterDeclaration, body: Ast.Node): boolean {
  const { name, questionToken, initializer, dotDotDotToken } = parameter;
  if ((questionToken ?? initializer ?? dotDotDotToken) || decoratorsOf(parameter).length > 0) return false;
  const isUse = (word: Ast.Identifier): boolean =>
    word.text === name.getText() && lookUp(word.text, word)?.declarations.includes(parameter) === true;
  return !ts.isIdentifier(name) || descendants(body, ts.isIdentifier).some(isUse);
}

/** A decorator's own code may wrap the method and supply an argument, and `@Bind` decorates parameters from outside. */
function maySupply(applications: Application[]): boolean {
  return (
    isOpaque(applications) ||
    applications.some(
      ({ effects }) =>
        effects.possibleParts.some((part) => isNamed(part, 'Bind')) || effects.replacesMethods || effects.wraps,
    )
  );
}

/** The parameters of a route's handler that no decorator fills. */
export function unfedParameters(application: Application): Fault<'unfed'>[] {
  const { project, site, stack, effects, name: decorator } = application;
  const { node, owner, member } = site;
  if (!owner || !member || !node || !ts.isMethodDeclaration(node) || !node.body) return [];
  if (!effects.parts.some((part) => part.own && hasRole(part, 'nest:route'))) return [];
  const { body } = node;
  const unfed = parametersOf(node).filter((parameter) => isUnfed(parameter, body));
  if (unfed.length === 0) return [];
  // What a base says of its method's parameters holds for an override, and a subclass may hand values up.
  const { classes, broken } = lineageOf(project, owner);
  const kin = [...classes.slice(1), ...subclassesOf(project, owner)];
  if (broken || kin.some((type) => membersNamed(type, member, false).length > 0)) return [];
  if (maySupply([...stack, ...decoratedOf(project, owner).onClass])) return [];
  if (isDecoratedByHand(project, owner, { role: '', member })) return [];
  const help = 'say where its value comes from, as @Body(), @Param() or @Query() do';
  const related = [{ place: application.node, message: 'the route' }];
  return unfed.map((parameter) => {
    const name = ts.isIdentifier(parameter.name) ? parameter.name.text : 'A parameter';
    return [parameter, 'unfed', { decorator, parameter: name }, { help, related }];
  });
}

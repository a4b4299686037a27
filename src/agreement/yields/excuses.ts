import type { Application } from '../../model/applications/application.js';
import { type Applied, appliedBy, mayHideParts } from '../../model/applications/applied.js';
import { applicationsIn } from '../../model/applications/stacks.js';
import { type ClassNode, lineageOf } from '../../model/project/hierarchy.js';
import { membersAt } from '../../model/project/instances.js';
import { maySet } from '../../model/project/options.js';
import type { Project } from '../../model/project/project.js';
import { declaredKinds } from '../../model/types/declared.js';
import { awaited, innermost, type Kind, present, soleClass } from '../../model/types/kinds.js';
import type { Yield } from '../../presets/yields.js';
import { type Ast, ts } from '../../syntax/compiler.js';
import { resultsOf, unwrap } from '../../syntax/nodes.js';
import { isFilledIn } from '../docs/plugin.js';
import { hasCounterpart, isAllSupplied } from './suppliers.js';

function onClass(project: Project, type: ClassNode | undefined): Application[] {
  return type ? applicationsIn(project, type).filter(({ site }) => site.kind === 'class') : [];
}

function plays(applications: Application[], roles: string[]): boolean {
  return appliedBy(...applications).some(({ spec }) => spec.roles?.some((role) => roles.includes(role)));
}

/** Whether another decorator may change the value on its way. A project's own may wrap a method. */
function isChangedBeside({ application }: Applied, roles: string[]): boolean {
  const { project, site, stack } = application;
  const near = stack.filter((other) => other !== application && (other.site.index ?? site.index) === site.index);
  const others = [...near, ...onClass(project, site.owner)];
  const mayWrap = ({ effects, site: { kind } }: Application): boolean =>
    effects.replacesMethods || (kind === 'method' && effects.parts.length === 0);
  return others.some((other) => mayHideParts(other) || mayWrap(other)) || plays(others, roles);
}

function isTyped({ application: { stack } }: Applied): boolean {
  return appliedBy(...stack.filter(({ site }) => site.kind !== 'parameter')).some(
    (applied) => applied.spec.yields && ['0', '1'].some((path) => applied.argument(path).kind === 'function'),
  );
}

function isInClass(project: Project, type: ClassNode | undefined, roles: string[]): boolean {
  return !!type && lineageOf(project, type).classes.some((one) => plays(applicationsIn(project, one), roles));
}

/** Whether a stated class says nothing about the value, which contradicts it. */
function isLoose(applied: Applied, { models, serializes }: Yield, stated: Kind[], declared: Kind[]): boolean {
  const type = soleClass(innermost(stated));
  if (!type) return false;
  if (models && !plays(onClass(applied.application.project, type), models)) return true;
  const depthOf = ([kind]: Kind[]): number => (kind && 'element' in kind ? depthOf(present(kind.element)) + 1 : 0);
  return !!serializes && depthOf(stated) === depthOf(present(declared)) && isAllSupplied(applied, type);
}

/** Whether a method only hands on the results of other methods, whose declared types rule out a missing value. */
export function alwaysHasValue(project: Project, node: Ast.Node): boolean {
  const hasValue = (method: Ast.Node): boolean => {
    const kinds = ts.isMethodDeclaration(method) && method.type ? awaited(declaredKinds(project, method)) : [];
    return kinds.length > 0 && present(kinds).length === kinds.length;
  };
  const handsOn = (result: Ast.Expression): boolean => {
    const call = unwrap(ts.isAwaitExpression(result) ? result.expression : result);
    const callee = ts.isCallExpression(call) && !call.questionDotToken ? call.expression : undefined;
    const methods =
      callee && ts.isPropertyAccessExpression(callee) && !ts.isOptionalChain(callee) ? membersAt(project, callee) : [];
    return methods.length > 0 && methods.every(hasValue);
  };
  const results = ts.isMethodDeclaration(node) ? resultsOf(node) : [];
  return results.length > 0 && results.every(handsOn);
}

/** Whether something around the decorator takes the force from a claim. The cheap questions come first. */
export function isExcused(applied: Applied, claim: Yield, stated: Kind[], declared: Kind[]): boolean {
  const { project, site } = applied.application;
  const { within, excuses: { beside, inClass, initializer, supplier, untypedMethod, option, plugin } = {} } = claim;
  return [
    () => within && !plays(onClass(project, site.owner), within),
    () => initializer && (site.node as Ast.PropertyDeclaration).initializer,
    () => beside && isChangedBeside(applied, beside),
    () => untypedMethod && !isTyped(applied),
    () => plugin && isFilledIn(project, plugin, applied.application.node),
    () => option && maySet(project, option, false),
    () => inClass && isInClass(project, site.owner, inClass),
    () => isLoose(applied, claim, stated, declared),
    () => supplier && hasCounterpart(applied),
  ].some((test) => test());
}

import type { Application } from '../../model/applications/application.js';
import { type Applied, appliedBy, appliedWith, besides, mayHideParts } from '../../model/applications/applied.js';
import { applicationsIn } from '../../model/applications/stacks.js';
import { lineageOf } from '../../model/project/hierarchy.js';
import { isImported } from '../../model/project/imported.js';
import type { Reflection } from '../../presets/reflection.js';
import { type Ast, ts } from '../../syntax/compiler.js';
import { constructorOf } from '../../syntax/members.js';
import { decoratorsOf, parametersOf } from '../../syntax/nodes.js';
import { isFilledIn } from '../docs/plugin.js';
import { isBuiltWithInjection, mayInheritDecorators } from './built.js';
import { inferredReflections, type Reader } from './inferred.js';

/** A declaration whose emitted type a decorator's library reads. */
export interface Read {
  application: Application;
  /** The decorator, as a message names it. */
  name: string;
  reflection: Reflection;
  /** A property, an accessor, a parameter, or a method for its return type. */
  declaration: Ast.Node;
  /** The project's own code that reads it, where no description says so. */
  reader?: Reader;
}

function declarationsOf({ site: { node } }: Application, { reads, unless }: Reflection): Ast.Node[] {
  if (!node || reads === 'type') return node && !ts.isClassLike(node) ? [node] : [];
  const code = ts.isClassLike(node) ? constructorOf(node) : node;
  const parameters = code && ts.isFunctionLike(code) ? parametersOf(code) : [];
  const isSpared = ({ questionToken, initializer, dotDotDotToken }: Ast.ParameterDeclaration): boolean =>
    !!unless?.optional && !!(questionToken ?? initializer ?? dotDotDotToken);
  return parameters.filter((parameter) => decoratorsOf(parameter).length === 0 && !isSpared(parameter));
}

function mayGiveType(applied: Applied, path: string): boolean {
  const { kind } = applied.argument(path);
  const isOptions = kind === 'object' && !path.includes('.') && !applied.spec.reflects?.injects;
  return !isOptions && kind !== 'undefined' && kind !== 'null';
}

function isOnTypedMethod({ application: { stack }, part }: Applied): boolean {
  return appliedBy(...stack.filter(({ site }) => site.kind !== 'parameter')).some(
    (other) => other.part.module === part.module && ['0', '1'].some((path) => other.argument(path).kind === 'function'),
  );
}

/** Whether one of some decorators gives the type in the compiler's place. `reading` is the one that reads it. */
export function isOverridden(others: readonly Application[], { unless }: Reflection, reading?: Applied): boolean {
  const writesType = ({ effects }: Application): boolean =>
    effects.keyWrites.some(({ key }) => typeof key === 'string' && key.startsWith('design:'));
  const hasRole = (other: Applied): boolean =>
    other !== reading && !!other.spec.roles?.some((role) => unless?.beside?.includes(role));
  return others.some(writesType) || appliedBy(...others).some(hasRole);
}

function isExempt(applied: Applied, reflection: Reflection): boolean {
  const { unless = {} } = reflection;
  if (unless.arguments?.some((path) => mayGiveType(applied, path))) return true;
  if (isOverridden(besides(applied.application), reflection, applied)) return true;
  // What is hidden inside a wrapper may be the explicit type.
  return mayHideParts(applied.application) || (!!unless.untypedMethod && !isOnTypedMethod(applied));
}

/**
 * The emitted types that an application's library reads, as far as the declaration shows. Ask `isReached` before
 * reporting one.
 */
export function emittedReads(application: Application, only: (read: Read) => boolean = () => true): Read[] {
  const readsOf = (name: string, reflection: Reflection, reader?: Reader): Read[] =>
    declarationsOf(application, reflection)
      .map((declaration) => ({ application, name, reflection, declaration, reader }))
      .filter(only);
  const described = appliedWith('reflects', application).flatMap(([applied, reflection]) => {
    const reads = readsOf(applied.name, reflection);
    return reads.length > 0 && !isExempt(applied, reflection) ? reads : [];
  });
  const inferred = inferredReflections(application).flatMap((found) => readsOf(application.name, ...found));
  return [...described, ...inferred];
}

/** Whether a property is named after a member with one of some roles, or by a `name` option on that member. */
function mayHoldKey(application: Application, roles: string[]): boolean {
  const { project, site } = application;
  if (!site.owner) return false;
  // A naming strategy may change case and separators.
  const plain = (name = ''): string => name.replace(/[\W_]/g, '').toLowerCase();
  const namesIn = (stack: readonly Application[]): string[] =>
    appliedBy(...stack).flatMap((applied) =>
      [applied.argument('0'), ...(applied.argument('0').items ?? [])].map((_, at) =>
        plain(applied.argument(at === 0 ? '0.name' : `0.${at - 1}.name`).text),
      ),
    );
  const own = [plain(site.member), ...namesIn([application])].filter(Boolean);
  return lineageOf(project, site.owner)
    .classes.flatMap((type) => applicationsIn(project, type))
    .filter((other) => appliedBy(other).some(({ spec }) => spec.roles?.some((role) => roles.includes(role))))
    .some((other) =>
      own.some((name) => name.startsWith(plain(other.site.member)) || namesIn(other.stack).includes(name)),
    );
}

/** Whether the rest of the project lets a read happen and matter. This looks at other files. */
export function isReached({ application, reflection, declaration }: Read): boolean {
  const { project, site } = application;
  const { injects, unless } = reflection;
  if (unless?.imported?.some((id) => isImported(project, id))) return false;
  if (unless?.keyOf && mayHoldKey(application, unless.keyOf)) return false;
  if (site.node && isFilledIn(project, unless?.plugin, site.node)) return false;
  if (!injects || !site.owner) return true;
  // A container that builds listed classes calls no method.
  if (injects === 'listed' && reflection.reads === 'parameters' && site.kind !== 'class') return false;
  if (mayInheritDecorators(project, declaration)) return false;
  return site.member !== undefined || isBuiltWithInjection(project, site.owner, injects);
}

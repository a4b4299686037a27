import { usageOnClass } from '../effects/class-usage.js';
import { calleeOf } from '../effects/identity.js';
import { type ClassNode, subclassesOf } from '../model/project/hierarchy.js';
import { outermost } from '../model/project/names.js';
import type { Project } from '../model/project/project.js';
import { referencesTo } from '../model/project/references.js';
import { nodesOf } from '../symbols/symbols.js';
import { type Ast, ts } from '../syntax/compiler.js';
import { decoratorsOf, descendants, isFunction, isStatic, nameOf, textOf } from '../syntax/nodes.js';
import { familyOf } from './construction-time.js';
import { constructionsOf, isHarmless } from './constructions.js';
import { holdersOf, staticSelves } from './holders.js';
import { localUses } from './local-uses.js';

/** Whether a class is the `this` of a call whose code is not among its family's static members. */
function callsUnseenStatic(family: readonly ClassNode[], { parent: access }: Ast.Node): boolean {
  if (!ts.isPropertyAccessExpression(access)) return false;
  const callee = outermost(access);
  const isCalled = ts.isCallExpression(callee.parent) && callee.parent.expression === callee;
  const isInSight = (member: Ast.ClassElement): boolean => {
    const code = ts.isPropertyDeclaration(member) ? member.initializer : member;
    return isStatic(member) && textOf(member.name) === access.name.text && !!code && isFunction(code) && !!code.body;
  };
  return (isCalled || ts.isDecorator(callee.parent)) && !family.some(({ members }) => members.some(isInSight));
}

/** Whether a class has a decorator that is handed it and may build it. */
function hasForeignDecorator(project: Project, type: ClassNode): boolean {
  const usage = decoratorsOf(type).length > 0 ? usageOnClass(project.reader, type)?.node : undefined;
  return decoratorsOf(type).some(
    (decorator) =>
      project.symbols.runtimeName(calleeOf(decorator.expression).callee) === undefined &&
      !(usage && ts.findAncestor(usage, (at) => at === decorator)),
  );
}

/** Whether a module that exports a class or its factory is used as a whole, as in `Object.values(all)`. */
function isInPassedNamespace(project: Project, declaration: Ast.Node): boolean {
  const names = new Set([nameOf(declaration), 'default', ...referencesTo(project, declaration).all.map(textOf)]);
  return project.mentioning('* as').some(({ path, parsed }) =>
    parsed.source.statements.filter(ts.isImportDeclaration).some(({ importClause, moduleSpecifier }) => {
      const [link, specifier] = [importClause?.namedBindings, textOf(moduleSpecifier) ?? ''];
      if (!link || !ts.isNamespaceImport(link)) return false;
      const isPicked = ({ parent }: Ast.Node): boolean =>
        ts.isPropertyAccessExpression(parent) || ts.isQualifiedName(parent);
      const exports = (name: string | undefined): boolean =>
        !!name && nodesOf(project.symbols.imported(specifier, path, name, 'types')).includes(declaration);
      return !localUses(link.name).every(isPicked) && [...names].some(exports);
    }),
  );
}

/**
 * Whether code may get hold of a class without naming it: as the `this` of a static member, as `new.target`, as an
 * instance's `constructor`, as a decorator's target, or from a module's namespace.
 */
export function isReachedUnnamed(project: Project, type: ClassNode): boolean {
  const family = familyOf(project, type);
  const types = [type, ...subclassesOf(project, type)];
  const constructors = [...holdersOf(project, type).keys()].flatMap((holder) => {
    const { parent } = outermost(holder);
    const key = ts.isElementAccessExpression(parent)
      ? parent.argumentExpression
      : (parent as Ast.NamedDeclaration).name;
    return textOf(key) === 'constructor' ? [parent] : [];
  });
  const unnamed = [
    ...family.flatMap(staticSelves),
    ...family.flatMap((each) => descendants(each, ts.isMetaProperty)),
    ...constructors,
  ].map(outermost);
  const named = types.flatMap((each) => referencesTo(project, each).nodes);
  return (
    unnamed.some((node) => !isHarmless(project, node)) ||
    [...unnamed, ...named].some((node) => callsUnseenStatic(family, node)) ||
    types.some((each) => hasForeignDecorator(project, each)) ||
    [...types, ...constructionsOf(project, type).factories].some((each) => isInPassedNamespace(project, each))
  );
}

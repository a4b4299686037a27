import type { Application } from '../../model/applications/application.js';
import { type Applied, appliedBy, appliedWith } from '../../model/applications/applied.js';
import { onClass } from '../../model/applications/companions.js';
import { fieldsOf } from '../../model/applications/fields.js';
import { applicationsIn } from '../../model/applications/stacks.js';
import { type ClassNode, subclassesOf } from '../../model/project/hierarchy.js';
import type { Project } from '../../model/project/project.js';
import { referencesTo } from '../../model/project/references.js';
import type { Supply } from '../../presets/yields.js';
import { type Ast, ts } from '../../syntax/compiler.js';

/** A method that supplies a field. What cannot be determined is left out, and matches anything. */
interface Supplier {
  host?: ClassNode;
  names?: string[];
}

function supplierOf(applied: Applied, supply: Supply): Supplier {
  const { project, site } = applied.application;
  const naming = appliedBy(...(site.owner ? onClass(project, site.owner) : [])).find(({ spec }) =>
    spec.roles?.includes(supply.host),
  );
  const given = supply.name.map((path) => applied.argument(path));
  const names = [site.member, ...given.map(({ text }) => text)].filter((name) => name !== undefined);
  return {
    host: naming?.argument('0').result.classNode,
    names: given.every(({ kind }) => kind) ? names : undefined,
  };
}

function suppliersIn(project: Project, classes: readonly ClassNode[]): Supplier[] {
  return [...new Set(classes)].flatMap((type) =>
    project.memo('suppliers', type, () =>
      appliedWith('supplies', ...applicationsIn(project, type)).map((pair) => supplierOf(...pair)),
    ),
  );
}

/** Those in the files that mention the library's own decorators. */
function namedSuppliers(project: Project, module: string): Supplier[] {
  return project.memo(`suppliers of ${module}`, project, () => {
    const { catalog } = project.reader;
    const names = catalog.namesIn(module).filter((name) => 'supplies' in (catalog.entry(module, name)?.spec ?? {}));
    return suppliersIn(
      project,
      names.length > 0 ? project.mentioning(...names).flatMap(({ parsed }) => parsed.classes) : [],
    );
  });
}

function isArgument({ parent }: Ast.Node): boolean {
  const isOption = ts.isPropertyAssignment(parent) || ts.isShorthandPropertyAssignment(parent);
  return ts.isCallExpression(isOption ? parent.parent.parent : parent);
}

/** The methods that may supply fields of a class, through its bases and subclasses too. */
function suppliersFor({ application: { project }, part }: Applied, type: ClassNode): Supplier[] {
  return project.memo(`suppliers from ${part.module}`, type, () => {
    const family = [...fieldsOf(project, type).classes, ...subclassesOf(project, type)];
    const references = family.flatMap((member) => referencesTo(project, member).all);
    const naming = references
      .flatMap((node) => ts.findAncestor(node, ts.isDecorator)?.parent ?? [])
      .filter(ts.isClassLike);
    const all = [...namedSuppliers(project, part.module), ...suppliersIn(project, naming)];
    // A factory of resolvers may hide both the class and the name, but it must be given the class.
    const isHanded = references.some(isArgument);
    return all.filter(({ host, names }) => (host ? family.includes(host) : (names ?? isHanded)));
  });
}

/** Whether methods make all the fields of a class, which they can do out of any value. */
export function isAllSupplied(applied: Applied, type: ClassNode): boolean {
  return [...fieldsOf(applied.application.project, type).byName.values()].every(
    ({ name, node, applications }) =>
      applications.length === 0 ||
      ts.isAccessor(node) ||
      suppliersFor(applied, type).some(({ names }) => names?.includes(name)),
  );
}

function isDeclaredToo({ project }: Application, { host, names }: Supplier): boolean {
  const fields = host && fieldsOf(project, host);
  return !fields?.isWhole || !names || names.some((name) => fields.byName.get(name)?.applications.length);
}

/** Whether a field may have a method that supplies it, or such a method a field that declares it. */
export function hasCounterpart(applied: Applied): boolean {
  const { application, spec } = applied;
  if (spec.supplies) return isDeclaredToo(application, supplierOf(applied, spec.supplies));
  const { owner, member = '' } = application.site;
  return !owner || suppliersFor(applied, owner).some(({ names }) => names?.includes(member) !== false);
}

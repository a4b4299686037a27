import type { Application } from '../../model/applications/application.js';
import { type Applied, appliedBy, appliedWith } from '../../model/applications/applied.js';
import { fieldsOf } from '../../model/applications/fields.js';
import { applicationsIn } from '../../model/applications/stacks.js';
import { type ClassNode, subclassesOf } from '../../model/project/hierarchy.js';
import { occurrencesIn } from '../../model/project/occurrences.js';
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
  const onClass = site.owner ? applicationsIn(project, site.owner).filter((other) => other.site.kind === 'class') : [];
  const naming = appliedBy(...onClass).find(({ spec }) => spec.roles?.includes(supply.host));
  const given = supply.name.map((path) => applied.argument(path));
  const names = [site.member, ...given.map(({ text }) => text)].filter((name) => name !== undefined);
  return {
    host: naming?.argument('0').result.classNode,
    names: given.every(({ kind }) => kind) ? names : undefined,
  };
}

function suppliersAround(project: Project, words: readonly Ast.Node[]): Supplier[] {
  const classes = words.flatMap((word) => ts.findAncestor(ts.findAncestor(word, ts.isDecorator), ts.isClassLike) ?? []);
  return [...new Set(classes)].flatMap((type) =>
    project.memo('suppliers', type, () =>
      appliedWith('supplies', ...applicationsIn(project, type)).map((pair) => supplierOf(...pair)),
    ),
  );
}

/** Those that are written under the library's own names. */
function namedSuppliers(project: Project, module: string): Supplier[] {
  return project.memo(`suppliers of ${module}`, project, () => {
    const { catalog } = project.reader;
    const names = catalog.namesIn(module).filter((name) => 'supplies' in (catalog.entry(module, name)?.spec ?? {}));
    const words = names.flatMap((name) => project.mentioning(name).flatMap((file) => occurrencesIn(file, name)));
    return suppliersAround(project, words);
  });
}

/** The methods that may supply fields of a class, through its bases and subclasses too. */
function suppliersFor({ application: { project }, part }: Applied, type: ClassNode): Supplier[] {
  return project.memo(`suppliers from ${part.module}`, type, () => {
    const family = [...fieldsOf(project, type).classes, ...subclassesOf(project, type)];
    const references = family.flatMap((member) => referencesTo(project, member).all);
    const all = [...namedSuppliers(project, part.module), ...suppliersAround(project, references)];
    return all.filter(({ host }) => !host || family.includes(host));
  });
}

/** Whether methods make the fields of a class, which they can do out of any value. */
export function hasSuppliers(applied: Applied, type: ClassNode): boolean {
  return suppliersFor(applied, type).some(({ host }) => host);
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

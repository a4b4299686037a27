import path from 'node:path';
import { usageDecorator } from '../../effects/class-usage.js';
import { discover, FAMILY_NAME } from '../../effects/discover.js';
import type { Instance } from '../../effects/stored.js';
import { taggedUsage } from '../../effects/usage-tag.js';
import { importOf } from '../../symbols/exports.js';
import { moduleOf } from '../../symbols/modules.js';
import { packageName } from '../../symbols/packages.js';
import { lookUp } from '../../symbols/scopes.js';
import { idOf, nodesOf, RUNTIME } from '../../symbols/symbols.js';
import { type Ast, ts } from '../../syntax/compiler.js';
import { descendants, heritageOf, nameOf } from '../../syntax/nodes.js';
import type { DecoratedFile } from '../applications/decorated-file.js';
import type { Facts } from '../project/facts.js';
import { type ClassNode, lineageOf, supertypesOf } from '../project/hierarchy.js';
import type { Project } from '../project/project.js';

export function extendsRuntime(project: Project, node: ClassNode): boolean {
  const { external } = lineageOf(project, node);
  return external?.module === RUNTIME && external.name.endsWith('Attribute');
}

/** The types that the stores named at a place are declared with. */
function storeTypesAt(project: Project, place: Ast.Node): string {
  const statement = ts.findAncestor(place, ts.isStatement) ?? place;
  const members = ts.findAncestor(place, ts.isClassLike)?.members ?? [];
  const declarations = descendants(statement, ts.isIdentifier).flatMap((name) => [
    ...nodesOf(project.symbols.resolve(name)).filter(ts.isVariableDeclaration),
    ...members.filter((member) => ts.isPropertyDeclaration(member) && nameOf(member) === name.text),
  ]);
  const types = [statement, ...declarations].flatMap((node) =>
    descendants(node, ts.isTypeReferenceNode, (inner) => !ts.isFunctionLike(inner)),
  );
  return types.map((type) => type.getText()).join(' ');
}

/** The ids that make other classes attribute classes along with this one. */
function familyOf(project: Project, { type, via }: Pick<Instance, 'type' | 'via'>): string[] {
  const [self, ...supertypes] = supertypesOf(project, type);
  const stored = supertypes.length > 0 ? via.flatMap((place) => storeTypesAt(project, place).split(/[^\w$]+/)) : [];
  return [
    self?.id ?? '',
    ...supertypes.filter(({ name }) => FAMILY_NAME.test(name) || stored.includes(name)).map(({ id }) => id),
  ];
}

/** A base from a package that builds on the runtime may lead to `Attribute` under any name. */
function mayExtendThroughPackage(project: Project, node: ClassNode): boolean {
  const base = heritageOf(node, 'extends')[0]?.expression;
  const root = base && ts.isPropertyAccessExpression(base) ? base.expression : base;
  const link =
    root && ts.isIdentifier(root) ? lookUp(root.text, root)?.declarations.map(importOf).find(Boolean) : undefined;
  if (!link || link.specifier.startsWith('.')) return false;
  const { manifest } =
    project.modules.packages.installed(packageName(link.specifier), path.dirname(moduleOf(node).path)) ?? {};
  return [manifest?.dependencies, manifest?.peerDependencies].some(
    (list) => list instanceof Object && 'attrlint' in list,
  );
}

function isConfigured(project: Project, { id, name }: { id: string; name: string }): boolean {
  const { attributeClasses, root } = project.options;
  const stem = (file: string): string => file.replace(/(\.d)?\.[cm]?[jt]sx?$/, '');
  const owner = id.slice(0, id.lastIndexOf('#'));
  return attributeClasses.some((entry) => {
    const at = entry.lastIndexOf('#');
    const module = entry.slice(0, Math.max(at, 0));
    if (entry.slice(at + 1) !== name) return false;
    return module.startsWith('.')
      ? stem(path.resolve(root, module)) === stem(owner)
      : at < 0 || packageName(module) === owner;
  });
}

/** The classes that a file shows to be attribute classes, its own or not, with their families. */
export function attributeFacts({
  project,
  module,
  applications,
}: DecoratedFile): Pick<Facts, 'attributes' | 'familiesWithUsage'> {
  const found: Pick<Instance, 'type' | 'via'>[] = [
    ...applications.flatMap(({ effects }) => effects.instances),
    ...discover(project.reader, module),
  ];
  const familiesWithUsage: string[] = [];
  const mayDeclare = /ttributeUsage/.test(module.text);
  for (const type of module.parsed.classes) {
    const hasOwnUsage = mayDeclare && usageDecorator(project.reader, type)?.isRuntime === false;
    if (hasOwnUsage) familiesWithUsage.push(...familyOf(project, { type, via: [] }));
    const isDeclared =
      hasOwnUsage ||
      (mayDeclare && taggedUsage(type)) ||
      (mayExtendThroughPackage(project, type) && extendsRuntime(project, type));
    if (isDeclared) found.push({ type, via: [] });
  }
  const distinct = new Map(found.map((instance) => [instance.type, instance]));
  return {
    attributes: [...new Set([...distinct.values()].flatMap((instance) => familyOf(project, instance)))],
    familiesWithUsage,
  };
}

export function isAttributeClass(project: Project, node: ClassNode): boolean {
  if (extendsRuntime(project, node) || lineageOf(project, node).classes.some(taggedUsage)) return true;
  return supertypesOf(project, node).some((type) => project.index.isAttribute(type.id) || isConfigured(project, type));
}

export function familyHasUsage(project: Project, node: ClassNode): boolean {
  const others = supertypesOf(project, node).filter(({ id }) => id !== idOf(node));
  return extendsRuntime(project, node) || others.some(({ id }) => project.index.familyHasUsage(id));
}

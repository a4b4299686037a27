import path from 'node:path';
import { attachedIn } from '../../effects/attached.js';
import { statesOwnUsage, usageDecorator } from '../../effects/class-usage.js';
import { discover } from '../../effects/discover.js';
import { FAMILY_NAME, type Instance } from '../../effects/stored.js';
import { taggedUsage } from '../../effects/usage-tag.js';
import { importOf } from '../../symbols/exports.js';
import { moduleOf } from '../../symbols/modules.js';
import { packageName } from '../../symbols/packages.js';
import { lookUp } from '../../symbols/scopes.js';
import { idOf, nodesOf, RUNTIME, RUNTIME_SPECIFIERS } from '../../symbols/symbols.js';
import { type Ast, ts } from '../../syntax/compiler.js';
import { descendants, heritageOf, nameOf } from '../../syntax/nodes.js';
import type { DecoratedFile } from '../applications/decorated-file.js';
import type { Facts } from '../project/facts.js';
import { type ClassNode, lineageOf, supertypesOf } from '../project/hierarchy.js';
import type { Project } from '../project/project.js';
import { hasPlainShape } from './plain-shape.js';

type Found = Pick<Instance, 'type' | 'via' | 'frozen'>;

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
function familyOf(project: Project, { type, via }: Found): string[] {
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
    (list) => list instanceof Object && RUNTIME_SPECIFIERS.some((name) => packageName(name) in list),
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

/** The base whose constructor a class uses, if it has none of its own. */
function constructorBaseOf(project: Project, node: ClassNode): string[] {
  const owner = lineageOf(project, node).classes.find((type) => type.members.some(ts.isConstructorDeclaration));
  return owner && owner !== node && !moduleOf(owner).isInstalled ? [idOf(owner)] : [];
}

/** The classes that a file shows to be attribute classes, its own or not, with their families. */
export function attributeFacts({ project, module, applications }: DecoratedFile): Facts {
  const { reader } = project;
  const declared = module.parsed.classes.filter(
    (type) => statesOwnUsage(reader, type) || (mayExtendThroughPackage(project, type) && extendsRuntime(project, type)),
  );
  const found: Found[] = [
    ...declared.map((type) => ({ type, via: [] })),
    ...applications.flatMap(({ effects }) => effects.instances),
    ...discover(reader, module),
    ...attachedIn(reader, module),
  ];
  const familiesOf = (instances: Found[]): string[] => {
    const distinct = new Map(instances.map((instance) => [instance.type, instance]));
    return [...new Set([...distinct.values()].flatMap((instance) => familyOf(project, instance)))];
  };
  return {
    attributes: familiesOf(found),
    constructorBases: [...new Set(found.flatMap(({ type }) => constructorBaseOf(project, type)))],
    frozen: familiesOf(found.filter(({ frozen }) => frozen)),
    familiesWithUsage: familiesOf(
      declared.filter((type) => usageDecorator(reader, type)?.isRuntime === false).map((type) => ({ type, via: [] })),
    ),
  };
}

export function isAttributeClass(project: Project, node: ClassNode): boolean {
  const { index } = project;
  if (extendsRuntime(project, node) || lineageOf(project, node).classes.some(taggedUsage)) return true;
  return (
    supertypesOf(project, node).some((type) => index.lists('attributes', type.id) || isConfigured(project, type)) ||
    index.lists('constructorBases', idOf(node)) ||
    hasPlainShape(project, node)
  );
}

/** Whether a factory freezes the instances that it stores. */
export function isFrozenByFactory(project: Project, node: ClassNode): boolean {
  return supertypesOf(project, node).some(({ id }) => project.index.lists('frozen', id));
}

export function familyHasUsage(project: Project, node: ClassNode): boolean {
  const others = supertypesOf(project, node).filter(({ id }) => id !== idOf(node));
  return extendsRuntime(project, node) || others.some(({ id }) => project.index.lists('familiesWithUsage', id));
}

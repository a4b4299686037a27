import type { Application } from '../../model/applications/application.js';
import { appliedWith } from '../../model/applications/applied.js';
import { applicationsIn } from '../../model/applications/stacks.js';
import { type ClassNode, isAbstract, lineageOf, subclassesOf } from '../../model/project/hierarchy.js';
import type { Project } from '../../model/project/project.js';
import type { BuildNeed } from '../../presets/building.js';
import { type Ast, ts } from '../../syntax/compiler.js';
import { constructorOf, memberName, membersNamed } from '../../syntax/members.js';
import { decoratorsOf, descendants, hasModifier, heritageOf, isStatic } from '../../syntax/nodes.js';
import { mayRemoveFields } from './restored.js';

/** A field that the build compiles in a way that defeats a decorator, its own or an inherited one. */
export interface SpoiltField {
  node: Ast.PropertyDeclaration;
  application: Application;
  name: string;
  consequence: string;
}

function emittedFields({ members }: ClassNode): Ast.PropertyDeclaration[] {
  const { DeclareKeyword, AccessorKeyword } = ts.SyntaxKind;
  return members
    .filter(ts.isPropertyDeclaration)
    .filter(
      (node) =>
        !isStatic(node) &&
        !isAbstract(node) &&
        !hasModifier(node, DeclareKeyword) &&
        !hasModifier(node, AccessorKeyword),
    );
}

function needOf(application: Application, wanted: BuildNeed['fields']): Omit<SpoiltField, 'node'> | undefined {
  for (const [applied, build] of appliedWith('build', application)) {
    const need = build.find(({ fields, when }) => fields === wanted && applied.holds(when));
    if (need) return { application, name: applied.name, consequence: need.consequence };
  }
  const isOwn = wanted === 'assigned' && application.effects.installs;
  return isOwn ? { application, name: application.name, consequence: 'the accessor never runs' } : undefined;
}

function applicationsOn(project: Project, member: Ast.Node): Application[] {
  const all =
    decoratorsOf(member).length > 0 && ts.isClassLike(member.parent) ? applicationsIn(project, member.parent) : [];
  return all.filter(({ site }) => site.node === member);
}

/** The fields of a class that, once defined, hide an accessor on its prototype or on a base's. */
export function hidingFields(project: Project, owner: ClassNode): SpoiltField[] {
  const isAmbient = ts.getCombinedModifierFlags(owner) & ts.ModifierFlags.Ambient;
  const fields = isAmbient ? [] : emittedFields(owner);
  const bases = fields.length > 0 && owner.heritageClauses ? lineageOf(project, owner).classes.slice(1) : [];
  const found = fields.flatMap((node) => {
    const members = [node, ...bases.flatMap((base) => membersNamed(base, memberName(node) ?? '', false))];
    const [need] = members
      .flatMap((member) => applicationsOn(project, member))
      .flatMap((one) => needOf(one, 'assigned') ?? []);
    return need ? [{ ...need, node }] : [];
  });
  return found.length > 0 && !mayRemoveFields(project, owner) ? found : [];
}

/** Whether the constructor hands the object to a package once, and nothing before that can have assigned a field. */
function isHandedOverWithout({ shallowReader }: Project, owner: ClassNode, field: string): boolean {
  const body = constructorOf(owner)?.body;
  const selves = body
    ? descendants(body, (node): node is Ast.ThisExpression => node.kind === ts.SyntaxKind.ThisKeyword)
    : [];
  const handovers = selves.filter(({ parent }) => !ts.isPropertyAccessExpression(parent));
  const call = handovers.length === 1 ? handovers[0]?.parent : undefined;
  if (!call || !ts.isCallExpression(call) || shallowReader.symbols.resolve(call.expression)?.kind !== 'external')
    return false;
  const setsAnother = ({ parent }: Ast.Node): boolean =>
    ts.isPropertyAccessExpression(parent) &&
    parent.name.text !== field &&
    membersNamed(owner, parent.name.text, false).every(ts.isPropertyDeclaration) &&
    !ts.isCallExpression(parent.parent);
  return selves.filter(({ end }) => end <= call.pos).every(setsAnother);
}

/** The fields of a class that a decorator needs to exist, and that the compiler leaves out for want of an initializer. */
export function absentFields(project: Project, owner: ClassNode): SpoiltField[] {
  if (heritageOf(owner, 'extends').length > 0 || !constructorOf(owner)) return [];
  const found = emittedFields(owner).flatMap((node) => {
    const [need] = node.initializer ? [] : applicationsOn(project, node).flatMap((one) => needOf(one, 'defined') ?? []);
    return need && isHandedOverWithout(project, owner, memberName(node) ?? '') ? [{ ...need, node }] : [];
  });
  return found.length > 0 && subclassesOf(project, owner).length === 0 ? found : [];
}

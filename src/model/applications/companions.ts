import path from 'node:path';
import type { Part } from '../../effects/description.js';
import { prerequisiteOf } from '../../effects/failures.js';
import { identityOf } from '../../effects/identity.js';
import { Unknown } from '../../interpreter/index.js';
import type { Requirement } from '../../presets/format.js';
import { type Ast, ts } from '../../syntax/compiler.js';
import { decoratorsOf, hasModifier, isFunction, lastName, unwrap } from '../../syntax/nodes.js';
import { type ClassNode, hasUnseenBase, isAbstract, lineageOf, subclassesOf } from '../project/hierarchy.js';
import type { Project } from '../project/project.js';
import { referencesTo } from '../project/references.js';
import { through } from '../wording.js';
import type { Application } from './application.js';
import { isInbound } from './inbound.js';
import { isFrameworkKey } from './keys.js';
import { miscall, misplacement } from './placement.js';
import { applicationsIn } from './stacks.js';

export interface Lack {
  requirement: Requirement;
  /** The decorator in need, if the application only applies it. */
  inner?: string;
  /** The companion, if it is there but on the wrong side. */
  misordered?: Application;
}

function hasRole({ spec }: Part, role: string): boolean {
  return spec.roles?.includes(role) === true;
}

/** Whether it plays a role, or too little is known of it to say that it does not. */
export function mayPlay({ project, use, effects }: Application, role: string): boolean {
  if (effects.opaque || effects.uncalled || effects.possibleParts.some((part) => hasRole(part, role))) return true;
  if (effects.keyWrites.some(({ key, isForeign }) => isForeign || key instanceof Unknown || isFrameworkKey(key)))
    return true;
  if (effects.parts.some(({ direct }) => direct)) return false;
  const { origin } = identityOf(project.symbols, use.expression);
  return origin !== '' && !path.isAbsolute(origin);
}

function onMember(applications: Application[], { site }: Application): Application[] {
  return applications.filter(
    (other) =>
      other.site.member === site.member &&
      !other.site.isStatic === !site.isStatic &&
      (other.site.index ?? site.index) === site.index,
  );
}

export function onClass(project: Project, node: ClassNode): Application[] {
  return project.memo('class applications', node, () =>
    applicationsIn(project, node).filter(({ site }) => site.kind === 'class'),
  );
}

/** Whether a reference hands the class to something that may decorate it, or mix it into another. */
export function isDecoratedAt(project: Project, reference: Ast.Node, role: string): boolean {
  let argument = reference;
  while (
    ts.isArrayLiteralExpression(argument.parent) ||
    ts.isAsExpression(argument.parent) ||
    (ts.isPropertyAccessExpression(argument.parent) && argument.parent.name.text === 'prototype')
  )
    argument = argument.parent;
  const isOption = ts.isPropertyAssignment(argument.parent) || ts.isShorthandPropertyAssignment(argument.parent);
  if (isOption) argument = argument.parent.parent;
  const call = argument.parent;
  if (!ts.isCallExpression(call) || call.expression === argument) return false;
  const callee = unwrap(call.expression);
  const mayDecorate = ts.isCallExpression(callee) || /decorat|mixin|Type$|applyTo|extend/i.test(lastName(callee) ?? '');
  if (mayDecorate && !isOption) return true;
  const target = project.symbols.resolve(callee);
  const entry = target?.kind === 'external' ? project.reader.catalog.entry(target.module, target.name) : undefined;
  // A function that registers classes may take one as an option. A decorator's options only mention it.
  const spec = entry && ('registers' in entry.spec ? entry.spec.registers : !isOption && entry.spec);
  return !!spec && 'roles' in spec && spec.roles?.includes(role) === true;
}

/** The class that embeds the one referred to, as TypeORM's `@Column(() => Part)` does. */
export function embedderAt(project: Project, reference: Ast.Node): ClassNode | undefined {
  const member = ts.findAncestor(reference, ts.isClassElement);
  if (!member || !ts.isClassLike(member.parent) || decoratorsOf(member).length === 0) return undefined;
  const embeds = ({ site, effects }: Application): boolean =>
    site.node === member && (effects.opaque || effects.possibleParts.some(({ spec }) => spec.embeds));
  return applicationsIn(project, member.parent).some(embeds) ? member.parent : undefined;
}

/** Whether its subclasses may be out of sight. */
export function isOpenEnded(project: Project, node: ClassNode): boolean {
  if (isAbstract(node)) return true;
  if (decoratorsOf(node).length > 0)
    return lineageOf(project, node).broken && ts.findAncestor(node, isFunction) !== undefined;
  const isExported = hasModifier(node, ts.SyntaxKind.ExportKeyword);
  return (
    !ts.isClassDeclaration(node) ||
    ts.findAncestor(node, isFunction) !== undefined ||
    (isExported && project.isInLibrary(node))
  );
}

function classHasRole(project: Project, node: ClassNode, { role, inherited = true }: Requirement): boolean {
  const plays = (type: ClassNode): boolean =>
    onClass(project, type).some((other) => mayPlay(other, role)) ||
    applicationsIn(project, type).some(({ effects }) => effects.possibleParts.some((part) => hasRole(part, role)));
  if (plays(node) || isOpenEnded(project, node)) return true;
  if (inherited && (lineageOf(project, node).classes.some(plays) || hasUnseenBase(project, node, role))) return true;
  return [node, ...subclassesOf(project, node)].some(
    (type) =>
      plays(type) ||
      isOpenEnded(project, type) ||
      referencesTo(project, type).all.some(
        (reference) => isDecoratedAt(project, reference, role) || embedderAt(project, reference),
      ),
  );
}

function memberHasRole(application: Application, { role, position }: Requirement): boolean {
  const { project, site } = application;
  const { owner } = site;
  if (!owner) return true;
  const appliesToMembers = ({ effects }: Application): boolean =>
    effects.opaque || effects.possibleParts.some((part) => !part.own && hasRole(part, role));
  if (onClass(project, owner).some(appliesToMembers)) return true;
  if (position) return false;
  const { classes, broken } = lineageOf(project, owner);
  const isInherited = (type: ClassNode): boolean =>
    onMember(applicationsIn(project, type), application).some(
      (other) => other.site.kind !== 'class' && mayPlay(other, role),
    ) || onClass(project, type).some(appliesToMembers);
  const mayOverride = broken || classes.some((type) => type.getSourceFile().isDeclarationFile);
  const member = site.node && ts.findAncestor(site.node, ts.isClassElement);
  if (mayOverride && member && hasModifier(member, ts.SyntaxKind.OverrideKeyword)) return true;
  if (classes.slice(1).some(isInherited) || subclassesOf(project, owner).some(isInherited)) return true;
  return referencesTo(project, owner).all.some(
    ({ parent }) => ts.isPropertyAccessExpression(parent) && isDecoratedAt(project, parent, role),
  );
}

/** A test of a decorator, or of what reads it, needs no framework around it. */
function isTestFixture({ node }: Application): boolean {
  const { fileName, text } = node.getSourceFile();
  return /[.-](spec|test)\.\w+$|__tests__/.test(fileName) && /get(Own)?Metadata|[rR]eflector/.test(text);
}

function lackOf(application: Application, part: Part, requirement: Requirement): Lack | undefined {
  const { project, site, stack, effects } = application;
  const { role, on, position, when } = requirement;
  const lack: Lack = { requirement, inner: part.direct ? undefined : `@${part.name}` };
  if (on === 'member') {
    const companions = onMember(stack, application).filter((other) => mayPlay(other, role));
    const isInOrder = (other: Application): boolean => {
      if (other !== application) return other.node.pos > application.node.pos === (position === 'below');
      const index = effects.parts.findIndex((inner) => hasRole(inner, role));
      return index < 0 || index < effects.parts.indexOf(part) === (position === 'below');
    };
    if (companions.some((other) => !position || isInOrder(other)) || memberHasRole(application, requirement))
      return undefined;
    lack.misordered = companions[0];
  } else {
    const { owner } = site;
    const question = `role ${role} ${requirement.inherited}`;
    if (on !== 'class' || !owner || project.memo(question, owner, () => classHasRole(project, owner, requirement)))
      return undefined;
  }
  const mentions = (words: string[]): boolean => project.index.mentioning(...words).length > 0;
  const isExcused =
    (when?.projectMentions && !mentions(when.projectMentions)) || (when?.projectLacks && mentions(when.projectLacks));
  if (isExcused || isTestFixture(application)) return undefined;
  return when?.inbound && site.owner && !isInbound(project, site.owner, when.projectMentions ?? []) ? undefined : lack;
}

/** The first companion that an application needs and surely lacks. */
export function missingCompanion(application: Application): Lack | undefined {
  for (const part of application.effects.parts) {
    for (const requirement of part.requires) {
      const lack = lackOf(application, part, requirement);
      if (lack) return miscall(application) || misplacement(application) ? undefined : lack;
    }
  }
  const { project, use, effects, stack } = application;
  const needed =
    effects.failure?.applying &&
    !effects.failure.thrown.fault &&
    prerequisiteOf(
      project.reader,
      use,
      stack.map((other) => other.use),
    );
  const misordered = needed && stack.find((other) => other.use === needed);
  if (!misordered) return undefined;
  const consequence = 'it throws when the class is defined';
  return { misordered, requirement: { role: '', on: 'member', position: 'below', add: misordered.name, consequence } };
}

/** What a companion has to stand on, as a noun. */
function placeOf({ site }: Application, { on }: Requirement): string {
  if (on === 'class') return 'class';
  if (site.kind === 'parameter' && site.member === undefined) return 'parameter';
  return site.kind === 'method' || site.kind === 'parameter' ? 'method' : 'member';
}

export function describeLack(
  application: Application,
  { requirement, inner }: Lack,
): Record<'decorator' | 'companion' | 'place' | 'position' | 'consequence', string> {
  const { add, position = '', consequence } = requirement;
  return {
    decorator: through(application.name, inner),
    companion: add.replace(/^an? /, ''),
    place: placeOf(application, requirement),
    position,
    consequence,
  };
}

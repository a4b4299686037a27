import path from 'node:path';
import type { Part } from '../../effects/description.js';
import { prerequisiteOf } from '../../effects/failures.js';
import { identityOf } from '../../effects/identity.js';
import { covers } from '../../effects/sites.js';
import { Unknown } from '../../interpreter/index.js';
import { type DecoratorSpec, isHelper, type Requirement } from '../../presets/format.js';
import { moduleOf } from '../../symbols/modules.js';
import { type Ast, ts } from '../../syntax/compiler.js';
import { decoratorsOf, hasModifier, isFunction, nameOf } from '../../syntax/nodes.js';
import { REFLECT, reflectCalled } from '../project/stores.js';
import { type ClassNode, hasUnseenBase, isAbstract, lineageOf, subclassesOf } from '../project/hierarchy.js';
import { isImported, refersTo } from '../project/imported.js';
import { declarationsIn } from '../project/instances.js';
import type { Project } from '../project/project.js';
import { referencesTo } from '../project/references.js';
import { through } from '../wording.js';
import type { Application } from './application.js';
import { appliedWith } from './applied.js';
import { isDecoratedByHand, isHeldAs } from './by-hand.js';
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

/** Whether a method's decorator can give its class a role, as a handler makes its class a host of handlers. */
function isPlayedByMethods(project: Project, role: string): boolean {
  const plays = (spec: DecoratorSpec): boolean =>
    !!spec.roles?.includes(role) && !!spec.targets && covers(spec.targets, { kind: 'method' });
  return project.memo(`methods play ${role}`, project, () =>
    project.reader.catalog.all().some(({ spec }) => !isHelper(spec) && plays(spec)),
  );
}

/** Whether a class's decorator may give its members a role. */
function mayConfer(application: Application, role: string): boolean {
  const { opaque, possibleParts } = application.effects;
  if (opaque || possibleParts.some((part) => !part.own && hasRole(part, role))) return true;
  return appliedWith('confers', application).some(([applied, { roles, at, among }]) => {
    const { kind, text, classNode } = applied.argument(at).result;
    return roles.includes(role) && (!kind || among.includes(text ?? (classNode && nameOf(classNode)) ?? ''));
  });
}

function classHasRole(project: Project, node: ClassNode, { role, inherited = true, unless }: Requirement): boolean {
  const plays = (type: ClassNode): boolean =>
    onClass(project, type).some((other) => mayPlay(other, role)) ||
    applicationsIn(project, type).some(
      (other) =>
        other.effects.possibleParts.some((part) => hasRole(part, role)) ||
        (other.site.kind === 'method' && mayPlay(other, role) && isPlayedByMethods(project, role)),
    );
  if (plays(node) || isOpenEnded(project, node)) return true;
  if (inherited && (lineageOf(project, node).classes.some(plays) || hasUnseenBase(project, node, role))) return true;
  return [node, ...subclassesOf(project, node)].some(
    (type) =>
      plays(type) ||
      isOpenEnded(project, type) ||
      referencesTo(project, type).outer.some((reference) => embedderAt(project, reference)) ||
      isDecoratedByHand(project, type, { role }) ||
      (!!unless?.property && isHeldAs(project, type, unless.property)),
  );
}

function memberHasRole(application: Application, { role, position }: Requirement): boolean {
  const { project, site } = application;
  const { owner } = site;
  if (!owner) return true;
  const appliesToMembers = (other: Application): boolean => mayConfer(other, role);
  if (onClass(project, owner).some(appliesToMembers)) return true;
  if (position) return false;
  const { classes, broken, external } = lineageOf(project, owner);
  const isInherited = (type: ClassNode): boolean =>
    onMember(applicationsIn(project, type), application).some(
      (other) => other.site.kind !== 'class' && mayPlay(other, role),
    ) || onClass(project, type).some(appliesToMembers);
  const mayOverride = broken || classes.some((type) => type.getSourceFile().isDeclarationFile);
  const member = site.node && ts.findAncestor(site.node, ts.isClassElement);
  if (mayOverride && member && hasModifier(member, ts.SyntaxKind.OverrideKeyword)) return true;
  const isDeclaredOutside = (): boolean =>
    !!external || declarationsIn(project, owner, site.member ?? '').some((at) => moduleOf(at).isInstalled);
  if (site.member !== undefined && hasUnseenBase(project, owner, role) && isDeclaredOutside()) return true;
  if (classes.slice(1).some(isInherited) || subclassesOf(project, owner).some(isInherited)) return true;
  return [...classes, ...subclassesOf(project, owner)].some(
    (type) => !moduleOf(type).isInstalled && isDecoratedByHand(project, type, { role, member: site.member ?? '' }),
  );
}

/** A test of a decorator, or of what reads it, needs no framework around it. Test runners go by a file's name. */
function isTestFixture({ project, node }: Application): boolean {
  const module = moduleOf(node);
  if (!/[.-](spec|test)\.\w+$|__tests__/.test(module.path)) return false;
  const isReader = ({ module: origin, owner }: { module: string; owner: string }): boolean =>
    refersTo(project, module, `${origin}#${owner}`);
  return (
    module.parsed.calls.some((call) => reflectCalled(project, call, [...REFLECT, 'getMetadataKeys'])) ||
    project.reader.catalog.readers().some(isReader)
  );
}

function lackOf(application: Application, part: Part, requirement: Requirement): Lack | undefined {
  const { project, site, stack, effects } = application;
  const { role, on, position, when, unless } = requirement;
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
    const question = `role ${role} ${requirement.inherited} ${unless?.property}`;
    if (on !== 'class' || !owner || project.memo(question, owner, () => classHasRole(project, owner, requirement)))
      return undefined;
  }
  const mentions = (words: string[]): boolean => project.index.mentioning(...words).length > 0;
  const isExcused =
    (when?.projectMentions && !mentions(when.projectMentions)) || (when?.projectLacks && mentions(when.projectLacks));
  if (isExcused || unless?.used?.some((id) => isImported(project, id)) || isTestFixture(application)) return undefined;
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

import type { Application } from '../../model/applications/application.js';
import { type Applied, appliedWith, besides } from '../../model/applications/applied.js';
import { isDecoratedByHand } from '../../model/applications/by-hand.js';
import { embedderAt, missingCompanion, onClass } from '../../model/applications/companions.js';
import { type Member, membersOf } from '../../model/applications/members.js';
import { miscall, misplacement } from '../../model/applications/placement.js';
import { applicationsIn } from '../../model/applications/stacks.js';
import { type ClassNode, hasUnseenBase, isAbstract } from '../../model/project/hierarchy.js';
import type { Project } from '../../model/project/project.js';
import { referencesTo } from '../../model/project/references.js';
import type { Fault } from '../../model/rule.js';
import type { Requirement } from '../../presets/format.js';
import { moduleOf } from '../../symbols/modules.js';
import { type Ast, ts } from '../../syntax/compiler.js';
import { nameOf } from '../../syntax/nodes.js';
import { familyOf, mayHaveRole, mayHideMembers } from './members.js';
import { mentionsOf } from './mentions.js';
import { mayBeSame, relatedClass } from './related.js';

/** Where a companion was looked for in vain. */
interface Gap {
  place: string;
  other?: Ast.Node;
}

/** Whether some member may have a role. If it refers to a class, that must be `linked`. */
function mayHold(project: Project, node: ClassNode, role: string, linked?: ClassNode, seen: ClassNode[] = []): boolean {
  const fits = ({ applications }: Member): boolean => {
    if (!mayHaveRole(applications, role)) return false;
    const related = linked && relatedClass(applications);
    return !related || mayBeSame(project, related, linked);
  };
  const holdsInside = ({ applications }: Member): boolean =>
    appliedWith('embeds', ...applications).some(([applied]) => {
      const part = relatedClass([applied.application]);
      if (!part) return applied.argument('0').kind === 'function';
      return !seen.includes(part) && mayHold(project, part, role, linked, [...seen, part]);
    });
  const has = (test: (member: Member) => boolean) => (type: ClassNode) =>
    [...membersOf(project, type).values()].some(test);
  if (has(fits)(node) || has(holdsInside)(node) || hasUnseenBase(project, node, role)) return true;
  return familyOf(project, node).some((type) => has(fits)(type) || mayHideMembers(project, type, [role]));
}

function gapInClass({ project, site }: Application, role: string, related: ClassNode | undefined): Gap | undefined {
  const { owner } = site;
  if (!owner || isAbstract(owner) || mayHold(project, owner, role, related)) return undefined;
  const isPart = referencesTo(project, owner).all.some((reference) => embedderAt(project, reference));
  return isPart ? undefined : { place: `any member of ${nameOf(owner) ?? 'its class'}` };
}

function gapOnRelated(project: Project, related: ClassNode, role: string): Gap | undefined {
  if (mayHaveRole(onClass(project, related), role) || !ts.isClassDeclaration(related)) return undefined;
  if (related.getSourceFile().isDeclarationFile || moduleOf(related).isInstalled) return undefined;
  // The class's own decorators may report the same lack.
  if (applicationsIn(project, related).some((other) => missingCompanion(other)?.requirement.role === role))
    return undefined;
  // A schema object may describe the class in place of decorators.
  const isDescribed = (reference: Ast.Node): boolean =>
    ts.isPropertyAssignment(reference.parent) && ts.findAncestor(reference, ts.isDecorator) === undefined;
  if (referencesTo(project, related).all.some(isDescribed) || isDecoratedByHand(project, related, { role }))
    return undefined;
  return { place: `its target ${nameOf(related)}`, other: related.name };
}

function gapOnBothSides(applied: Applied, related: ClassNode, { role, inverse: at }: Requirement): Gap | undefined {
  const { project, site } = applied.application;
  if (!site.owner || site.member === undefined) return undefined;
  const onMember = (type: ClassNode, name: string): Application[] =>
    membersOf(project, type).get(name)?.applications ?? [];
  const { owner, member } = site;
  if (mayHaveRole(onMember(owner, member), role)) return undefined;
  const mentions = mentionsOf(applied, { at: at === undefined ? [] : [at] });
  if (!mentions) return undefined;
  const inverse = mentions[0] && membersOf(project, related).get(mentions[0].path);
  // A wrong or missing name of the other side is a fault of its own.
  if (mentions[0] ? !inverse || !relatedClass(inverse.applications) : mayHold(project, related, role, owner))
    return undefined;
  if (inverse && mayHaveRole(inverse.applications, role)) return undefined;
  const isElsewhere = (base: ClassNode, side: string): boolean =>
    familyOf(project, base).some(
      (type) => mayHaveRole(onMember(type, side), role) || mayHideMembers(project, type, [role]),
    );
  if (isElsewhere(owner, member) || (inverse && isElsewhere(related, inverse.name))) return undefined;
  return { place: 'either side', other: inverse?.node.name };
}

function gapOf(applied: Applied, requirement: Requirement): Gap | undefined {
  const { application } = applied;
  const { on, role } = requirement;
  const { project, site } = application;
  if (on === 'member' || on === 'class') return undefined;
  if (on === 'either-side' && mayHaveRole(besides(application), role)) return undefined;
  const related = relatedClass([application]);
  if (site.kind === 'class') return on === 'any-member' ? gapInClass(application, role, undefined) : undefined;
  if (on === 'any-member') return gapInClass(application, role, related);
  if (!related) return undefined;
  if (on === 'related') return gapOnRelated(project, related, role);
  if (on === 'either-side') return gapOnBothSides(applied, related, requirement);
  const isMet = !site.owner || onClass(project, site.owner).length === 0 || mayHold(project, related, role, site.owner);
  return isMet ? undefined : { place: `any member of ${nameOf(related)}`, other: related.name };
}

/** The first companion that an application lacks among the members of its class, or in the class that it refers to. */
export function distantLack(application: Application): Fault<'distant'> | undefined {
  for (const [applied] of appliedWith('requires', application)) {
    for (const requirement of applied.part.requires) {
      const gap = gapOf(applied, requirement);
      if (!gap || miscall(application) || misplacement(application)) continue;
      const { add, consequence } = requirement;
      const data = { decorator: applied.name, companion: add.replace(/^an? /, ''), place: gap.place, consequence };
      const related = gap.other ? [{ place: gap.other, message: `lacks ${add}` }] : [];
      return [application.node, 'distant', data, { help: `add ${add}`, related }];
    }
  }
  return undefined;
}

import type { Application } from '../../model/applications/application.js';
import { appliedWith } from '../../model/applications/applied.js';
import { isDecoratedByHand } from '../../model/applications/by-hand.js';
import { isOpenEnded, mayPlay, onClass } from '../../model/applications/companions.js';
import { applicationsIn } from '../../model/applications/stacks.js';
import { type ClassNode, hasUnseenBase, lineageOf, subclassesOf } from '../../model/project/hierarchy.js';
import type { Project } from '../../model/project/project.js';
import { memberName } from '../../syntax/members.js';
import { rootOf } from './related.js';

/** A project's own decorator may only note its declaration, for other code to apply a library's later. */
function mayDefer({ effects }: Application): boolean {
  return effects.possibleParts.length === 0;
}

/** Whether one of some decorators has one of some roles, or too little is known to say that none has. */
export function mayHaveRole(applications: readonly Application[], ...roles: string[]): boolean {
  const dependsOnPath = ({ effects }: Application): boolean =>
    effects.possibleParts.length > effects.parts.length &&
    effects.possibleParts.some(({ spec }) => spec.plays?.some(({ role }) => roles.includes(role)));
  return (
    applications.some((one) => roles.some((role) => mayPlay(one, role)) || dependsOnPath(one) || mayDefer(one)) ||
    appliedWith('plays', ...applications).some(([applied, plays]) =>
      plays.some(({ role, when }) => roles.includes(role) && applied.holds(when) !== false),
    )
  );
}

/** A class, and those whose members a library may count as its own. This asks the whole project. */
export function familyOf(project: Project, node: ClassNode): ClassNode[] {
  return [...new Set([node, ...subclassesOf(project, rootOf(project, node))])];
}

/** Whether a class may have members with some roles that its declarations do not show. This asks the whole project. */
export function mayHideMembers(project: Project, node: ClassNode, roles: readonly string[] | undefined): boolean {
  const { classes, broken } = lineageOf(project, node);
  const [role = ''] = roles ?? [];
  if (roles ? hasUnseenBase(project, node, role) : broken) return true;
  if (isOpenEnded(project, node) && subclassesOf(project, node).length === 0) return true;
  const decoratesOthers = ({ effects }: Application): boolean => effects.possibleParts.some(({ own }) => !own);
  const isUnread = (application: Application): boolean => mayPlay(application, '') || mayDefer(application);
  return classes.some(
    (type) =>
      type.members.some((member) => member.name && memberName(member) === undefined) ||
      onClass(project, type).some(isUnread) ||
      applicationsIn(project, type).some(decoratesOthers) ||
      isDecoratedByHand(project, type, { role, member: '' }),
  );
}

import type { Application } from '../../model/applications/application.js';
import { type Applied, appliedWith } from '../../model/applications/applied.js';
import { miscall, misplacement } from '../../model/applications/placement.js';
import { applicationsIn } from '../../model/applications/stacks.js';
import { type ClassNode, lineageOf, subclassesOf } from '../../model/project/hierarchy.js';
import { outermost } from '../../model/project/names.js';
import type { Project } from '../../model/project/project.js';
import type { Fault } from '../../model/rule.js';
import { type Ast, ts } from '../../syntax/compiler.js';
import { membersNamed } from '../../syntax/members.js';
import { descendants, nameOf, textOf } from '../../syntax/nodes.js';
import { activatedIn, exportAt, type Need, replacementIn } from './calls.js';
import { memberAround, type Subject, subjectsOf } from './subjects.js';
import { isHanded, isOnlyBase, majorOf, meetsForeignCode, receiversIn } from './unseen.js';

type Id = 'inactive' | 'activatedEarly' | 'activationReplaced';

/** Whether code before a node may have put a property on the instance: by name, by a computed key, or through a call. */
function maySet(project: Project, need: Need, code: Ast.Node, name: string, end: number): boolean {
  const isThis = (node: Ast.Node): node is Ast.Node => node.kind === ts.SyntaxKind.ThisKeyword && node.pos < end;
  return descendants(code, isThis).some((node) => {
    const { parent } = outermost(node);
    if (ts.isCallExpression(parent)) return !exportAt(project, need, parent.expression);
    if (!ts.isPropertyAccessExpression(parent)) return true;
    return parent.name.text === name || (ts.isCallExpression(parent.parent) && parent.parent.expression === parent);
  });
}

/** Whether a subclass's member may be on the instance already when a base makes its call. */
function existsAt(project: Project, need: Need, { site }: Application, base: ClassNode, node: Ast.Node): boolean {
  const { kind, member = '' } = site;
  if (kind !== 'field') return true;
  return lineageOf(project, base).classes.some((type) => {
    const code = type.members.findLast(ts.isConstructorDeclaration);
    const end = type === base && memberAround(node) === code ? node.pos : Infinity;
    return (
      membersNamed(type, member, false).length > 0 ||
      (code &&
        (code.parameters.some(({ name }) => textOf(name) === member) || maySet(project, need, code, member, end)))
    );
  });
}

function covers(need: Need, application: Application, owner: ClassNode, subject: Subject): boolean {
  const { project } = application;
  if (!('owner' in subject)) return subject.reach === 'anything';
  if (lineageOf(project, subject.owner).classes.includes(owner)) return true;
  if (subject.reach === 'class' || !lineageOf(project, owner).classes.includes(subject.owner)) return false;
  return subject.reach !== 'unfinished' || existsAt(project, need, application, subject.owner, subject.node);
}

/** The calls that a class and its bases make on `this`. */
function ownCalls(project: Project, need: Need, owner: ClassNode): Ast.CallExpression[] {
  return project.memo(`calls of ${need.module} ${need.calls.join()}`, owner, () =>
    lineageOf(project, owner)
      .classes.flatMap(receiversIn)
      .filter(ts.isCallExpression)
      .filter((call) => exportAt(project, need, call.expression)),
  );
}

function isMet(need: Need, application: Application, owner: ClassNode): boolean {
  const { project } = application;
  const isCovering = (subject: Subject): boolean => covers(need, application, owner, subject);
  const major = need.since === undefined ? undefined : majorOf(project, need.module, owner);
  if (major !== undefined && major < (need.since ?? 0)) return true;
  const counting = ownCalls(project, need, owner).filter((call) => !replacementIn(project, need, call));
  if (counting.some(({ arguments: [first] }) => first && subjectsOf(project, first).some(isCovering))) return true;
  const subjects = activatedIn(project, need);
  // Where the version is hidden, a call anywhere shows that it is one that has the export.
  if (subjects.some(isCovering) || (Number.isNaN(major) && subjects.length === 0)) return true;
  const family = [owner, ...subclassesOf(project, owner)];
  const relatives = [...new Set(family.flatMap((type) => lineageOf(project, type).classes))];
  return (
    isOnlyBase(project, family) ||
    meetsForeignCode(project, need, relatives) ||
    (subjects.some(({ reach }) => reach === 'handed') && isHanded(project, relatives))
  );
}

/** One call mends a whole class, so only its first decorator in need is reported. */
function firstInNeed(project: Project, owner: ClassNode): [Applied, Need] | undefined {
  for (const [applied, activation] of appliedWith('activation', ...applicationsIn(project, owner))) {
    const { application, part } = applied;
    const need = { ...activation, module: part.module };
    if (application.site.isStatic || applied.holds(need.when) !== true || isMet(need, application, owner)) continue;
    if (!miscall(application) && !misplacement(application)) return [applied, need];
  }
  return undefined;
}

/** Where a decorator does nothing, because its library is never handed the instance. */
export function* activationFaults(application: Application): Iterable<Fault<Id>> {
  const { project, site, node, nameOfSite } = application;
  const { owner } = site;
  if (!owner || appliedWith('activation', application).length === 0) return;
  const [applied, need] = project.memo('first in need', owner, () => firstInNeed(project, owner)) ?? [];
  if (!need || applied?.application.node !== node) return;
  const call = `${need.calls[0]}(this)`;
  const data = { decorator: applied.name, member: nameOfSite, call, consequence: need.consequence };
  const help = `call ${call} in the constructor of ${nameOf(owner) ?? 'this class'}`;
  const [nearest] = ownCalls(project, need, owner);
  const replacement = nearest && memberAround(nearest)?.parent === owner && replacementIn(project, need, nearest);
  if (replacement) {
    const related = [{ place: replacement, message: "takes the decorators' place" }];
    yield [node, 'activationReplaced', data, { help: 'use either decorators or this argument', related }];
  } else if (nearest && !replacementIn(project, need, nearest)) {
    yield [
      node,
      'activatedEarly',
      data,
      { help, related: [{ place: nearest, message: 'runs before the field exists' }] },
    ];
  } else {
    const constructor = owner.members.findLast(ts.isConstructorDeclaration);
    const place = constructor?.getFirstToken() ?? owner.name;
    yield [node, 'inactive', data, { help, related: [{ place, message: 'does not make the call' }] }];
  }
}

import { renameMention } from '../../fixes/index.js';
import type { Application } from '../../model/applications/application.js';
import { type Applied, appliedWith, besides } from '../../model/applications/applied.js';
import { onClass } from '../../model/applications/companions.js';
import { type Member, membersOf } from '../../model/applications/members.js';
import { miscall, misplacement } from '../../model/applications/placement.js';
import { applicationsIn } from '../../model/applications/stacks.js';
import { type ClassNode, lineageOf } from '../../model/project/hierarchy.js';
import type { Project } from '../../model/project/project.js';
import type { Fault } from '../../model/rule.js';
import { listOf, similar } from '../../model/wording.js';
import type { Name } from '../../presets/names.js';
import { nameOf } from '../../syntax/nodes.js';
import { distantLack } from './companions.js';
import { familyOf, mayHaveRole, mayHideMembers } from './members.js';
import { type Mention, mentionsOf } from './mentions.js';
import { addedBy, aliasesOf, mayBeSame, relatedClass } from './related.js';

type Id = 'noMember' | 'otherClass' | 'unnamed';

/** A name that leads nowhere, or to the wrong member. */
interface Miss {
  holder: ClassNode;
  word: string;
  member?: Member;
  /** The class that an inverse side refers to in place of ours. */
  stranger?: ClassNode;
}

function hasRoles({ applications }: Member, { roles }: Name): boolean {
  return !roles || mayHaveRole(applications, ...roles);
}

function strangerOf({ project, site }: Application, { applications }: Member, name: Name): ClassNode | undefined {
  // A class with no decorator of its own is a part or a base of others.
  const related = name.inverse && site.owner && onClass(project, site.owner).length > 0 && relatedClass(applications);
  return related && site.owner && !mayBeSame(project, related, site.owner) ? related : undefined;
}

function mayBeAdded(project: Project, holder: ClassNode, word: string): boolean {
  const mayFlatten = (application: Application): boolean => {
    const part = relatedClass([application]);
    return !part || [...membersOf(project, part).keys()].some((name) => word.includes(name));
  };
  return lineageOf(project, holder)
    .classes.flatMap((type) => applicationsIn(project, type))
    .some(
      (application) =>
        addedBy(application)?.some((name) => name === word || (name === '*' && mayFlatten(application))) ?? true,
    );
}

function missOf(application: Application, name: Name, holder: ClassNode, path: string): Miss | undefined {
  const { project } = application;
  const [word = '', ...rest] = path.split('.');
  const member = membersOf(project, holder).get(word);
  if (member && rest.length > 0) {
    const inner = name.paths === 'members' ? relatedClass(member.applications) : undefined;
    return inner && missOf(application, name, inner, rest.join('.'));
  }
  if (member && hasRoles(member, name)) {
    const stranger = strangerOf(application, member, name);
    return stranger && { holder, word, member, stranger };
  }
  const mayHave = (type: ClassNode): boolean => {
    const other = membersOf(project, type).get(word);
    return (
      (!!other && hasRoles(other, name)) || mayBeAdded(project, type, word) || mayHideMembers(project, type, name.roles)
    );
  };
  return familyOf(project, holder).some(mayHave) ? undefined : { holder, word, member };
}

function plain(word: string): string {
  return word.replace(/[_-]/g, '').toLowerCase();
}

/** The members that may be meant. They are certain if the word is their other name, or differs only in its style. */
function candidatesFor(application: Application, name: Name, holder: ClassNode, word = ''): [string[], boolean] {
  const { project, site } = application;
  const fitting = [...membersOf(project, holder).values()].filter(
    (member) => member.name !== word && hasRoles(member, name) && !strangerOf(application, member, name),
  );
  const namesOf = (members: Member[]): string[] => members.map((member) => member.name);
  const aliased = fitting.filter((member) => aliasesOf(member.applications).includes(word));
  const same = aliased.length > 0 ? aliased : fitting.filter((member) => plain(member.name) === plain(word));
  if (same.length > 0) return [namesOf(same), true];
  if (!name.inverse) return [namesOf(fitting).filter((other) => similar(word, [other])), false];
  return [namesOf(fitting.filter((member) => member.node !== site.node && relatedClass(member.applications))), false];
}

function advice(meant: string[], { what, inverse }: Name, holder: ClassNode): string {
  if (meant.length > 0) return `name ${listOf(meant, 'or')}`;
  return `name a ${what} of ${nameOf(holder) ?? 'the class'}${inverse ? ' that refers back, or add one' : ''}`;
}

function faultOf(applied: Applied, name: Name, { path, node }: Mention, miss: Miss): Fault<Id> {
  const { application } = applied;
  const { holder, word, member, stranger } = miss;
  const [meant, isCertain] = candidatesFor(application, name, holder, word);
  const data = { decorator: applied.name, name: path, what: name.what, consequence: name.consequence };
  const written = applied.isWritten ? node : undefined;
  const [only] = meant.length === 1 ? meant : [];
  const shown = member ?? membersOf(application.project, holder).get(only ?? '');
  const message = shown && (member ? 'is what it names' : 'may be meant');
  return [
    // With an inverse side, the target may be what is wrong.
    (name.inverse ? undefined : written) ?? application.node,
    stranger ? 'otherClass' : 'noMember',
    { ...data, class: nameOf(holder) ?? 'its class', other: (stranger && nameOf(stranger)) ?? 'another class' },
    {
      help: advice(meant, name, holder),
      related: [{ place: shown?.node.name ?? holder.name, message: message ?? 'has no such member' }],
      fix: written && only !== undefined ? renameMention(written, word, only, isCertain) : undefined,
    },
  ];
}

function isInForce(applied: Applied, name: Name): boolean {
  const { application } = applied;
  if (name.beside !== undefined && !mayHaveRole(besides(application), name.beside)) return false;
  if (name.unlessBeside !== undefined && mayHaveRole(besides(application), name.unlessBeside)) return false;
  return applied.isInForce(name) && !miscall(application) && !misplacement(application);
}

/** Where an argument names a member that is not there, or is not what the decorator needs. */
export function* referenceFaults(application: Application): Iterable<Fault<Id>> {
  for (const [applied, names] of appliedWith('names', application)) {
    for (const name of names) {
      const mentions = mentionsOf(applied, name);
      if (!mentions || (mentions.length === 0 && !name.required) || !isInForce(applied, name)) continue;
      const holder = name.of === 'related' ? relatedClass(besides(application)) : application.site.owner;
      if (!holder) continue;
      for (const mention of mentions) {
        const miss = missOf(application, name, holder, mention.path);
        if (miss) yield faultOf(applied, name, mention, miss);
      }
      if (mentions.length > 0 || distantLack(application)) continue;
      const { what, consequence } = name;
      const data = { decorator: applied.name, what, class: nameOf(holder) ?? 'its class', consequence };
      const help = advice(candidatesFor(application, name, holder)[0], name, holder);
      yield [application.node, 'unnamed', data, { help, related: [{ place: holder.name, message: 'is its target' }] }];
    }
  }
}

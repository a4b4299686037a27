import type { Application } from '../../model/applications/application.js';
import { appliedWith } from '../../model/applications/applied.js';
import { onClass } from '../../model/applications/companions.js';
import { type ClassNode, hasUnseenBase, lineageOf } from '../../model/project/hierarchy.js';
import type { Project } from '../../model/project/project.js';
import { declaredKinds } from '../../model/types/declared.js';
import { innermost, soleClass } from '../../model/types/kinds.js';

/** The class that the decorators of one member say it refers to. */
export function relatedClass(applications: readonly Application[]): ClassNode | undefined {
  const [applied, paths = []] = appliedWith('relates', ...applications)[0] ?? [];
  if (!applied) return undefined;
  const { project, site } = applied.application;
  const { classNode, kind, text } = applied.argument(...paths).result;
  if (classNode ?? applied.spec.embeds) return classNode;
  const declared = site.node && soleClass(innermost(declaredKinds(project, site.node)));
  // A generic class may only hold the one that is meant.
  if (kind === 'undefined' || kind === 'object') return declared?.typeParameters ? undefined : declared;
  if (declared?.name?.text === text) return declared;
  // Libraries look a text up among the names of their classes.
  const classes = text ? project.naming(text).flatMap(({ parsed }) => parsed.classes) : [];
  const named = classes.filter((node) => node.name?.text === text && onClass(project, node).length > 0);
  return named.length === 1 ? named[0] : undefined;
}

/** The other names that some decorators give their declaration. */
export function aliasesOf(applications: readonly Application[]): string[] {
  return appliedWith('alias', ...applications).flatMap(([applied, paths]) => applied.argument(...paths).text ?? []);
}

/** The farthest base that gains members from a class decorator. The classes below it share their table. */
export function rootOf(project: Project, node: ClassNode): ClassNode {
  const sharesTable = (type: ClassNode): boolean =>
    onClass(project, type).some((application) => addedBy(application)?.length !== 0);
  return lineageOf(project, node).classes.findLast(sharesTable) ?? node;
}

/** The members that a decorator adds to its class, if they are known. */
export function addedBy(application: Application): string[] | undefined {
  const added = appliedWith('adds', application).flatMap(([applied, names]) =>
    names.flatMap((name) => {
      const path = /^\{(.+)\}$/.exec(name)?.[1];
      const argument = path === undefined ? undefined : applied.argument(path);
      if (!argument) return name;
      return argument.kind === undefined ? undefined : (argument.text ?? []);
    }),
  );
  return added.every((name) => name !== undefined) ? added : undefined;
}

/** Whether two classes may stand for the same records. */
export function mayBeSame(project: Project, one: ClassNode, other: ClassNode): boolean {
  const descends = (type: ClassNode, base: ClassNode): boolean =>
    lineageOf(project, type).classes.includes(rootOf(project, base)) || hasUnseenBase(project, type);
  const aliases = aliasesOf(onClass(project, one));
  return (
    descends(one, other) ||
    descends(other, one) ||
    aliasesOf(onClass(project, other)).some((alias) => aliases.includes(alias))
  );
}

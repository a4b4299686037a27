import type { Application } from '../../model/applications/application.js';
import { appliedBy } from '../../model/applications/applied.js';
import { applicationsIn } from '../../model/applications/stacks.js';
import { type ClassNode, lineageOf } from '../../model/project/hierarchy.js';
import { occurrencesIn } from '../../model/project/occurrences.js';
import type { Project } from '../../model/project/project.js';
import type { Fault } from '../../model/rule.js';
import { moduleOf } from '../../symbols/modules.js';
import { type Ast, ts } from '../../syntax/compiler.js';
import { descendants, nameOf, textOf } from '../../syntax/nodes.js';
import type { EnhancerKind } from './facts.js';
import { kindAttachedBy } from './read/attachments.js';
import { hasRole } from './read/parts.js';
import { GLOBAL_TOKENS } from './read/providers.js';

const METHODS: Record<EnhancerKind, string> = {
  guard: 'canActivate',
  interceptor: 'intercept',
  pipe: 'transform',
  filter: 'catch',
};

interface Attached {
  by: string;
  kind: EnhancerKind;
  type: ClassNode | undefined;
  place: Ast.Node;
}

function lacks(project: Project, node: ClassNode, method: string): boolean {
  const { classes, broken } = lineageOf(project, node);
  const mayAdd = (type: ClassNode): boolean =>
    moduleOf(type).isInstalled ||
    occurrencesIn(moduleOf(type), method).some(
      (word) =>
        ts.findAncestor(word, (at) => (ts.isClassLike(at) && at !== type ? 'quit' : at === type)) ??
        !ts.findAncestor(word, ts.isClassLike),
    ) ||
    type.members.some(
      (member) => ts.isConstructorDeclaration(member) && /\breturn\b|Object\.assign/.test(member.getText()),
    ) ||
    applicationsIn(project, type).some((each) => each.site.kind === 'class' && !each.isDirect);
  return !broken && !classes.some(mayAdd);
}

function attachedDirectly(application: Application): Attached[] {
  if (!application.effects.parts.some(kindAttachedBy)) return [];
  return appliedBy(application).flatMap((applied) => {
    const kind = kindAttachedBy(applied.part);
    if (!kind) return [];
    return (applied.arguments.items ?? []).map(({ classNode: type }, index) => {
      const place = (applied.isWritten && applied.argument(String(index)).node) || application.node;
      return { by: applied.name, kind, type, place };
    });
  });
}

/** The providers such as `{ provide: APP_GUARD, useClass }` that are written in a module's decorator. */
function attachedGlobally({ project, effects, call }: Application): Attached[] {
  if (!call || !effects.parts.some((part) => hasRole(part, 'nest:module'))) return [];
  const { symbols } = project.shallowReader;
  return descendants(call, ts.isObjectLiteralExpression).flatMap(({ properties }) => {
    const [token, place] = ['provide', 'useClass'].map(
      (key) => properties.filter(ts.isPropertyAssignment).find(({ name }) => textOf(name) === key)?.initializer,
    );
    const target = place && token && symbols.resolve(token);
    if (!place || target?.kind !== 'external' || target.module !== '@nestjs/core') return [];
    const kind = GLOBAL_TOKENS[`=${target.name}`];
    return kind ? [{ by: target.name, kind, type: symbols.classOf(place), place }] : [];
  });
}

/** The classes that a decorator attaches, and that lack the method which Nest calls. */
export function inertEnhancers(application: Application): Fault<'noMethod'>[] {
  const all = [...attachedDirectly(application), ...attachedGlobally(application)];
  return all.flatMap(({ by, kind, type, place }): Fault<'noMethod'>[] => {
    const method = METHODS[kind];
    if (!type || !lacks(application.project, type, method)) return [];
    const data = { decorator: by, class: nameOf(type) ?? 'a class', kind, method };
    const help = `add ${method}() to it, or attach it as the kind that it is`;
    return [[place, 'noMethod', data, { help, related: [{ place: type, message: `has no ${method}()` }] }]];
  });
}

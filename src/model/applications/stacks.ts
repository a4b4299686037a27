import { constantOf } from '../../effects/constants.js';
import { Described } from '../../effects/described.js';
import { clashOf } from '../../effects/failures.js';
import { simulateOnce } from '../../effects/repeats.js';
import { type Effects, type Outcome, simulate, simulateAlone } from '../../effects/simulate.js';
import { sameTarget, type Site, siteOf } from '../../effects/sites.js';
import type { Use } from '../../effects/stack-run.js';
import type { Module } from '../../symbols/modules.js';
import { idOf, nodesOf } from '../../symbols/symbols.js';
import { type Ast, ts } from '../../syntax/compiler.js';
import { membersNamed } from '../../syntax/members.js';
import { decoratorsOf, isFunction, lastName, unwrap } from '../../syntax/nodes.js';
import { type ClassNode, isBuiltInClass, lineageOf } from '../project/hierarchy.js';
import type { Project } from '../project/project.js';
import { Application } from './application.js';

/** The site of a decorated declaration, unless the language allows no decorator on it. */
export function decorableSite(node: Ast.Node): Site | undefined {
  const member = ts.isParameter(node) ? node.parent : node;
  const lacksBody = ts.isFunctionLike(member) && !(isFunction(member) && member.body);
  return lacksBody ? undefined : siteOf(node);
}

function usesOn(project: Project, node: Ast.Node): Use[] {
  const decorators = decoratorsOf(node);
  const site = decorators.length > 0 ? decorableSite(node) : undefined;
  if (!site) return [];
  Object.assign(site, project.reader.dialectOf(node));
  return decorators.map(({ expression }) => ({ expression, site }));
}

function noteLosses({ losses }: Outcome, byUse: Map<Use, Application>): void {
  for (const loss of losses) {
    const [wrapper, victim] = [byUse.get(loss.wrapper), byUse.get(loss.victim)];
    if (victim) wrapper?.losses.push({ ...loss, wrapper, victim });
  }
}

function stackOf(project: Project, uses: Use[]): Application[] {
  const { reader } = project;
  const outcome = simulateOnce(reader, uses);
  const { collisions } = outcome;
  const stack = uses.map((use) => {
    let effects = outcome.effects.get(use) as Effects;
    if (effects.failure && uses.length > 1) {
      effects = simulateAlone(reader, use);
      const clash = effects.failure ? undefined : clashOf(reader, use, uses);
      if (clash) collisions.push(clash);
    }
    return new Application(project, use, effects);
  });
  const byUse = new Map(stack.map((application) => [application.use, application]));
  for (const application of stack) application.stack = stack;
  for (const collision of collisions) {
    const [lower, upper] = [byUse.get(collision.lower), byUse.get(collision.upper)];
    if (upper) lower?.collisions.push({ ...collision, lower, upper });
  }
  noteLosses(outcome, byUse);
  return stack;
}

/** The applications on a class, its members and their parameters. */
export function applicationsIn(project: Project, owner: ClassNode): Application[] {
  return project.memo('applications', owner, () => {
    const groups = new Map<string, Use[]>();
    const parameters = (member: Ast.Node): readonly Ast.Node[] => (ts.isFunctionLike(member) ? member.parameters : []);
    for (const node of [owner, ...owner.members.flatMap((member) => [member, ...parameters(member)])]) {
      for (const use of usesOn(project, node)) {
        const key = use.site.member === undefined ? '' : `${use.site.isStatic} ${use.site.member}`;
        if (!groups.get(key)?.push(use)) groups.set(key, [use]);
      }
    }
    const stacks = [...groups.values()].map((uses) => stackOf(project, uses));
    const wrappers = stacks[0]?.filter(({ effects }) => effects.replacesMethods) ?? [];
    for (const stack of wrappers.length > 0 ? stacks.filter(([first]) => first?.site.kind === 'method') : []) {
      const all = [...wrappers, ...stack];
      const outcome = simulate(
        project.reader,
        all.map(({ use }) => use),
      );
      outcome.losses = outcome.losses.filter(({ wrapper }) => wrapper.site.kind === 'class');
      noteLosses(outcome, new Map(all.map((application) => [application.use, application])));
    }
    return stacks.flat();
  });
}

function annotatedSite(project: Project, target: Ast.Expression, member: string | undefined): Site | undefined {
  const written = unwrap(target);
  const isPrototype = ts.isPropertyAccessExpression(written) && lastName(written) === 'prototype';
  const subject = isPrototype ? written.expression : written;
  const owner = project.symbols.classOf(subject);
  if (!owner) {
    if (isBuiltInClass(subject) && member === undefined) return { kind: 'class' };
    const node = nodesOf(project.symbols.resolve(subject)).find(ts.isEnumDeclaration);
    return node && { kind: member === undefined ? 'enum' : 'enum-member', member, node };
  }
  if (member === undefined) return siteOf(owner);
  const { classes, broken } = lineageOf(project, owner);
  const declared = (isPrototype ? [false] : [false, true]).flatMap((onClass) =>
    classes.flatMap((type) => membersNamed(type, member, onClass)),
  );
  const site = declared[0] && siteOf(declared[0]);
  if (site) return { ...site, owner, loose: site.paired === true || site.kind === 'accessor' };
  return broken ? undefined : { kind: 'field', member, owner };
}

/** The attributes that a file attaches with `annotate`. */
export function annotationsIn(project: Project, module: Module): Application[] {
  if (!module.text.includes('annotate')) return [];
  const groups = new Map<string, Use[]>();
  for (const call of module.parsed.calls) {
    const [target, second, ...rest] = call.arguments;
    if (!target || !second || project.symbols.runtimeName(call.expression) !== 'annotate') continue;
    const isAttribute = ts.isCallExpression(unwrap(second)) || ts.isSpreadElement(second);
    const name = isAttribute ? undefined : constantOf(project.reader, second);
    const member = typeof name === 'string' ? name : undefined;
    const site =
      member !== undefined || isAttribute || name instanceof Described
        ? annotatedSite(project, target, member)
        : undefined;
    if (!site) continue;
    site.mode = 'legacy';
    // Calls in different branches or functions may never both happen.
    const scope =
      ts.isExpressionStatement(call.parent) && 'statements' in call.parent.parent ? call.parent.parent : call;
    const subject = site.owner ?? site.node;
    const key = `${subject ? idOf(subject) : target.getText()} ${member} ${scope.pos} ${scope.kind}`;
    if (!groups.has(key)) {
      const decorated = site.owner ? applicationsIn(project, site.owner) : [];
      const present = decorated.filter((other) => other.runtimePart && sameTarget(other.site, site));
      groups.set(
        key,
        present.map(({ use }) => ({ ...use, site })),
      );
    }
    const expressions = (member === undefined ? [second, ...rest] : rest).filter((node) => !ts.isSpreadElement(node));
    groups.get(key)?.push(...expressions.map((expression) => ({ expression, site })));
  }
  const stacks = [...groups.values()].filter((uses) => uses.length > 0).map((uses) => stackOf(project, uses));
  return stacks.flat().filter(({ node }) => !ts.isDecorator(node));
}

import type { Application } from '../../../model/applications/application.js';
import { writesOf } from '../../../model/applications/keys.js';
import { pathOf } from '../../../model/places.js';
import { type ClassNode, isAbstract, lineageOf, subclassesOf } from '../../../model/project/hierarchy.js';
import type { Project } from '../../../model/project/project.js';
import { idOf } from '../../../symbols/symbols.js';
import { ts } from '../../../syntax/compiler.js';
import { membersNamed } from '../../../syntax/members.js';
import { nameOf } from '../../../syntax/nodes.js';
import type { Enhancer } from '../facts.js';
import { consult } from '../oracle.js';
import { isBuiltByContainer } from '../providers.js';
import { attachedBy, isOpaque, kindAttachedBy } from '../read/attachments.js';
import { decoratedOf, hasRole, isNamed } from '../read/parts.js';
import { homeOf } from '../read/set-up.js';

/** What runs around one handler, as one class serves it under one root. */
export interface Chain {
  name: string;
  /** One that `isForeign` is a third party's, or extends one. */
  enhancers: (Pick<Enhancer, 'kind' | 'classes'> & { isForeign: boolean })[];
  /** A decorator or a base that cannot be read may attach anything. */
  isOpaque: boolean;
  /** Set-up that cannot be read may attach what it is given. */
  isOpen: boolean;
}

function has(applications: readonly Application[], role: string): boolean {
  return applications.some(({ effects }) => effects.parts.some((part) => hasRole(part, role)));
}

/** One of Nest's own packages attaches no reader of the project's, unless it is given one. */
function isNests({ project, callee }: Application): boolean {
  const target = project.symbols.resolve(callee);
  return target?.kind === 'external' && target.module.startsWith('@nestjs/');
}

function linkOf({ kind, classes }: Pick<Enhancer, 'kind' | 'classes'>): Chain['enhancers'][number] {
  return { kind, classes, isForeign: classes.some((id) => !/^(@nestjs\/|\/|[A-Za-z]:)/.test(id)) };
}

/** What some applications attach. A class tends to repeat a few decorators, so each spelling is read once. */
function linksOf(applications: readonly Application[]): Chain['enhancers'] {
  return applications.toReversed().flatMap((application) => {
    const { project, effects, site, node } = application;
    if (!effects.possibleParts.some(kindAttachedBy)) return [];
    const read = (): Chain['enhancers'] => attachedBy([application]).map(linkOf);
    const isShared = application.isDirect && !project.modules.isThorough;
    return isShared && site.owner
      ? project.memo(`links of ${site.kind} ${node.getText()}`, site.owner, read)
      : project.memo('links', application, read);
  });
}

/** The class and the subclasses that serve its handlers, without the bases that only lend them. */
function serversOf(project: Project, owner: ClassNode): ClassNode[] {
  const family = [owner, ...subclassesOf(project, owner)];
  const isExtended = (node: ClassNode): boolean =>
    family.some((other) => other !== node && lineageOf(project, other).classes.includes(node));
  return family.filter(
    (node) =>
      !isAbstract(node) && ts.isSourceFile(node.parent) && (!isExtended(node) || isBuiltByContainer(project, node)),
  );
}

function chainsOn({ project, site }: Application, server: ClassNode, id: string): Chain[][] {
  const { classes, broken } = lineageOf(project, server);
  const layers = classes.map((type) => project.memo('decorated', type, () => decoratedOf(project, type)));
  const onClass = layers.flatMap((layer) => layer.onClass);
  const holds = (applications: readonly Application[]): boolean =>
    applications.some((each) => writesOf(each).some((write) => write.id === id));
  const depth = classes.indexOf(site.owner as ClassNode);
  if (depth < 0 || !has(onClass, 'nest:handler-host')) return [];
  if (site.kind === 'class' && layers.slice(0, depth).some((layer) => holds(layer.onClass))) return [];
  const handlers = layers.flatMap(({ onMember }, index) =>
    [...onMember]
      .filter(([name]) => site.kind === 'class' || (name === site.member && index === depth))
      .filter(([name]) => classes.findIndex((type) => membersNamed(type, name, false).length > 0) === index)
      .map(([, stack]) => stack.filter((each) => each.site.kind === 'method'))
      .filter((stack) => has(stack, 'nest:handler') && (site.kind !== 'class' || !holds(stack))),
  );
  if (handlers.length === 0) return [];
  const attachesToOthers = onClass.some(
    ({ effects }) =>
      effects.replacesMethods ||
      effects.possibleParts.some((part) => !part.own && isNamed(part, 'UseGuards', 'UseInterceptors')),
  );
  const name = site.kind === 'class' ? `any handler of ${nameOf(server)}` : `${nameOf(server)}.${site.member}()`;
  const under = (globals: Pick<Enhancer, 'kind' | 'classes'>[], isOpen: boolean, root?: string): Chain[] =>
    handlers.map((stack) => ({
      name: root ? `${name} under ${root}` : name,
      enhancers: [...globals.map(linkOf), ...linksOf(onClass), ...linksOf(stack)],
      isOpaque: broken || attachesToOthers || [...onClass, ...stack].some((each) => isOpaque([each]) && !isNests(each)),
      isOpen: isOpen || isOpaque([...onClass, ...stack]),
    }));
  // Nest gives a gateway's handlers no global guards or interceptors.
  if (has(onClass, 'nest:gateway')) return [under([], false)];
  const { isListed, roots } = project.memoForNow('guarding', server, () =>
    consult(project, 'guarding', idOf(server), homeOf(project, pathOf(server)), project.isInLibrary(server)),
  );
  if (roots.length === 0) return [under([], true).map((chain) => ({ ...chain, isOpaque: true }))];
  const isRoute = handlers.every((stack) => has(stack, 'nest:route'));
  const serving = roots.filter(({ kind }) => !isRoute || kind === 'http');
  const all = serving.flatMap(({ enhancers, isOpen }) => under(enhancers, isOpen));
  const each = isListed && isRoute ? serving.map(({ enhancers, isOpen, root }) => under(enhancers, isOpen, root)) : [];
  return all.length > 0 ? [all, ...each] : [];
}

/** The chains that should read a key. In each group one reader is enough, as a class's key serves any of its handlers. */
export function chainsFor(application: Application, id: string): Chain[][] {
  const { project, site } = application;
  return site.owner ? serversOf(project, site.owner).flatMap((server) => chainsOn(application, server, id)) : [];
}

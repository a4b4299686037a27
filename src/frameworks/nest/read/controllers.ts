import type { Application } from '../../../model/applications/application.js';
import { appliedBy } from '../../../model/applications/applied.js';
import type { Argument } from '../../../model/applications/argument.js';
import { writesOf } from '../../../model/applications/keys.js';
import { type ClassNode, type Lineage, lineageOf } from '../../../model/project/hierarchy.js';
import type { Project } from '../../../model/project/project.js';
import { moduleOf } from '../../../symbols/modules.js';
import { idOf, nodesOf } from '../../../symbols/symbols.js';
import { ts } from '../../../syntax/compiler.js';
import { memberName } from '../../../syntax/members.js';
import { isFunction, isStatic, resultsOf } from '../../../syntax/nodes.js';
import type { Attachments, ControllerFact, RouteFact } from '../facts.js';
import { attachedBy, isOpaque, textsOf } from './attachments.js';
import { atOf } from './explore.js';
import { COMMON, decoratedOf, hasRole, isNamed } from './parts.js';

const VERBS: Record<string, string | undefined> = { Sse: 'GET', QueryMethod: 'QUERY' };

function versionsOf(argument: Argument | undefined): Pick<Attachments, 'versions'> {
  const versions = argument ? (textsOf(argument, []) ?? ['?']) : [];
  return versions.length > 0 ? { versions } : {};
}

function marksOf(applications: readonly Application[]): Pick<Attachments, 'marks'> {
  const marks = applications.filter((application) => writesOf(application).length > 0).map(({ name }) => name);
  return marks.length > 0 ? { marks } : {};
}

function routeOf(owner: ClassNode, method: string, stack: readonly Application[]): RouteFact | undefined {
  const own = stack.filter(({ site }) => site.kind === 'method');
  // The top decorator is applied last, and so is the last part of a composed one.
  const applied = own.flatMap((application) => appliedBy(application).toReversed());
  const route = applied.find((each) => hasRole(each, 'nest:route'));
  const maybe = own.find(({ effects }) => effects.possibleParts.some((part) => hasRole(part, 'nest:route')));
  const application = route?.application ?? maybe;
  if (!application) return undefined;
  const name =
    route && route.part.module === COMMON && route.part.name !== 'RequestMapping' ? route.part.name : undefined;
  const passesOn = stack.some(({ effects }) => effects.possibleParts.some((part) => isNamed(part, 'Next')));
  return {
    owner: idOf(owner),
    method,
    verb: name && (VERBS[name] ?? name.toUpperCase()),
    paths: route && name ? textsOf(route.argument('0'), ['']) : undefined,
    ...versionsOf(applied.find(({ part }) => isNamed(part, 'Version'))?.argument('0')),
    enhancers: attachedBy(own),
    ...marksOf(own),
    ...(passesOn && { passesOn }),
    ...(isOpaque(own) && { isOpaque: true }),
    at: atOf(application.node),
  };
}

/** The routes of a class. An override hides its base's, whether or not it is a route itself. */
function routesOf(project: Project, classes: readonly ClassNode[]): RouteFact[] {
  const names = new Set<string>();
  return classes.flatMap((node) => {
    const { onMember } = decoratedOf(project, node);
    return node.members.flatMap((member) => {
      const name = ts.isMethodDeclaration(member) && !isStatic(member) ? memberName(member) : undefined;
      if (name === undefined || names.size === names.add(name).size) return [];
      return routeOf(node, name, onMember.get(name) ?? []) ?? [];
    });
  });
}

/** A class's lineage, with the class that a function such as `Crud(User)` makes for its base. What else that does is not known. */
export function lineageWithMade(project: Project, node: ClassNode): Lineage {
  const lineage = lineageOf(project, node);
  const code =
    lineage.call && nodesOf(project.shallowReader.symbols.resolve(lineage.call.expression)).findLast(isFunction);
  const [result, ...others] = code ? resultsOf(code) : [];
  const made = result && others.length === 0 ? project.shallowReader.symbols.classOf(result) : undefined;
  return made
    ? { ...lineage, classes: [...new Set([...lineage.classes, ...lineageOf(project, made).classes])] }
    : lineage;
}

/** What a class and its bases say as a controller. Nothing if none is one. */
export function controllerOf(project: Project, { classes, broken }: Lineage): ControllerFact | undefined {
  const layers = classes.map((node) => decoratedOf(project, node).onClass);
  const declared = appliedBy(...layers.flat()).find((each) => hasRole(each, 'nest:controller'));
  if (!declared) return undefined;
  const first = declared.argument('0');
  const isRecord = first.kind === 'object';
  const hosts = isRecord ? (textsOf(first.at('host'), []) ?? ['?']) : [];
  const isOpen = broken || classes.some((node) => moduleOf(node).isInstalled);
  return {
    paths: textsOf(isRecord ? first.at('path') : first, ['']),
    ...(first.kind === undefined
      ? { versions: ['?'], hosts: ['?'] }
      : versionsOf(isRecord ? first.at('version') : undefined)),
    ...(hosts.length > 0 && { hosts }),
    enhancers: layers.toReversed().flatMap(attachedBy),
    ...marksOf(layers.flat()),
    routes: routesOf(project, classes),
    ...((isOpen || isOpaque(layers.flat())) && { isOpaque: true }),
    ...(isOpen && { isOpen }),
  };
}

import { moduleOf } from '../../symbols/modules.js';
import { nodesOf } from '../../symbols/symbols.js';
import { type Ast, ts } from '../../syntax/compiler.js';
import { memberName } from '../../syntax/members.js';
import { isStatic, unwrap } from '../../syntax/nodes.js';
import { type ClassNode, lineageOf } from '../project/hierarchy.js';
import type { Project } from '../project/project.js';
import type { Application } from './application.js';
import { Argument } from './argument.js';
import { applicationsIn } from './stacks.js';

/** An instance property or accessor of a class, its own or inherited. */
export interface Field {
  name: string;
  /** The nearest declaration. */
  node: Ast.PropertyDeclaration | Ast.AccessorDeclaration;
  owner: ClassNode;
  /** Those on each of its declarations, nearest first. */
  applications: Application[];
  /** A mapped type such as `PartialType` has made it optional. */
  isMadeOptional: boolean;
}

export interface Fields {
  byName: Map<string, Field>;
  /** The class, its bases, and the classes that mapped types take from. */
  classes: ClassNode[];
  /** No base is out of sight, so a field that is not listed does not exist. */
  isWhole: boolean;
}

const MAX_DEPTH = 16;

function combined(parts: Fields[]): Fields {
  const byName = new Map<string, Field>();
  for (const field of parts.flatMap((part) => [...part.byName.values()])) {
    const nearer = byName.get(field.name);
    const applications = [...new Set([...(nearer?.applications ?? []), ...field.applications])];
    byName.set(field.name, {
      ...(nearer ?? field),
      applications,
      isMadeOptional: field.isMadeOptional || !!nearer?.isMadeOptional,
    });
  }
  return { byName, classes: parts.flatMap(({ classes }) => classes), isWhole: parts.every(({ isWhole }) => isWhole) };
}

function ownFields(project: Project, owner: ClassNode): Fields {
  const byName = new Map<string, Field>();
  const bySite = new Map<string | undefined, Application[]>();
  for (const application of applicationsIn(project, owner)) {
    const { member, isStatic: onClass, kind } = application.site;
    if (!onClass && kind !== 'parameter' && !bySite.get(member)?.push(application)) bySite.set(member, [application]);
  }
  for (const node of owner.members) {
    const name = memberName(node);
    if (name === undefined || isStatic(node) || !(ts.isPropertyDeclaration(node) || ts.isAccessor(node))) continue;
    if (!byName.has(name))
      byName.set(name, { name, node, owner, applications: bySite.get(name) ?? [], isMadeOptional: false });
  }
  // Declarations and compiled code do not show decorators.
  return {
    byName,
    classes: [owner],
    isWhole: !owner.getSourceFile().isDeclarationFile && !moduleOf(owner).isInstalled,
  };
}

/** How a call makes a class out of others, if a description says so. */
export function mappingOf(project: Project, call: Ast.CallExpression): string | undefined {
  const target = project.shallowReader.symbols.resolve(call.expression);
  const spec = target?.kind === 'external' ? project.reader.catalog.entry(target.module, target.name)?.spec : undefined;
  return spec && 'maps' in spec ? spec.maps : undefined;
}

function fieldsAt(project: Project, written: Ast.Expression | undefined, depth: number): Fields {
  const unseen: Fields = { byName: new Map(), classes: [], isWhole: false };
  if (!written || depth > MAX_DEPTH) return unseen;
  const { symbols } = project.shallowReader;
  const node = symbols.classOf(written);
  if (node) return fieldsOfClass(project, node, depth + 1);
  const call = [unwrap(written), ...nodesOf(symbols.resolve(written))].find(ts.isCallExpression);
  const mapping = call && mappingOf(project, call);
  if (!call || !mapping) return unseen;
  if (mapping === 'intersection') return combined(call.arguments.map((part) => fieldsAt(project, part, depth + 1)));
  const source = fieldsAt(project, call.arguments[0], depth + 1);
  const all = [...source.byName];
  if (mapping === 'partial')
    return { ...source, byName: new Map(all.map(([name, field]) => [name, { ...field, isMadeOptional: true }])) };
  const names = Argument.ofCall(project.shallowReader, call)
    .at('1')
    .items?.map(({ text }) => text);
  if (!names || names.includes(undefined)) return { ...unseen, classes: source.classes };
  return { ...source, byName: new Map(all.filter(([name]) => names.includes(name) === (mapping === 'pick'))) };
}

function fieldsOfClass(project: Project, node: ClassNode, depth: number): Fields {
  const { classes, call, broken } = lineageOf(project, node);
  const own = classes.map((type) => ownFields(project, type));
  return combined(broken ? [...own, fieldsAt(project, call, depth)] : own);
}

/** The fields of a class, through its bases, mixins and mapped types. */
export function fieldsOf(project: Project, node: ClassNode): Fields {
  return project.memo('fields', node, () => fieldsOfClass(project, node, 0));
}

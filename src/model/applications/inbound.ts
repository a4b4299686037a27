import { moduleOf } from '../../symbols/modules.js';
import { nodesOf } from '../../symbols/symbols.js';
import { type Ast, ts } from '../../syntax/compiler.js';
import { decoratorsOf, isStatic, lastName, nameOf } from '../../syntax/nodes.js';
import type { ClassNode } from '../project/hierarchy.js';
import type { Project } from '../project/project.js';
import { referencesTo } from '../project/references.js';
import { receivesAt, type Validation, validationsFrom } from './flow.js';

/** Where outside data may become an instance of a class. */
export type Inlet = ({ parameter: Ast.ParameterDeclaration } | Validation | { isUnused: true }) & {
  /** The class that is instantiated: the one asked about, or one that extends or maps it. */
  type: ClassNode;
  /** The class that the inlet itself names. */
  root: ClassNode;
  /** The properties that lead from `type` out to `root`, each with the class that it is read on. */
  path: { property: Ast.PropertyDeclaration; holder: ClassNode }[];
};

/** A class, and the property that holds the class in question, unless it extends or maps that class. */
interface User {
  node: ClassNode;
  property?: Ast.PropertyDeclaration;
}

interface Uses {
  references: Ast.Node[];
  users: User[];
  parameters: Ast.ParameterDeclaration[];
  validations: Validation[];
}

/** Classes that extend what a constant holds, as in `const Base = PartialType(Order)`. */
function heirsOf(project: Project, constant: Ast.VariableDeclaration): User[] {
  return referencesTo(project, constant).all.flatMap(({ parent }) =>
    ts.isHeritageClause(parent.parent) && ts.isClassLike(parent.parent.parent) ? { node: parent.parent.parent } : [],
  );
}

function usersAt(project: Project, reference: Ast.Node): User[] {
  const isHolder = (at: Ast.Node): boolean =>
    ts.isHeritageClause(at) || ts.isClassElement(at) || ts.isVariableDeclaration(at) || ts.isStatement(at);
  const at = ts.findAncestor(reference, isHolder);
  if (!at) return [];
  if (ts.isPropertyDeclaration(at)) return isStatic(at) ? [] : [{ node: at.parent, property: at }];
  if (ts.isVariableDeclaration(at))
    return ts.isCallExpression(reference.parent) && ts.isSourceFile(at.parent.parent.parent)
      ? heirsOf(project, at)
      : [];
  const isBase = ts.isHeritageClause(at) && at.token === ts.SyntaxKind.ExtendsKeyword;
  return isBase && ts.isClassLike(at.parent) ? [{ node: at.parent }] : [];
}

/** Each `this` that the class passes to a call. */
function selvesIn(node: ClassNode): Ast.Node[] {
  return moduleOf(node)
    .parsed.calls.filter(({ pos, end }) => pos >= node.pos && end <= node.end)
    .flatMap((call) => call.arguments.filter(({ kind }) => kind === ts.SyntaxKind.ThisKeyword));
}

/** A reference in a type alias stands wherever the alias does. */
function referencesThroughAliases(project: Project, node: ClassNode): Ast.Node[] {
  const declarations = new Set<Ast.Node>([node]);
  const references: Ast.Node[] = [];
  for (const declaration of declarations) {
    for (const reference of referencesTo(project, declaration).all) {
      const alias = ts.findAncestor(reference, ts.isTypeAliasDeclaration);
      if (alias) declarations.add(alias);
      const { parent } = reference;
      if (!ts.isImportOrExportSpecifier(parent) && !ts.isExportAssignment(parent)) references.push(reference);
    }
  }
  return references;
}

function usesOf(project: Project, node: ClassNode): Uses {
  return project.memo('uses as input', node, () => {
    const all = referencesThroughAliases(project, node);
    const parameters = all.flatMap((reference) => ts.findAncestor(reference, ts.isParameter) ?? []);
    return {
      references: all.filter((reference) => !ts.findAncestor(reference, (at) => at === node)),
      users: all.flatMap((reference) => usersAt(project, reference)),
      parameters: [...new Set(parameters)].filter((parameter) => decoratorsOf(parameter).length > 0),
      validations: [...all, ...selvesIn(node)].flatMap((reference) => validationsFrom(project, reference)),
    };
  });
}

/** A class, and those that it is a part or a base of, nearest first. */
function* routesFrom(project: Project, node: ClassNode): Generator<Pick<Inlet, 'type' | 'root' | 'path'>> {
  const routes: Pick<Inlet, 'type' | 'root' | 'path'>[] = [{ type: node, root: node, path: [] }];
  const seen = new Set<Ast.Node>([node]);
  for (const route of routes) {
    yield route;
    for (const { node: root, property } of usesOf(project, route.root).users) {
      if (seen.size === seen.add(property ?? root).size) continue;
      const { type, path } = route;
      const last = path.at(-1);
      if (property) routes.push({ type, root, path: [...path, { property, holder: root }] });
      else if (last) routes.push({ type, root, path: path.with(-1, { ...last, holder: root }) });
      else routes.push({ type: root, root, path });
    }
  }
}

/** The inlets of a class, and of those that it is a part or a base of. They are found as they are asked for. */
export function* inletsOf(project: Project, node: ClassNode): Generator<Inlet> {
  for (const route of routesFrom(project, node)) {
    const { references, parameters, validations } = usesOf(project, route.root);
    for (const parameter of parameters) yield { ...route, parameter };
    for (const validation of validations) yield { ...route, ...validation };
    if (references.length + validations.length === 0) yield { ...route, isUnused: true };
  }
}

/** Whether a reference is an argument of a function that builds from outside data, or that a description names. */
function isBuiltAt(project: Project, reference: Ast.Node, builders: readonly string[]): boolean {
  const call = ts.findAncestor(reference, (at) => (ts.isStatement(at) ? 'quit' : ts.isCallOrNewExpression(at)));
  if (!call || !ts.isCallOrNewExpression(call)) return false;
  const target = project.shallowReader.symbols.resolve(call.expression);
  const declared = target?.kind === 'external' ? [target.name] : nodesOf(target).map(nameOf);
  const names = [...declared, lastName(call.expression)];
  return (
    receivesAt(project, call.expression)?.builds !== undefined ||
    builders.some((builder) => names.some((name) => name?.startsWith(builder)))
  );
}

/** The condition `inbound` of a description. `builders` are the functions that the description names. */
export function isInbound(project: Project, node: ClassNode, builders: readonly string[]): boolean {
  if (!inletsOf(project, node).next().done) return true;
  return [...routesFrom(project, node)].some(({ root }) =>
    usesOf(project, root).references.some((reference) => isBuiltAt(project, reference, builders)),
  );
}

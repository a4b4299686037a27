import { moduleOf } from '../../symbols/modules.js';
import { nodesOf } from '../../symbols/symbols.js';
import { type Ast, ts } from '../../syntax/compiler.js';
import { decoratorsOf, isStatic, lastName, nameOf } from '../../syntax/nodes.js';
import type { ClassNode } from '../project/hierarchy.js';
import type { Project } from '../project/project.js';
import { referencesTo } from '../project/references.js';
import { mayValidateByCall, receivesAt, type Validation, validationsFrom } from './flow.js';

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
  users: User[];
  parameters: Ast.ParameterDeclaration[];
  /** Something outside it names it. If not, the body of a function still may. */
  isNamed: boolean;
}

type Route = Pick<Inlet, 'type' | 'root' | 'path'>;

/** Narrows a search for inlets, and so the code that it reads. */
export interface Wanted {
  onlyParameters?: boolean;
  /** Whether data gets from a class's property to the class that this holds. */
  passes?(property: Ast.PropertyDeclaration, holder: ClassNode, part: ClassNode): boolean;
}

/** Classes that extend what a constant holds, as in `const Base = PartialType(Order)`. */
function heirsOf(project: Project, constant: Ast.VariableDeclaration): User[] {
  return referencesTo(project, constant).outer.flatMap(({ parent }) =>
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
    .parsed.callsNear(/\bthis\s*[,)/]/)
    .filter(({ pos, end }) => pos >= node.pos && end <= node.end)
    .flatMap((call) => call.arguments.filter(({ kind }) => kind === ts.SyntaxKind.ThisKeyword));
}

/** A reference in a type alias stands wherever the alias does. */
function referencesThroughAliases(project: Project, node: ClassNode, reach: 'all' | 'outer'): Ast.Node[] {
  const declarations = new Set<Ast.Node>([node]);
  const references: Ast.Node[] = [];
  for (const declaration of declarations) {
    for (const reference of referencesTo(project, declaration)[reach]) {
      const alias = ts.findAncestor(reference, ts.isTypeAliasDeclaration);
      if (alias) declarations.add(alias);
      const { parent } = reference;
      if (!ts.isImportOrExportSpecifier(parent) && !ts.isExportAssignment(parent)) references.push(reference);
    }
  }
  return references;
}

function isOutside(node: ClassNode, reference: Ast.Node): boolean {
  return !ts.findAncestor(reference, (at) => at === node);
}

/** What declarations make of a class. */
function usesOf(project: Project, node: ClassNode): Uses {
  return project.memo('uses as input', node, () => {
    const all = referencesThroughAliases(project, node, 'outer');
    const parameters = all.flatMap((reference) => ts.findAncestor(reference, ts.isParameter) ?? []);
    return {
      users: all.flatMap((reference) => usersAt(project, reference)),
      parameters: [...new Set(parameters)].filter((parameter) => decoratorsOf(parameter).length > 0),
      isNamed: all.some((reference) => isOutside(node, reference)),
    };
  });
}

/** What any code makes of it, which takes parsing the bodies that name it or an instance. */
function usesInCode(project: Project, node: ClassNode): { references: Ast.Node[]; validations: Validation[] } {
  return project.memo('uses as input in code', node, () => {
    const all = referencesThroughAliases(project, node, 'all');
    const starts = mayValidateByCall(project) ? [...all, ...selvesIn(node)] : [];
    return {
      references: all.filter((reference) => isOutside(node, reference)),
      validations: starts.flatMap((reference) => validationsFrom(project, reference)),
    };
  });
}

/** A class, and those that it is a part or a base of, nearest first. */
function* routesFrom(project: Project, node: ClassNode, { passes }: Wanted = {}): Generator<Route> {
  const routes: Route[] = [{ type: node, root: node, path: [] }];
  const seen = new Set<Ast.Node>([node]);
  for (const route of routes) {
    yield route;
    for (const { node: root, property } of usesOf(project, route.root).users) {
      const { type, path } = route;
      const last = path.at(-1);
      if (property && passes?.(property, root, last?.holder ?? type) === false) continue;
      if (seen.size === seen.add(property ?? root).size) continue;
      if (property) routes.push({ type, root, path: [...path, { property, holder: root }] });
      else if (last) routes.push({ type, root, path: path.with(-1, { ...last, holder: root }) });
      else routes.push({ type: root, root, path });
    }
  }
}

/** The inlets of a class, and of those that it is a part or a base of. They are found as they are asked for. */
export function* inletsOf(project: Project, node: ClassNode, wanted: Wanted = {}): Generator<Inlet> {
  for (const route of routesFrom(project, node, wanted)) {
    const { parameters, isNamed } = usesOf(project, route.root);
    for (const parameter of parameters) yield { ...route, parameter };
    if (wanted.onlyParameters || (isNamed && !mayValidateByCall(project))) continue;
    const { references, validations } = usesInCode(project, route.root);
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
    usesInCode(project, root).references.some((reference) => isBuiltAt(project, reference, builders)),
  );
}

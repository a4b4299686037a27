import { constantOf } from '../../effects/constants.js';
import { simulateAlone } from '../../effects/simulate.js';
import type { Site } from '../../effects/sites.js';
import { isPrimitive, Obj } from '../../interpreter/index.js';
import { moduleOf } from '../../symbols/modules.js';
import { lookUp } from '../../symbols/scopes.js';
import { nodesOf } from '../../symbols/symbols.js';
import { type Ast, ts } from '../../syntax/compiler.js';
import { descendants, hasModifier, isStatic, nameOf, parametersOf, textOf, unwrap } from '../../syntax/nodes.js';
import { type ClassNode, lineageOf } from '../project/hierarchy.js';
import { dotted } from '../project/names.js';
import { occurrencesIn } from '../project/occurrences.js';
import type { Project } from '../project/project.js';
import { referencesTo } from '../project/references.js';
import {
  builtInAt,
  codeOf,
  ELEMENT,
  foreignCallAt,
  mayReach,
  type Stop,
  travelsOf,
  visitorAt,
} from '../project/travels.js';
import { isFrameworkKey } from './keys.js';

/** What is looked for. With an empty role, any described decorator will do. */
export interface Wanted {
  role: string;
  /** The member that it must be applied to. An empty name stands for any. */
  member?: string;
}

/** The uses of each namespace import that holds a class, in the files that may list its exports. */
function namespacesWith(project: Project, node: ClassNode): Ast.Node[] {
  const name = nameOf(node);
  if (!name || !hasModifier(node, ts.SyntaxKind.ExportKeyword)) return [];
  const imports = project.memo('listed namespaces', project, () =>
    project.index
      .mentioning('* as')
      .filter((file) => project.modules.load(file).matches(/Object\.(values|keys|entries)/))
      .flatMap((file) => Object.assign(project.modules.load(file), { imported: true }).parsed.source.statements)
      .filter(ts.isImportDeclaration),
  );
  return imports.flatMap(({ importClause, moduleSpecifier }) => {
    const bindings = importClause?.namedBindings;
    if (!bindings || !ts.isNamespaceImport(bindings)) return [];
    const module = moduleOf(bindings);
    const target = project.shallowReader.symbols.imported(textOf(moduleSpecifier) ?? '', module.path, name, 'types');
    return nodesOf(target).includes(node) ? occurrencesIn(module, bindings.name.text).map(dotted) : [];
  });
}

/** Where a class may get to, from its name, from `this` in it or in its bases, and from a module that is listed. */
export function* travelsOfClass(project: Project, node: ClassNode): Generator<Stop> {
  const isThis = (at: Ast.Node): at is Ast.ThisExpression => at.kind === ts.SyntaxKind.ThisKeyword;
  for (const member of lineageOf(project, node).classes.flatMap((type) => type.members)) {
    const keys = isStatic(member) || ts.isClassStaticBlockDeclaration(member) ? [] : ['constructor'];
    for (const self of descendants(member, isThis)) yield* travelsOf(project, self, keys);
  }
  for (const reference of referencesTo(project, node).all) yield* travelsOf(project, reference);
  for (const namespace of namespacesWith(project, node)) yield* travelsOf(project, namespace, [nameOf(node) ?? '']);
}

/** Whether an expression may be a member's name, or a list that has it. */
function mayName(project: Project, written: Ast.Expression, member: string, calls: Stop['calls']): boolean {
  const node = unwrap(written);
  const [declaration] = (ts.isIdentifier(node) && lookUp(node.text, node)?.declarations) || [];
  const loop = declaration?.parent.parent;
  if (loop && ts.isForOfStatement(loop) && ts.isVariableDeclaration(declaration))
    return mayName(project, loop.expression, member, calls);
  if (declaration && ts.isParameter(declaration)) {
    const [entered, ...outer] = calls;
    const given = entered?.call.arguments?.[parametersOf(entered.code).indexOf(declaration)];
    return !given || !!declaration.dotDotDotToken || mayName(project, given, member, outer);
  }
  const value = constantOf(project.reader, node);
  const names = value instanceof Obj && value.items?.length ? value.items : [value];
  return names.some((name) => typeof name !== 'string' || name === member);
}

/** Whether an expression is a decorator with a role. Nothing, if it cannot be read. */
function plays(project: Project, expression: Ast.Expression, site: Site, role: string): boolean | undefined {
  const { possibleParts, keyWrites, opaque } = simulateAlone(project.reader, { expression, site });
  if (possibleParts.some(({ spec }) => !role || spec.roles?.includes(role))) return true;
  return opaque || keyWrites.some(({ key, isForeign }) => isForeign || isFrameworkKey(key)) ? undefined : false;
}

function mayPlay(project: Project, callee: Ast.Expression, site: Site, role: string): boolean {
  // A method of an unknown object is no decorator: containers and loggers take classes all the time.
  if (ts.isPropertyAccessExpression(callee) && !project.shallowReader.symbols.resolve(callee)) return false;
  return plays(project, callee, site, role) !== false;
}

/** Whether a function of the language decorates its argument, or copies it into another class. */
function isDoneByBuiltIn(project: Project, builtIn: string, call: Ast.CallExpression, stop: Stop): boolean {
  const [first] = call.arguments;
  if (/^(Object|Reflect)\.(definePropert(y|ies)|assign|setPrototypeOf)$/.test(builtIn))
    return first !== stop.node && stop.keys.every((key) => key === 'value');
  if (stop.keys.length > 0 || !first) return false;
  if (builtIn !== 'Reflect.defineMetadata') return builtIn === 'Reflect.decorate';
  const key = constantOf(project.reader, first);
  return stop.node === call.arguments[2] && (!isPrimitive(key) || isFrameworkKey(key));
}

function isDecoratedAt(project: Project, stop: Stop, { role, member }: Wanted): boolean {
  const { node, keys, calls } = stop;
  // A mixin extends it, and anything may decorate the result.
  if (ts.isHeritageClause(node.parent.parent)) return calls.length > 0 && member === undefined;
  const visitor = member === undefined && keys.length === 1 ? visitorAt(stop) : undefined;
  if (visitor) return !codeOf(project, visitor) && mayPlay(project, unwrap(visitor), { kind: 'class' }, role);
  const call = foreignCallAt(project, stop);
  if (!call || !ts.isCallExpression(call)) return false;
  const builtIn = builtInAt(call);
  if (builtIn) return isDoneByBuiltIn(project, builtIn, call, stop);
  const { catalog, symbols } = project.shallowReader;
  const callee = unwrap(call.expression);
  const target = symbols.resolve(callee);
  const spec = target?.kind === 'external' ? catalog.entry(target.module, target.name)?.spec : undefined;
  const path = keys.filter((key) => key !== ELEMENT);
  // A function that registers classes may take one as an option. A decorator's options only mention it.
  if (spec && 'registers' in spec) return path.length < 2 && spec.registers.roles?.includes(role) === true;
  if (path.length > 0 || ts.isDecorator(call.parent)) return false;
  if (spec && 'maps' in spec) return member === undefined;
  const site: Site = member === undefined ? { kind: 'class' } : { kind: 'method', member };
  if (target?.kind === 'external' && !spec) {
    // As in `decorate(injectable(), Class)`.
    const others = call.arguments.filter((other) => other !== node);
    const given = others.flatMap((other) => (ts.isArrayLiteralExpression(other) ? other.elements : other));
    return catalog.namesIn(target.module).length === 0 || given.some((other) => plays(project, other, site, role));
  }
  const [first, key] = call.arguments;
  if (first !== node || keys.length > 0) return false;
  if (key && member && !mayName(project, key, member, calls)) return false;
  return mayPlay(project, callee, site, role);
}

/** Whether a decorator may be called as a function on a class or its prototype, or the class be mixed into another. */
export function isDecoratedByHand(project: Project, node: ClassNode, wanted: Wanted): boolean {
  return project.memo(`by hand ${wanted.role} ${wanted.member}`, node, () =>
    mayReach(travelsOfClass(project, node), (stop) => isDecoratedAt(project, stop, wanted)),
  );
}

/** Whether a class gets to be the value of a property with some name. */
export function isHeldAs(project: Project, node: ClassNode, property: string): boolean {
  return mayReach(travelsOfClass(project, node), ({ keys }) => keys.length === 1 && keys[0] === property);
}

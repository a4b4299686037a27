import { moduleOf } from '../../symbols/modules.js';
import { lookUp } from '../../symbols/scopes.js';
import { nodesOf } from '../../symbols/symbols.js';
import { type Ast, ts } from '../../syntax/compiler.js';
import {
  decoratorsOf,
  descendants,
  hasModifier,
  isFunction,
  isJavaScript,
  isOperation,
  isStatic,
  textOf,
} from '../../syntax/nodes.js';
import { type ClassNode, isAbstract, subclassesOf } from '../project/hierarchy.js';
import { outermost } from '../project/names.js';
import type { Project } from '../project/project.js';
import { referencesTo } from '../project/references.js';
import { kindsOf } from '../types/declared.js';
import { allows, present } from '../types/kinds.js';
import { isOptionalType } from '../types/parameter-types.js';
import type { AttributeClass } from './attribute-class.js';
import { builtInCalled, definitionsIn } from './definitions.js';
import { assignedMembers, isPublic, type Member, memberOfThis, ownMembers, setsUnknownMembers } from './members.js';

/** A public optional value that nothing sets and no one can supply. */
export interface Unsettable {
  name: string;
  node: Ast.Node;
  /** The field, where `readonly` alone is in the way. */
  field?: Ast.PropertyDeclaration;
  advice: string;
  /** The field that would hold the value. */
  store: string;
}

const MAX_FUNCTIONS = 50;

/** A field that starts with no value, and that neither a decorator nor code out of sight is meant to fill. */
function isEmptyField(node: Ast.Node, empty: RegExp): node is Ast.PropertyDeclaration {
  return (
    ts.isPropertyDeclaration(node) &&
    empty.test(node.initializer?.getText() ?? 'undefined') &&
    !isAbstract(node) &&
    !node.exclamationToken &&
    !hasModifier(node, ts.SyntaxKind.DeclareKeyword) &&
    decoratorsOf(node).length === 0
  );
}

function mayBeAbsent(project: Project, type: Ast.TypeNode): boolean {
  if (isOptionalType(type)) return true;
  const kinds = kindsOf(project, type);
  return allows(kinds, 'undefined') && present(kinds).length > 0;
}

function asField(project: Project, { name, node, type }: Member): Unsettable | undefined {
  // `readonly __brand?: T` is there for the compiler alone.
  if (!isEmptyField(node, /^undefined$/) || name.startsWith('_') || type?.kind === ts.SyntaxKind.NeverKeyword)
    return undefined;
  const isScript = isJavaScript(node.getSourceFile().fileName);
  if (!node.questionToken && !(type ? mayBeAbsent(project, type) : isScript)) return undefined;
  const field = hasModifier(node, ts.SyntaxKind.ReadonlyKeyword) ? node : undefined;
  return { name, node, field, store: name, advice: field ? 'remove readonly' : 'make it writable' };
}

/** A getter with no setter, which only gives back a hidden field. */
function asGetter({ name, node, owner }: Member): Unsettable | undefined {
  const [statement] = ts.isGetAccessor(node) && decoratorsOf(node).length === 0 ? (node.body?.statements ?? []) : [];
  const store =
    statement && ts.isReturnStatement(statement) && statement.expression && memberOfThis(statement.expression);
  const named = (wanted: string): Ast.Node[] =>
    owner.members.filter((each) => textOf(each.name) === wanted && !isStatic(each));
  if (!store || named(name).length > 1) return undefined;
  const isHidden = (field: Ast.Node): boolean => store.startsWith('#') || !isPublic(field);
  return named(store).some((field) => isEmptyField(field, /^(undefined|null)$/) && isHidden(field))
    ? { name, node, store, advice: 'add a public setter' }
    : undefined;
}

/** Whether code may copy properties that it does not name: `Object.assign`, or `to[key] = value` for a varying key. */
function copiesProperties(code: Ast.Node): boolean {
  const varies = (key: Ast.Expression): boolean =>
    descendants(key, ts.isIdentifier).some(({ text }) => {
      const scope = lookUp(text, key)?.scope;
      const loop = ts.findAncestor(scope, (at) => ts.isIterationStatement(at, false) || ts.isFunctionLike(at));
      return !!loop && (!ts.isFunctionLike(loop) || ts.isCallExpression(loop.parent));
    });
  return (
    descendants(code, ts.isCallExpression).some((call) => {
      const [builtIn, key] = [builtInCalled(call) ?? '', call.arguments[1]];
      return (
        /^(assign|defineProperties)$/.test(builtIn) || (/^(set|defineProperty)$/.test(builtIn) && key && varies(key))
      );
    }) ||
    descendants(code, ts.isElementAccessExpression).some((access) => {
      const { parent } = access;
      return (
        isOperation(parent, ts.SyntaxKind.EqualsToken) && parent.left === access && varies(access.argumentExpression)
      );
    })
  );
}

/** Whether a home-made family's plumbing may copy options onto instances: in its files, or in what those call. */
function mayBeCopiedOnto(project: Project, classes: readonly ClassNode[], references: readonly Ast.Node[]): boolean {
  const files = new Set([...classes, ...references].map((node) => node.getSourceFile()));
  if ([...files].some((file) => file.isDeclarationFile || copiesProperties(file))) return true;
  const calleesOf = ({ expression }: Ast.CallExpression): Ast.Node[] =>
    nodesOf(project.symbols.resolve(expression, 'value', 'code')).filter(isFunction);
  const takers = references
    .map((node) => outermost(node).parent)
    .flatMap((node) => (ts.isNewExpression(node) ? outermost(node).parent : node))
    .filter(ts.isCallExpression);
  if (takers.some(({ expression }) => project.symbols.resolve(expression)?.kind === 'external')) return true;
  const reached = new Set<Ast.Node>([
    ...classes,
    ...takers.flatMap(calleesOf),
    ...references.flatMap((node) => ts.findAncestor(node, isFunction) ?? []),
  ]);
  for (const code of reached) {
    if (reached.size > MAX_FUNCTIONS || copiesProperties(code)) return true;
    for (const callee of descendants(code, ts.isCallExpression).flatMap(calleesOf)) reached.add(callee);
  }
  return false;
}

/** Whether a file may write a property of some name, on whatever object. */
function mayWrite(source: Ast.SourceFile, name: string, needsCast: boolean): boolean {
  const word = name.replace(/[^\w#]/g, '\\$&');
  const owner = needsCast ? '\\)' : '(?<!\\bthis)';
  return new RegExp(
    `${owner}\\.${word}\\s*(([-+]|\\?\\?|\\|\\|)?=(?!=)|\\+\\+|--)|[[,]\\s*['"\`]${word}['"\`]\\s*(\\]\\s*=(?!=)|,)`,
  ).test(source.text);
}

export function unsettableIn(attribute: AttributeClass): Unsettable[] {
  const { project, node, isRuntime, lineage } = attribute;
  const candidates = attribute.members
    .filter(({ owner, isReadable, writer, isImplied }) => owner === node && isReadable && !writer && !isImplied)
    .flatMap((member) => asField(project, member) ?? asGetter(member) ?? []);
  if (candidates.length === 0 || !attribute.isWhole) return [];
  const subclasses = subclassesOf(project, node);
  const family = [...lineage.classes, ...subclasses];
  if (family.some(setsUnknownMembers)) return [];
  const references = [node, ...subclasses].flatMap((type) => referencesTo(project, type).all);
  if (!isRuntime && mayBeCopiedOnto(project, family, references)) return [];
  const stepped = (type: ClassNode): (string | undefined)[] =>
    descendants(type, (at) => ts.isPrefixUnaryExpression(at) || ts.isPostfixUnaryExpression(at))
      .filter(({ operator }) => operator === ts.SyntaxKind.PlusPlusToken || operator === ts.SyntaxKind.MinusMinusToken)
      .map(({ operand }) => memberOfThis(operand));
  const taken = new Set([
    ...[
      ...family.flatMap(assignedMembers),
      ...family.flatMap(definitionsIn),
      ...family.slice(1).flatMap(ownMembers),
    ].map(({ name }) => name),
    ...family.flatMap(stepped),
  ]);
  const isSetOutside = ({ store, field }: Unsettable): boolean => {
    const near = [node, ...references].map(moduleOf);
    // Plumbing that knows an instance only by its base may be anywhere.
    const modules = new Set(isRuntime || store.startsWith('#') ? near : [...near, ...project.mentioning(store)]);
    return [...modules].some(({ parsed }) => mayWrite(parsed.source, store, isRuntime && !!field));
  };
  return candidates.filter((each) => !taken.has(each.name) && !taken.has(each.store) && !isSetOutside(each));
}

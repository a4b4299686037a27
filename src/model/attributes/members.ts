import { lookUp } from '../../symbols/scopes.js';
import { type Ast, ts } from '../../syntax/compiler.js';
import { typeOf } from '../../syntax/jsdoc.js';
import {
  descendants,
  hasModifier,
  isJavaScript,
  isOperation,
  isStatic,
  lastName,
  tagOf,
  textOf,
  unwrap,
} from '../../syntax/nodes.js';
import type { ClassNode } from '../project/hierarchy.js';
import { builtInCalled, definitionsIn, isInstanceOf } from './definitions.js';

/** An instance member. A getter and its setter are one. */
export interface Member {
  name: string;
  owner: ClassNode;
  kind: 'field' | 'accessors' | 'method';
  /** Its declaration: the getter, if it has one. */
  node: Ast.Node;
  type?: Ast.TypeNode;
  isReadable: boolean;
  /** The declaration that lets anyone write it. */
  writer?: Ast.Node;
  /** A call or another type gives it to the class, so it has no declaration there to edit. */
  isImplied?: boolean;
}

/** What JSDoc stands on: for `this.name = value`, the statement. */
function documented(node: Ast.Node): Ast.Node {
  return ts.isExpression(node) ? (ts.findAncestor(node, ts.isStatement) ?? node) : node;
}

function isTagged(node: Ast.Node, tag: string): boolean {
  if (!isJavaScript(node.getSourceFile().fileName)) return false;
  const holder = documented(node);
  return tagOf(holder, tag) !== undefined || tagOf(holder, 'access')?.text === tag;
}

export function isPrivate(node: Ast.Node): boolean {
  return hasModifier(node, ts.SyntaxKind.PrivateKeyword) || isTagged(node, 'private');
}

export function isPublic(node: Ast.Node): boolean {
  return !isPrivate(node) && !hasModifier(node, ts.SyntaxKind.ProtectedKeyword) && !isTagged(node, 'protected');
}

function isReadonly(node: Ast.Node): boolean {
  return hasModifier(node, ts.SyntaxKind.ReadonlyKeyword) || isTagged(node, 'readonly');
}

/** The member of `this` that an expression names. */
export function memberOfThis(written: Ast.Node): string | undefined {
  const node = ts.isExpression(written) ? unwrap(written) : written;
  const isAccess = ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node);
  if (!isAccess || unwrap(node.expression).kind !== ts.SyntaxKind.ThisKeyword) return undefined;
  if (ts.isPropertyAccessExpression(node)) return node.name.text;
  return ts.isStringLiteralLike(node.argumentExpression) ? node.argumentExpression.text : '*';
}

/** The expressions in a class that are assigned to, and are members of `this`. `*` stands for a computed name. */
export function assignedMembers(owner: Ast.Node): { name: string; node: Ast.BinaryExpression }[] {
  return descendants(owner, ts.isBinaryExpression).flatMap((node) => {
    const { kind } = node.operatorToken;
    if (kind < ts.SyntaxKind.FirstAssignment || kind > ts.SyntaxKind.LastAssignment) return [];
    const isPattern = ts.isObjectLiteralExpression(node.left) || ts.isArrayLiteralExpression(node.left);
    const targets = isPattern ? descendants(node.left, ts.isPropertyAccessExpression) : [node.left];
    return targets.flatMap((target) => memberOfThis(target) ?? []).map((name) => ({ name, node }));
  });
}

/** The interfaces that merge with a class in its scope. */
export function mergedInterfaces(owner: ClassNode): Ast.InterfaceDeclaration[] {
  const name = textOf(owner.name);
  return (name && lookUp(name, owner, 'type')?.declarations.filter(ts.isInterfaceDeclaration)) || [];
}

/** The members that the elements of a class or a type declare. */
export function declaredMembers(owner: ClassNode, elements: readonly Ast.Node[]): Member[] {
  const members = new Map<string, Member>();
  const declarations = elements.flatMap((element): readonly Ast.Node[] =>
    ts.isConstructorDeclaration(element)
      ? element.parameters.filter((parameter) => ts.isParameterPropertyDeclaration(parameter, element))
      : [element],
  );
  for (const node of declarations) {
    const name = textOf((node as Ast.NamedDeclaration).name);
    if (name === undefined || name.startsWith('#') || isStatic(node)) continue;
    const isReadable = isPublic(node);
    const writer = isReadable && !isReadonly(node) ? node : undefined;
    if (ts.isAccessor(node)) {
      const half = ts.isGetAccessor(node) ? { node, type: typeOf(node), isReadable } : { writer };
      members.set(name, { name, owner, kind: 'accessors', node, isReadable: false, ...members.get(name), ...half });
    } else if (ts.isFunctionLike(node)) {
      members.set(name, { name, owner, kind: 'method', node, isReadable: false });
    } else {
      members.set(name, { name, owner, kind: 'field', node, type: typeOf(node), isReadable, writer });
    }
  }
  return [...members.values()];
}

/** JavaScript declares a field by assigning to it. The JSDoc of any of the assignments counts. */
function addAssigned(owner: ClassNode, members: Map<string, Member>): void {
  const isInConstructor = (node: Ast.Node): number => Number(!!ts.findAncestor(node, ts.isConstructorDeclaration));
  const assignments = assignedMembers(owner)
    .filter(({ name, node }) => !/^[#*]/.test(name) && isOperation(node, ts.SyntaxKind.EqualsToken))
    .sort((a, b) => isInConstructor(b.node) - isInConstructor(a.node));
  for (const { name, node: assignment } of assignments) {
    const node =
      descendants(assignment.left, ts.isPropertyAccessExpression).find((at) => memberOfThis(at) === name) ??
      assignment.left;
    if (!isInstanceOf(owner, (node as Ast.AccessExpression).expression)) continue;
    const member = members.get(name) ?? { name, owner, kind: 'field', node, isReadable: true, writer: node };
    if (member.kind !== 'field') continue;
    const isReadable = member.isReadable && isPublic(node);
    const writer = isReadable && !isReadonly(node) ? member.writer : undefined;
    members.set(name, { ...member, type: member.type ?? typeOf(documented(node)), isReadable, writer });
  }
}

/** Whether the instance surely has the property by the time that a call defines it. */
function existsBefore({ node, name, owner }: Member, call: Ast.Node): boolean {
  if (ts.isParameter(node)) return true;
  if (ts.isPropertyDeclaration(node) && (node.initializer || isJavaScript(node.getSourceFile().fileName))) return true;
  const code = ts.findAncestor(call, ts.isConstructorDeclaration);
  return (
    code?.parent === owner && assignedMembers(code).some((each) => each.name === name && each.node.end <= call.pos)
  );
}

function addDefined(owner: ClassNode, members: Map<string, Member>, isScript: boolean): void {
  for (const { name, node, isReadable, writable, isAssigned } of definitionsIn(owner)) {
    if (name === undefined || (isAssigned && !isScript)) continue;
    const member = members.get(name);
    if (!member) {
      const writer = writable === 'yes' && !isReadonly(documented(node.parent)) ? node : undefined;
      members.set(name, { name, owner, kind: 'field', node, isReadable, writer, isImplied: true });
    } else if (writable !== 'yes' && !(writable === 'kept' && existsBefore(member, node))) {
      members.set(name, { ...member, writer: undefined });
    }
  }
}

/** The members that a class declares, assigns or defines itself. */
export function ownMembers(owner: ClassNode): Member[] {
  const elements = [owner, ...mergedInterfaces(owner)].flatMap(({ members }): readonly Ast.Node[] => members);
  const members = new Map(declaredMembers(owner, elements).map((member) => [member.name, member]));
  const isScript = isJavaScript(owner.getSourceFile().fileName);
  if (isScript) addAssigned(owner, members);
  addDefined(owner, members, isScript);
  return [...members.values()];
}

/** Whether a class may give its instances members whose names it does not spell out, or hands them to code that may. */
export function setsUnknownMembers(owner: ClassNode): boolean {
  const isHarmless = (call: Ast.CallExpression): boolean =>
    /^(freeze|seal|preventExtensions|assign|definePropert(y|ies)|keys|entries|values|[gs]etPrototypeOf)$/.test(
      builtInCalled(call) ?? '',
    ) ||
    // A collection that is keyed by the instance.
    (/^(get|has|set|add)$/.test(lastName(call.expression) ?? '') && call.arguments.length <= 2);
  return (
    assignedMembers(owner).some(({ name }) => name === '*') ||
    definitionsIn(owner).some(({ name }) => name === undefined) ||
    descendants(owner, ts.isVariableDeclaration).some(
      ({ name, initializer }) => ts.isIdentifier(name) && initializer && isInstanceOf(owner, initializer),
    ) ||
    descendants(owner, ts.isCallExpression).some(
      (call) => call.arguments.some((argument) => isInstanceOf(owner, argument)) && !isHarmless(call),
    )
  );
}

import { lookUp } from '../../symbols/scopes.js';
import { type Ast, ts } from '../../syntax/compiler.js';
import {
  descendants,
  hasModifier,
  isJavaScript,
  isOperation,
  isStatic,
  tagOf,
  textOf,
  unwrap,
} from '../../syntax/nodes.js';
import type { ClassNode } from '../project/hierarchy.js';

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
}

export function isPublic(node: Ast.Node): boolean {
  const isHidden = hasModifier(node, ts.SyntaxKind.PrivateKeyword) || hasModifier(node, ts.SyntaxKind.ProtectedKeyword);
  return (
    !isHidden && !(isJavaScript(node.getSourceFile().fileName) && (tagOf(node, 'private') ?? tagOf(node, 'protected')))
  );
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

function declarationsOf(owner: ClassNode): Ast.Node[] {
  const name = textOf(owner.name);
  const merged = (name && lookUp(name, owner, 'type')?.declarations.filter(ts.isInterfaceDeclaration)) || [];
  return [...owner.members, ...merged.flatMap(({ members }) => members)].flatMap((member): readonly Ast.Node[] =>
    ts.isConstructorDeclaration(member)
      ? member.parameters.filter((parameter) => ts.isParameterPropertyDeclaration(parameter, member))
      : [member],
  );
}

export function ownMembers(owner: ClassNode): Member[] {
  const members = new Map<string, Member>();
  const isScript = isJavaScript(owner.getSourceFile().fileName);
  for (const node of declarationsOf(owner)) {
    const name = textOf((node as Ast.NamedDeclaration).name);
    if (name === undefined || name.startsWith('#') || isStatic(node)) continue;
    const [visible, { type }] = [isPublic(node), node as Ast.PropertyDeclaration];
    if (ts.isAccessor(node)) {
      const half = ts.isGetAccessor(node)
        ? { node, type, isReadable: visible }
        : { writer: visible ? node : undefined };
      members.set(name, { name, owner, kind: 'accessors', node, isReadable: false, ...members.get(name), ...half });
    } else if (ts.isFunctionLike(node)) {
      members.set(name, { name, owner, kind: 'method', node, isReadable: false });
    } else {
      const isReadonly =
        hasModifier(node, ts.SyntaxKind.ReadonlyKeyword) || (isScript && tagOf(node, 'readonly') !== undefined);
      members.set(name, {
        name,
        owner,
        kind: 'field',
        node,
        type,
        isReadable: visible,
        writer: visible && !isReadonly ? node : undefined,
      });
    }
  }
  // JavaScript declares a field by assigning to it.
  for (const { name, node } of isScript ? assignedMembers(owner) : []) {
    if (members.has(name) || name.startsWith('#') || !isOperation(node, ts.SyntaxKind.EqualsToken)) continue;
    members.set(name, {
      name,
      owner,
      kind: 'field',
      node: node.left,
      isReadable: true,
      writer: tagOf(node.parent, 'readonly') ? undefined : node.left,
    });
  }
  return [...members.values()];
}

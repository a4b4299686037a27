import { memberOfThis } from '../model/attributes/members.js';
import type { ClassNode } from '../model/project/hierarchy.js';
import type { Change } from '../model/rule.js';
import { type Ast, ts } from '../syntax/compiler.js';
import { isOperation, modifiersOf } from '../syntax/nodes.js';
import { addBelow, before, indentAt, lineBreak, remove, replace, spanOf, startsLine } from './text.js';

function indentOf(node: Ast.Node): string {
  return indentAt(node.getSourceFile(), node.getStart());
}

/** Adds a member to a class with a constructor: after the fields above that, or else first. */
export function addField(code: Ast.ConstructorDeclaration, lines: readonly string[]): Change {
  const owner: ClassNode = code.parent;
  const source = owner.getSourceFile();
  const field = owner.members.findLast((member) => ts.isPropertyDeclaration(member) && member.end <= code.pos);
  if (field) return addBelow(source, field.end, indentOf(field), lines);
  const { pos } = owner.members;
  const isSpaced = /^[ \t]*(\r\n|\n)[ \t]*[\r\n]/.test(source.text.slice(pos, code.end));
  return addBelow(source, pos, indentOf(code), isSpaced ? ['', ...lines] : [...lines, '']);
}

/** Adds an accessor below a constructor and the accessors that follow it. */
export function addAccessor(code: Ast.ConstructorDeclaration, text: string): Change {
  const later = code.parent.members.filter(({ pos }) => pos >= code.pos);
  const last = later.find((_member, index) => !ts.isAccessor(later[index + 1] ?? code)) ?? code;
  return addBelow(code.getSourceFile(), last.end, indentOf(code), ['', text]);
}

export function isSuperCall(node: Ast.Node): node is Ast.CallExpression {
  return ts.isCallExpression(node) && node.expression.kind === ts.SyntaxKind.SuperKeyword;
}

/** Adds a statement after `super()` and the assignments that follow it, where nothing can have returned yet. */
export function addAssignment(code: Ast.ConstructorDeclaration, lines: readonly string[]): Change | undefined {
  const body = code.body as Ast.Block;
  const source = code.getSourceFile();
  const expressions = body.statements.map((node) => (ts.isExpressionStatement(node) ? node.expression : node));
  let index = expressions.findIndex(isSuperCall);
  const isDerived = code.parent.heritageClauses?.some(({ token }) => token === ts.SyntaxKind.ExtendsKeyword);
  if (index < 0 && isDerived) return undefined;
  const stores = (node: Ast.Node | undefined): boolean =>
    !!node && isOperation(node, ts.SyntaxKind.EqualsToken) && memberOfThis(node.left) !== undefined;
  while (stores(expressions[index + 1])) index++;
  const [anchor, first] = [body.statements[index], body.statements[0]];
  if (anchor) return addBelow(source, anchor.end, indentOf(anchor), lines);
  const outer = indentOf(code);
  const indent = first ? indentOf(first) : outer + (outer.slice(indentOf(code.parent).length) || '  ');
  if (!/^\{[ \t]*\}$/.test(body.getText()) || !startsLine(source, code.getStart()))
    return addBelow(source, body.statements.pos, indent, lines);
  const eol = lineBreak(source, body.end);
  return replace(body, `{${lines.map((line) => eol + indent + line).join('')}${eol}${outer}}`);
}

export function modifierOf(node: Ast.Node, ...kinds: Ast.SyntaxKind[]): Ast.Node | undefined {
  return modifiersOf(node).find(({ kind }) => kinds.includes(kind));
}

export function accessOf(node: Ast.Node): Ast.Node | undefined {
  return modifierOf(node, ts.SyntaxKind.PublicKeyword, ts.SyntaxKind.ProtectedKeyword, ts.SyntaxKind.PrivateKeyword);
}

/** `public ` in a class that spells it out. */
export function publicIn(owner: ClassNode): string {
  const members = owner.members.flatMap((node): readonly Ast.Node[] =>
    ts.isConstructorDeclaration(node) ? node.parameters : [node],
  );
  return members.some((node) => modifierOf(node, ts.SyntaxKind.PublicKeyword)) ? 'public ' : '';
}

export function makePublic(node: Ast.Node, owner: ClassNode): Change[] {
  const access = accessOf(node);
  if (!access || access.kind === ts.SyntaxKind.PublicKeyword) return [];
  return [publicIn(owner) ? replace(access, 'public') : remove(spanOf(access))];
}

/** Writes a modifier before the name, or before the `readonly` that has to come last. */
export function addModifier(node: Ast.Node, modifier: string): Change {
  const { name } = node as Ast.PropertyDeclaration;
  return before(modifierOf(node, ts.SyntaxKind.ReadonlyKeyword) ?? name, `${modifier} `);
}

import { moduleOf } from '../symbols/modules.js';
import { type Ast, ts } from '../syntax/compiler.js';
import { decoratorsOf, nameOf, nodeAt, textOf } from '../syntax/nodes.js';
import type { Range } from '../syntax/parse.js';

export type Place = Ast.Node | Range;

function bodyStart(node: Ast.Node): number | undefined {
  if (ts.isFunctionLike(node) && 'body' in node) return node.body?.pos;
  return ts.isClassLike(node) ? node.members.pos - 1 : undefined;
}

/** The stretch that a finding underlines: a class's name, or a declaration without its decorators. */
export function rangeOf(place: Place): Range {
  if (!('kind' in place)) return place;
  const source = place.getSourceFile();
  const name = ts.isClassLike(place) || ts.isAccessor(place) ? place.name : undefined;
  if (name) return rangeOf(name);
  const decorator = decoratorsOf(place).at(-1);
  const start = decorator ? ts.skipTrivia(source.text, decorator.end) : place.getStart();
  return { source, start, end: Math.max(start + 1, bodyStart(place) ?? place.end) };
}

export function pathOf(place: Place): string {
  return moduleOf('kind' in place ? place : place.source).path;
}

/** Whether a stretch leaves a component's markup out. */
export function isInCode({ source, start, end }: Range): boolean {
  return moduleOf(source).isCode(start, end);
}

export function positionOf(source: Ast.SourceFile, offset: number): { line: number; column: number } {
  const { line, character } = source.getLineAndCharacterOfPosition(offset);
  return { line: line + 1, column: character + 1 };
}

function declaredName(node: Ast.Node): string | undefined {
  const isNamed =
    ts.isDeclarationStatement(node) ||
    ts.isClassElement(node) ||
    ts.isParameter(node) ||
    ts.isVariableDeclaration(node) ||
    ts.isEnumMember(node);
  if (isNamed) return textOf((node as Ast.NamedDeclaration).name);
  return ts.isClassExpression(node) ? nameOf(node) : undefined;
}

/** Names a place by the declarations around it, so that the name survives moving lines. */
export function subjectOf(place: Place): string {
  const node = 'kind' in place ? place : nodeAt(place.source, place.start);
  const names: string[] = [];
  for (let at: Ast.Node | undefined = node; at && !ts.isSourceFile(at); at = at.parent) {
    const name = declaredName(at);
    if (name !== undefined && name !== names[0]) names.unshift(name);
  }
  const own =
    ts.isDecorator(node) || ts.isExpression(node) ? /^@?[\p{ID_Continue}$.#]+/u.exec(node.getText())?.[0] : undefined;
  return [names.join('.'), own].filter(Boolean).join(' ');
}

/** Whether the text at an offset is in a comment, not in a string that looks like one. */
export function isInComment(source: Ast.SourceFile, offset: number): boolean {
  const node = nodeAt(source, offset);
  const isText = ts.isLiteralExpression(node) || ts.isTemplateLiteralToken(node);
  return !ts.isJsxText(node) && (!isText || offset < node.getStart());
}

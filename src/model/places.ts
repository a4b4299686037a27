import { moduleOf } from '../symbols/modules.js';
import { type Ast, ts } from '../syntax/compiler.js';
import { decoratorsOf, nameOf, nodeAt, textOf } from '../syntax/nodes.js';
import type { Range } from '../syntax/parse.js';
import type { Place } from './rule.js';

/** The stretch that a finding underlines: a class's name, or a declaration without its decorators. */
export function rangeOf(place: Place): Range {
  if (!('kind' in place)) return place;
  const source = place.getSourceFile();
  const name = ts.isClassLike(place) || ts.isAccessor(place) ? place.name : undefined;
  if (name) return rangeOf(name);
  const decorator = decoratorsOf(place).at(-1);
  const start = decorator
    ? (ts as unknown as { skipTrivia(text: string, at: number): number }).skipTrivia(source.text, decorator.end)
    : place.getStart();
  const body =
    ts.isFunctionLike(place) && 'body' in place
      ? place.body?.pos
      : ts.isClassLike(place)
        ? place.members.pos - 1
        : undefined;
  return { source, start, end: Math.max(start + 1, body ?? place.end) };
}

export function pathOf(place: Place): string {
  return moduleOf('kind' in place ? place : place.source).path;
}

export function positionOf(source: Ast.SourceFile, offset: number): { line: number; column: number } {
  const { line, character } = source.getLineAndCharacterOfPosition(offset);
  return { line: line + 1, column: character + 1 };
}

/** Names a place by the declarations around it, so that the name survives moving lines. */
export function subjectOf(place: Place): string {
  const node = 'kind' in place ? place : nodeAt(place.source, place.start);
  const names: string[] = [];
  for (let at: Ast.Node | undefined = node; at && !ts.isSourceFile(at); at = at.parent) {
    const isNamed =
      ts.isDeclarationStatement(at) ||
      ts.isClassElement(at) ||
      ts.isParameter(at) ||
      ts.isVariableDeclaration(at) ||
      ts.isEnumMember(at);
    const name = isNamed
      ? textOf((at as Ast.NamedDeclaration).name)
      : ts.isClassExpression(at)
        ? nameOf(at)
        : undefined;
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

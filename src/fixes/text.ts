import type { Change } from '../model/rule.js';
import { type Ast, ts } from '../syntax/compiler.js';
import type { Range } from '../syntax/parse.js';

export function spanOf(node: Ast.Node): Range {
  return { source: node.getSourceFile(), start: node.getStart(), end: node.end };
}

export function replace(node: Ast.Node, text: string): Change {
  return { ...spanOf(node), text };
}

export function insert(source: Ast.SourceFile, at: number, text: string): Change {
  return { source, start: at, end: at, text };
}

export function before(node: Ast.Node, text: string): Change {
  return insert(node.getSourceFile(), node.getStart(), text);
}

export function after(node: Ast.Node, text: string): Change {
  return insert(node.getSourceFile(), node.end, text);
}

export function lineStart({ text }: Ast.SourceFile, at: number): number {
  let start = at;
  while (start > 0 && !/[\r\n]/.test(text.charAt(start - 1))) start--;
  return start;
}

function skip({ text }: Ast.SourceFile, at: number, pattern: RegExp): number {
  pattern.lastIndex = at;
  return at + (pattern.exec(text)?.[0].length ?? 0);
}

/** The line end in use at a place. A file may mix them. */
export function lineBreak({ text }: Ast.SourceFile, at: number): string {
  return (/\r\n?|\n/.exec(text.slice(at)) ?? /\r\n?|\n/.exec(text))?.[0] ?? '\n';
}

export function indentAt(source: Ast.SourceFile, at: number): string {
  const start = lineStart(source, at);
  return source.text.slice(start, skip(source, start, /[ \t]*/y));
}

export function startsLine(source: Ast.SourceFile, at: number): boolean {
  return source.text.slice(lineStart(source, at), at).trim() === '';
}

/** The end of the line, if only comments follow a place on it. */
export function restOfLine(source: Ast.SourceFile, at: number): number | undefined {
  const end = skip(source, ts.getTrailingCommentRanges(source.text, at)?.at(-1)?.end ?? at, /[ \t]*/y);
  return /^[\r\n]?$/.test(source.text.charAt(end)) ? end : undefined;
}

/** The whole lines of a stretch that shares them with comments at most. */
export function linesOf({ source, start, end }: Range): Range | undefined {
  const last = startsLine(source, start) ? restOfLine(source, end) : undefined;
  if (last === undefined) return undefined;
  return { source, start: lineStart(source, start), end: skip(source, last, /\r\n?|\n/y) };
}

/** A semicolon, unless the file does without. */
export function semicolon(source: Ast.SourceFile): string {
  const ends = (node: Ast.Node): string | undefined =>
    ts.isImportDeclaration(node) || ts.isExpressionStatement(node) || ts.isVariableStatement(node)
      ? source.text.charAt(node.end - 1)
      : ts.forEachChild(node, ends);
  return (ends(source) ?? ';') === ';' ? ';' : '';
}

/** A word in the quotes that the file uses first. */
export function quoted(source: Ast.SourceFile, word: string): string {
  const quoteIn = (node: Ast.Node): string | undefined =>
    ts.isStringLiteral(node) ? node.getText().charAt(0) : ts.forEachChild(node, quoteIn);
  const quote = quoteIn(source) ?? "'";
  return quote + word + quote;
}

export interface Comment extends Range {
  text: string;
}

/** The comments in a stretch that begins and ends between tokens. Those inside `spared` are left out. */
export function commentsIn({ source, start, end }: Range, ...spared: (Ast.Node | undefined)[]): Comment[] {
  if (!/\/[/*]/.test(source.text.slice(start, end))) return [];
  const found = new Map<number, Comment>();
  const visit = (node: Ast.Node): void => {
    if (node.end < start || node.pos >= end) return;
    const { text } = source;
    const trivia = [ts.getTrailingCommentRanges(text, node.pos), ts.getLeadingCommentRanges(text, node.pos)];
    for (const { pos, end: last } of trivia.flatMap((ranges) => ranges ?? [])) {
      if (start <= pos && last <= end) found.set(pos, { source, start: pos, end: last, text: text.slice(pos, last) });
    }
    if (!spared.includes(node)) node.getChildren(source).forEach(visit);
  };
  const around = (node: Ast.Node): Ast.Node =>
    ts.forEachChild(node, (child) => (child.pos <= start && end <= child.end ? around(child) : undefined)) ?? node;
  visit(around(source));
  return [...found.values()].sort((a, b) => a.start - b.start);
}

/** Comments as text that code may follow. */
export function inline(comments: readonly Comment[]): string {
  const gap = ({ source, start, text }: Comment): string =>
    text.startsWith('//') ? lineBreak(source, start) + indentAt(source, start) : ' ';
  return comments.map((comment) => comment.text + gap(comment)).join('');
}

/** Removes code but not its comments, and its lines if nothing is left on them. `moved` goes elsewhere whole. */
export function remove(range: Range, ...moved: (Ast.Node | undefined)[]): Change {
  const { source, start, end } = range;
  const lines = linesOf(range);
  if (lines) {
    const kept = commentsIn(lines, ...moved).map(({ text }) => indentAt(source, start) + text + lineBreak(source, end));
    return { ...lines, text: kept.join('') };
  }
  const text = inline(commentsIn(range, ...moved));
  const next = skip(source, end, /[ \t]*/y);
  if (text || !/^[\r\n]?$/.test(source.text.charAt(next))) return { source, start, end: next, text };
  return { source, start: source.text.slice(0, start).trimEnd().length, end, text };
}

/** Adds lines below the place where a statement, a member or an opening brace ends, or beside it if code follows. */
export function addBelow(source: Ast.SourceFile, at: number, indent: string, lines: readonly string[]): Change {
  const end = restOfLine(source, at);
  const eol = lineBreak(source, at);
  if (end !== undefined) return insert(source, end, lines.map((line) => eol + (line && indent + line)).join(''));
  const closed = lines.filter(Boolean).map((line) => {
    if (/\/\/.*$/.test(line) || line.startsWith('/**')) return eol + indent + line + eol + indent;
    return /[;}/]$/.test(line) ? ` ${line}` : ` ${line};`;
  });
  return insert(source, at, (/[;{}]/.test(source.text.charAt(at - 1)) ? '' : ';') + closed.join(''));
}

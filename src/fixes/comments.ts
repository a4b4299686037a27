import type { Change } from '../model/rule.js';
import { type Ast, ts } from '../syntax/compiler.js';
import { decoratorsOf } from '../syntax/nodes.js';
import type { Range } from '../syntax/parse.js';
import {
  type Comment,
  commentsIn,
  indentAt,
  inline,
  insert,
  lineBreak,
  linesOf,
  lineStart,
  remove,
  restOfLine,
  spanOf,
  startsLine,
} from './text.js';

const ABOUT_NEXT_LINE =
  /^\/[/*]+\s*(@ts-(expect-error|ignore)|[\w-]+-disable-next-line|(prettier|biome|deno-lint)-ignore\b)/;
const ABOUT_OWN_LINE = /^\/[/*]+\s*[\w-]+-disable-line/;
const ABOUT_STRETCH = /^\/[/*]+\s*(#(end)?region|[\w-]+-(disable|enable)(?![\w-]))/;
const BREAK = /[\r\n]/;

/** The comments between the previous token and a node. */
function commentsBefore(node: Ast.Node): Comment[] {
  return commentsIn({ ...spanOf(node), start: node.pos, end: node.getStart() });
}

/** The comments that end a node's last line, if no code follows it there. */
function commentsAfter(node: Ast.Node): Comment[] {
  const source = node.getSourceFile();
  return commentsIn({ source, start: node.end, end: restOfLine(source, node.end) ?? node.end });
}

/** The comment that speaks of a node's first line, such as `@ts-expect-error`, and so must stay right above it. */
export function directiveAbove(node: Ast.Node): Comment | undefined {
  const last = commentsBefore(node).findLast(({ source, start }) => startsLine(source, start));
  return last && ABOUT_NEXT_LINE.test(last.text) ? last : undefined;
}

/** Whether a directive covers a line that a node is on. */
export function isUnderDirective(node: Ast.Node): boolean {
  const { source, start, end } = spanOf(node);
  const first = lineStart(source, start);
  const above = source.text.slice(0, first).trimEnd();
  const beside = source.text.slice(end).split(BREAK, 1).join('');
  const says = (pattern: RegExp, line: string): boolean =>
    [...line.matchAll(/\/[/*]/g)].some(({ index }) => pattern.test(line.slice(index)));
  return says(ABOUT_NEXT_LINE, above.slice(lineStart(source, above.length))) || says(ABOUT_OWN_LINE, beside);
}

export function areOnOneLine(source: Ast.SourceFile, start: number, end: number): boolean {
  return !BREAK.test(source.text.slice(start, end));
}

/** A node with the comments before it on its line. */
export function withInlineComments(node: Ast.Node): Range {
  const span = spanOf(node);
  const first = commentsBefore(node).find(({ start }) => areOnOneLine(span.source, start, span.start));
  return { ...span, start: first?.start ?? span.start };
}

/**
 * A node with the comments that describe it: those beside it, and those right above a line that is its own. Above a
 * declaration's first decorator, JSDoc and all before it describe the declaration.
 */
export function withComments(node: Ast.Node): Range {
  const { source, start: near } = withInlineComments(node);
  const end = commentsAfter(node).at(-1)?.end ?? node.end;
  let start = near;
  if (!linesOf({ source, start, end })) return { source, start, end };
  const isFirst = !ts.isDecorator(node) || decoratorsOf(node.parent)[0] === node;
  for (const comment of commentsBefore(node).reverse()) {
    if (comment.start >= near) continue;
    const isApart = /\n\s*\n|\r[ \t]*\r/.test(source.text.slice(comment.end, start));
    const isOthers = ABOUT_STRETCH.test(comment.text) || (isFirst && (isApart || comment.text.startsWith('/**')));
    if (!startsLine(source, comment.start) || (isOthers && !ABOUT_NEXT_LINE.test(comment.text))) break;
    start = comment.start;
  }
  return { source, start, end };
}

/** Removes a stretch with the comments in it. */
export function cut(range: Range): Change {
  return { ...remove(range), text: '' };
}

/** Removes a repeat, and hands its comments to the code that stays and says the same. */
export function removeInFavourOf(node: Ast.Node, twin: Ast.Node): Change[] | undefined {
  const { source, start, end } = spanOf(twin);
  const isBeside = areOnOneLine(source, end, node.getStart());
  const range = isBeside ? withInlineComments(node) : withComments(node);
  const comments = commentsIn(range);
  if (comments.length === 0) return [cut(range)];
  if (comments.some(({ text }) => ABOUT_NEXT_LINE.test(text) || ABOUT_OWN_LINE.test(text))) return undefined;
  const canTrail = restOfLine(source, end) !== undefined && commentsAfter(twin).length === 0;
  const trailing = comments.filter((comment) => canTrail && comment.start >= node.end);
  const leading = comments.filter((comment) => !trailing.includes(comment));
  // Above a first decorator, JSDoc would become the declaration's.
  if (leading.some(({ text }) => text.startsWith('/**'))) return undefined;
  const changes = [cut(range)];
  if (trailing.length > 0) changes.push(insert(source, end, trailing.map(({ text }) => ` ${text}`).join('')));
  if (leading.length === 0) return changes;
  if (!startsLine(source, start))
    return leading.some(({ text }) => text.startsWith('//') || BREAK.test(text))
      ? undefined
      : [...changes, insert(source, start, inline(leading))];
  const above = commentsBefore(twin).find(({ text }) => ABOUT_NEXT_LINE.test(text))?.start ?? start;
  const gap = lineBreak(source, start) + indentAt(source, start);
  return [...changes, insert(source, above, leading.map(({ text }) => text + gap).join(''))];
}

import { type Ast, ts } from '../syntax/compiler.js';
import type { Range } from '../syntax/parse.js';
import type { Change } from '../model/rule.js';
import { addBelow, after, commentsIn, indentAt, inline, lineBreak, linesOf, remove, spanOf } from './text.js';

function commaAfter(item: Ast.Node): number | undefined {
  const scanner = ts.createScanner(
    ts.ScriptTarget.Latest,
    true,
    undefined,
    item.getSourceFile().text,
    undefined,
    item.end,
  );
  return scanner.scan() === ts.SyntaxKind.CommaToken ? scanner.getTokenStart() : undefined;
}

/** An item of a list together with its comma. */
export function withComma(item: Ast.Node): Range {
  const comma = commaAfter(item);
  return { ...spanOf(item), end: comma === undefined ? item.end : comma + 1 };
}

/** Removes an argument or a parameter. A last item on its own line leaves the comma on the line above. */
export function removeItem(list: readonly Ast.Node[], item: Ast.Node, ...moved: (Ast.Node | undefined)[]): Change[] {
  const range = withComma(item);
  const { source } = range;
  const previous = list[list.indexOf(item) - 1];
  const comma = previous && commaAfter(previous);
  const endsList = range.end === item.end;
  if (linesOf(range) || comma === undefined || (!endsList && item !== list.at(-1))) return [remove(range, ...moved)];
  const whole = { source, start: comma, end: item.end };
  const comments = inline(commentsIn(whole, ...moved));
  return [{ ...whole, text: comments && ` ${comments.replace(/(?<=\*\/) $/, '')}` }];
}

/** Adds to the end of a list that is not empty, on lines of their own if the last item has one. */
export function appendItems(list: readonly Ast.Node[], items: readonly string[]): Change[] {
  const last = list.at(-1) as Ast.Node;
  const range = withComma(last);
  const { source, start, end } = range;
  const lines = linesOf(range);
  if (!lines) return [after(last, items.map((item) => `, ${item}`).join(''))];
  const indent = indentAt(source, start);
  const closed = items.map((item) => `${item},`);
  if (end > last.end) return [addBelow(source, end, indent, closed)];
  const rest = source.text.slice(end, lines.end).replace(/[\r\n]+$/, '');
  const eol = lineBreak(source, end);
  return [
    { source, start: end, end: end + rest.length, text: `,${rest}${eol}${indent}${items.join(`,${eol}${indent}`)}` },
  ];
}

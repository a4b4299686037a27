import type { Span } from '../engine/finding.js';
import { printable, widthOf } from './text.js';

export type Paint = (text: string) => string;

export interface Mark extends Span {
  sign: '^' | '-';
  label: string;
  paint: Paint;
}

/** A longer line, as in minified code, is cut down to the part around the mark. */
const MAX_LINE = 160;
const LEAD = 40;

function show(code: string): string {
  return printable(code.replaceAll('\t', '    '));
}

function excerpt(line: string, mark: Mark): { code: string; underline: string } {
  const start = Math.min(mark.column - 1, line.length);
  const end = mark.endLine === mark.line ? mark.endColumn - 1 : line.length;
  const from = line.length > MAX_LINE && end > MAX_LINE ? Math.max(0, start - LEAD) : 0;
  const to = from + MAX_LINE;
  const head = from > 0 ? '...' : '';
  const signs = mark.sign.repeat(Math.max(1, widthOf(show(line.slice(start, Math.min(end, to)).trimEnd()))));
  return {
    code: head + show(line.slice(from, to)) + (to < line.length ? '...' : ''),
    underline:
      ' '.repeat(head.length + widthOf(show(line.slice(from, start)))) +
      mark.paint(`${signs} ${printable(mark.label)}`.trimEnd()),
  };
}

/** The marked lines of one file, each with its underlines, beside a gutter of `width` digits. */
export function frame(lines: string[], marks: Mark[], width: number, dim: Paint): string[] {
  const gutter = (label: number | ''): string => dim(`${String(label).padStart(width)} |`);
  const rows = [gutter('')];
  let previous: { line: number; code: string } | undefined;
  for (const mark of marks.toSorted((a, b) => a.line - b.line || a.column - b.column)) {
    const { code, underline } = excerpt(lines[mark.line - 1] ?? '', mark);
    if (previous && mark.line > previous.line + 1) rows.push(dim('...'));
    if (previous?.line !== mark.line || previous.code !== code) rows.push(`${gutter(mark.line)} ${code}`.trimEnd());
    rows.push(`${gutter('')} ${underline}`);
    previous = { line: mark.line, code };
  }
  return rows;
}

import { isInComment, positionOf } from '../model/places.js';
import type { SourceFile } from '../model/source-file.js';
import type { FileResult, Finding, Span } from './finding.js';

interface Directive {
  tool: 'attrlint' | 'eslint';
  /** Absent for all rules. */
  rule?: string;
  from: [line: number, column: number];
  to: [line: number, column: number];
  span: Span;
  used: boolean;
}

const COMMENT =
  /\/\/[ \t]*(attrlint|eslint)-(disable|enable)(-next-line|-line|-file)?(?![\w-])(.*)|\/\*[\s*]*(attrlint|eslint)-(disable|enable)(-next-line|-line|-file)?(?![\w-])([^]*?)\*\//g;

function rulesIn(text: string, tool: string): (string | undefined)[] {
  const names = (text.split(/\s--/)[0] ?? '').split(/[\s,'"]+/).filter(Boolean);
  if (names.length === 0) return [undefined];
  return names
    .filter((name) => tool === 'attrlint' || name.startsWith('attrlint/'))
    .map((name) => name.replace(/^attrlint\//, ''));
}

function directivesIn({ source }: SourceFile): Directive[] {
  const directives: Directive[] = [];
  for (const match of source.text.includes('attrlint') ? source.text.matchAll(COMMENT) : []) {
    const isBlock = match[1] === undefined;
    const [tool, verb, scope, text = ''] = match.slice(isBlock ? 5 : 1) as [
      Directive['tool'],
      string,
      string?,
      string?,
    ];
    const isLines = scope === '-line' || scope === '-next-line';
    if (!isInComment(source, match.index) || (tool === 'eslint' && !isLines && (!isBlock || scope))) continue;
    const [start, end] = [positionOf(source, match.index), positionOf(source, match.index + match[0].length)];
    const span = { ...start, endLine: end.line, endColumn: end.column };
    for (const rule of rulesIn(text, tool)) {
      if (verb === 'enable') {
        for (const open of directives) {
          if (open.tool !== tool || open.to[0] !== Infinity || (rule !== undefined && open.rule !== rule)) continue;
          open.from = [open.span.line, open.span.column];
          open.to = [start.line, start.column];
        }
      } else if (rule !== undefined || tool === 'attrlint') {
        const line = scope === '-line' ? start.line : end.line + 1;
        const blockStart: Directive['from'] = tool === 'eslint' ? [start.line, start.column] : [0, 0];
        const from: Directive['from'] = isLines ? [line, 0] : blockStart;
        directives.push({ tool, rule, from, to: [isLines ? line : Infinity, Infinity], span, used: false });
      }
    }
  }
  return directives;
}

function covers({ rule, from, to }: Directive, { ruleId, line, column }: Finding): boolean {
  return (
    (rule ?? ruleId) === ruleId && (line - from[0] || column - from[1]) >= 0 && (to[0] - line || to[1] - column) >= 0
  );
}

/** Applies a file's disable comments. `isOff` tells a rule that did not run, whose comments may well be needed. */
export function suppress(
  file: SourceFile,
  all: Finding[],
  isOff: (rule: string) => boolean,
): Pick<FileResult, 'findings' | 'unusedDisables' | 'leftToEslint'> {
  const directives = directivesIn(file);
  const byLine = new Map<number, Directive[]>();
  for (const directive of directives) {
    const line = directive.from[0] === directive.to[0] ? directive.from[0] : 0;
    if (!byLine.get(line)?.push(directive)) byLine.set(line, [directive]);
  }
  const [findings, leftToEslint]: [Finding[], Finding[]] = [[], []];
  for (const finding of all) {
    const covering = [...(byLine.get(finding.line) ?? []), ...(byLine.get(0) ?? [])].filter((each) =>
      covers(each, finding),
    );
    for (const directive of covering) directive.used = true;
    if (covering.length === 0) findings.push(finding);
    else if (covering.some(({ tool }) => tool === 'eslint')) leftToEslint.push(finding);
  }
  const unused = directives.filter(({ tool, used, rule }) => tool === 'attrlint' && !used && !(rule && isOff(rule)));
  const unusedDisables = unused.map(({ rule, span }): Finding => ({
    ...span,
    ruleId: null,
    severity: 1,
    message: `This comment suppresses no finding${rule ? ` of ${rule}` : ''}.`,
    help: 'remove it',
    subject: rule,
  }));
  return { findings, unusedDisables, ...(leftToEslint.length > 0 && { leftToEslint }) };
}

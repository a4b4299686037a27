import type { Finding } from '../engine/finding.js';
import { type Mark, type Paint, frame } from './frame.js';
import { type Report, findingsOf, severityName } from './report.js';
import { summarize } from './summary.js';
import { printable } from './text.js';

type Palette = Record<'error' | 'warning' | 'good' | 'frame' | 'bold', Paint>;

async function paletteFor(color: boolean): Promise<Palette> {
  if (!color) return { error: String, warning: String, good: String, frame: String, bold: String };
  const { bold, blue, green } = new (await import('chalk')).Chalk({ level: 1 });
  return { error: bold.red, warning: bold.yellow, good: green, frame: blue, bold };
}

/** A plain separator is several times faster. */
function splitLines(text: string | undefined): string[] | undefined {
  return text?.split(/[\r\u2028\u2029]/.test(text) ? /\r\n|[\r\n\u2028\u2029]/ : '\n');
}

export async function format(report: Report): Promise<string> {
  const palette = await paletteFor(report.color);
  const sources = new Map<string, string[] | undefined>();
  const linesOf = (filePath: string): string[] | undefined => {
    if (!sources.has(filePath)) sources.set(filePath, splitLines(report.textOf(filePath)));
    return sources.get(filePath);
  };

  const describe = (finding: Finding & { filePath: string }): string => {
    const severity = severityName(finding);
    const paint = palette[severity];
    const marks = new Map<string, [Mark, ...Mark[]]>([
      [finding.filePath, [{ ...finding, sign: '^', label: finding.label ?? '', paint }]],
    ]);
    for (const related of finding.related ?? []) {
      const mark: Mark = { ...related, sign: '-', label: related.message, paint: palette.frame };
      marks.set(related.filePath, [...(marks.get(related.filePath) ?? []), mark] as [Mark, ...Mark[]]);
    }
    const width = Math.max(...[...marks.values()].flat().map(({ line }) => String(line).length));
    const margin = ' '.repeat(width);
    const title = paint(finding.ruleId ? `${severity}[${finding.ruleId}]` : severity);
    const rows = [`${title}: ${palette.bold(printable(finding.message))}`];
    for (const [filePath, inFile] of marks) {
      const [{ line, column, label }] = inFile;
      const isMain = filePath === finding.filePath;
      const lines = linesOf(filePath);
      const place = `${printable(report.nameOf(filePath))}:${line}:${column}`;
      rows.push(
        `${margin}${palette.frame(isMain ? '-->' : ':::')} ${place}${lines || !label ? '' : ` ${printable(label)}`}`,
      );
      if (lines) rows.push(...frame(lines, inFile, width, palette.frame));
    }
    const note = (kind: string, text: string): string =>
      `${margin} ${palette.frame('=')} ${palette.bold(kind)}: ${printable(text)}`;
    if (finding.help) rows.push(note('help', finding.help));
    if (finding.fix) rows.push(note(finding.fix.safe ? '--fix' : '--fix --unsafe', finding.fix.title));
    return `${rows.join('\n')}\n\n`;
  };

  const findings = findingsOf(report.results);
  const [verdict = '', ...advice] = summarize(report);
  const worst = findings.find(({ severity }) => severity === 2) ?? findings[0];
  const summary = [palette[worst ? severityName(worst) : 'good'](verdict), ...advice];
  return `${findings.map(describe).join('')}${summary.join('\n')}\n`;
}

import { type Report, checkName, findingsOf, severityName } from './report.js';
import { printable } from './text.js';

function escapeData(text: string): string {
  return printable(text.replace(/[%\r\n]/g, encodeURIComponent));
}

function escapeProperty(text: string): string {
  return escapeData(text).replace(/[:,]/g, encodeURIComponent);
}

/** GitHub Actions' workflow commands. */
export function format(report: Report): string {
  const commands = findingsOf(report.results).map((finding) => {
    const { line, endLine, column, endColumn } = finding;
    const properties = {
      file: report.nameOf(finding.filePath),
      line,
      endLine,
      // GitHub takes columns only for an annotation on one line.
      ...(line === endLine && { col: column, endColumn }),
      title: `attrlint/${checkName(finding)}`,
    };
    const related = (finding.related ?? []).map((at) => `${report.nameOf(at.filePath)}:${at.line}: ${at.message}`);
    const message = [finding.message, ...related, ...(finding.help ? [`help: ${finding.help}`] : [])].join('\n');
    const pairs = Object.entries(properties).map(([key, value]) => `${key}=${escapeProperty(String(value))}`);
    return `::${severityName(finding)} ${pairs.join(',')}::${escapeData(message)}\n`;
  });
  return commands.join('');
}

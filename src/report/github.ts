import { type Report, checkName, findingsOf, severityName } from './report.js';
import { count, printable } from './text.js';

/** GitHub annotates this many errors of a step, and as many warnings. */
const MAX_ANNOTATIONS = 10;

function escapeData(text: string): string {
  return printable(text.replace(/[%\r\n]/g, encodeURIComponent));
}

function escapeProperty(text: string): string {
  return escapeData(text).replace(/[:,]/g, encodeURIComponent);
}

/** GitHub Actions' workflow commands. */
export function format(report: Report): string {
  const counts = { error: 0, warning: 0 };
  let unannotated = 0;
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
    const isAnnotated = ++counts[severityName(finding)] <= MAX_ANNOTATIONS;
    if (!isAnnotated) unannotated++;
    // The log shows a command's message, and none of its properties.
    const place = isAnnotated ? '' : `${properties.file}:${line}:${column}: [${checkName(finding)}] `;
    const message = [place + finding.message, ...related, ...(finding.help ? [`help: ${finding.help}`] : [])].join(
      '\n',
    );
    const pairs = Object.entries(properties).map(([key, value]) => `${key}=${escapeProperty(String(value))}`);
    return `::${severityName(finding)} ${pairs.join(',')}::${escapeData(message)}\n`;
  });
  if (unannotated > 0) {
    const limit = `GitHub annotates only ${MAX_ANNOTATIONS} errors and ${MAX_ANNOTATIONS} warnings of a step`;
    commands.push(`::notice title=attrlint::${limit}. The log has ${count(unannotated, 'more finding')}.\n`);
  }
  return commands.join('');
}

import { type Report, checkName, findingsOf, severityName } from './report.js';
import { printable } from './text.js';

export function format(report: Report): string {
  const lines = findingsOf(report.results).map((finding) => {
    const place = `${report.nameOf(finding.filePath)}:${finding.line}:${finding.column}`;
    return `${printable(`${place}: ${severityName(finding)}: ${finding.message} [${checkName(finding)}]`)}\n`;
  });
  return lines.join('');
}

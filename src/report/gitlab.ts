import { fingerprinter } from './fingerprint.js';
import { type Report, checkName, findingsOf } from './report.js';
import { toJson } from './text.js';

/** GitLab's Code Quality report. */
export function format(report: Report): string {
  const fingerprint = fingerprinter();
  const issues = findingsOf(report.results).map((finding) => {
    const path = report.nameOf(finding.filePath);
    const severity = finding.severity === 2 ? 'major' : 'minor';
    return {
      description: finding.message,
      check_name: checkName(finding),
      fingerprint: fingerprint(path, finding),
      severity: finding.fatal && finding.severity === 2 ? 'blocker' : severity,
      location: { path, lines: { begin: finding.line, end: finding.endLine } },
    };
  });
  return toJson(issues);
}

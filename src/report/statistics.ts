import { type Report, checkName, findingsOf } from './report.js';
import { summarize } from './summary.js';
import { aligned, toJson } from './text.js';

interface Row {
  rule: string;
  count: number;
  errors: number;
  warnings: number;
  /** By a safe fix. */
  fixable: number;
}

/** The commonest first. */
function rowsOf({ results }: Report): Row[] {
  const rows = new Map<string, Row>();
  for (const finding of findingsOf(results)) {
    const rule = checkName(finding);
    const row = rows.get(rule) ?? { rule, count: 0, errors: 0, warnings: 0, fixable: 0 };
    rows.set(rule, row);
    row.count++;
    row[finding.severity === 2 ? 'errors' : 'warnings']++;
    if (finding.fix?.safe) row.fixable++;
  }
  return [...rows.values()].sort((a, b) => b.count - a.count || (a.rule < b.rule ? -1 : 1));
}

export function formatStatistics(report: Report, format: string): string {
  const rows = rowsOf(report);
  if (format === 'json') return toJson(rows);
  const cells = rows.map(({ rule, count, errors, warnings, fixable }) => [
    String(count),
    rule,
    [errors > 0 && 'error', warnings > 0 && 'warning'].filter(Boolean).join(', '),
    fixable > 0 ? `${fixable} fixable` : '',
  ]);
  const summary = format === 'pretty' ? [...(rows.length > 0 ? [''] : []), ...summarize(report)] : [];
  return [...aligned(cells, 0), ...summary].map((line) => `${line}\n`).join('');
}

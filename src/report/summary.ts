import type { Report } from './report.js';
import { count } from './text.js';

/** What was checked and found, and what to do next, a sentence a line. */
export function summarize({ results, files, baseline, fixed, nameOf }: Report): string[] {
  const findings = results.flatMap((result) => result.findings);
  const errors = findings.filter(({ severity }) => severity === 2).length;
  const classes = results.reduce((sum, result) => sum + result.attributeClasses, 0);
  const applications = results.reduce((sum, result) => sum + result.applications, 0);
  const checked = [
    count(files, 'file'),
    count(classes, 'attribute class', 'attribute classes'),
    count(applications, 'application'),
  ];
  const found =
    findings.length === 0
      ? 'no findings'
      : `${count(findings.length, 'finding')} (${count(errors, 'error')}, ${count(findings.length - errors, 'warning')})`;
  const lines = [`Checked ${checked.join(', ')}: ${found}.`];
  const unchecked = results.reduce((sum, result) => sum + (result.unchecked ?? 0), 0);
  if (unchecked > 0) lines.push(`${count(unchecked, 'application')} went unchecked; attrlint list says why.`);
  const base = classes === 0 ? results.find(({ passesOverBase }) => passesOverBase) : undefined;
  if (base) {
    const place = `The base class Attribute in ${nameOf(base.filePath)}`;
    lines.push(`${place} was passed over: nothing shows it to be metadata. If it is, list it in attributeClasses.`);
  }

  if (fixed) lines.push(`Fixed ${count(fixed.findings, 'finding')} in ${count(fixed.files, 'file')}.`);
  const fixable = findings.filter(({ fix }) => fix).length;
  const safe = findings.filter(({ fix }) => fix?.safe).length;
  if (safe > 0) lines.push(`--fix would fix ${count(safe, 'finding')}.`);
  if (fixable > safe) lines.push(`--fix --unsafe would fix ${count(fixable, 'finding')}.`);
  if (baseline?.hidden) lines.push(`The baseline hides ${count(baseline.hidden, 'finding')}.`);
  if (baseline?.stale) {
    const entries = count(baseline.stale, 'baseline entry no longer occurs', 'baseline entries no longer occur');
    lines.push(`${entries}; --prune-baseline removes ${baseline.stale === 1 ? 'it' : 'them'}.`);
  }
  if (baseline?.moved) {
    const entries = count(baseline.moved, 'baseline entry has', 'baseline entries have');
    lines.push(`${entries} moved with the code; --prune-baseline records where.`);
  }
  return lines;
}

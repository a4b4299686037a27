import type { Baselines } from '../engine/baseline.js';
import type { FileResult } from '../engine/finding.js';
import type { Overlay } from '../files/overlay.js';
import type { Report } from '../report/report.js';
import type { Flags } from './arguments.js';

/** What a check of the work tree or the index comes to. */
export interface Outcome extends Pick<Report, 'results' | 'files' | 'baseline' | 'fixed'> {
  overlay?: Overlay;
}

/** Adds the unused disable comments to the findings, if they are asked for. */
export function withUnusedDisables(result: FileResult, flags: Flags): FileResult {
  if (!flags['report-unused-disables'] || result.unusedDisables.length === 0) return result;
  const findings = [...result.findings, ...result.unusedDisables].sort(
    (a, b) => a.line - b.line || a.column - b.column,
  );
  return { ...result, findings };
}

/** Takes out what the baselines have recorded. `folders` are those that were checked whole. */
export function beyondBaseline(
  all: FileResult[],
  folders: string[],
  baselines: Baselines | undefined,
): Pick<Outcome, 'results' | 'baseline'> {
  return baselines?.compare(all, folders) ?? { results: all };
}

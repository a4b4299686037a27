import type { Finding, FileResult, Tally } from '../engine/finding.js';

export interface RuleInfo {
  name: string;
  summary: string;
  severity: 'error' | 'warn' | 'off';
}

/** What a run found, and what a format needs to show it. */
export interface Report {
  /** With the findings to show, unused disable comments among them. */
  results: FileResult[];
  /** How many source files were checked. */
  files: number;
  baseline?: Tally;
  fixed?: { findings: number; files: number };
  rules: readonly RuleInfo[];
  version: string;
  color: boolean;
  /** The path to print for a file: relative, with forward slashes. */
  nameOf(filePath: string): string;
  /** The folder that `nameOf` starts from. */
  base: string;
  textOf(filePath: string): string | undefined;
  /** The file's bytes read as UTF-8, byte-order mark included, where that differs from `textOf`. */
  rawTextOf?(filePath: string): string | undefined;
  /** Tells the user what the format had to leave out. */
  warn?(message: string): void;
}

export function findingsOf(results: FileResult[]): (Finding & { filePath: string })[] {
  return results.flatMap(({ filePath, findings }) => findings.map((finding) => ({ ...finding, filePath })));
}

/** A name for the formats that need one for every finding. */
export function checkName(finding: Finding): string {
  return finding.ruleId ?? (finding.fatal ? 'fatal' : 'unused-disable');
}

export function severityName(finding: Finding): 'error' | 'warning' {
  return finding.severity === 2 ? 'error' : 'warning';
}

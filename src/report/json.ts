import type { FileResult, Finding } from '../engine/finding.js';
import type { Report } from './report.js';
import { toJson } from './text.js';

export type Message = Omit<Finding, 'label' | 'fix' | 'subject'>;

/** ESLint's result for one file. */
export interface Result {
  filePath: string;
  messages: Message[];
  errorCount: number;
  warningCount: number;
  fatalErrorCount: number;
  fixableErrorCount: number;
  fixableWarningCount: number;
}

function toMessage(finding: Finding): Message {
  const { ruleId, severity, message, line, column, endLine, endColumn, messageId, fatal, help, related } = finding;
  return {
    ...{ ruleId, severity, message, line, column, endLine, endColumn },
    ...(messageId && { messageId }),
    ...(fatal && { fatal }),
    ...(help && { help }),
    ...(related?.length && { related }),
  };
}

export function toResult({ filePath, findings }: FileResult): Result {
  const errors = findings.filter(({ severity }) => severity === 2);
  const warnings = findings.filter(({ severity }) => severity === 1);
  return {
    filePath,
    messages: findings.map(toMessage),
    errorCount: errors.length,
    warningCount: warnings.length,
    fatalErrorCount: errors.filter(({ fatal }) => fatal).length,
    fixableErrorCount: errors.filter(({ fix }) => fix?.safe).length,
    fixableWarningCount: warnings.filter(({ fix }) => fix?.safe).length,
  };
}

export function format(report: Report): string {
  return toJson(report.results.map(toResult));
}

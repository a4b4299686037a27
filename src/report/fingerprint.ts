import { createHash } from 'node:crypto';
import type { Finding } from '../engine/finding.js';
import { checkName } from './report.js';

/** Gives each finding of a report, in order, an id of its own that survives moved lines and another checkout. */
export function fingerprinter(): (fileName: string, finding: Finding) => string {
  const seen = new Map<string, number>();
  return (fileName, finding) => {
    const key = JSON.stringify([fileName, checkName(finding), finding.subject ?? finding.message]);
    const occurrence = seen.get(key) ?? 0;
    seen.set(key, occurrence + 1);
    return createHash('sha256').update(`${key}${occurrence}`).digest('hex').slice(0, 32);
  };
}

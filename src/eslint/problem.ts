import type { Rule as Eslint } from 'eslint';
import type { Finding } from '../engine/finding.js';

/** ESLint fills a message in itself, so it needs values that turn the template into the same words. */
function valuesIn(message: string, template: string): Record<string, string> {
  const seen = new Set<string>();
  const parts = template.split(/\{\{(\w+)\}\}/).map((part, index) => {
    if (index % 2 === 0) return part.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
    if (seen.has(part)) return `\\k<${part}>`;
    seen.add(part);
    return `(?<${part}>.*?)`;
  });
  return { ...new RegExp(`^${parts.join('')}$`, 's').exec(message)?.groups };
}

export function toProblem(
  { messageId = '', message, line, column, endLine, endColumn, fix: repair }: Finding,
  filePath: string,
  templates: Record<string, string>,
): Eslint.ReportDescriptor {
  const problem = {
    messageId,
    data: valuesIn(message, templates[messageId] ?? ''),
    loc: { start: { line, column: column - 1 }, end: { line: endLine, column: endColumn - 1 } },
  };
  if (!repair?.edits.length || repair.edits.some((edit) => edit.filePath !== filePath)) return problem;
  const fix = (): Eslint.Fix[] => repair.edits.map(({ start, end, text }) => ({ range: [start, end], text }));
  return repair.safe ? { ...problem, fix } : { ...problem, suggest: [{ desc: repair.title, fix }] };
}

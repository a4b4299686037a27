import { isComponent } from '../files/paths.js';
import { knowledgeOf, whyUnchecked } from '../model/applications/knowledge.js';
import { isInCode, pathOf, positionOf, rangeOf, subjectOf } from '../model/places.js';
import type { Place, Report, Rule } from '../model/rule.js';
import type { SourceFile } from '../model/source-file.js';
import type { Crash, DecoratorUse, FileResult, Finding, Span } from './finding.js';
import { rules } from './rules.js';
import type { RuleSetting, RuleSettings } from './settings.js';
import { suppress } from './suppressions.js';

/** What checking one file gives. Parts that are empty are left out, which keeps the cache small. */
export type Checked = Partial<Omit<FileResult, 'filePath'>> & { tsconfig?: { filePath: string; finding: Finding } };

const START: Span = { line: 1, column: 1, endLine: 1, endColumn: 1 };

function spanOf(place: Place): Span {
  const { source, start, end } = rangeOf(place);
  const { line: endLine, column: endColumn } = positionOf(source, end);
  return { ...positionOf(source, start), endLine, endColumn };
}

function reporter(rule: Rule, { severity }: RuleSetting, findings: Finding[]): Report {
  return (place, messageId, data, { label, help, related = [], fix, isError } = {}) => {
    const others = related.flatMap(({ place: other, message }) =>
      other ? [{ filePath: pathOf(other), ...spanOf(other), message }] : [],
    );
    findings.push({
      ruleId: rule.name,
      messageId,
      severity: isError || severity === 'error' ? 2 : 1,
      message: (rule.messages[messageId] ?? '').replace(/\{\{(\w+)\}\}/g, (_match, name: string) => String(data[name])),
      ...spanOf(place),
      subject: subjectOf(place),
      ...(label && { label }),
      ...(help && { help }),
      ...(others.length > 0 && { related: others }),
      ...(fix?.changes.every(isInCode) && {
        fix: {
          title: fix.title,
          safe: fix.safe,
          edits: fix.changes.map((change) => ({
            filePath: pathOf(change),
            start: change.start,
            end: change.end,
            text: change.text,
          })),
        },
      }),
    });
  };
}

function usesIn({ applications }: SourceFile): DecoratorUse[] {
  const uses = new Map<string, DecoratorUse>();
  for (const application of applications) {
    const key = `${application.use.expression.getText()} ${application.site.kind}`;
    const use = uses.get(key) ?? { ...knowledgeOf(application), count: 0 };
    uses.set(key, { ...use, count: use.count + 1 });
  }
  return [...uses.values()];
}

function tsconfigFinding({ tsconfigProblem: problem }: SourceFile): Checked['tsconfig'] {
  if (!problem) return undefined;
  const [line, column] = [(problem.position?.line ?? 0) + 1, (problem.position?.character ?? 0) + 1];
  const message = `The tsconfig cannot be used whole: ${problem.message}`;
  const finding: Finding = { ruleId: null, severity: 1, message, line, column, endLine: line, endColumn: column };
  return { filePath: problem.file, finding: problem.fatal ? { ...finding, severity: 2, fatal: true } : finding };
}

export function describeCrash(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export function checkFile(file: SourceFile, settings: RuleSettings, withUses: boolean): Checked {
  if (file.isSkipped) return {};
  const { problem } = file;
  if (problem) {
    // Whether other files wake it must not decide what is said of its syntax.
    if (!file.isAwake) return {};
    const { message, position, help, isExcused } = problem;
    const span = position === undefined ? START : spanOf({ source: file.source, start: position, end: position });
    // A preprocessor may make sense of a component's script.
    const severity = isExcused || isComponent(file.path) ? 1 : 2;
    return { findings: [{ ruleId: null, severity, fatal: true, message, ...span, ...(help && { help }) }] };
  }
  const found: Finding[] = [];
  const crashes: Crash[] = [];
  const guarded = <T>(ruleId: string | null, work: () => T): T | undefined => {
    try {
      return work();
    } catch (error) {
      if (process.env.ATTRLINT_DEBUG) throw error;
      const message = describeCrash(error);
      if (!crashes.some((crash) => crash.message === message)) crashes.push({ ruleId, message });
      return undefined;
    }
  };
  const applications = guarded(null, () => file.applications) ?? [];
  const classes = guarded(null, () => file.attributeClasses) ?? [];
  for (const rule of rules) {
    const setting = settings[rule.name];
    if (!setting) continue;
    const report = reporter(rule, setting, found);
    const { options } = setting;
    for (const each of rule.attributeClass ? classes : [])
      guarded(rule.name, () => rule.attributeClass?.(each, report, options));
    for (const each of rule.application ? applications : [])
      guarded(rule.name, () => rule.application?.(each, report, options));
    if (rule.file) guarded(rule.name, () => rule.file?.(file, report, options));
  }
  found.sort((a, b) => a.line - b.line || a.column - b.column);
  const isOff = (name: string): boolean => !settings[name] && rules.some((rule) => rule.name === name);

  const checked: Checked = {
    ...suppress(file, found, isOff),
    attributeClasses: classes.length,
    passesOverBase: guarded(null, () => file.passesOverBase),
    applications: applications.length,
    unchecked: guarded(null, () => applications.filter(whyUnchecked).length),
    uses: withUses ? guarded(null, () => usesIn(file)) : undefined,
    crashes,
    tsconfig: tsconfigFinding(file),
  };
  return Object.fromEntries(
    Object.entries(checked).filter(([, value]) => (Array.isArray(value) ? value.length > 0 : value)),
  );
}

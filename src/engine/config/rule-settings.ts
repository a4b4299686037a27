import { rules } from '../rules.js';
import type { RuleSettings } from '../settings.js';
import { UsageError } from './errors.js';
import { didYouMean } from './suggestions.js';

/** In the order of ESLint's numbers for them. */
const SEVERITIES = ['off', 'warn', 'error'] as const;
export const RULE_SETS = ['recommended', 'strict'] as const;

export type Severity = (typeof SEVERITIES)[number];
export type RuleSetName = (typeof RULE_SETS)[number];
type Level = Severity | 0 | 1 | 2;
export type RuleEntries = Record<string, Level | [Level, Record<string, unknown>?]>;

function severityOf(level: unknown): Severity | undefined {
  return SEVERITIES.find((name, number) => level === name || level === number || level === String(number));
}

export function ruleSet(name: RuleSetName): Record<string, Severity> {
  return Object.fromEntries(rules.map((rule) => [rule.name, name === 'strict' ? 'error' : rule.severity]));
}

/** Later layers win. One that gives only a severity keeps the options set before it. */
export function mergeRules(layers: RuleEntries[]): RuleSettings {
  const settings: RuleSettings = {};
  for (const rule of rules) {
    let severity: Severity = 'off';
    const defaults = Object.entries(rule.options ?? {}).map(([key, schema]) => [key, schema.default]);
    const options = Object.fromEntries(defaults) as Record<string, unknown>;
    for (const layer of layers) {
      const entry = layer[rule.name];
      if (entry === undefined) continue;
      const [level, given] = Array.isArray(entry) ? entry : [entry];
      severity = severityOf(level) ?? severity;
      Object.assign(options, given);
    }
    if (severity !== 'off') settings[rule.name] = { severity, options };
  }
  return settings;
}

export function checkRuleName(name: string): void {
  const names = rules.map((rule) => rule.name);
  if (!names.includes(name))
    throw new UsageError(`Unknown rule "${name}".${didYouMean(name, names) || ' attrlint explain lists the rules.'}`);
}

export function checkSeverities(given: Record<string, unknown>): RuleEntries {
  for (const [name, severity] of Object.entries(given)) {
    checkRuleName(name);
    if (severityOf(severity)) continue;
    const advice = didYouMean(String(severity), SEVERITIES);
    throw new UsageError(
      `The severity of ${name} must be off, warn or error (0, 1 or 2), not "${String(severity)}".${advice}`,
    );
  }
  return given as RuleEntries;
}

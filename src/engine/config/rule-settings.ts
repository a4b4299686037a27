import { rules } from '../rules.js';
import type { RuleSettings } from '../settings.js';
import { UsageError, didYouMean } from './errors.js';

const SEVERITIES = ['off', 'warn', 'error'] as const;

export type Severity = (typeof SEVERITIES)[number];
export type RuleSetName = 'recommended' | 'strict';
export type RuleEntries = Record<string, Severity | [Severity, Record<string, unknown>?]>;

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
      severity = typeof entry === 'string' ? entry : entry[0];
      if (typeof entry !== 'string') Object.assign(options, entry[1]);
    }
    if (severity !== 'off') settings[rule.name] = { severity, options };
  }
  return settings;
}

export function checkRuleName(name: string): void {
  const names = rules.map((rule) => rule.name);
  if (!names.includes(name)) throw new UsageError(`Unknown rule "${name}".${didYouMean(name, names)}`);
}

export function checkSeverities(given: Record<string, string>): Record<string, Severity> {
  for (const [name, severity] of Object.entries(given)) {
    checkRuleName(name);
    if (SEVERITIES.includes(severity as Severity)) continue;
    const advice = didYouMean(String(severity), SEVERITIES);
    throw new UsageError(`The severity of ${name} must be off, warn or error, not "${severity}".${advice}`);
  }
  return given as Record<string, Severity>;
}

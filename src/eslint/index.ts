import { createRequire } from 'node:module';
import { type RuleSetName, ruleSet } from '../engine/config/rule-settings.js';
import { rules as engineRules } from '../engine/rules.js';
import { toRuleModule } from './rule.js';
import type { FlatConfig, Plugin } from './types.js';

function severities(set: RuleSetName): FlatConfig['rules'] {
  const entries = Object.entries(ruleSet(set));
  return Object.fromEntries(entries.flatMap(([name, level]) => (level === 'off' ? [] : [[`attrlint/${name}`, level]])));
}

const { version } = createRequire(import.meta.url)('attrlint/package.json') as { version: string };

export const meta: Plugin['meta'] = { name: 'attrlint', namespace: 'attrlint', version };
export const rules: Plugin['rules'] = Object.fromEntries(engineRules.map((rule) => [rule.name, toRuleModule(rule)]));
export const configs = {} as Plugin['configs'];

const plugin: Plugin = { meta, rules, configs };
export default plugin;

for (const set of ['recommended', 'strict'] as const) {
  configs[set] = { name: `attrlint/${set}`, plugins: { attrlint: plugin }, rules: severities(set) };
  configs[`legacy-${set}`] = { plugins: ['attrlint'], rules: severities(set) };
}

import path from 'node:path';
import { relativeTo } from '../../files/paths.js';
import type { Config, RuleSettings } from '../settings.js';
import { matcher } from './patterns.js';
import { mergeRules, type RuleEntries, ruleSet } from './rule-settings.js';
import type { ConfigFile } from './validate.js';

/** The paths in `file` start from `base`. `forced` wins over all that the file says. */
export function buildConfig(file: ConfigFile, base: string, root: string, forced: RuleEntries): Config {
  const rebase = (module: string): string => {
    if (!module.startsWith('.') || base === root) return module;
    const relative = relativeTo(root, path.resolve(base, module));
    return relative.startsWith('../') ? relative : `./${relative}`;
  };
  const common = [ruleSet([file.extends].flat().at(-1) ?? 'recommended'), file.rules ?? {}];
  const overrides = (file.overrides ?? []).map(({ files, rules }) => ({
    matches: matcher([files].flat(), base),
    rules,
  }));
  const merged = new Map<string, RuleSettings>();
  return {
    root,
    attributeClasses: (file.attributeClasses ?? []).map((entry) => entry.replace(/^.*(?=#)/, rebase)),
    decorators: Object.fromEntries(Object.entries(file.decorators ?? {}).map(([key, specs]) => [rebase(key), specs])),
    ignore: file.ignore ?? [],
    isIgnored: matcher(file.ignore ?? [], base),
    rulesFor(filePath) {
      const applying = overrides.filter(({ matches }) => matches(filePath));
      const key = applying.map((override) => overrides.indexOf(override)).join();
      let settings = merged.get(key);
      if (!settings)
        merged.set(key, (settings = mergeRules([...common, ...applying.map(({ rules }) => rules), forced])));
      return settings;
    },
  };
}

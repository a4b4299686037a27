import path from 'node:path';
import { contains, relativeTo } from '../../files/paths.js';
import type { Preset } from '../../presets/format.js';
import type { Config, NamedEntry, RuleSettings } from '../settings.js';
import type { Layer } from './layers.js';
import { asWritten } from './near-paths.js';
import { matcher } from './patterns.js';
import { mergeRules, type RuleEntries, ruleSet } from './rule-settings.js';

/** The exports and classes that a layer names. */
function namedIn({ file, source, base }: Layer, root: string): NamedEntry[] {
  const common = {
    source,
    base,
    isLocal: contains(root, source) && !relativeTo(root, source).includes('node_modules/'),
  };
  const classes = (file.attributeClasses ?? []).map((entry) => {
    const at = entry.lastIndexOf('#');
    return { ...common, isClass: true, module: entry.slice(0, Math.max(at, 0)), name: entry.slice(at + 1) };
  });
  const exports = Object.entries(file.decorators ?? {}).flatMap(([module, specs]) => {
    const names = Object.keys(specs).map((name) => name.replace(/[.#].*/, ''));
    return (names.length > 0 ? names : ['']).map((name) => ({ ...common, isClass: false, module, name }));
  });
  return [...classes, ...exports];
}

/** Later layers win, and `forced` wins over all. */
export function buildConfig(layers: Layer[], root: string, forced: RuleEntries): Config {
  const home = layers.at(-1)?.base ?? root;
  const attributeClasses: string[] = [];
  const decorators: Preset = {};
  for (const { file, base } of layers) {
    const rebase = (module: string): string =>
      module.startsWith('.') && base !== root ? asWritten(root, path.resolve(base, module)) : module;
    attributeClasses.push(...(file.attributeClasses ?? []).map((entry) => entry.replace(/^.*(?=#)/, rebase)));
    for (const [module, specs] of Object.entries(file.decorators ?? {})) {
      decorators[rebase(module)] = { ...decorators[rebase(module)], ...specs };
    }
  }
  const ignore = layers.flatMap(({ file, base }) => (file.ignore?.length ? [{ patterns: file.ignore, base }] : []));
  const steps = layers.flatMap(({ file, base }) => [
    { matches: () => true, rules: file.rules ?? {} },
    ...(file.overrides ?? []).map(({ files, rules }) => ({
      matches: matcher([{ patterns: [files].flat(), base }], home),
      rules,
    })),
  ]);
  const merged = new Map<string, RuleSettings>();
  return {
    root,
    attributeClasses,
    decorators,
    named: layers.flatMap((layer) => namedIn(layer, root)),
    ignore,
    isIgnored: matcher(ignore, home),
    rulesFor(filePath) {
      const applying = steps.filter(({ matches }) => matches(filePath));
      const key = applying.map((step) => steps.indexOf(step)).join();
      let settings = merged.get(key);
      if (!settings)
        merged.set(
          key,
          (settings = mergeRules([ruleSet('recommended'), ...applying.map(({ rules }) => rules), forced])),
        );
      return settings;
    },
  };
}

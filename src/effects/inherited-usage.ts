import { chainOf, get, type Obj, ownCell, ownKeys } from '../interpreter/index.js';
import { moduleOf } from '../symbols/modules.js';
import { installedAs } from '../symbols/packages.js';
import { usageOnClass } from './class-usage.js';
import { REPEATS_KEY } from './own-targets.js';
import type { DecoratorRun } from './run.js';
import type { Usage } from './usage.js';

/** Static members are inherited one by one, so a subclass may hide the targets or give `allowMultiple` alone. */
function asInherited(run: DecoratorRun, usage: Usage, links: Obj[], owner: Obj): Usage | undefined {
  const at = links.indexOf(owner);
  if (links.slice(0, at).some((link) => ownCell(link, usage.label ?? ''))) return undefined;
  for (const link of usage.allowMultiple === undefined ? links : links.slice(0, at)) {
    const key = link.classNode && ownKeys(link).find((name) => typeof name === 'string' && REPEATS_KEY.test(name));
    if (!key) continue;
    const repeats = run.load(() => get(run, links[0], key));
    return { ...usage, allowMultiple: typeof repeats === 'boolean' ? repeats : undefined };
  }
  return usage;
}

/**
 * The usage that the nearest class in a chain declares, or `null` if surely none does. The runtime does not look at
 * `statics`.
 */
export function inheritedUsage(run: DecoratorRun, type: Obj, { statics = true } = {}): Usage | null | undefined {
  const { links, end } = chainOf(type);
  for (const link of links) {
    const node = link.classNode;
    const stated = node && usageOnClass(run.reader, node);
    if (stated?.via === 'static' && statics) return asInherited(run, stated, links, link);
    const usage = stated && stated.via !== 'static' ? stated : node && run.declared.get(link);
    if (usage) return usage;
    // Compiled code may declare it in a way that was not followed.
    const module = node && moduleOf(node);
    const isCompiled = module && (installedAs(module.path) ?? node.getSourceFile().isDeclarationFile);
    if (isCompiled && (node.getSourceFile().isDeclarationFile || module.text.includes('AttributeUsage')))
      return undefined;
  }
  return end === null ? null : undefined;
}

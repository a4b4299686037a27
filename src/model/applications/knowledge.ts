import { acceptedSites } from '../../effects/failures.js';
import { identityOf } from '../../effects/identity.js';
import { type Effects, simulate } from '../../effects/simulate.js';
import { covers, nameTargets } from '../../effects/sites.js';
import type { Application } from './application.js';
import { decidingParts, decisiveSignature } from './placement.js';

/** What is known of a decorator, and from where. */
export interface Knowledge {
  name: string;
  origin: string;
  kind: 'attribute' | 'decorator';
  targets?: string[];
  repeatable?: boolean;
  source: 'declared' | 'preset' | 'inferred' | 'unknown';
}

function isRepeatable({ project, use, effects }: Application): boolean | undefined {
  const [part] = effects.parts;
  if (part?.spec.allowMultiple !== undefined) return part.spec.allowMultiple;
  const twin = { ...use };
  const outcome = simulate(project.reader, [twin, use]);
  if (outcome.collisions.length > 0 || (outcome.effects.get(twin) as Effects).failure)
    return effects.failure ? undefined : false;
  return effects.opaque ? undefined : true;
}

function learn(application: Application): Knowledge {
  const { project, use, effects, isAttribute } = application;
  const known = {
    ...identityOf(project.symbols, use.expression),
    kind: isAttribute ? ('attribute' as const) : ('decorator' as const),
  };
  const parts = decidingParts(application);
  const described = parts.find(({ direct, source }) => direct || source === 'declared');
  const repeatable = isRepeatable(application);
  if (described) {
    const targets = described.placements.at(-1)?.targets;
    const isKnown = targets !== undefined || described.source !== 'declared';
    return {
      ...known,
      targets: targets ?? (isKnown ? ['all'] : undefined),
      repeatable,
      source: !isKnown ? 'unknown' : described.source === 'preset' ? 'preset' : 'declared',
    };
  }
  const signature = decisiveSignature(application);
  if (signature) return { ...known, targets: signature.targets, repeatable, source: 'inferred' };
  const sites = effects.unreadable ? [] : acceptedSites(project.reader, use);
  if (sites.length === 0 || (effects.opaque && !effects.failure && parts.length === 0 && !effects.writes))
    return { ...known, source: 'unknown' };
  const allowed = sites.filter((site) =>
    parts.every(({ placements }) => placements.some(({ targets }) => !targets || covers(targets, site))),
  );
  return { ...known, targets: nameTargets(allowed), repeatable, source: 'inferred' };
}

export function knowledgeOf(application: Application): Knowledge {
  const { project, use, site, effects } = application;
  if (!effects.opaque || effects.parts.length > 0) return learn(application);
  // Trying a large decorator on every kind of site is slow, and where it cannot be read whole, one use stands for all.
  const likeness = [identityOf(project.symbols, use.expression), site.kind, site.mode, !effects.failure];
  return project.memo(`knowledge of ${JSON.stringify(likeness)}`, project, () => learn(application));
}

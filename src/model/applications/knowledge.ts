import type { Part } from '../../effects/description.js';
import { acceptedSites } from '../../effects/failures.js';
import { identityOf } from '../../effects/identity.js';
import { type Effects, simulate } from '../../effects/simulate.js';
import { covers, nameTargets } from '../../effects/sites.js';
import type { TargetName } from '../../presets/format.js';
import type { Application } from './application.js';
import { decidingParts, decisiveSignature, miscall } from './placement.js';
import { explain, explainUsage, type Explanation } from './reasons.js';

/** What is known of a decorator, and from where. */
export interface Knowledge {
  name: string;
  origin: string;
  kind: 'attribute' | 'decorator';
  targets?: string[];
  repeatable?: boolean;
  source: 'declared' | 'preset' | 'inferred' | 'unknown';
  /** Set where the source is unknown. */
  reason?: string;
  advice?: string;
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

/** The part whose description, or whose author, says where the whole may stand. */
function describedPart(application: Application): Part | undefined {
  return decidingParts(application).find(({ direct, source }) => direct || source === 'declared');
}

/** Why nothing is known of where an application may stand, or nothing if it is checked. */
export function whyUnchecked(application: Application): (() => Explanation) | undefined {
  const { project, use, effects } = application;
  const { root } = project.options;
  const described = describedPart(application);
  if (described) {
    const isKnown = described.source !== 'declared' || described.placements.at(-1)?.targets !== undefined;
    return isKnown ? undefined : () => explainUsage(described.usage?.node, root);
  }
  const { reason, failure, unreadable, writes } = effects;
  if (!(reason ?? failure) || decisiveSignature(application)) return undefined;
  if (failure) {
    if (miscall(application) || acceptedSites(project.reader, use).length > 0) return undefined;
    // Code that throws on every site relies on something that was set up elsewhere.
    return () =>
      explain(reason ?? { kind: 'run-time', place: failure.thrown.node, subject: 'whether it throws' }, root);
  }
  const isSeen = !unreadable && (writes || decidingParts(application).length > 0);
  return reason && !isSeen ? () => explain(reason, root) : undefined;
}

/** Where it may stand, by what its code does on each kind of site. */
function inferredTargets(application: Application): TargetName[] | undefined {
  const parts = decidingParts(application);
  const sites = acceptedSites(application.project.reader, application.use);
  const allowed = sites.filter((site) =>
    parts.every(({ placements }) => placements.some(({ targets }) => !targets || covers(targets, site))),
  );
  return sites.length > 0 ? nameTargets(allowed) : undefined;
}

export function knowledgeOf(application: Application): Knowledge {
  const { project, use, isAttribute } = application;
  const known = {
    ...identityOf(project.symbols, use.expression),
    kind: isAttribute ? 'attribute' : 'decorator',
  } as const;
  const described = describedPart(application);
  const explanation = whyUnchecked(application)?.();
  const repeatable = described || !explanation ? isRepeatable(application) : undefined;
  if (explanation) return { ...known, repeatable, source: 'unknown', ...explanation };
  if (described) {
    const targets = described.placements.at(-1)?.targets ?? ['all'];
    return { ...known, targets, repeatable, source: described.source === 'preset' ? 'preset' : 'declared' };
  }
  const targets = decisiveSignature(application)?.targets ?? inferredTargets(application);
  return { ...known, targets, repeatable, source: 'inferred' };
}

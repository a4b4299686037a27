import type { Part } from '../../effects/description.js';
import { acceptedSites, miscallOf } from '../../effects/failures.js';
import { type Signature, signatureOf } from '../../effects/signatures.js';
import { covers, nameTargets } from '../../effects/sites.js';
import type { TargetName } from '../../presets/format.js';
import { RUNTIME } from '../../symbols/symbols.js';
import type { Ast } from '../../syntax/compiler.js';
import { listOf } from '../wording.js';
import type { Application } from './application.js';
import { wrongMode } from './modes.js';
import { isOwnInstance } from './statics.js';

export interface Misplacement {
  /** The decorator at fault, if the application only applies it. */
  inner?: string;
  /** A clause that follows "so". */
  consequence: string;
  targets: TargetName[];
  /** What says so, as a noun. */
  source: string;
  evidence?: { place: Ast.Node | undefined; message: string };
}

export interface Miscall {
  fault: 'uncalled' | 'called';
  inner?: string;
}

function sourceOf({ source, module, usage }: Part): string {
  if (source === 'configured') return 'the configuration';
  if (source === 'preset') return `the ${module} preset`;
  if (!usage) return module === RUNTIME ? 'the runtime' : 'its author';
  return {
    AttributeUsage: module === '' && usage.name ? `the AttributeUsage of ${usage.name}` : 'its AttributeUsage',
    validTargets: 'its validTargets list',
    '@attributeUsage': `its @${usage.label} tag`,
    static: `${usage.name || 'its class'}.${usage.label}`,
  }[usage.via];
}

function innerName({ direct, name, source, module }: Part): string | undefined {
  return direct || (source === 'declared' && module !== RUNTIME) ? undefined : `@${name}`;
}

/** The parts that say where it may stand. What an author declared for the whole overrides what is inside. */
export function decidingParts({ effects }: Application): Part[] {
  const own = effects.parts.filter((part) => part.own);
  const [first] = own;
  return first?.usage?.via === '@attributeUsage' && first.module === '' && first.spec.targets ? [first] : own;
}

/** Types mislead about legacy decorators, so they count only when there is nothing else. */
export function decisiveSignature({ project, callee, effects, site }: Application): Signature | undefined {
  if (effects.possibleParts.length > 0 || (site.mode !== 'standard' && !effects.unreadable)) return undefined;
  const signature = signatureOf(project.symbols, callee);
  const fitsMode = signature && site.mode === (signature.isStandard ? 'standard' : 'legacy');
  return fitsMode && (signature.isStandard || effects.unreadable) ? signature : undefined;
}

export function miscall(application: Application): Miscall | undefined {
  const { project, use, effects, call } = application;
  for (const part of effects.parts) {
    const forbidden = part.called ? 'forbidden' : 'required';
    if (part.own && part.placements.every((placement) => placement.call === forbidden)) {
      return { fault: part.called ? 'called' : 'uncalled', inner: innerName(part) };
    }
  }
  if (effects.uncalled && !call) return { fault: 'uncalled' };
  const fault = !effects.uncalled && effects.failure && miscallOf(project.reader, use, effects);
  if (fault) return { fault };
  const signature = effects.unreadable ? decisiveSignature(application) : undefined;
  return signature && signature.isFactory !== (call !== undefined)
    ? { fault: call ? 'called' : 'uncalled' }
    : undefined;
}

function refusal({ project, use, effects }: Application): Misplacement | undefined {
  if (!effects.failure?.applying) return undefined;
  const { node, fault } = effects.failure.thrown;
  // Babel gives a field a descriptor with an initializer, and such a decorator is written for it.
  if (fault?.includes("'initializer'") || acceptedSites(project.reader, use, effects.misses).length === 0)
    return undefined;
  return {
    consequence: `it throws when the class is defined${fault ? ` (${fault})` : ''}`,
    targets: nameTargets(acceptedSites(project.reader, use)),
    source: 'its implementation',
    evidence: node === use.expression ? undefined : { place: node, message: 'throws here' },
  };
}

/** The part's targets that are left here, given the decorators beside it. */
function targetsAt({ site, stack }: Application, { spec: { notBeside } }: Part, targets: TargetName[]): TargetName[] {
  const hasRole = (other: Application): boolean =>
    other.site.index === site.index && other.effects.parts.some(({ spec }) => spec.roles?.includes(notBeside ?? ''));
  return notBeside !== undefined && stack.some(hasRole) ? targets.filter((name) => !covers([name], site)) : targets;
}

export function misplacement(application: Application): Misplacement | undefined {
  const { site } = application;
  if (miscall(application) ?? wrongMode(application)) return undefined;
  for (const part of decidingParts(application)) {
    const [placement] = part.placements;
    const fits = part.placements.some(({ targets }) => !targets || covers(targetsAt(application, part, targets), site));
    if (!placement?.targets || fits) continue;
    if (covers(placement.targets, { ...site, isStatic: false }) && isOwnInstance(application, part)) continue;
    return {
      inner: innerName(part),
      consequence: placement.misplaced ?? 'it does not work as its author meant',
      targets: targetsAt(application, part, placement.targets),
      source: sourceOf(part),
      evidence: part.usage && { place: part.usage.node, message: 'declares the targets' },
    };
  }
  const declared = decidingParts(application).find(
    ({ usage }) => usage?.targets && usage.via !== 'validTargets' && usage.via !== 'static',
  );
  if (declared) return undefined;
  const refused = refusal(application);
  const signature = refused ? undefined : decisiveSignature(application);
  if (!signature || covers(signature.targets, site)) return refused;
  return {
    consequence: 'it gets arguments that it is not written for',
    targets: signature.targets,
    source: 'its declared type',
  };
}

export function describeMisplacement(
  { name, kindOfSite }: Application,
  { inner = '', consequence, source, targets }: Misplacement,
): Record<'decorator' | 'site' | 'inner' | 'consequence' | 'source' | 'targets', string> {
  const words = targets.map((target) => target.replaceAll('-', ' '));
  return { decorator: name, site: kindOfSite, inner, consequence, source, targets: listOf(words, 'or') || 'none' };
}

/** The decorator at fault as the subject of a sentence, and how it should be written. */
export function describeMiscall(
  { name }: Application,
  { fault, inner }: Miscall,
): { decorator: string; correct: string } {
  return {
    decorator: inner ? `${inner}, which ${name} applies,` : name,
    correct: `${inner?.slice(1) ?? name}${fault === 'uncalled' ? '()' : ' without parentheses'}`,
  };
}

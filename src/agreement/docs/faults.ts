import type { Application } from '../../model/applications/application.js';
import type { Fault } from '../../model/rule.js';
import type { DecoratorSpec } from '../../presets/format.js';
import { handlerFaults } from './handlers.js';
import type { DocsFault } from './mismatch.js';
import { propertyFaults } from './properties.js';

/** The contradictions on one member. They are worked out once, at its first decorator. */
export function docsFaults(application: Application): Fault<DocsFault>[] {
  const { stack, site } = application;
  if (application !== stack[0] || site.isStatic || site.kind === 'class') return [];
  // A base class may document what this one makes optional.
  const bears = ({ documents, accepts }: DecoratorSpec): boolean =>
    !!documents || (accepts?.absent === 'skips' && !!site.owner?.heritageClauses);
  if (!stack.some(({ effects }) => effects.parts.some(({ spec }) => bears(spec)))) return [];
  return site.kind === 'method' ? [...handlerFaults(application)] : [...propertyFaults(application)];
}

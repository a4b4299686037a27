import type { Application } from '../../model/applications/application.js';
import type { Fault } from '../../model/rule.js';
import { handlerFaults } from './handlers.js';
import type { DocsFault } from './mismatch.js';
import { propertyFaults } from './properties.js';

/** The contradictions on one member. They are worked out once, at its first decorator. */
export function docsFaults(application: Application): Fault<DocsFault>[] {
  const { stack, site } = application;
  if (application !== stack[0] || site.isStatic || site.kind === 'class') return [];
  const isDescribed = stack.some(({ effects }) => effects.parts.some(({ spec }) => spec.documents ?? spec.responds));
  if (!isDescribed) return [];
  return site.kind === 'method' ? [...handlerFaults(application)] : [...propertyFaults(application)];
}

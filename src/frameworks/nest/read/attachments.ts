import type { Part } from '../../../effects/description.js';
import type { DecoratorRun } from '../../../effects/run.js';
import type { Value } from '../../../interpreter/index.js';
import type { Application } from '../../../model/applications/application.js';
import { Applied } from '../../../model/applications/applied.js';
import type { Argument } from '../../../model/applications/argument.js';
import type { Enhancer, EnhancerKind } from '../facts.js';
import { acrossPaths, enhancerOf, enhancersAt, unknownEnhancer } from './enhancers.js';
import { COMMON } from './parts.js';
import { valuesAt } from './tokens.js';

const ATTACHES: Record<string, EnhancerKind | undefined> = {
  UseGuards: 'guard',
  UseInterceptors: 'interceptor',
  UsePipes: 'pipe',
  UseFilters: 'filter',
};

export function kindAttachedBy({ module, name }: Part): EnhancerKind | undefined {
  return module === COMMON ? ATTACHES[name] : undefined;
}

/** The enhancers among a decorator's arguments, from a position on. */
export function enhancersIn(applied: Applied, kind: EnhancerKind, from = 0): Enhancer[] {
  const { project, call, node } = applied.application;
  if (applied.isWritten) return enhancersAt(project, kind, call?.arguments.slice(from) ?? []);
  return acrossPaths(
    applied.arguments.readings.map(({ run, value }) => {
      let found = [unknownEnhancer(kind)];
      const read = (each: Value): Enhancer => enhancerOf(run as DecoratorRun, kind, each, node);
      run.load(() => void (found = valuesAt(run, [value], '0.*').slice(from).map(read)));
      return found;
    }),
  );
}

/** The enhancers that some applications attach, in the order in which they run. */
export function attachedBy(applications: readonly Application[]): Enhancer[] {
  return applications.toReversed().flatMap((application) => {
    const { parts, possibleParts } = application.effects;
    const kindOf = (part: Part): EnhancerKind | undefined => (part.own ? kindAttachedBy(part) : undefined);
    if (!possibleParts.some(kindOf)) return [];
    const unsure = possibleParts.filter(
      (part) => !parts.some(({ name, call }) => name === part.name && call === part.call),
    );
    return [...parts, ...unsure].flatMap((part) => {
      const kind = kindOf(part);
      const found = kind ? enhancersIn(new Applied(application, part), kind) : [];
      const isSure =
        parts.includes(part) &&
        possibleParts.filter(({ call }) => call === part.call).length >=
          possibleParts.filter(({ call }) => call === parts[0]?.call).length;
      return isSure ? found : found.map((each): Enhancer => ({ ...each, isUnsure: true }));
    });
  });
}

/** Whether a decorator that cannot be read, or that writes Nest's keys by itself, may attach something. */
export function isOpaque(applications: readonly Application[]): boolean {
  return applications.some(
    ({ effects }) =>
      effects.opaque ||
      effects.keyWrites.some(({ key }) => typeof key === 'string' && /^(__\w+__|path|method)$/.test(key)),
  );
}

/** A text, or a list of texts. `absent` stands for none. */
export function textsOf(argument: Argument, absent: string[]): string[] | undefined {
  if (argument.kind === 'undefined') return absent;
  const texts = (argument.items ?? [argument]).map((each) =>
    each.origin === `${COMMON}#VERSION_NEUTRAL` ? '*' : each.text,
  );
  return texts.includes(undefined) ? undefined : (texts as string[]);
}

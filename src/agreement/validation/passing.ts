import type { Argument } from '../../model/applications/argument.js';
import { lineageOf } from '../../model/project/hierarchy.js';
import type { Project } from '../../model/project/project.js';
import { kindsNamed } from '../../model/types/declared.js';
import { type Kind, present } from '../../model/types/kinds.js';
import type { Check } from './checks.js';

function kindOf({ kind, primitive }: Argument): Kind {
  if (kind === 'string' || kind === 'number' || kind === 'boolean') return { is: kind, literal: primitive as string };
  if (kind === 'null' || kind === 'undefined') return { is: kind };
  // No outside value is identical to an object of the program.
  return { is: kind ? 'symbol' : 'unknown' };
}

function valuesIn(table: Argument): Kind[] | undefined {
  if (table.kind === 'class' && table.origin?.startsWith('#')) return [];
  const { items, keys } = table;
  if (!items && (table.kind === 'array' || keys?.some((key) => key.includes('.')))) return undefined;
  return (items ?? keys?.map((key) => table.at(key)))?.map(kindOf);
}

/** The only values that pass a check, if it lists them. */
export function listedBy({ applied, accepts: { among, equals } }: Check): Kind[] | undefined {
  if (equals) return [kindOf(applied.argument(equals))];
  if (!among) return undefined;
  const table = applied.argument(among);
  const values = valuesIn(table);
  // An empty list is one that is filled at run time.
  return values?.length === 0 && table.kind !== 'class' ? undefined : values;
}

/** What passes a check, or nothing if anything may. */
export function acceptedBy(check: Check): Kind[] | undefined {
  const { kinds, by } = check.accepts;
  if (by === 'class') return kindsNamed(['object', 'array', 'date']);
  return kinds ? kindsNamed(kinds) : listedBy(check);
}

function mayBe(project: Project, kind: Kind, accepted: Kind): boolean {
  if (kind.is === 'unknown') return accepted.is !== 'symbol';
  if (accepted.is === 'unknown' || kind.is === 'promise') return true;
  if (kind.is === 'class') {
    // It may extend a date or a list.
    const { broken, call } = lineageOf(project, kind.node);
    return accepted.is === 'object' || (broken && !call && (accepted.is === 'array' || accepted.is === 'date'));
  }
  if (kind.is === 'object' && !kind.node && (accepted.is === 'array' || accepted.is === 'date')) return true;
  if (accepted.is === 'object') return ['object', 'collection', 'function'].includes(kind.is);
  if (kind.is === 'collection') return accepted.is === 'array';
  return (
    kind.is === accepted.is && (!('literal' in kind && 'literal' in accepted) || kind.literal === accepted.literal)
  );
}

/** Whether some value of a type may be among those that are accepted. */
export function mayPass(project: Project, kinds: readonly Kind[], accepted: readonly Kind[]): boolean {
  return present(kinds).some((kind) => accepted.some((other) => mayBe(project, kind, other)));
}

/** The values that a check is given: the property's, or with `each` their elements. */
export function checkedBy({ isEach }: Check, kinds: readonly Kind[]): Kind[] {
  if (isEach === undefined) return [...present(kinds), ...elementsOf(kinds)];
  return isEach ? elementsOf(kinds) : present(kinds);
}

function elementsOf(kinds: readonly Kind[]): Kind[] {
  return present(kinds).flatMap((kind): Kind[] => {
    if (kind.is === 'array' || kind.is === 'collection') return present(kind.element);
    return kind.is === 'object' && !kind.node && kind.name !== 'Record' ? [{ is: 'unknown' }] : [kind];
  });
}

/** A type's values once they, or their elements, are converted. */
export function convertedTo(kinds: readonly Kind[], target: readonly Kind[]): Kind[] {
  return present(kinds).flatMap((kind): Kind[] => {
    if ('element' in kind) return [{ ...kind, element: convertedTo(kind.element, target) }];
    const isKept = kind.is === 'unknown' || kind.is === 'object' || target.every(({ is }) => is === kind.is);
    return isKept ? [kind] : [...target];
  });
}

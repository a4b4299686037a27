import type { Application } from '../../model/applications/application.js';
import { type Applied, appliedWith } from '../../model/applications/applied.js';
import type { Argument } from '../../model/applications/argument.js';
import { statedKinds } from '../../model/matching/stated.js';
import type { Project } from '../../model/project/project.js';
import { kindsOfEnum } from '../../model/types/declared.js';
import type { Kind } from '../../model/types/kinds.js';
import type { Documents } from '../../presets/documents.js';

export const UNKNOWN: Kind[] = [{ is: 'unknown' }];

const SCHEMA_TYPES = new Map<string | undefined, Kind>([
  ['string', { is: 'string' }],
  ['number', { is: 'number' }],
  ['integer', { is: 'number' }],
  ['boolean', { is: 'boolean' }],
  ['array', { is: 'array', element: UNKNOWN }],
]);

function typeKinds(project: Project, type: Argument): Kind[] {
  const named = SCHEMA_TYPES.get(type.text);
  if (named) return [named];
  const [item] = type.result.items ?? [];
  return item ? [{ is: 'array', element: typeKinds(project, item) }] : statedKinds(project, type);
}

function enumKinds(project: Project, { result }: Argument): Kind[] {
  if (result.enumNode) return kindsOfEnum(project, result.enumNode);
  const kinds = result.items?.map(({ primitive: literal }): Kind => {
    const is = typeof literal;
    return is === 'string' || is === 'number' ? { is, literal: literal as string } : { is: 'unknown' };
  });
  return kinds ?? UNKNOWN;
}

/** One thing in an API document, as a decorator describes it. */
export class Documented {
  constructor(
    readonly applied: Applied,
    readonly spec: Documents,
  ) {}

  /** An option, unless it is surely left out. */
  option(name: 'name' | 'type' | 'list' | 'enum' | 'required' | 'default'): Argument | undefined {
    const path = this.spec[name];
    const argument = path ? this.applied.argument(path) : undefined;
    return argument?.kind === 'undefined' ? undefined : argument;
  }

  get schemas(): Argument[] {
    return (this.spec.schemas ?? []).map((at) => this.applied.argument(at)).filter(({ kind }) => kind !== 'undefined');
  }

  /** `any` covers every success. */
  get status(): number | 'any' | undefined {
    const { status = 'any' } = this.spec;
    if (typeof status === 'number' || status === 'any') return status;
    const { kind, primitive } = this.applied.argument(status);
    if (kind === 'undefined' || primitive === 'default' || primitive === '2XX') return 'any';
    return primitive === undefined ? undefined : Number(String(primitive).replace('XX', '00'));
  }

  /** The values that it allows. `implicit` is the type that counts where it states none. */
  kinds(implicit = UNKNOWN): Kind[] {
    const { project } = this.applied.application;
    const [type, values, list] = [this.option('type'), this.option('enum'), this.option('list')];
    const stated = type ? typeKinds(project, type) : implicit;
    const isStatedList = type !== undefined && stated.some(({ is }) => is === 'array');
    const isList = isStatedList || (list ? list.flag : false);
    if (isList === undefined || (values && type && stated.some(({ is }) => is === 'unknown'))) return UNKNOWN;
    // A property that is a list twice over is a list of lists.
    if (
      this.spec.subject === 'property' &&
      type?.kind === 'array' &&
      list?.flag &&
      !values &&
      this.schemas.length === 0
    )
      return [{ is: 'array', element: stated }];
    const kinds = values ? enumKinds(project, values) : stated;
    const all: Kind[] = isList && (values ?? !isStatedList) ? [{ is: 'array', element: kinds }] : kinds;
    return all.every(({ is }) => is === 'unknown') || this.schemas.length > 0 ? UNKNOWN : all;
  }
}

export function documentedBy(subject: Documents['subject'], ...applications: readonly Application[]): Documented[] {
  return appliedWith('documents', ...applications).flatMap(([applied, spec]) =>
    spec.subject === subject ? new Documented(applied, spec) : [],
  );
}

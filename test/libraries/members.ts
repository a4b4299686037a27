import semver from 'semver';
import type { Condition, DecoratorMode, DecoratorSpec, Write } from '../../src/presets/format.js';
import { covers, pinnedVersion, places, type Place } from './support.js';

export const memberPlaces = places.filter((place) => !/class|parameter/.test(place));

/** A class body that declares `member` at the place. `value` is its initial value, and `method` its form as a method. */
export function classBody(place: Place, decorators: string, value = 'undefined', method = 'member() {}'): string {
  const side = place.startsWith('static') ? 'static' : '';
  const store = `${side} stored = ${value};`;
  const getter = `${side} get member() { return this.stored; }`;
  const setter = `${side} set member(next) { this.stored = next; }`;
  return {
    'constructor-parameter': `constructor(${decorators} public member?: unknown) {}`,
    'method-parameter': `${side} call(${decorators} member) {}`,
    method: `${decorators} ${side} ${method}`,
    field: `${decorators} ${side} member = ${value};`,
    accessor: `${decorators} ${side} accessor member = ${value};`,
    getter: `${store} ${decorators} ${getter}`,
    setter: `${store} ${decorators} ${setter}`,
    'paired-getter': `${store} ${decorators} ${getter} ${setter}`,
    'paired-setter': `${store} ${decorators} ${setter} ${getter}`,
  }[place.replace(/^(instance|static)-/, '')];
}

export interface Use {
  module: string;
  place: Place;
  mode?: DecoratorMode;
  /** The paths of the arguments that are given. */
  given?: string[];
}

function holds(when: Condition = {}, { module, place, mode = 'legacy', given = [] }: Use): boolean {
  return (
    semver.satisfies(pinnedVersion(module), when.versions ?? '*', { includePrerelease: true }) &&
    (when.mode ?? mode) === mode &&
    covers(when.targets, place) &&
    (when.given ?? []).every((path) => given.includes(path)) &&
    !when.omitted?.some((path) => given.includes(path))
  );
}

/** What a preset claims about one use, with every condition settled for the pinned version. */
export function claims(spec: DecoratorSpec, use: Use) {
  const { targets, call } = { ...spec, ...spec.variants?.find(({ when }) => holds(when, use)) };
  return {
    allowed: covers(targets, use.place),
    call,
    writes: (spec.writes ?? []).filter(({ when }) => holds(when, use)),
    requires: (spec.requires ?? []).filter(({ when }) => holds(when, use)),
  };
}

/** The write of the top decorator that the preset says collides with one of the bottom decorator. */
export function collision(top: DecoratorSpec, bottom: DecoratorSpec, use: Use) {
  const slotOf = ({ slot, metadata }: Write) => slot ?? metadata;
  const slots = claims(bottom, use).writes.flatMap((write) => (write.resets ? [] : slotOf(write)));
  return claims(top, use).writes.find((write) => write.repeat !== 'append' && slots.includes(slotOf(write)));
}

/** Whether a probe of a decorator's effect runs and sees it. */
export function works(probe: () => unknown): boolean {
  try {
    return Boolean(probe());
  } catch {
    return false;
  }
}

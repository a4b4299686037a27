import type { Application } from './arguments.js';
import { isClass, isPrototype, prototypeChain } from './objects.js';
import { shared } from './shared.js';
import { describeSite, type Place, samePlace, type Site } from './sites.js';
import { targetNames } from './targets.js';
import { usageOf } from './usage.js';

// tsc gives standard decorators a context.metadata only if this symbol exists. esbuild and Babel fall back on the
// same registered symbol, so the classes they compile agree whichever loads first.
if (!(Symbol as { metadata?: symbol }).metadata) {
  Reflect.defineProperty(Symbol, 'metadata', {
    value: Symbol.for('Symbol.metadata'),
    writable: true,
    configurable: true,
  });
}

export interface Entry {
  readonly application: Application;
  readonly site: Site;
}

// A holder is an enum, a context.metadata, or a class's prototype. The prototype stands for the class because it
// survives a decorator that swaps the constructor for a proxy or a wrapping function.
const entriesByHolder = shared('entries', () => new WeakMap<object, Entry[]>());
const metadataByPrototype = shared('metadata', () => new WeakMap<object, object>());

/** Records a decorator. Those of one declaration run from last to first, so each goes before the ones already there. */
export function addDecorator(site: Site, application: Application): void {
  check(site, application, entriesAt(site));
  const entries = entriesToWrite(site);
  // To standard decorators, a getter and its setter are two declarations at one place.
  const first = entries.findIndex(
    (entry) => samePlace(entry.site, site) && (!site.metadata || entry.site.kinds === site.kinds),
  );
  entries.splice(first < 0 ? entries.length : first, 0, { site, application });
  // The metadata reaches the class only after its last decorator, and those above this one may look attributes up.
  if (site.metadata && isClass(site.owner)) metadataByPrototype.set(site.owner.prototype, site.metadata);
}

/** Records all of the applications after those already there, or none of them. */
export function addAnnotations(site: Site, applications: readonly Application[]): void {
  const present = entriesAt(site);
  const added: Entry[] = [];
  for (const application of applications) {
    check(site, application, [...present, ...added]);
    added.push({ site, application });
  }
  entriesToWrite(site).push(...added);
}

/** The entries at a place: those of the class or enum itself, then one list for each base. */
export function entriesByLevel(owner: object, place: Place): Entry[][] {
  const bases = isClass(owner) ? prototypeChain(owner.prototype).slice(1).filter(isPrototype) : [];
  const seen = new Set<object>();
  return [owner, ...bases.map((prototype) => prototype.constructor)].map((level) => {
    // A class and the subclass that a standard decorator replaced it with have one metadata object.
    const holders = holdersOf(level).filter((holder) => !seen.has(holder) && seen.add(holder));
    return read(holders, place);
  });
}

function check(site: Site, { type }: Application, present: readonly Entry[]): void {
  const { targets, allowMultiple } = usageOf(type);
  if (!(targets & site.kinds)) {
    const declared = targetNames(site.kinds).join(' or ');
    const allowed = targetNames(targets).join(', ');
    throw new TypeError(`${type.name} cannot stand on ${describeSite(site)} (${declared}). Its targets: ${allowed}.`);
  }
  if (!allowMultiple && present.some((entry) => entry.application.type === type)) {
    throw new TypeError(
      `${type.name} stands more than once on ${describeSite(site)}. Remove one, or declare allowMultiple in its usage.`,
    );
  }
}

function entriesAt(site: Site): Entry[] {
  const holders = site.metadata ? [site.metadata] : holdersOf(site.owner);
  return read([...new Set(holders)], site).filter((entry) => !entry.site.isPrivate === !site.isPrivate);
}

function read(holders: readonly object[], place: Place): Entry[] {
  return holders.flatMap((holder) => entriesByHolder.get(holder) ?? []).filter(({ site }) => samePlace(site, place));
}

function entriesToWrite(site: Site): Entry[] {
  const holder = site.metadata || (isClass(site.owner) ? site.owner.prototype : site.owner);
  const entries = entriesByHolder.get(holder) ?? [];
  entriesByHolder.set(holder, entries);
  return entries;
}

function holdersOf(owner: object): object[] {
  if (!isClass(owner)) return [owner];
  // Not read through Symbol.metadata, which a later polyfill may have replaced since the class was defined.
  const attached = Object.getOwnPropertySymbols(owner)
    .map((key) => Reflect.getOwnPropertyDescriptor(owner, key)?.value)
    .filter((value) => entriesByHolder.get(value)?.[0]?.site.metadata);
  return [...attached, metadataByPrototype.get(owner.prototype), owner.prototype].filter((holder) =>
    entriesByHolder.has(holder),
  );
}

import type { Enhancer, RootFact, Setting } from '../facts.js';
import { type Instance, reachedFrom } from './instances.js';
import type { App, Wiring } from './wiring.js';

/** What an application sets for all its handlers. */
export interface Globals {
  /** The name of its root. Missing where only what is in sight is assumed. */
  root?: string;
  kind: RootFact['kind'];
  router: RootFact['router'];
  /** In the order in which they run. */
  enhancers: Enhancer[];
  /** Calls that set a prefix or versioning. */
  settings: Setting[];
  /** Code that cannot be read may attach more. */
  isOpen: boolean;
  /** A package that it is handed to may set anything. */
  isHandedOut: boolean;
}

function globalsFrom(
  modules: readonly Instance[],
  settings: readonly Setting[],
): Pick<Globals, 'enhancers' | 'settings'> {
  const providers = new Set(modules.flatMap((module) => module.providers));
  const attached = settings.flatMap(({ enhancers = [], isUnsure }) =>
    enhancers.map((each) => (isUnsure ? { ...each, isUnsure } : each)),
  );
  return {
    enhancers: [...[...providers].flatMap(({ enhancer }) => enhancer ?? []), ...attached],
    settings: settings.filter(({ enhancers }) => !enhancers),
  };
}

function mayAttach(module: Instance): boolean {
  return !!module.entry.undescribed || !!module.gap('imports') || (!!module.fact && !!module.gap('providers'));
}

/** The calls that set up some application, and that no root's trail has reached. */
function looseSettings(wiring: Wiring): Setting[] {
  return wiring.once('loose settings', () => {
    const key = ({ at }: Setting): string => `${at.file} ${at.end}`;
    const attached = new Set(wiring.apps.flatMap(({ root }) => root?.settings.map(key) ?? []));
    return [...wiring.setUps.values()]
      .flatMap(({ settings = [] }) => settings)
      .filter((each) => !attached.has(key(each)));
  });
}

export function globalsOfApp(wiring: Wiring, { name, home, root, modules, isOpen }: App): Globals {
  if (!root) return globalsInSight(wiring, home);
  const loose = root.escapes ? looseSettings(wiring).map((each): Setting => ({ ...each, isUnsure: true })) : [];
  const isHandedOut = root.escapes === 'package';
  return {
    root: name,
    kind: root.kind,
    router: root.router,
    ...globalsFrom(modules, [...root.settings, ...loose]),
    isOpen: isOpen || isHandedOut || modules.some(mayAttach),
    isHandedOut,
  };
}

/** For a package that stands alone: Express, and only what the package shows. */
export function globalsInSight(wiring: Wiring, home: string): Globals {
  const modules = reachedFrom(wiring.modules.filter((module) => wiring.homeOf(module) === home));
  const settings = wiring.filesIn(home).flatMap((file) => file.settings ?? []);
  return {
    kind: 'http',
    router: 'express',
    ...globalsFrom(modules, settings),
    isOpen: modules.some(mayAttach),
    isHandedOut: false,
  };
}

/** The applications that serve a class, or that would if a module listed it. */
export function appsServing(wiring: Wiring, id: string, home: string): App[] {
  const serving = (apps: App[]): App[] => {
    const servers = apps.filter(({ root }) => root && root.kind !== 'context');
    return servers.some(({ root }) => !root?.isIdle) ? servers.filter(({ root }) => !root?.isIdle) : servers;
  };
  const listing = serving(wiring.appsWith(id));
  if (listing.length > 0) return listing;
  const own = serving(wiring.apps.filter((app) => app.home === home));
  return own.length > 0
    ? own
    : serving(wiring.apps.filter(({ modules }) => modules.some((module) => wiring.homeOf(module) === home)));
}

/** What applies to the handlers of a class, under each root. With none, it is not known. */
export function globalsFor(wiring: Wiring, id: string, home: string, isLibrary: boolean): Globals[] {
  const apps = appsServing(wiring, id, home);
  if (apps.length > 0)
    return apps.map((app) => wiring.once(`globals ${wiring.apps.indexOf(app)}`, () => globalsOfApp(wiring, app)));
  return !isLibrary && wiring.standsAlone(home)
    ? [wiring.once(`globals ${home}`, () => globalsInSight(wiring, home))]
    : [];
}

/** The global guards and interceptors of a class under each root, and whether those roots really list it. */
export function guardingOf(
  wiring: Wiring,
  id: string,
  home: string,
  isLibrary: boolean,
): {
  isListed: boolean;
  roots: (Pick<Globals, 'root' | 'kind' | 'isOpen'> & { enhancers: Pick<Enhancer, 'kind' | 'classes'>[] })[];
} {
  const roots = globalsFor(wiring, id, home, isLibrary).map(({ root, kind, isOpen, enhancers }) => ({
    ...{ root, kind, isOpen },
    enhancers: enhancers
      .filter((each) => each.kind === 'guard' || each.kind === 'interceptor')
      .map((each) => ({ kind: each.kind, classes: each.classes })),
  }));
  return { isListed: appsServing(wiring, id, home).every((app) => wiring.appsWith(id).includes(app)), roots };
}

import type { ClassFact, ControllerFact, RouteFact, Setting } from '../facts.js';
import { type Globals, globalsFor, globalsOfApp } from '../graph/globals.js';
import { type Instance, registeredFrom } from '../graph/instances.js';
import type { App, Wiring } from '../graph/wiring.js';
import { covers, joinPath, shapesOf, UNKNOWN_PART } from './patterns.js';

/** A handler as one controller serves it under one root. */
export interface Route {
  controller: ClassFact & { controller: ControllerFact };
  handler: RouteFact;
  /** Missing if no module of the application lists the controller. */
  module?: Instance;
  /** The module lists the controller on every path. */
  isSure: boolean;
  /** Each in two parts, since a version may stand between them. */
  paths: { prefix: string; rest: string }[];
  versions: string[];
}

/** The routes of one application, in the order in which they are registered. */
export interface Table {
  globals: Globals | undefined;
  app?: App;
  routes: Route[];
}

export function versioningOf(globals: Globals | undefined): Setting['versioning'] {
  const settings = globals?.settings.filter(({ versioning }) => versioning) ?? [];
  const [first] = settings;
  if (!globals || globals.isHandedOut || settings.length > 1 || first?.isUnsure)
    return { defaults: first?.versioning?.defaults };
  return first?.versioning;
}

function prefixOf(globals: Globals | undefined, verb: string | undefined, rest: string): string {
  const settings = globals?.settings.filter(({ prefix }) => prefix) ?? [];
  const { path = UNKNOWN_PART, exclusions } = settings[0]?.prefix ?? {};
  if (settings.length === 0) return globals && !globals.isHandedOut ? '' : UNKNOWN_PART;
  // A prefix that only some routes may have differs for each.
  if (!exclusions || (settings.length > 1 && settings.some(({ prefix }) => prefix?.exclusions?.length !== 0)))
    return `${UNKNOWN_PART}${encodeURIComponent(rest)}`;
  const [shape = []] = shapesOf(rest);
  const isExcluded = exclusions.some(
    (each) =>
      (each.verb ?? verb) === verb &&
      shapesOf(each.path).some(
        (wide) => covers(wide, shape) || (/[*(]/.test(wide.at(-1) ?? '') && covers(wide.slice(0, -1), shape)),
      ),
  );
  if (isExcluded) return '';
  return settings.length > 1 || settings[0]?.isUnsure ? UNKNOWN_PART : path;
}

/** The path under which a module's controllers are mounted. */
function mountOf(modules: readonly Instance[], module: Instance | undefined): string {
  const mounts = modules.flatMap(({ entry }) => entry.mounts ?? []);
  const own = mounts.filter((mount) => !module || !mount.module || mount.module === module.entry.module);
  if (own.length === 0) return '';
  const [only] = own;
  return (module && own.length === 1 && only?.module ? only.path : undefined) ?? `${UNKNOWN_PART}${module?.name ?? ''}`;
}

function routesOf(
  fact: ClassFact | undefined,
  globals: Globals | undefined,
  mount: string,
  more: Pick<Route, 'module' | 'isSure'>,
): Route[] {
  const controller = fact?.controller;
  if (!controller) return [];
  return controller.routes.map((handler) => ({
    controller: { ...fact, controller },
    handler,
    ...more,
    versions: handler.versions ?? controller.versions ?? versioningOf(globals)?.defaults ?? [],
    paths: (controller.paths ?? [`${UNKNOWN_PART}${fact.name}`]).flatMap((above) =>
      (handler.paths ?? [`${UNKNOWN_PART}${handler.method}`]).map((own) => {
        const rest = joinPath(mount, above, own);
        return { prefix: prefixOf(globals, handler.verb, rest), rest };
      }),
    ),
  }));
}

function tableOf(wiring: Wiring, app: App): Table {
  const globals = globalsOfApp(wiring, app);
  const routes = registeredFrom(app.modules.slice(0, 1), false).flatMap((module) => {
    const mount = module.controllers.length > 0 ? mountOf(app.modules, module) : '';
    return module.controllers.flatMap(({ token, isUnsure }) =>
      routesOf(wiring.classes.get(token.id), globals, mount, { module, isSure: !isUnsure }),
    );
  });
  return { app, globals, routes };
}

/** A table for each application that takes requests, and one for each controller that none of them lists. */
export function tablesOf(wiring: Wiring): Table[] {
  return wiring.once('tables', () => {
    const listing = ({ modules }: App): boolean => modules.some(({ controllers }) => controllers.length > 0);
    const servers = wiring.apps.filter((app) => (app.root?.kind ?? 'http') === 'http' && listing(app));
    const isTwin = (app: App): boolean =>
      !!app.root?.isIdle && servers.some(({ root, home }) => home === app.home && !root?.isIdle);
    const tables = servers.filter((app) => !isTwin(app)).map((app) => tableOf(wiring, app));
    const served = new Set(tables.flatMap(({ routes }) => routes.map(({ controller }) => controller.id)));
    for (const { home, isLibrary = false, classes = [] } of wiring.setUps.values()) {
      for (const fact of classes.filter(({ id, controller }) => controller && !served.has(id))) {
        const all = globalsFor(wiring, fact.id, home, isLibrary);
        for (const globals of all.length > 0 ? all : [undefined])
          tables.push({
            globals,
            routes: routesOf(fact, globals, mountOf(wiring.modules, undefined), { isSure: true }),
          });
      }
    }
    return tables;
  });
}

export function handlerId({ owner, method }: Pick<RouteFact, 'owner' | 'method'>): string {
  return `${owner} ${method}`;
}

/** Each way in which a handler is served. */
export function usesOf(wiring: Wiring, owner: string, method: string): { table: Table; route: Route }[] {
  const byHandler = wiring.once('routes by handler', () => {
    const found = new Map<string, { table: Table; route: Route }[]>();
    for (const table of tablesOf(wiring)) {
      for (const route of table.routes) {
        const id = handlerId(route.handler);
        if (!found.get(id)?.push({ table, route })) found.set(id, [{ table, route }]);
      }
    }
    return found;
  });
  return byHandler.get(handlerId({ owner, method })) ?? [];
}

/** The full paths of a handler, and the controllers that serve it. */
export function pathsOf(wiring: Wiring, owner: string, method: string): { paths: string[]; controllers: string[] } {
  const routes = usesOf(wiring, owner, method).map(({ route }) => route);
  return {
    paths: [...new Set(routes.flatMap(({ paths }) => paths.map(({ prefix, rest }) => joinPath(prefix, rest))))],
    controllers: [...new Set(routes.map(({ controller }) => controller.id))],
  };
}

/** A path as a user reads it, without the names that tell its unknown parts apart. */
export function showPath(path: string): string {
  return path.replace(/\u2026[^/]*/g, UNKNOWN_PART);
}

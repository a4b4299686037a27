import { joinPath, shapesOf, UNKNOWN_PART } from './patterns.js';
import { handlerId, type Route, type Table, versioningOf } from './table.js';

/** One kind of request that a route asks the router for. Without a version or a host, it does not look at that. */
export interface Entry {
  route: Route;
  shape: string[];
  version?: string;
  host?: string;
}

/** Whether an application is known to serve with no versioning, so that versions set nothing apart. */
export function ignoresVersions({ app, globals }: Table): boolean {
  return !!app?.root && !app.root.isIdle && !app.root.escapes && !versioningOf(globals);
}

/** A version that is not known still equals itself, for all routes that take it from one place. */
function versionsOf({ handler, controller, versions }: Route): string[] {
  const above = controller.controller.versions ? controller.id : '';
  const source = handler.versions ? handlerId(handler) : above;
  return versions.map((version) => (version === '?' ? UNKNOWN_PART + encodeURIComponent(source) : version));
}

export function entriesOf(table: Table, route: Route): Entry[] {
  const { inPath, prefix: mark = UNKNOWN_PART } = versioningOf(table.globals) ?? {};
  // The Fastify adapter hands a route for all verbs on without its version.
  const isDropped = inPath === false && table.globals?.router === 'fastify' && route.handler.verb === 'ALL';
  const own = isDropped || ignoresVersions(table) ? [] : versionsOf(route);
  // Fastify takes a list of versions for one constraint.
  const isJoined = !inPath && table.globals?.router !== 'express';
  const versions = own.length > 0 && isJoined ? [own.join()] : own;
  const hosts = route.controller.controller.hosts?.map((host) => (host === '?' ? `?${route.controller.id}` : host));
  return route.paths.flatMap(({ prefix, rest }) =>
    (versions.length > 0 ? versions : [undefined]).flatMap((version) => {
      const part = inPath && version !== undefined && version !== '*' ? mark + version : '';
      return shapesOf(joinPath(prefix, part, rest)).flatMap((shape) =>
        (hosts ?? [undefined]).map((host) => ({ route, shape, version: inPath ? undefined : version, host })),
      );
    }),
  );
}

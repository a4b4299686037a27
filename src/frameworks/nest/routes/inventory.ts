import type { AppliedGuard, ServedRoute } from '../../served-route.js';
import type { Enhancer } from '../facts.js';
import { type Instance, reachedFrom } from '../graph/instances.js';
import { registrationOf } from '../graph/listing.js';
import type { Wiring } from '../graph/wiring.js';
import { joinPath, UNKNOWN_PART } from './patterns.js';
import { handlerId, type Route, showPath, type Table, tablesOf, versioningOf } from './table.js';

function guardsIn(enhancers: readonly Enhancer[], level: AppliedGuard['level']): AppliedGuard[] {
  return enhancers
    .filter(({ kind }) => kind === 'guard')
    .map(({ name, classes, isUnsure = false }) => ({ name, level, conditional: isUnsure, known: classes.length > 0 }));
}

/** The modules that an application imports on some paths only. */
function conditionalModules({ instances }: Wiring, { app }: Table): Set<Instance> {
  const imports = ({ entries }: Instance): Instance[] =>
    entries.flatMap((entry) => (entry.isUnsure ? [] : (instances.of(entry) ?? [])));
  const sure = new Set(reachedFrom(app?.modules.slice(0, 1) ?? [], imports));
  return new Set(app?.modules.filter((module) => !sure.has(module)));
}

function addressesOf({ globals }: Table, { paths, versions }: Route): Pick<ServedRoute, 'path' | 'versions'>[] {
  const versioning = versioningOf(globals);
  const segmentOf = (version: string): string => {
    if (version === '*') return '';
    const isKnown = versioning?.inPath && versioning.prefix !== undefined;
    return isKnown ? `${versioning.prefix}${version === '?' ? UNKNOWN_PART : version}` : UNKNOWN_PART;
  };
  const mayBeInPath = versioning && versioning.inPath !== false && versions.length > 0;
  const apart = versioning && !versioning.inPath ? versions.filter((version) => version !== '*') : [];
  return [...new Set(mayBeInPath ? versions.map(segmentOf) : [''])].flatMap((segment) =>
    paths.map(({ prefix, rest }) => ({ path: showPath(joinPath(prefix, segment, rest)), versions: apart })),
  );
}

/** Every route of every application, in the order of registration, and then those that none registers. */
export function inventoryOf(wiring: Wiring): ServedRoute[] {
  const origins = new Map(
    [...wiring.setUps].flatMap(([file, { classes = [], home, isLibrary }]) =>
      classes.map(({ id }) => [id, { file, home, isLibrary }] as const),
    ),
  );
  const mayBeRegistered = (id: string): boolean => {
    const { home = '', isLibrary = false } = origins.get(id) ?? {};
    const { lists, mayBeListed } = registrationOf(wiring, id, home);
    const mayBeImported = lists.includes('controllers') && wiring.apps.some(({ isOpen }) => isOpen);
    return isLibrary || mayBeImported || mayBeListed.includes('controllers');
  };
  const served = new Set(
    tablesOf(wiring).flatMap(({ app, routes }) => (app ? routes.map(({ handler }) => handlerId(handler)) : [])),
  );
  const routes = tablesOf(wiring).flatMap((table) => {
    const { app, globals } = table;
    const conditional = conditionalModules(wiring, table);
    const doubtful = new Set([...conditional].flatMap(({ providers }) => providers.map(({ enhancer }) => enhancer)));
    const shared = (globals?.enhancers ?? []).map((each) =>
      doubtful.has(each) ? { ...each, isUnsure: true as const } : each,
    );
    return table.routes.flatMap((route) => {
      const { handler, module, isSure } = route;
      const { id, name, controller } = route.controller;
      // A base lends its handlers to a controller that is registered.
      if (!app && handler.owner === id && served.has(handlerId(handler))) return [];
      const listed = isSure && module && !conditional.has(module) ? 'yes' : 'conditional';
      const unlisted = !module && mayBeRegistered(id) ? 'unknown' : 'no';
      const isUnread = { global: globals?.isOpen ?? true, class: controller.isOpaque, method: handler.isOpaque };
      return addressesOf(table, route).map((address): ServedRoute => ({
        root: app ? { name: app.name, file: app.root?.at.file, offset: app.root?.at.start } : null,
        verb: handler.verb ?? null,
        ...address,
        hosts: controller.hosts ?? [],
        controller: name,
        controllerFile: origins.get(id)?.file ?? handler.at.file,
        handler: handler.method,
        file: handler.at.file,
        offset: handler.at.start,
        guards: [
          ...guardsIn(shared, 'global'),
          ...guardsIn(controller.enhancers, 'class'),
          ...guardsIn(handler.enhancers, 'method'),
        ],
        unread: (['global', 'class', 'method'] as const).filter((level) => isUnread[level]),
        metadata: [...new Set([...(controller.marks ?? []), ...(handler.marks ?? [])])],
        registered: module ? listed : unlisted,
      }));
    });
  });
  return [...new Map(routes.map((route) => [JSON.stringify(route), route])).values()];
}

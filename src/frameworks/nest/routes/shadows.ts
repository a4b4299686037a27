import type { At } from '../facts.js';
import { type Instance, registeredFrom } from '../graph/instances.js';
import type { Wiring } from '../graph/wiring.js';
import { entriesOf, type Entry, ignoresVersions } from './entries.js';
import { casesOf, covers, isSameShape, joinPath } from './patterns.js';
import { handlerId, type Route, showPath, type Table, tablesOf, usesOf, versioningOf } from './table.js';

const MAX_SPLITS = 4;

/** A route that never gets a request. */
export interface Shadow {
  at: At;
  route: string;
  /** The route that takes its requests. */
  by: { at: At; route: string; handler: string };
  /** `repeat` is the same path, which Fastify refuses. */
  kind: 'repeat' | 'refused' | 'shadow';
  isInSameController: boolean;
  /** The ids of the two controllers. */
  controllers: string[];
  /** The two have different versions, and the application never enables versioning. */
  lacksVersioning?: true;
}

function show({ handler, paths: [path] }: Route): string {
  return `${handler.verb} ${showPath(joinPath(path?.prefix ?? '', path?.rest ?? ''))}`;
}

function takesVerb({ handler: { verb: wide } }: Route, { handler: { verb } }: Route): boolean {
  return !!verb && (wide === verb || wide === 'ALL' || (wide === 'GET' && verb === 'HEAD'));
}

/** Judges the routes of one table. */
class Router {
  private readonly entries: Entry[];
  /** The order of modules with only the sure imports, and with all. */
  private readonly orders: Instance[][];

  constructor(private readonly table: Table) {
    this.orders = [true, false].map((isSure) => registeredFrom(table.app?.modules.slice(0, 1) ?? [], isSure));
    this.entries = table.routes.flatMap((route) => entriesOf(table, route));
  }

  shadowOf(route: Route): Shadow | undefined {
    const own = this.entries.filter((entry) => entry.route === route);
    const isFastify = this.table.globals?.router === 'fastify';
    const takers = own.map((entry) => (isFastify ? this.twinOf(entry) : this.takerOf(entry)));
    // Fastify refuses the first path that it gets twice. Elsewhere one free path keeps a handler alive.
    const index = isFastify ? takers.findIndex(Boolean) : 0;
    const [taker, taken] = [takers[index], own[index]];
    if (!taker || !taken || (!isFastify && takers.includes(undefined))) return undefined;
    const by = taker.route;
    const isRepeat = by.handler.verb === route.handler.verb && isSameShape(taker.shape, taken.shape);
    const kind = isRepeat ? 'repeat' : 'shadow';
    return {
      at: route.handler.at,
      route: show(route),
      by: { at: by.handler.at, route: show(by), handler: `${by.controller.name}.${by.handler.method}()` },
      kind: isFastify ? 'refused' : kind,
      isInSameController: by.controller.id === route.controller.id,
      controllers: [route.controller.id, by.controller.id],
      ...(ignoresVersions(this.table) && by.versions.join() !== route.versions.join() && { lacksVersioning: true }),
    };
  }

  /** An earlier entry that Fastify takes for the same. It adds a HEAD route to each GET route. */
  private twinOf(entry: Entry): Entry | undefined {
    const { route, shape, version, host } = entry;
    return this.entries.slice(0, this.entries.indexOf(entry)).find((other) => {
      const isOverlap = takesVerb(other.route, route) || (!!other.route.handler.verb && route.handler.verb === 'ALL');
      const isTwin = isOverlap && other.version === version && other.host === host && isSameShape(other.shape, shape);
      return isTwin && (other.route === route || this.comesFirst(other, entry));
    });
  }

  /** An earlier entry that gets an entry's requests, or the first of several that share those of a wildcard. */
  private takerOf(entry: Entry, splits = MAX_SPLITS): Entry | undefined {
    const start = this.entries.findIndex(({ route }) => route === entry.route);
    const taker = this.entries.slice(0, start).find((other) => this.takes(other, entry));
    if (taker ?? splits === 0) return taker;
    const takers = casesOf(entry.shape).map((shape) => this.takerOf({ ...entry, shape }, splits - 1));
    return takers.includes(undefined) ? undefined : takers[0];
  }

  private takes(first: Entry, second: Entry): boolean {
    const { globals } = this.table;
    const { verb, passesOn } = first.route.handler;
    if (passesOn ?? !takesVerb(first.route, second.route)) return false;
    const isExpress = globals?.router === 'express';
    const isMatch = isExpress
      ? covers(first.shape, second.shape)
      : verb === second.route.handler.verb && isSameShape(first.shape, second.shape);
    if (!isMatch) return false;
    const takesAnyVersion = isExpress && !first.version && versioningOf(globals)?.inPath === false;
    return (
      (first.version === second.version || takesAnyVersion) &&
      (first.host === second.host || (isExpress && !first.host)) &&
      this.comesFirst(first, second)
    );
  }

  /** Whether an earlier entry of the table is another handler's, and is registered first on every path. */
  private comesFirst({ route: first, shape }: Entry, { route: second, shape: other }: Entry): boolean {
    // What sets two routes with one path apart may be a decorator that cannot be read.
    const isOpaque = [first, second].some(
      ({ handler, controller }) => handler.isOpaque ?? controller.controller.isOpaque,
    );
    if (handlerId(first.handler) === handlerId(second.handler) || (isOpaque && isSameShape(shape, other))) return false;
    if (first.module === second.module) return first.controller.id === second.controller.id || first.isSure;
    const isAhead = (order: Instance[]): boolean => {
      const [a, b] = [first, second].map(({ module }) => order.indexOf(module as Instance)) as [number, number];
      return a >= 0 && (b > a || b < 0);
    };
    return first.isSure && !this.table.app?.isOpen && this.orders.every(isAhead);
  }
}

/** The routes in a file that get no request, however they are served. */
export function shadowsIn(wiring: Wiring, file: string): Shadow[] {
  const all = wiring.once('shadows', () => {
    const routers = new Map(tablesOf(wiring).map((table) => [table, new Router(table)]));
    const handlers = new Map(
      [...routers.keys()].flatMap(({ routes }) => routes.map(({ handler }) => [handlerId(handler), handler])),
    );
    return [...handlers.values()].flatMap(({ owner, method }) => {
      const shadows = usesOf(wiring, owner, method).map(({ table, route }) => routers.get(table)?.shadowOf(route));
      const refused = shadows.find((shadow) => shadow?.kind === 'refused');
      if (refused) return [refused];
      return shadows.every((shadow) => shadow !== undefined) ? shadows.slice(0, 1) : [];
    });
  });
  return all.filter(({ at }) => at.file === file);
}

import type { At } from '../facts.js';
import { type Instance, reachedFrom } from '../graph/instances.js';
import type { Wiring } from '../graph/wiring.js';
import { covers, isSameShape, joinPath, shapesOf } from './patterns.js';
import { handlerId, type Route, showPath, type Table, tablesOf, usesOf } from './table.js';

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
}

function show({ handler, paths: [path] }: Route): string {
  return `${handler.verb} ${showPath(joinPath(path?.prefix ?? '', path?.rest ?? ''))}`;
}

/** Judges the routes of one table. */
class Router {
  private readonly shapes = new Map<Route, string[][]>();
  private readonly sureOrder: Instance[];

  constructor(private readonly table: Table) {
    const { app } = table;
    this.sureOrder = app ? reachedFrom(app.modules.slice(0, 1), (module) => module.sureImports) : [];
    for (const route of table.routes)
      this.shapes.set(
        route,
        route.paths.flatMap(({ prefix, rest }) => shapesOf(joinPath(prefix, rest))),
      );
  }

  shadowOf(route: Route): Shadow | undefined {
    const { routes, globals } = this.table;
    const [earlier, shapes] = [routes.slice(0, routes.indexOf(route)), this.shapes.get(route) ?? []];
    const takers: Route[] = [];
    for (const shape of shapes) {
      const taker = earlier.find((other) => this.takes(other, route, shape));
      if (!taker) return undefined;
      takers.push(taker);
    }
    const [by] = takers;
    if (!by) return undefined;
    const isRepeat =
      by.handler.verb === route.handler.verb &&
      !!this.shapes.get(by)?.some((shape) => isSameShape(shape, shapes[0] ?? []));
    const repeat = globals?.router === 'fastify' ? 'refused' : 'repeat';
    return {
      at: route.handler.at,
      route: show(route),
      by: { at: by.handler.at, route: show(by), handler: `${by.controller.name}.${by.handler.method}()` },
      kind: isRepeat ? repeat : 'shadow',
      isInSameController: by.controller.id === route.controller.id,
      controllers: [route.controller.id, by.controller.id],
    };
  }

  private takes(first: Route, second: Route, shape: string[]): boolean {
    const [a, b] = [first.handler, second.handler];
    const isExpress = this.table.globals?.router === 'express';
    const takesVerb = a.verb === b.verb || (isExpress && (a.verb === 'ALL' || (a.verb === 'GET' && b.verb === 'HEAD')));
    if (!a.verb || !b.verb || !takesVerb) return false;
    const shapes = this.shapes.get(first) ?? [];
    if (!shapes.some((wide) => (isExpress ? covers(wide, shape) : isSameShape(wide, shape)))) return false;
    // What sets two routes with one path apart may be a decorator that cannot be read.
    const isOpaque = [a, b, first.controller.controller, second.controller.controller].some((each) => each.isOpaque);
    if (a.passesOn || handlerId(a) === handlerId(b) || (isOpaque && shapes.some((wide) => isSameShape(wide, shape))))
      return false;
    const isAlike = (wide: string[] = [], narrow: string[] = []): boolean =>
      !narrow.includes('?') && narrow.every((each) => wide.includes(each)) && (narrow.length > 0 || wide.length === 0);
    return (
      isAlike(first.versions, second.versions) &&
      isAlike(first.controller.controller.hosts, second.controller.controller.hosts) &&
      this.surelyPrecedes(first, second)
    );
  }

  private surelyPrecedes(first: Route, second: Route): boolean {
    if (first.module === second.module) return first.controller.id === second.controller.id || first.isSure;
    const [a, b] = [first, second].map(({ module }) => this.sureOrder.indexOf(module as Instance)) as [number, number];
    return first.isSure && !this.table.app?.isOpen && a >= 0 && b > a;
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
      return shadows.every((shadow) => shadow !== undefined) ? shadows.slice(0, 1) : [];
    });
  });
  return all.filter(({ at }) => at.file === file);
}

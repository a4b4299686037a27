import type { ServedRoute } from '../frameworks/index.js';

/** A route with lines in the place of offsets. */
export interface ListedRoute extends Omit<ServedRoute, 'root' | 'offset' | 'controllerFile'> {
  root: { name: string; file: string | null; line: number | null } | null;
  line: number;
}

export interface RouteList {
  routes: ListedRoute[];
  /** The files that tell nothing of their routes, since the analysis failed on them. */
  crashes: { filePath: string; message: string }[];
}

/** The routes whose handler or controller is in one of some files. */
export function routesIn(
  files: ReadonlySet<string>,
  routes: readonly ServedRoute[],
  textOf: (file: string) => string,
): ListedRoute[] {
  const lineAt = (file: string, offset = 0): number =>
    textOf(file)
      .slice(0, offset)
      .split(/\r\n|[\n\r\u2028\u2029]/).length;
  return routes.flatMap(({ root, offset, controllerFile, ...route }) => {
    if (!files.has(route.file) && !files.has(controllerFile)) return [];
    const start = root?.file ? { file: root.file, line: lineAt(root.file, root.offset) } : { file: null, line: null };
    return [{ root: root && { name: root.name, ...start }, ...route, line: lineAt(route.file, offset) }];
  });
}

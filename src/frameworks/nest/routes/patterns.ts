// Paths as Express 4, Express 5 and Fastify read them. Where they differ, a segment matches only itself.

/** Stands in a path for a part that is not known. */
export const UNKNOWN_PART = '…';

const PARAMETER = /^:[A-Za-z_$][\w$]*$/;
const REST = /^(\*[\w$]*|\{\*[\w$]+\}|\(\.\*\))$/;
const NAMED_REST = /^\*[\w$]+$/;
const MAY_SPAN = /[*(+?{}]/;
const MAX_OPTIONALS = 4;

export function joinPath(...parts: readonly string[]): string {
  return `/${parts
    .map((part) => part.replace(/^\/+|\/+$/g, ''))
    .filter(Boolean)
    .join('/')}`;
}

/** The segments of each path that optional parts allow. */
export function shapesOf(path: string, depth = 0): string[][] {
  const optional = depth < MAX_OPTIONALS ? /\{(?!\*)([^{}]*)\}|(\/:[\w$]+)\?(?=\/|$)/.exec(path) : null;
  if (!optional) return [path.split('/').filter(Boolean)];
  const [before, after] = [path.slice(0, optional.index), path.slice(optional.index + optional[0].length)];
  return [optional[1] ?? optional[2], ''].flatMap((part) => shapesOf(`${before}${part}${after}`, depth + 1));
}

/** Whether two shapes differ only in the names of their parameters. */
export function isSameShape(one: readonly string[], other: readonly string[]): boolean {
  const bare = (shape: readonly string[]): string =>
    shape.map((segment) => (PARAMETER.test(segment) ? ':' : segment)).join('/');
  return bare(one) === bare(other);
}

/** Whether a segment is a wildcard that also matches nothing, after its slash. */
function mayBeEmpty(segment = ''): boolean {
  return REST.test(segment) && !NAMED_REST.test(segment);
}

/** Narrower shapes that together match what a final wildcard does. An empty segment is a trailing slash. */
export function casesOf(shape: readonly string[]): string[][] {
  const [head, last = ''] = [shape.slice(0, -1), shape.at(-1)];
  if (!REST.test(last)) return [];
  const tails = mayBeEmpty(last) ? [['*rest'], ['']] : [[':first', '*rest'], [':first']];
  return tails.map((tail) => [...head, ...tail]);
}

/** Whether Express hands every request that one shape matches to another. */
export function covers(wide: readonly string[], narrow: readonly string[]): boolean {
  if (!narrow.at(-1)) {
    const head = narrow.slice(0, -1);
    if (mayBeEmpty(wide.at(-1)) && covers(wide.slice(0, -1), head)) return true;
    if (narrow.length > 0) return covers(wide, head);
  }
  for (const [index, segment] of wide.entries()) {
    const other = narrow[index];
    if (other === undefined) return false;
    if (index === wide.length - 1 && REST.test(segment))
      return segment === other || NAMED_REST.test(other) || !MAY_SPAN.test(other);
    const takes = PARAMETER.test(segment) && !MAY_SPAN.test(other) && !other.includes(UNKNOWN_PART);
    if (!takes && segment.toLowerCase() !== other.toLowerCase()) return false;
  }
  return wide.length === narrow.length;
}

export function parameterNames(path: string): string[] {
  return [...path.matchAll(/[:*](?:([\p{ID_Continue}$]+)|"([^"]+)")/gu)].map(
    ([, name, quoted]) => name ?? quoted ?? '',
  );
}

/** Whether a router fills a parameter. It names wildcards and groups by itself. */
export function hasParameter(path: string, name: string): boolean {
  if (/^(\d+|\*)$/.test(name) && /[*(+]/.test(path)) return true;
  return parameterNames(path).includes(name) || (/^path\d*$/.test(name) && /\*(?![\w$])|[(+]/.test(path));
}

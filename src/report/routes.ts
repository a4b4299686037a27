import type { ListedRoute } from '../engine/routes.js';
import { aligned, count, printable, toJson } from './text.js';

type NameOf = (file: string) => string;

/** `unknown` where a guard may apply, and none surely does. */
function guardedOf({ guards, unread }: ListedRoute): 'yes' | 'no' | 'unknown' {
  if (guards.some(({ conditional }) => !conditional)) return 'yes';
  return guards.length > 0 || unread.length > 0 ? 'unknown' : 'no';
}

export function formatRoutesJson(routes: ListedRoute[], nameOf: NameOf): string {
  return toJson(
    routes.map((route) => ({
      ...route,
      root: route.root && { ...route.root, file: route.root.file && nameOf(route.root.file) },
      file: nameOf(route.file),
      guarded: guardedOf(route),
    })),
  );
}

function titleOf({ root, registered }: ListedRoute, nameOf: NameOf): string {
  if (!root) return registered === 'no' ? 'Not registered, so not served' : 'Not known to be registered';
  return `${root.name} (${root.file ? `${nameOf(root.file)}:${root.line}` : 'nothing here starts it'})`;
}

function markOf({ guards }: ListedRoute): string {
  const sure = guards.filter(({ conditional }) => !conditional);
  if (sure.length === 0) return '!';
  return sure.every(({ level }) => level === 'global') ? '~' : '';
}

function rowOf(route: ListedRoute, nameOf: NameOf): string[] {
  const { verb, path, versions, hosts, controller, handler, file, line, guards, unread, metadata, registered } = route;
  const names = guards.map(({ name, known, conditional }) => `${known ? name : `<${name}>`}${conditional ? '?' : ''}`);
  const notes = [
    ...versions.map((version) => `version ${version}`),
    ...hosts.map((host) => `host ${host}`),
    ...(registered === 'conditional' ? ['conditional'] : []),
  ];
  return [
    markOf(route),
    verb ?? '?',
    notes.length > 0 ? `${path} (${notes.join(', ')})` : path,
    [
      names.join(', ') || 'none',
      ...(unread.some((level) => level !== 'global') ? ['+?'] : []),
      ...(metadata.length > 0 ? [`[${metadata.join(' ')}]`] : []),
    ].join(' '),
    `${controller}.${handler}`,
    `${nameOf(file)}:${line}`,
  ];
}

const LEGEND: [RegExp, string][] = [
  [/^!/m, '!    no guard is known to apply'],
  [/^~/m, '~    only global guards are known to apply'],
  [/[\w)>]\?/, 'G?   attached on some paths through the set-up only'],
  [/ <.*>/, '<g>  a guard whose class is not known'],
  [/ \+\?/, '+?   a decorator or a base class that cannot be read may attach more'],
  [/ \[@/, "[@D] the project's own metadata, by which a guard may let requests pass"],
  [/\u2026/, '…    a part of the path that is not known'],
];

function sectionOf(title: string, routes: ListedRoute[], nameOf: NameOf): string {
  const rows = routes.map((route) => rowOf(route, nameOf));
  const [bare, shared] = ['!', '~'].map((sign) => rows.filter(([mark]) => mark === sign).length);
  const more = shared ? `, ${shared} with global guards only` : '';
  const isOpen = routes.some(({ unread }) => unread.includes('global'));
  return [
    printable(`${title}: ${count(routes.length, 'route')}, ${bare} without a known guard${more}`),
    ...(isOpen ? ['Set-up that cannot be read may add global guards.'] : []),
    ...aligned([['', 'Verb', 'Path', 'Guards', 'Handler', 'Place'], ...rows]),
  ].join('\n');
}

/** A table for each application. */
export function formatRoutesTable(routes: ListedRoute[], nameOf: NameOf): string {
  if (routes.length === 0) return 'No route is declared.\n';
  const groups = new Map<string, ListedRoute[]>();
  for (const route of routes) {
    const title = titleOf(route, nameOf);
    if (!groups.get(title)?.push(route)) groups.set(title, [route]);
  }
  const text = [...groups].map(([title, group]) => sectionOf(title, group, nameOf)).join('\n\n');
  const legend = LEGEND.filter(([sign]) => sign.test(text)).map(([, meaning]) => `${meaning}\n`);
  return `${text}\n${legend.length > 0 ? '\n' : ''}${legend.join('')}`;
}

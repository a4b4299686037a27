import { distance } from 'fastest-levenshtein';
import { constantOf } from '../../effects/constants.js';
import { moduleOf } from '../../symbols/modules.js';
import { installedAs } from '../../symbols/packages.js';
import { idOf, RUNTIME } from '../../symbols/symbols.js';
import { ts } from '../../syntax/compiler.js';
import { nameOf } from '../../syntax/nodes.js';
import type { Application } from '../applications/application.js';
import type { DecoratedFile } from '../applications/decorated-file.js';
import type { Place } from '../places.js';
import { lineageOf } from '../project/hierarchy.js';
import { occurrencesIn } from '../project/occurrences.js';
import type { Project } from '../project/project.js';
import { hasForeignReader, isHandedOn, spellingsOf } from './elsewhere.js';
import { keysOf, type Read, readsOf } from './reads.js';

export interface Unread {
  place: Place;
  /** A noun: `the key 'role'`. */
  what: string;
  nearMiss?: Read;
}

const LOOKUPS = ['getCustomAttribute', 'getCustomAttributes', 'isDefined'];

function nearest(shown: string, reads: readonly Read[]): Read | undefined {
  const bare = (text: string): string => text.replace(/^'|'$|^Symbol\(|\)$/g, '').toLowerCase();
  const gap = ({ shown: other }: Read): number => {
    const [a, b] = [bare(shown), bare(other)];
    const isPart = Math.min(a.length, b.length) >= 4 && (a.startsWith(b) || b.startsWith(a));
    return Math.min(distance(a, b), isPart ? 2 : Infinity);
  };
  return reads.filter((read) => gap(read) <= Math.min(2, shown.length / 4)).sort((a, b) => gap(a) - gap(b))[0];
}

function unreadKeys({ project, source, path }: DecoratedFile): Unread[] {
  return project.index.writesIn(path).flatMap((write) => {
    if (project.isInLibrary(source)) return [];
    const reads = readsOf(project, write.store);
    if (
      reads.some(({ id }) => id === undefined || id === write.id) ||
      isHandedOn(project, write, spellingsOf(project, write, source))
    )
      return [];
    const nearMiss = nearest(write.shown, reads);
    if (!nearMiss && hasForeignReader(project, write, source)) return [];
    return [{ place: { source, start: write.start, end: write.end }, what: `the key ${write.shown}`, nearMiss }];
  });
}

/** What the project asks the runtime's look-ups for. A look-up that is passed around could ask for anything. */
function lookups(project: Project, names: string[]): Read[] {
  return project.memo(`lookups ${names.join()}`, project, () =>
    project.mentioning(...names).flatMap((module) => {
      const aliases = names
        .flatMap((name) => occurrencesIn(module, name))
        .flatMap(({ parent }) => (ts.isImportSpecifier(parent) || ts.isExportSpecifier(parent) ? [parent] : []));
      if (aliases.some((alias) => ts.isExportSpecifier(alias) && alias.propertyName))
        return [{ shown: '', node: module.parsed.source }];
      const words = new Set([...names, ...aliases.map(({ name }) => name.text)]);
      return [...words]
        .flatMap((word) => occurrencesIn(module, word))
        .flatMap((found): Read[] => {
          const callee =
            ts.isPropertyAccessExpression(found.parent) && found.parent.name === found ? found.parent : found;
          const { parent } = callee;
          if (
            ts.isImportSpecifier(parent) ||
            ts.isExportSpecifier(parent) ||
            !names.includes(project.symbols.runtimeName(callee) ?? '')
          )
            return [];
          const [key] = ts.isCallExpression(parent) && parent.expression === callee ? parent.arguments : [];
          return key && project.symbols.runtimeName(key) !== 'Attribute'
            ? keysOf(project, key)
            : [{ shown: '', node: callee }];
        });
    }),
  );
}

function unreadAttribute({ project, runtimePart, call, node }: Application): Unread | undefined {
  const type = runtimePart?.attribute;
  if (type) {
    const { classes } = lineageOf(project, type);
    if (classes.some((link) => installedAs(moduleOf(link).path) !== undefined || project.isInLibrary(link)))
      return undefined;
    const ids = classes.map(idOf);
    const reads = lookups(project, LOOKUPS);
    const what = nameOf(type) ?? 'the attribute';
    return reads.some(({ id }) => id === undefined || ids.includes(id))
      ? undefined
      : { place: node, what, nearMiss: nearest(what, reads) };
  }
  const [first] = runtimePart?.name === 'Tag' ? (call?.arguments ?? []) : [];
  const key = first && constantOf(project.reader, first);
  if (typeof key !== 'string' || project.isInLibrary(node)) return undefined;
  const reads = lookups(project, ['getTag']);
  const isListed = lookups(project, LOOKUPS).some(({ id }) => id === undefined || id.startsWith(`${RUNTIME}#Tag`));
  if (isListed || reads.some(({ id }) => id === undefined || id === `=${key}`)) return undefined;
  return { place: node, what: `the tag '${key}'`, nearMiss: nearest(`'${key}'`, reads) };
}

/** The metadata that a file writes and nothing reads. An attribute is named once, at its first application. */
export function unreadIn(file: DecoratedFile): Unread[] {
  const attributes = file.applications.flatMap((application) => unreadAttribute(application) ?? []);
  return [...unreadKeys(file), ...new Map(attributes.reverse().map((unread) => [unread.what, unread])).values()];
}

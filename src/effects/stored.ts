import { type Cell, chainOf, Obj, type Task, type Value } from '../interpreter/index.js';
import type { Ast } from '../syntax/compiler.js';
import { nameOf } from '../syntax/nodes.js';
import type { Probe } from './probe.js';
import { type DecoratorRun, writerOf } from './run.js';

/** An instance of a class that is stored against the declaration. */
export interface Instance {
  type: Ast.ClassLikeDeclaration;
  creator: Task | undefined;
  /** The places in the code where what holds it was stored. */
  via: Ast.Node[];
}

/** What hangs on the decorated declaration at the end of a run. */
export interface Stored {
  objects: Set<Obj>;
  /** Whether an entry of a shared store is the declaration's, by its key. */
  isOwnKey(key: Value): boolean;
  instances: Instance[];
}

const NAMED_AS_METADATA = /(Attribute|Annotation|Metadata)$/;

export function classOfInstance(object: Obj): Ast.ClassLikeDeclaration | undefined {
  return !object.classNode && object.proto instanceof Obj && !object.construct ? object.proto.classNode : undefined;
}

function cellsOf(object: Obj): [Value, Cell][] {
  const tables = [object.props, object.entries ?? [], ...(object.metadata?.values() ?? [])];
  return [
    ...tables.flatMap((table) => [...table]),
    ...(object.items ?? []).map((value): [Value, Cell] => [undefined, { value }]),
  ];
}

/** A value under the member's own name, or a plain new member of the prototype, is part of the class, not about it. */
function isInjected({ type, prototype }: Probe, root: Obj, key: Value, cell: Cell, member?: string): boolean {
  if (root.props.get(key) !== cell || typeof key !== 'string' || (root !== type && root !== prototype)) return false;
  const isMixedIn = root === prototype && cell.value instanceof Obj && !!classOfInstance(cell.value);
  return key === member || (isMixedIn && /^[a-z]/.test(key) && !/meta|attr|annot/i.test(key));
}

/**
 * The records in shared collections that hold the declaration, as `{ target, key, value }` does, and the maps that have
 * it for a key in a store that is made on first use.
 */
function recordsOf(run: DecoratorRun, probe: Probe): Obj[] {
  const seen = new Set(run.published.map(({ value }) => value));
  const records: Obj[] = [];
  for (const value of seen) {
    if (!(value instanceof Obj) || !value.creator) continue;
    const inside = cellsOf(value).map(([, cell]) => cell.value);
    if ([...inside, ...(value.entries?.keys() ?? [])].some((held) => probe.roots.has(held as Obj))) records.push(value);
    else for (const held of inside) seen.add(held);
  }
  return records;
}

/** `counts` says whether an instance ends the search. One that does not is a container, and is looked into. */
export function storedIn(run: DecoratorRun, probe: Probe, counts: (instance: Obj) => boolean = () => true): Stored {
  const { member } = run.task.site;
  const name = probe.type.props.get('name')?.value;
  const names = [member, name].filter((word): word is string => typeof word === 'string' && word !== '');
  const isOwnKey = (key: Value): boolean =>
    typeof key === 'string'
      ? names.some((word) => key.split(/[^\p{ID_Continue}$]/u).includes(word))
      : probe.roots.has(key as Obj);
  const objects = new Set<Obj>(probe.roots);
  const instances: Instance[] = [];
  const pending: { cell: Cell; via: Ast.Node[]; counted?: boolean }[] = [];
  for (const root of probe.roots) {
    for (const [key, cell] of cellsOf(root))
      if (writerOf(cell) && !isInjected(probe, root, key, cell, member)) pending.push({ cell, via: [] });
  }
  for (const { key, value, node } of run.published)
    if (isOwnKey(key)) pending.push({ cell: { value }, via: node ? [node] : [] });
  const published = run.published.flatMap(({ node }) => node ?? []);
  for (const value of recordsOf(run, probe)) pending.push({ cell: { value }, via: published });
  for (const { cell, via: before, counted } of pending) {
    const object = cell.value;
    if (!(object instanceof Obj) || objects.has(object) || object.classNode || object.builtin) continue;
    const place = writerOf(cell)?.node;
    const via = place ? [...before.slice(-3), place] : before;
    const isDecorated = chainOf(object).links.includes(probe.prototype);
    const type = counted || isDecorated ? undefined : classOfInstance(object);
    const isMade = object.creator !== undefined && !object.argument;
    const isInstance = type !== undefined && (isMade ? counts(object) : NAMED_AS_METADATA.test(nameOf(type) ?? ''));
    if (isInstance) instances.push({ type, creator: object.creator, via });
    if (!object.creator) continue;
    objects.add(object);
    for (const [, inner] of cellsOf(object))
      pending.push({ cell: inner, via, counted: counted || isInstance || isDecorated });
  }
  return { objects, isOwnKey, instances };
}

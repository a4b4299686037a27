import { type Cell, chainOf, evaluate, Obj, type Task, Unknown, type Value } from '../interpreter/index.js';
import { moduleOf } from '../symbols/modules.js';
import { type Ast, ts } from '../syntax/compiler.js';
import { nameOf, resultsOf } from '../syntax/nodes.js';
import type { Probe } from './probe.js';
import { type DecoratorRun, type Trace, writerOf } from './run.js';

/** An instance of a class that is stored against the declaration. */
export interface Instance {
  type: Ast.ClassLikeDeclaration;
  creator: Task | undefined;
  /** The places in the code where what holds it was stored. */
  via: Ast.Node[];
  frozen?: boolean;
  /** Only the class and its arguments are stored. */
  isRecipe?: boolean;
}

/** What hangs on the decorated declaration at the end of a run. */
export interface Stored {
  objects: Set<Obj>;
  /** Whether an entry of a shared store is the declaration's, by its key. */
  isOwnKey(key: Value): boolean;
  instances: Instance[];
}

export const FAMILY_NAME = /(Attribute|Annotation)$/;
const NAMED_AS_METADATA = /(Attribute|Annotation|Metadata)$/;

export function classOfInstance(object: Obj): Ast.ClassLikeDeclaration | undefined {
  return !object.classNode && object.proto instanceof Obj && !object.construct ? object.proto.classNode : undefined;
}

/** Whether a class or its prototype, or a base of it, is named as attributes are. */
export function isNamedAsAttribute(object: Obj): boolean {
  return chainOf(object).links.some(({ classNode }) => classNode && FAMILY_NAME.test(nameOf(classNode) ?? ''));
}

/** The instances that an application gave to a store which cannot be read. Their names settle it. */
export function handedOutBy(trace: Trace): Instance[] {
  return [...trace.handedOut].flatMap((object) => {
    const type = classOfInstance(object);
    return type && isNamedAsAttribute(object) ? [{ type, creator: trace, via: [], frozen: object.frozen }] : [];
  });
}

/** The class that `() => new Class(...)` builds, if the decorator's own code made that function. */
function builtBy(run: DecoratorRun, { closure }: Obj): Value {
  const [result, ...others] = closure?.node.parameters.length === 0 ? resultsOf(closure.node) : [];
  if (!closure || !result || others.length > 0 || !ts.isNewExpression(result)) return undefined;
  return ts.findAncestor(result, ts.isDecorator)
    ? undefined
    : run.load(() => evaluate(run, result.expression, closure.env));
}

const BUILDS_FROM_LIST = /new\s+[\w.()[\] ]+\(\s*\.\.\.[\w.]+\s*\)|Reflect\.construct\(/;

/** The class in a record such as `{ type, args }`, if a look-up builds it. */
function recipeIn(object: Obj, place: Ast.Node | undefined): Value {
  const held = cellsOf(object).flatMap(([, { value }]) => (value instanceof Obj ? [value] : []));
  const types = held.filter(({ classNode, construct, standIn }) => classNode && construct && !standIn);
  const [type] = types;
  if (!type || types.length > 1 || !held.some(({ items, creator }) => items && creator)) return undefined;
  return isNamedAsAttribute(type) || (place && moduleOf(place).matches(BUILDS_FROM_LIST)) ? type : undefined;
}

function cellsOf(object: Obj): [Value, Cell][] {
  const tables = [object.props, object.entries ?? [], ...(object.metadata?.values() ?? [])];
  return [
    ...tables.flatMap((table) => [...table]),
    ...Array.from(object.items ?? [], (value): [Value, Cell] => [undefined, { value }]),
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
  // With each value goes the outermost instance that holds it, since a record inside an attribute is a part of that.
  const seen = new Map<Value, Obj | undefined>(run.published.map(({ value }) => [value, undefined]));
  const records: Obj[] = [];
  for (const [value, outer] of seen) {
    if (!(value instanceof Obj) || !value.creator) continue;
    const inside = cellsOf(value).map(([, cell]) => cell.value);
    const holder = outer ?? (classOfInstance(value) && value);
    if ([...inside, ...(value.entries?.keys() ?? [])].some((held) => probe.roots.has(held as Obj)))
      records.push(holder ?? value);
    else for (const held of inside) if (!seen.has(held)) seen.set(held, holder);
  }
  return records;
}

/** What a user hands to a described decorator, as in `@UsePipes(new Pipe())`, is no attribute. */
function isWrittenArgument(cell: Cell): boolean {
  const call = writerOf(cell)?.described?.part.call;
  return call !== undefined && ts.isDecorator(call.parent);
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
  const pending: { cell: Cell; via: Ast.Node[]; counted?: boolean; isMember?: boolean }[] = [];
  for (const root of probe.roots) {
    for (const [key, cell] of cellsOf(root))
      if (writerOf(cell) && !isInjected(probe, root, key, cell, member))
        pending.push({
          cell,
          via: [],
          counted: isWrittenArgument(cell),
          isMember: typeof key === 'string' && root.props.get(key) === cell,
        });
  }
  for (const { key, value, node } of run.published)
    if (isOwnKey(key)) pending.push({ cell: { value }, via: node ? [node] : [] });
  const published = run.published.flatMap(({ node }) => node ?? []);
  for (const value of recordsOf(run, probe)) pending.push({ cell: { value }, via: published });
  for (const { cell, via: before, counted, isMember } of pending) {
    const object = cell.value;
    if (object instanceof Unknown)
      for (const value of object.holds ?? [])
        if (value instanceof Obj) pending.push({ cell: { value }, via: before, counted });
    if (!(object instanceof Obj) || objects.has(object) || object.classNode || object.builtin) continue;
    const place = writerOf(cell)?.node;
    const via = place ? [...before.slice(-3), place] : before;
    const isDecorated = chainOf(object).links.includes(probe.prototype);
    const type = counted || isDecorated ? undefined : classOfInstance(object);
    const isMade = object.creator !== undefined && !object.argument;
    const isInstance = type !== undefined && (isMade ? counts(object) : NAMED_AS_METADATA.test(nameOf(type) ?? ''));
    if (isInstance) instances.push({ type, creator: object.creator, via, frozen: object.frozen });
    const mayDefer = isMade && !counted && !isInstance && !isDecorated && !isMember;
    const deferred = mayDefer ? (builtBy(run, object) ?? recipeIn(object, via.at(-1))) : undefined;
    if (deferred instanceof Obj && deferred.classNode && !deferred.standIn && counts(object))
      instances.push({ type: deferred.classNode, creator: object.creator, via, isRecipe: !object.closure });
    if (!object.creator) continue;
    objects.add(object);
    for (const [, inner] of cellsOf(object))
      pending.push({ cell: inner, via, counted: counted || isInstance || isDecorated });
  }
  return { objects, isOwnKey, instances };
}

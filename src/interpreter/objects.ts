import { arrayPrototype, functionPrototype, objectPrototype, primitiveMember } from './builtins/index.js';
import { invoke } from './calls.js';
import type { Reason } from './reasons.js';
import type { Run } from './run.js';
import { type Cell, type Key, type Native, Obj, reasonOf, showKey, Sym, Unknown, type Value } from './values.js';

const MAX_LENGTH = 10_000;

export function newObject(run: Run, fields: Record<string, Value> = {}, proto: Value = objectPrototype): Obj {
  const object = new Obj(proto, run.author);
  object.argument = run.inArguments;
  for (const [key, value] of Object.entries(fields)) object.props.set(key, { value });
  return object;
}

export function newArray(run: Run, items: Value[], open?: Reason): Obj {
  run.step(items.length >> 3);
  return Object.assign(new Obj(arrayPrototype, run.author), { items, open });
}

export function newFunction(run: Run, call?: Native): Obj {
  return Object.assign(new Obj(functionPrototype, run.author), { call });
}

function cycle({ classNode }: Obj): Unknown {
  return new Unknown({ kind: 'not-modelled', place: classNode, subject: 'an inheritance cycle' });
}

export function protoOf(object: Obj): Value {
  if (typeof object.proto === 'function') {
    const compute = object.proto;
    // An inheritance cycle ends here.
    object.proto = cycle(object);
    object.proto = compute();
  }
  return object.proto;
}

/** An object and its prototypes. `end` is null, or the unknown value at which the chain breaks off. */
export function chainOf(object: Obj): { links: Obj[]; end: Value } {
  const links: Obj[] = [];
  let end: Value = object;
  for (; end instanceof Obj; end = protoOf(end)) {
    if (links.includes(end)) return { links, end: cycle(object) };
    links.push(end);
  }
  return { links, end };
}

export function prepare(object: Obj): void {
  const pending = object.prepare;
  if (!pending) return;
  object.prepare = undefined;
  pending();
}

function indexOf(object: Obj, key: Key): number | undefined {
  return object.items && typeof key === 'string' && /^\d+$/.test(key) ? Number(key) : undefined;
}

export function ownCell(object: Obj, key: Key): Cell | undefined {
  if (object.proxied) return ownCell(object.proxied, key);
  prepare(object);
  const index = indexOf(object, key);
  if (object.items && index !== undefined) {
    if (!(index in object.items)) return undefined;
    const [value, written] = [object.items[index], object.props.get(key)];
    return written && written.value === value ? written : { value };
  }
  if (object.items && key === 'length') return { value: object.open ? new Unknown(object.open) : object.items.length };
  let cell = object.props.get(key);
  if (!cell && (cell = object.supplier?.cell(key))) object.props.set(key, cell);
  return cell;
}

export function ownKeys(object: Obj): Key[] {
  if (object.proxied) return ownKeys(object.proxied);
  prepare(object);
  const indexes = Object.keys(object.items ?? []);
  return [...new Set([...indexes, ...(object.supplier?.keys() ?? []), ...(object.props.keys() as Iterable<Key>)])];
}

export function enumerableKeys(run: Run, object: Obj, symbols = false): Key[] {
  const keys = ownKeys(object).filter((key) => (symbols || !(key instanceof Sym)) && !ownCell(object, key)?.hidden);
  run.step(keys.length);
  return keys;
}

/** The cell of a property, an unknown value if it may be there, or nothing. */
export function findCell(run: Run, object: Obj, key: Key): Cell | Unknown | undefined {
  let open: Reason | undefined;
  let link: Value = object;
  for (; link instanceof Obj; link = protoOf(link)) {
    run.step();
    const cell = ownCell(link, key);
    if (cell) return cell;
    open ||= link.open;
  }
  if (key instanceof Unknown && !object.standIn && (object.props.size > 0 || object.items?.length || object.supplier)) {
    for (const cell of object.props.values()) run.read(cell);
    return key.derive(object);
  }
  // What an unreadable base gives a stand-in is taken to be nothing, or get-or-create code would stall.
  if (link instanceof Unknown && !object.standIn) open ??= link.reason;
  if (open) return run.unknownFor(open);
  run.miss(object, key);
  return undefined;
}

export function get(run: Run, owner: Value, key: Key, receiver: Value = owner): Value {
  run.inspect(owner);
  run.inspect(key);
  if (owner instanceof Unknown) return owner.derive(key);
  if (owner === undefined || owner === null) run.fail(`it reads ${showKey(key)} of ${String(owner)}`);
  if (!(owner instanceof Obj)) return primitiveMember(run, owner, key);
  const cell = findCell(run, owner, key);
  if (!cell || cell instanceof Unknown) return cell;
  const value = run.read(cell);
  return cell.get ? invoke(run, cell.get, receiver, []) : value;
}

export function set(run: Run, owner: Value, key: Key, value: Value): void {
  if (owner instanceof Unknown) {
    (owner.holds ??= []).push(value);
    return run.escape([value], owner.reason);
  }
  if (owner === undefined || owner === null) run.fail(`it sets ${showKey(key)} of ${String(owner)}`);
  if (!(owner instanceof Obj)) return;
  if (owner.proxied) return set(run, owner.proxied, key, value);
  if (owner.items && key === 'length') {
    if (Number.isInteger(value) && Number(value) >= 0 && Number(value) < MAX_LENGTH) owner.items.length = Number(value);
    return;
  }
  const index = indexOf(owner, key);
  if (owner.items && index !== undefined) {
    if (index < MAX_LENGTH) owner.items[index] = value;
  } else if (!owner.standIn) {
    for (const link of chainOf(owner).links) {
      const cell = ownCell(link, key);
      if (cell?.set) return void invoke(run, cell.set, owner, [value]);
      if (cell) break;
    }
  }
  run.host.assigned?.(run, owner, key);
  run.write(owner, owner.props, key, value);
}

export function has(run: Run, owner: Value, key: Key, own: boolean): Value {
  if (!(owner instanceof Obj)) return owner instanceof Unknown ? owner.derive(key).derive('in') : false;
  const cell = own ? ownCell(owner, key) : findCell(run, owner, key);
  if (cell instanceof Unknown) return cell;
  if (cell) run.read(cell);
  else if (owner.open || key instanceof Unknown) return run.unknownBy(owner, key);
  else run.miss(owner, key);
  return cell !== undefined;
}

/** Copies properties as a spread does. A copy keeps its mark, so the host can tell where it came from. */
export function spreadInto(run: Run, target: Obj, source: Value): void {
  const open = reasonOf(source);
  if (open) {
    target.open = open;
    for (const key of target.props.keys()) target.props.set(key, { value: run.unknownFor(open) });
  }
  if (!(source instanceof Obj)) return;
  for (const key of enumerableKeys(run, source, true)) {
    const cell = ownCell(source, key);
    const value = cell?.get ? get(run, source, key) : cell?.value;
    if (cell?.mark) target.props.set(key, { ...cell, value, get: undefined, set: undefined });
    else if (target.props.has(key) || target.standIn || !target.creator) set(run, target, key, value);
    else run.write(target, target.props, key, value);
  }
}

/** The elements of something iterable. `open` means that they only stand for the real ones. */
export function elementsOf(run: Run, source: Value): { items: Value[]; open?: Reason } {
  run.inspect(source);
  if (typeof source === 'string') return { items: [...source] };
  if (source instanceof Obj && source.items) return { items: [...source.items], open: source.open };
  if (source instanceof Obj && source.entries)
    return elementsOf(run, invoke(run, get(run, source, '@@items'), source, []));
  if (source === undefined || source === null) run.fail(`it iterates over ${String(source)}`);
  const item = source instanceof Unknown ? source.derive(0) : run.unknown('not-modelled', 'an iterator');
  return { items: [item], open: item.reason };
}

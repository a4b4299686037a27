import { callUnknown, invoke } from '../calls.js';
import { elementsOf, get, newArray, newObject, prepare } from '../objects.js';
import type { Run } from '../run.js';
import { type Cell, type Native, Obj, type Table, Unknown, type Value } from '../values.js';

type Collection = Obj & { entries: Table };
type Method = (run: Run, self: Collection, args: Value[]) => Value;

function put(run: Run, self: Collection, key: Value, value: Value): Collection {
  run.write(self, self.entries, key, value);
  if (key instanceof Obj) run.keyedBy.set(key, (run.keyedBy.get(key) ?? new Set<Obj>()).add(self));
  return self;
}

function find(run: Run, self: Collection, key: Value): Cell | Unknown | undefined {
  // A class's own decorators may have put it into the map.
  if (key instanceof Obj) prepare(key);
  const cell = self.entries.get(key);
  if (cell) return (run.read(cell), cell);
  if (self.open || (key instanceof Unknown && self.entries.size > 0)) {
    for (const other of self.entries.values()) run.read(other);
    return run.unknownBy(self, key);
  }
  run.miss(self);
  return undefined;
}

export function constructCollection(run: Run, source: Value, newTarget: Obj, isMap: boolean): Value {
  const self = Object.assign(newObject(run, {}, get(run, newTarget, 'prototype')), { entries: new Map() as Table });
  self.supplier = {
    cell: (key) =>
      key === 'size' ? { value: run.unknown('run-time', 'the size of a collection'), hidden: true } : undefined,
    keys: () => [],
  };
  if (source instanceof Obj && source.entries) {
    for (const [key, cell] of source.entries) self.entries.set(key, { ...cell });
    run.step(self.entries.size >> 3);
  } else if (source !== undefined && source !== null) {
    const { items, open } = elementsOf(run, source);
    self.open = open;
    for (const item of items)
      self.entries.set(isMap ? get(run, item, '0') : item, { value: isMap ? get(run, item, '1') : item });
  }
  return self;
}

export function collectionMethods(isMap: boolean): Record<string, Native> {
  const listing =
    (pick: (key: Value, value: Value, run: Run) => Value): Method =>
    (run, self) =>
      newArray(
        run,
        [...self.entries].map(([key, cell]) => pick(key, run.read(cell), run)),
        self.open,
      );
  const entries = listing((key, value, run) => newArray(run, [key, value]));
  const values = listing((_key, value) => value);
  const methods: Record<string, Method> = {
    get: (run, self, [key]) => {
      const cell = find(run, self, key);
      return cell instanceof Unknown ? cell : cell?.value;
    },
    has: (run, self, [key]) => {
      const cell = find(run, self, key);
      return cell instanceof Unknown ? cell : cell !== undefined;
    },
    set: (run, self, [key, value]) => put(run, self, key, value),
    add: (run, self, [value]) => (find(run, self, value), put(run, self, value, value)),
    delete: (_run, self, [key]) => self.entries.delete(key),
    clear: (_run, self) => void self.entries.clear(),
    forEach: (run, self, [callback, receiver]) => {
      for (const [key, cell] of [...self.entries]) invoke(run, callback, receiver, [run.read(cell), key, self]);
      return undefined;
    },
    keys: listing((key) => key),
    values,
    entries,
    '@@items': isMap ? entries : values,
  };
  const natives = Object.entries(methods).map(([name, method]): [string, Native] => [
    name,
    (run, self, args) =>
      self instanceof Obj && self.entries
        ? method(run, self as Collection, args)
        : callUnknown(run, run.unknownBy(self).reason, [self, ...args]),
  ]);
  return Object.fromEntries(natives);
}

import { callUnknown, construct, invoke } from '../calls.js';
import {
  chainOf,
  elementsOf,
  enumerableKeys,
  get,
  has,
  newArray,
  newObject,
  ownCell,
  ownKeys,
  protoOf,
  set,
  spreadInto,
} from '../objects.js';
import { equals } from '../operators.js';
import type { Run } from '../run.js';
import { type Cell, isPrimitive, type Key, type Native, Obj, Sym, toKey, type Value } from '../values.js';
import { listOf } from './functions.js';

export const MIXED_DESCRIPTOR = 'it gives a getter or setter a value, which JavaScript refuses';

/** A function of an object. Of an unknown value the answer is unknown, and of nothing it throws. */
function onObject(compute: (run: Run, object: Obj, args: Value[]) => Value): Native {
  return (run, _self, [object, ...args]) => {
    if (object === undefined || object === null) run.fail(`it uses ${String(object)} as an object`);
    if (object instanceof Obj) return compute(run, object.proxied ?? object, args);
    return callUnknown(run, run.unknownBy(object).reason, isPrimitive(object) ? [] : args);
  };
}

export function describe(run: Run, cell: Cell): Obj {
  const flags = { enumerable: !cell.hidden, configurable: true };
  const value = run.read(cell);
  return newObject(
    run,
    (cell.get ?? cell.set) ? { get: cell.get, set: cell.set, ...flags } : { value, writable: true, ...flags },
  );
}

export function isMixed(descriptor: Obj): boolean {
  const { props } = descriptor;
  return !descriptor.escaped && (props.has('value') || props.has('writable')) && (props.has('get') || props.has('set'));
}

function defineProperty(run: Run, object: Obj, key: Key, descriptor: Value): Obj {
  if (isPrimitive(descriptor)) run.fail(`it defines a property from ${String(descriptor)}`);
  if (!(descriptor instanceof Obj))
    return (object.builtin || object.props.set(key, { value: run.unknownBy(descriptor) }), object);
  if (isMixed(descriptor)) run.fail(MIXED_DESCRIPTOR);
  const [value, getter, setter, enumerable] = ['value', 'get', 'set', 'enumerable'].map((name) =>
    descriptor.props.get(name),
  );
  const old = ownCell(object, key);
  if (old && !value && !getter && !setter) return object;
  // Adding the other half of an accessor keeps the first.
  if (old && ((old.get && !getter) || (old.set && !setter)) && !value) run.read(old);
  const cell = run.write(object, object.props, key, (value ?? getter ?? setter)?.value);
  if (!value)
    Object.assign(cell, {
      value: undefined,
      get: getter ? getter.value : old?.get,
      set: setter ? setter.value : old?.set,
    });
  cell.hidden = enumerable ? enumerable.value !== true : (old?.hidden ?? !old);
  return object;
}

function defineProperties(run: Run, object: Obj, descriptors: Value): Obj {
  if (!(descriptors instanceof Obj)) {
    if (descriptors !== undefined && !object.builtin) object.open ??= run.unknownBy(descriptors).reason;
    return object;
  }
  for (const key of enumerableKeys(run, descriptors, true))
    defineProperty(run, object, key, get(run, descriptors, key));
  return object;
}

function listing(pick: (run: Run, object: Obj) => Value[]): Native {
  return onObject((run, object) => {
    const items = pick(run, object);
    return newArray(run, object.open ? [...items, run.unknownBy(object)] : items, object.open);
  });
}

function shared(): Record<string, Native> {
  return {
    defineProperty: onObject((run, object, [key, descriptor]) => defineProperty(run, object, toKey(key), descriptor)),
    getPrototypeOf: onObject((_run, object) => protoOf(object)),
    setPrototypeOf: onObject((_run, object, [proto]) => (object.builtin ? object : Object.assign(object, { proto }))),
    getOwnPropertyDescriptor: onObject((run, object, [key]) => {
      const cell = ownCell(object, toKey(key));
      if (cell) return describe(run, cell);
      return has(run, object, toKey(key), true) === false ? undefined : run.unknownBy(object, key);
    }),
    preventExtensions: (_run, _self, [object]) => object,
    isExtensible: () => true,
  };
}

export function objectStatics(): Record<string, Native> {
  return {
    ...shared(),
    assign: onObject((run, object, sources) => {
      for (const source of sources) if (!object.builtin && source !== object) spreadInto(run, object, source);
      return object;
    }),
    create: (run, _self, [proto, descriptors]) => defineProperties(run, newObject(run, {}, proto ?? null), descriptors),
    defineProperties: onObject((run, object, [descriptors]) => defineProperties(run, object, descriptors)),
    keys: listing(enumerableKeys),
    values: listing((run, object) => enumerableKeys(run, object).map((key) => get(run, object, key))),
    entries: listing((run, object) =>
      enumerableKeys(run, object).map((key) => newArray(run, [key, get(run, object, key)])),
    ),
    getOwnPropertyNames: listing((_run, object) => ownKeys(object).filter((key) => !(key instanceof Sym))),
    getOwnPropertySymbols: listing((_run, object) => ownKeys(object).filter((key) => key instanceof Sym)),
    getOwnPropertyDescriptors: onObject((run, object) => {
      const all = newObject(run);
      for (const key of ownKeys(object))
        all.props.set(key, { value: describe(run, ownCell(object, key) ?? { value: undefined }) });
      return all;
    }),
    fromEntries: (run, _self, [source]) => {
      const { items, open } = elementsOf(run, source);
      const object = Object.assign(newObject(run), { open });
      for (const item of items) object.props.set(toKey(get(run, item, '0')), { value: get(run, item, '1') });
      return object;
    },
    hasOwn: onObject((run, object, [key]) => has(run, object, toKey(key), true)),
    is: (run, _self, [a, b]) => equals(run, a, b),
    freeze: (_run, _self, [object]) =>
      object instanceof Obj && !object.builtin ? Object.assign(object, { frozen: true }) : object,
    seal: (_run, _self, [object]) => object,
    isFrozen: (run) => run.unknownBy(),
    isSealed: (run) => run.unknownBy(),
  };
}

export function objectMethods(): Record<string, Native> {
  const unknown: Native = (run) => run.unknownBy();
  const valueOf: Native = (_run, self) => self;
  const hasOwnProperty: Native = (run, self, [key]) => {
    if (self === undefined || self === null) run.fail(`it uses ${String(self)} as an object`);
    return has(run, self, toKey(key), true);
  };
  const isPrototypeOf: Native = (run, self, [object]) => {
    if (!(object instanceof Obj)) return run.unknownBy(object);
    const { links, end } = chainOf(object);
    return links.includes(self as Obj, 1) || (end !== null && run.unknownBy(end));
  };
  return { hasOwnProperty, isPrototypeOf, propertyIsEnumerable: unknown, toString: unknown, valueOf };
}

export function reflectFunctions(): Record<string, Native> {
  return {
    ...shared(),
    get: onObject((run, object, [key]) => get(run, object, toKey(key))),
    set: onObject((run, object, [key, value]) => (set(run, object, toKey(key), value), true)),
    has: onObject((run, object, [key]) => has(run, object, toKey(key), false)),
    deleteProperty: onObject((_run, object, [key]) => object.builtin || object.props.delete(toKey(key)) || true),
    ownKeys: listing((_run, object) => ownKeys(object)),
    apply: (run, _self, [callee, receiver, list]) => invoke(run, callee, receiver, listOf(run, list)),
    construct: (run, _self, [type, list, newTarget]) => construct(run, type, listOf(run, list), newTarget),
  };
}

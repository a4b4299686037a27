import { callUnknown, invoke } from '../calls.js';
import { elementsOf, newArray } from '../objects.js';
import { equals } from '../operators.js';
import type { Reason } from '../reasons.js';
import type { Run } from '../run.js';
import { blind, isPrimitive, type Native, Obj, reasonOf, Unknown, type Value } from '../values.js';

type List = Obj & { items: Value[] };
type Method = (run: Run, list: List, args: Value[]) => Value;

const MAX_LENGTH = 10_000;

function isList(value: Value): value is List {
  return value instanceof Obj && value.items !== undefined;
}

export function constructArray(run: Run, args: Value[]): Value {
  const [length] = args;
  if (args.length !== 1) return newArray(run, args);
  if (length instanceof Unknown) return newArray(run, [], length.reason);
  const fits = typeof length === 'number' && Number.isInteger(length) && length >= 0 && length < MAX_LENGTH;
  return newArray(run, fits ? new Array<Value>(length) : args);
}

function adding(add: (items: Value[], args: Value[]) => Value[] | number): Method {
  return (run, list, args) => {
    run.host.appended?.(run, list, args);
    const result = add(list.items, args);
    return Array.isArray(result) ? newArray(run, result) : result;
  };
}

/** Looks through the elements. Finding nothing in a list that may have more is no answer. */
function searching(
  search: (items: Value[], test: (item: Value, index: number) => boolean) => Value,
  byValue = false,
): Method {
  return (run, list, [wanted, receiver]) => {
    let found = false;
    const result = search(list.items, (item, index) => {
      run.step();
      const matches = run.truthy(
        byValue ? equals(run, item, wanted) : invoke(run, wanted, receiver, [item, index, list]),
      );
      found ||= matches;
      return matches;
    });
    if (!found && !byValue) run.miss(list);
    return list.open && !found ? run.unknownBy(list) : result;
  };
}

function mapping(map: (items: Value[], call: (item: Value, index: number) => Value, run: Run) => Value[]): Method {
  return (run, list, [callback, receiver]) =>
    newArray(
      run,
      map([...list.items], (item, index) => invoke(run, callback, receiver, [item, index, list]), run),
      list.open,
    );
}

function reducing(fromRight: boolean): Method {
  return (run, list, [callback, ...initial]) => {
    const entries = [...list.items.entries()];
    if (fromRight) entries.reverse();
    let result = initial.length > 0 ? initial[0] : entries.shift()?.[1];
    for (const [index, item] of entries) result = invoke(run, callback, undefined, [result, item, index, list]);
    return result;
  };
}

function flattened(run: Run, values: Value[], open?: Reason): Obj {
  const mayBeList = reasonOf(values.find((value) => value instanceof Unknown || (isList(value) && value.open)));
  return newArray(
    run,
    values.flatMap((value) => (isList(value) ? value.items : [value])),
    open ?? mayBeList,
  );
}

const copy: Method = (run, list) => newArray(run, [...list.items], list.open);
const position = (value: Value): number | undefined => (typeof value === 'number' ? value : undefined);

function methods(): Record<string, Method> {
  return {
    push: adding((items, args) => items.push(...args)),
    unshift: adding((items, args) => items.unshift(...args)),
    splice: adding((items, [start, count, ...added]) =>
      items.splice(position(start) ?? 0, position(count) ?? (count ? 0 : Infinity), ...added),
    ),
    pop: (run, list) => (list.open ? run.unknownBy(list) : list.items.pop()),
    shift: (run, list) => (list.open ? run.unknownBy(list) : list.items.shift()),
    at: (run, list, [index]) =>
      list.open || typeof index !== 'number' ? run.unknownBy(list, index) : list.items.at(index),
    fill: (_run, list, [value]) => (list.items.fill(value), list),
    reverse: (_run, list) => (list.items.reverse(), list),
    toReversed: (run, list) => newArray(run, list.items.toReversed(), list.open),
    sort: (_run, list) => list,
    toSorted: copy,
    values: copy,
    keys: (run, list) => newArray(run, [...list.items.keys()], list.open),
    entries: (run, list) =>
      newArray(
        run,
        [...list.items.entries()].map((entry) => newArray(run, entry)),
        list.open,
      ),
    slice: (run, list, args) =>
      newArray(
        run,
        list.items.slice(position(args[0]), position(args[1])),
        list.open ?? (args.every(isPrimitive) ? undefined : run.unknownBy(...args).reason),
      ),
    concat: (run, list, args) => flattened(run, [list, ...args]),
    flat: (run, list) => flattened(run, list.items, list.open),
    join: (run, list, [separator = ',']) => {
      const { items, open } = list;
      const text =
        !open && items.every(isPrimitive) && typeof separator === 'string' ? items.join(separator) : undefined;
      return text !== undefined && text.length < MAX_LENGTH ? text : run.unknownBy(list, separator, ...items);
    },
    includes: searching((items, test) => items.some(test), true),
    indexOf: searching((items, test) => items.findIndex(test), true),
    lastIndexOf: searching((items, test) => items.findLastIndex(test), true),
    find: searching((items, test) => items.find(test)),
    findLast: searching((items, test) => items.findLast(test)),
    findIndex: searching((items, test) => items.findIndex(test)),
    findLastIndex: searching((items, test) => items.findLastIndex(test)),
    some: searching((items, test) => items.some(test)),
    every: searching((items, test) => items.every(test)),
    forEach: mapping((items, call) => (items.forEach(call), [])),
    map: mapping((items, call) => items.map(call)),
    filter: mapping((items, call, run) => items.filter((item, index) => run.truthy(call(item, index)))),
    flatMap: mapping((items, call, run) => flattened(run, items.map(call)).items ?? []),
    reduce: reducing(false),
    reduceRight: reducing(true),
  };
}

export function arrayMethods(): Record<string, Native> {
  const natives = Object.entries(methods()).map(([name, method]): [string, Native] => [
    name,
    (run, self, args) => {
      if (!isList(self)) return callUnknown(run, run.unknownBy(self).reason, [self, ...args]);
      if (name !== 'push') run.step(self.items.length >> 3);
      return method(run, self, args);
    },
  ]);
  const all = Object.fromEntries(natives);
  return { ...all, ...blind({ push: all.push as Native }) };
}

export function arrayStatics(): Record<string, Native> {
  return {
    isArray: (_run, _self, [value]) => (value instanceof Unknown ? value.derive('isArray') : isList(value)),
    of: (run, _self, args) => newArray(run, args),
    from: (run, _self, [source, map]) => {
      const { items, open } = elementsOf(run, source);
      return newArray(run, map ? items.map((item, index) => invoke(run, map, undefined, [item, index])) : items, open);
    },
  };
}

import { callUnknown, construct, invoke } from '../calls.js';
import { elementsOf, get, newArray, newFunction, protoOf } from '../objects.js';
import type { Run } from '../run.js';
import { blind, isCallable, type Native, Obj, type Value } from '../values.js';

export function listOf(run: Run, list: Value): Value[] {
  if (list === undefined || list === null) return [];
  const { items, open } = elementsOf(run, list);
  return open ? [...items, run.unknownFor(open), run.unknownFor(open)] : items;
}

export function functionMethods(): Record<string, Native> {
  return blind({
    call: (run, self, [receiver, ...args]) => invoke(run, self, receiver, args),
    apply: (run, self, [receiver, list]) => invoke(run, self, receiver, listOf(run, list)),
    bind: (run, self, [receiver, ...bound]) => {
      const result = newFunction(run, (_run, _self, args) => invoke(run, self, receiver, [...bound, ...args]));
      result.bound = { target: self, count: bound.length };
      if (self instanceof Obj && (self.construct ?? self.closure))
        result.construct = (_run, args) => construct(run, self, [...bound, ...args]);
      return result;
    },
  });
}

/** A proxy forwards properties, but is another key for maps and reflect-metadata. Of its traps, calls are followed. */
export function constructProxy(run: Run, [target, handler]: Value[]): Value {
  if (!(target instanceof Obj && handler instanceof Obj) || (!isCallable(target) && handler.props.size > 0)) {
    const { reason } = target instanceof Obj ? run.unknown('not-modelled', 'a proxy') : run.unknownBy(target);
    return callUnknown(run, reason, [target, handler]);
  }
  const proxy = new Obj(() => protoOf(target), run.author);
  proxy.proxied = target;
  if (!isCallable(target)) return proxy;
  proxy.call = (_run, self, args) => {
    const trap = get(run, handler, 'apply');
    return trap ? invoke(run, trap, handler, [target, self, newArray(run, args)]) : invoke(run, target, self, args);
  };
  proxy.construct = (_run, args) => construct(run, target, args);
  return proxy;
}

import { callUnknown } from '../calls.js';
import { chainOf, newArray, newFunction, prepare } from '../objects.js';
import type { Run } from '../run.js';
import { blind, type Cell, isPrimitive, type Native, Obj, type Table, Unknown, type Value } from '../values.js';

export function metadataOf(holder: Obj, member: Value): Table {
  if (holder.builtin) return new Map();
  const tables = (holder.metadata ??= new Map<Value, Table>());
  let table = tables.get(member);
  if (!table) tables.set(member, (table = new Map()));
  return table;
}

function tablesOf(run: Run, holder: Value, member: Value, own: boolean): Table[] | undefined {
  run.inspect(holder);
  if (isPrimitive(holder)) run.fail(`it uses metadata of ${String(holder)}`);
  if (!(holder instanceof Obj)) return undefined;
  const links = own ? [holder] : chainOf(holder).links;
  return links.flatMap((link) => (prepare(link), link.metadata?.get(member) ?? []));
}

function find(run: Run, [key, holder, member]: Value[], own: boolean): Cell | Unknown | undefined {
  run.inspect(key);
  run.host.soughtMetadata?.(run, key, member);
  const tables = tablesOf(run, holder, member, own);
  const cell = tables?.find((table) => table.has(key))?.get(key);
  if (cell) return (run.read(cell), cell);
  // The compiler writes these, if it is asked to.
  if (typeof key === 'string' && key.startsWith('design:')) {
    run.host.readEmitted?.(run, key, holder, member);
    return run.intern(key, () => new Unknown({ kind: 'run-time', place: run.node, subject: key }, null, `#${key}`));
  }
  if (!tables) return run.unknownBy(holder);
  run.miss();
  return undefined;
}

const define: Native = (run, _self, [key, value, holder, member]) => {
  run.inspect(key);
  run.inspect(holder);
  if (isPrimitive(holder)) run.fail(`it stores metadata on ${String(holder)}`);
  if (!(holder instanceof Obj)) return void callUnknown(run, run.unknownBy(holder).reason, [value]);
  run.host.definedMetadata?.(run, key, holder, member);
  run.write(holder, metadataOf(holder, member), key, value);
  return undefined;
};

function readers(own: boolean): Record<string, Native> {
  const word = own ? 'OwnMetadata' : 'Metadata';
  return {
    [`get${word}`]: (run, _self, args) => {
      const cell = find(run, args, own);
      return cell instanceof Unknown ? cell : cell?.value;
    },
    [`has${word}`]: (run, _self, args) => {
      const cell = find(run, args, own);
      return cell instanceof Unknown ? cell : cell !== undefined;
    },
    [`get${word}Keys`]: (run, _self, [holder, member]) => {
      run.host.soughtMetadata?.(run, undefined, member);
      const tables = tablesOf(run, holder, member, own);
      return tables ? newArray(run, [...new Set(tables.flatMap((table) => [...table.keys()]))]) : run.unknownBy(holder);
    },
  };
}

/** The functions that the reflect-metadata package adds to `Reflect`. */
export function metadataFunctions(): Record<string, Native> {
  return {
    ...blind({ ...readers(true), ...readers(false), defineMetadata: define }),
    deleteMetadata: (run, _self, [key, holder, member]) => {
      run.host.soughtMetadata?.(run, key, member);
      return holder instanceof Obj && metadataOf(holder, member).delete(key);
    },
    metadata: (run, _self, [key, value]) => {
      const { node } = run;
      return newFunction(
        run,
        (_run, self, [holder, member]) => ((run.node = node), define(run, self, [key, value, holder, member])),
      );
    },
  };
}

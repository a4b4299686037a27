import { type Ast, ts } from '../../syntax/compiler.js';
import type { Reason } from '../reasons.js';
import type { Run } from '../run.js';
import { type Key, type Native, Obj, type Primitive, Sym, Unknown, type Value } from '../values.js';
import { arrayMethods, arrayStatics, constructArray } from './arrays.js';
import { collectionMethods, constructCollection } from './collections.js';
import { constructProxy, functionMethods } from './functions.js';
import { metadataFunctions } from './metadata.js';
import { objectMethods, objectStatics, reflectFunctions } from './objects.js';
import { callString, textMethod } from './text.js';

// The tables are functions, filled on first use, because these modules and the interpreter import each other.

const PARTIAL: Reason = { kind: 'not-modelled', subject: 'a built-in' };

function builtin(proto: Value, members?: () => Record<string, Native | Value>, isOpen = false): Obj {
  const object = Object.assign(new Obj(proto), { builtin: true, open: isOpen ? PARTIAL : undefined });
  object.prepare = () => {
    for (const [name, member] of Object.entries(members?.() ?? {})) {
      object.props.set(name, { value: typeof member === 'function' ? native(member) : member, hidden: true });
    }
  };
  return object;
}

function native(call: Native): Obj {
  return Object.assign(builtin(functionPrototype), { call });
}

function type(
  name: string,
  prototype: () => Obj,
  statics: () => Record<string, Native | Value>,
  code: Partial<Obj>,
): Obj {
  const members = (): Record<string, Native | Value> => ({ name, prototype: prototype(), ...statics() });
  return Object.assign(
    builtin(functionPrototype, members),
    { call: (run: Run) => run.unknown('not-modelled', name) },
    code,
  );
}

const unknowable = (names: string): Record<string, Native> =>
  Object.fromEntries(names.split(' ').map((name) => [name, (run: Run) => run.unknown('not-modelled', `${name}()`)]));

export const objectPrototype: Obj = builtin(null, () => ({ ...objectMethods(), constructor: GLOBALS.Object }));
export const functionPrototype: Obj = builtin(objectPrototype, () => ({
  ...functionMethods(),
  name: '',
  constructor: GLOBALS.Function,
}));
export const arrayPrototype: Obj = builtin(objectPrototype, () => ({ ...arrayMethods(), constructor: GLOBALS.Array }));

function collection(name: string, isMap: boolean): Obj {
  const prototype = builtin(objectPrototype, () => collectionMethods(isMap));
  return type(
    name,
    () => prototype,
    () => ({}),
    { construct: (run, args, newTarget) => constructCollection(run, args[0], newTarget, isMap) },
  );
}

const WELL_KNOWN = 'metadata iterator asyncIterator hasInstance toStringTag toPrimitive species dispose'.split(' ');
const wellKnown = Object.fromEntries(WELL_KNOWN.map((name) => [name, new Sym(`Symbol.${name}`, `Symbol.${name}`)]));
export const METADATA = wellKnown.metadata as Sym;

const symbolFor: Native = (run, _self, [key]) => {
  if (key === 'Symbol.metadata') return METADATA;
  return typeof key === 'string'
    ? run.intern(`Symbol.for ${key}`, () => new Sym(`Symbol.for ${key}`, key))
    : run.unknownBy(key);
};

const plain = (name: string, call?: Native): Obj =>
  type(
    name,
    () => builtin(objectPrototype, undefined, true),
    () => ({}),
    { open: PARTIAL, ...(call && { call }) },
  );

/** `Function('return this')()` is the old way to the global object. No other text is read. */
function compiled(run: Run, [text, ...others]: Value[]): Value {
  const givesGlobal = others.length === 0 && typeof text === 'string' && /^\s*return this;?\s*$/.test(text);
  return givesGlobal ? native((inner) => globalValue(inner, 'globalThis')) : run.unknown('not-modelled', 'Function');
}

const GLOBALS: Record<string, Value> = {
  undefined,
  NaN,
  Infinity,
  Object: type(
    'Object',
    () => objectPrototype,
    () => objectStatics(),
    { call: (run, _self, [value]) => (value instanceof Obj ? value : run.unknownBy(value)) },
  ),
  Function: type(
    'Function',
    () => functionPrototype,
    () => ({}),
    { call: (run, _self, args) => compiled(run, args), construct: compiled },
  ),
  Array: type(
    'Array',
    () => arrayPrototype,
    () => arrayStatics(),
    { construct: (run, args) => constructArray(run, args), call: (run, _self, args) => constructArray(run, args) },
  ),
  Map: collection('Map', true),
  WeakMap: collection('WeakMap', true),
  Set: collection('Set', false),
  WeakSet: collection('WeakSet', false),
  Proxy: type(
    'Proxy',
    () => objectPrototype,
    () => ({}),
    { construct: (run, args) => constructProxy(run, args) },
  ),
  Reflect: builtin(objectPrototype, () => ({ ...reflectFunctions(), ...metadataFunctions() })),
  Symbol: type(
    'Symbol',
    () => objectPrototype,
    () => ({ ...wellKnown, for: symbolFor, ...unknowable('keyFor') }),
    {
      call: (run, _self, [description]) => run.symbol(typeof description === 'string' ? description : ''),
      open: PARTIAL,
    },
  ),
  String: plain('String', (run, _self, [value]) => callString(run, value)),
  Boolean: plain('Boolean', (run, _self, [value]) => run.truthy(value)),
  Number: plain('Number', (run, _self, [value]) => (typeof value === 'number' ? value : run.unknownBy(value))),
  Date: plain('Date'),
  RegExp: plain('RegExp'),
  Promise: plain('Promise'),
  // These look at what they are given and keep nothing.
  console: builtin(objectPrototype, () => unknowable('log info warn error debug trace'), true),
  JSON: builtin(objectPrototype, () => unknowable('stringify parse')),
};

/** Whether the file of a place may give a property a value. One that is not named at the place is a store's. */
function fills(place: Ast.Node | undefined, key: string): boolean {
  if (!place || !ts.isPropertyAccessExpression(place) || key.startsWith('_')) return true;
  const uses = place.getSourceFile().text.split(key).slice(1);
  return uses.some((rest) => /^(['"]\])?\s*(\?\?|\|\|)?=(?!=)|^['"],/.test(rest));
}

export function isModelledGlobal(name: string): boolean {
  return Object.hasOwn(GLOBALS, name) || /^(globalThis|global|window|self)$/.test(name);
}

export function globalValue(run: Run, name: string): Value {
  if (Object.hasOwn(GLOBALS, name)) return GLOBALS[name];
  if (!isModelledGlobal(name))
    return run.intern(
      `global ${name}`,
      () => new Unknown({ kind: 'run-time', place: run.node, subject: name }, null, `#${name}`),
    );
  return run.intern('globalThis', () => {
    const global = new Obj(objectPrototype);
    // Libraries keep their stores here, so a name that the file itself fills starts out absent.
    const exists = (key: string): boolean =>
      key in globalThis ||
      /^(document|window|self|customElements|[A-Z][a-z]+|HTML\w+)$/.test(key) ||
      !fills(run.node, key);
    global.supplier = {
      cell: (key) => (typeof key === 'string' && exists(key) ? { value: globalValue(run, key) } : undefined),
      keys: () => [],
    };
    return global;
  });
}

export function primitiveMember(run: Run, owner: Primitive | Sym, key: Key): Value {
  if (typeof key !== 'string') return run.unknownBy(key);
  if (owner instanceof Sym && key === 'description') return owner.description;
  if (typeof owner === 'string' && /^(length|\d+)$/.test(key)) return owner[key as 'length'];
  if (key === 'constructor') return run.unknownBy(key);
  return key in Object(owner instanceof Sym ? 0 : owner) ? native(textMethod(key)) : undefined;
}

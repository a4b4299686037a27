import type { Ast } from '../syntax/compiler.js';
import type { FunctionNode } from '../syntax/nodes.js';
import type { Reason, ReasonKind } from './reasons.js';
import type { Run, Task } from './run.js';
import type { Env } from './variables.js';

/** A symbol. Its `id` is the same in every run. */
export class Sym {
  constructor(
    readonly id: string,
    readonly description: string,
  ) {}
}

/** A call or a `new` of something that cannot be read. */
export interface Making {
  callee: Unknown;
  args: readonly Value[];
}

/** A value that reading the code does not give. What is assumed or derived from it is remembered, to stay consistent. */
export class Unknown {
  truthy?: boolean;
  nullish?: boolean;
  /** It is `!` of this value, so one assumption answers for both. */
  negates?: Unknown;
  /** What the code has put into it. */
  holds?: Value[];
  madeBy?: Making;
  private derived?: Map<Value, Unknown>;

  constructor(
    readonly reason: Reason,
    /** The expression whose value it is, or is a part of. */
    readonly origin: Ast.Node | null = reason.place ?? null,
    /** Names it across runs, if it is an export of a package that cannot be read, or a part of one. */
    readonly label?: string,
  ) {}

  derive(key: Value): Unknown {
    let known = (this.derived ??= new Map()).get(key) as Unknown | undefined;
    if (!known) {
      known = new Unknown(
        this.reason,
        this.origin,
        this.label && typeof key === 'string' ? `${this.label}.${key}` : undefined,
      );
      this.derived.set(key, known);
    }
    return known;
  }
}

export function unknown(kind: ReasonKind, place?: Ast.Node, subject?: string): Unknown {
  return new Unknown({ kind, place, subject });
}

/** Why a value, or some of its properties or elements, are unknown. */
export function reasonOf(value: Value): Reason | undefined {
  if (value instanceof Unknown) return value.reason;
  return value instanceof Obj ? value.open : undefined;
}

export type Primitive = string | number | boolean | undefined | null;
export type Value = Primitive | Sym | Unknown | Obj;
export type Key = string | Sym | Unknown;

/** A property, an entry of a map, or a metadata value. */
export interface Cell {
  value: Value;
  get?: Value;
  set?: Value;
  hidden?: boolean;
  /** What the host noted when it was written. A copy of the cell keeps it. */
  mark?: object;
  /** Kept for marked cells only. */
  lastReader?: Task;
}

export type Table = Map<Value, Cell>;
export interface Native {
  (run: Run, self: Value, args: Value[]): Value;
  /** It only hands on what it is given, or tells the run itself what it inspects. */
  isBlind?: boolean;
}

export function blind(natives: Record<string, Native>): Record<string, Native> {
  for (const native of Object.values(natives)) native.isBlind = true;
  return natives;
}

/** Supplies an object's properties as they are asked for. */
export interface Supplier {
  cell(key: Key): Cell | undefined;
  keys(): Key[];
}

export class Obj {
  readonly props: Table = new Map();
  /** The elements of an array. */
  items?: Value[];
  /** The entries of a map or a set. */
  entries?: Table;
  /** reflect-metadata, by member and then by key. */
  metadata?: Map<Value, Table>;
  supplier?: Supplier;
  /** Runs before the first look inside. */
  prepare?: () => void;
  /** It may have properties or elements besides the known ones, for this reason. */
  open: Reason | undefined = undefined;
  /** One of the language's own, which all runs share and none may change. */
  builtin = false;
  /** The host made it up. It has exactly what it shows, whatever an unreadable base might add. */
  standIn = false;
  /** It was handed to code that cannot be read. */
  escaped = false;
  frozen = false;
  /** For an instance, the call of a base class that cannot be read. */
  madeBy?: Making;
  /** What a class's name stands for once its decorators have run, if that is something else. */
  replacement?: Obj;
  /** The function that `bind` made it of, and the number of arguments that it fixed. */
  bound?: { target: Value; count: number };
  /** The regular expression that it is. */
  pattern?: RegExp;
  /** The object behind a proxy. */
  proxied?: Obj;
  /** The class that it is, or is the prototype of. */
  classNode?: Ast.ClassLikeDeclaration;
  closure?: { node: FunctionNode; env: Env; home?: Obj };
  call?: Native;
  /** Answers a written call in place of `call`, and evaluates only the arguments that it needs. */
  callAt?: (run: Run, node: Ast.CallExpression, env: Env) => Value;
  construct?: (run: Run, args: Value[], newTarget: Obj) => Value;
  /** It was built for an argument of a call that the host watches. */
  argument = false;

  constructor(
    public proto: Value | (() => Value),
    /** Absent if it was made while its module loaded, so that all tasks share it. */
    readonly creator?: Task,
  ) {}
}

export function isPrimitive(value: Value): value is Primitive {
  return typeof value !== 'object' || value === null;
}

export function isCallable(value: Value): value is Obj {
  return value instanceof Obj && (value.closure ?? value.call ?? value.construct) !== undefined;
}

export function toKey(value: Value): Key {
  if (isPrimitive(value)) return String(value);
  return value instanceof Obj ? unknown('not-modelled', undefined, 'an object as a key') : value;
}

/** A key as a message shows it. */
export function showKey(key: Value): string {
  if (key instanceof Sym) return `Symbol(${key.description})`;
  if (key instanceof Unknown) return key.label?.replace(/^.*#/, '') ?? 'a computed key';
  return key instanceof Obj ? (key.classNode?.name?.text ?? 'an object') : `'${String(key)}'`;
}

/** Whether two values are alike, as far as can be seen. */
export function alike(a: Value, b: Value, depth = 0): boolean {
  if (a === b) return true;
  if (a instanceof Unknown && b instanceof Unknown) return !a.label && !b.label && a.origin === b.origin;
  if (!(a instanceof Obj && b instanceof Obj) || a.supplier || b.supplier || a.call || b.call) return false;
  if (depth > 6) return true;
  if (a.closure || b.closure) {
    // One function, closed over different values, is two functions.
    const [x, y] = [a.closure?.node, b.closure?.node];
    return x !== y && x?.getText() === y?.getText();
  }
  const [left, right] = [a.items ?? [], b.items ?? []];
  if (a.proto !== b.proto || left.length !== right.length) return false;
  const tablesAlike = (x: Table | undefined, y: Table | undefined): boolean =>
    x?.size === y?.size && [...(x ?? [])].every(([key, cell]) => alike(cell.value, y?.get(key)?.value, depth + 1));
  return (
    left.every((item, index) => alike(item, right[index], depth + 1)) &&
    tablesAlike(a.props, b.props) &&
    tablesAlike(a.entries, b.entries)
  );
}

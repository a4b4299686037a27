import { moduleOf } from '../symbols/modules.js';
import type { Binding } from '../symbols/scopes.js';
import type { Symbols } from '../symbols/symbols.js';
import type { Ast } from '../syntax/compiler.js';
import type { Host } from './host.js';
import type { Reason, ReasonKind } from './reasons.js';
import { type Cell, Obj, reasonOf, Sym, type Table, unknown, Unknown, type Value } from './values.js';

export const MAX_STEPS = 40_000;
const MAX_DECISIONS = 64;
const MAX_DECISIONS_IN_MODULE = 24;

/** The analysed code throws. It is no `Error`, because a stack trace would cost more than the run. */
export class Thrown {
  constructor(
    readonly node: Ast.Node | undefined,
    /** What went wrong, if it was no `throw` statement. */
    readonly fault?: string,
  ) {}
}

/** The budget is spent, and the answer is "unknown". */
export class Exhausted {
  readonly exhausted = true;
}

/** One piece of work in a run. It has its own budget and assumptions, and owns the objects that it makes. */
export class Task {
  steps = 0;
  /** The assumptions made about unknown values, in order. */
  readonly decisions: boolean[] = [];
  /** Why the first of them was needed. */
  doubt?: Reason;
  /** Why one turn of a loop had to stand for all, so that what the loop builds is incomplete. */
  shortened?: Reason;

  constructor(
    /** The first decisions, to lead the run down a path of its own. */
    readonly script: readonly boolean[] = [],
  ) {}
}

function inProject(node: Ast.Node): boolean {
  return !moduleOf(node).isInstalled;
}

/** The state of one path through the analysed code. Nothing in it outlives the path. */
export class Run {
  /** The nesting of module-level code, whose work belongs to no task. */
  loading = 0;
  inArguments = false;
  limit = MAX_STEPS;
  private decisionLimit = MAX_DECISIONS;
  /** The calls in progress, innermost last. */
  calls: Ast.Node[] = [];
  node?: Ast.Node;
  readonly statics = new Map<Binding | Ast.Node, Value>();
  readonly executed = new Set<Ast.Node>();
  readonly interned = new Map<string, Value>();
  /** The maps that have an object for a key. */
  readonly keyedBy = new Map<Obj, Set<Obj>>();

  constructor(
    readonly symbols: Symbols,
    readonly host: Host = {},
    public task: Task = new Task(),
  ) {}

  /** The task that new objects and writes belong to. */
  get author(): this['task'] | undefined {
    return this.loading ? undefined : this.task;
  }

  step(count = 1): void {
    if ((this.task.steps += count) > this.limit) throw new Exhausted();
  }

  /** Assumes an answer to a question that `reason` leaves open. */
  decide(reason: Reason): boolean {
    const { decisions, script } = this.task;
    if (decisions.length >= this.decisionLimit) throw new Exhausted();
    const decision = script[decisions.length] ?? true;
    decisions.push(decision);
    this.task.doubt ??= reason;
    return decision;
  }

  truthy(value: Value): boolean {
    if (!(value instanceof Unknown)) return Boolean(value);
    if (value.negates) return !this.truthy(value.negates);
    return (value.truthy ??= !value.nullish && this.decide(value.reason));
  }

  nullish(value: Value): boolean {
    if (!(value instanceof Unknown)) return value === undefined || value === null;
    return (value.nullish ??= !value.truthy && !this.decide(value.reason));
  }

  fail(fault: string): never {
    throw new Thrown(this.where(), fault);
  }

  unknown(kind: ReasonKind, subject?: string): Unknown {
    return unknown(kind, this.node, subject);
  }

  /** A value that is unknown for a given reason. */
  unknownFor(reason: Reason): Unknown {
    return new Unknown(reason, this.node);
  }

  /** A value that is unknown because one of some others is, or else because the operation on them is not modelled. */
  unknownBy(...values: readonly Value[]): Unknown {
    const reason = values.map(reasonOf).find(Boolean);
    return reason ? this.unknownFor(reason) : this.unknown('not-modelled');
  }

  intern<T extends Value>(id: string, make: () => T): T {
    if (!this.interned.has(id)) this.interned.set(id, make());
    return this.interned.get(id) as T;
  }

  /** A new symbol, named after the calls that made it. */
  symbol(description: string): Sym {
    const places = [...this.calls, ...(this.node ? [this.node] : [])];
    let id = places.map((node) => `${moduleOf(node).path}@${node.end}`).join();
    if (this.interned.has(id)) id += `/${this.interned.size}`;
    return this.intern(id, () => new Sym(id, description));
  }

  /** The innermost place in progress that is in the project, not in a package. */
  where(): Ast.Node | undefined {
    return this.here() ?? this.calls.findLast(inProject);
  }

  /** The place in progress, unless it is in a package. */
  here(): Ast.Node | undefined {
    return this.node && inProject(this.node) ? this.node : undefined;
  }

  /** Runs code as part of loading a module. It gets a share of the budget, and its failure is an unknown value. */
  load(compute: () => Value): Value {
    const { calls, limit, decisionLimit, node, inArguments, task } = this;
    const made = task.decisions.length;
    this.loading++;
    this.calls = [];
    this.inArguments = false;
    this.limit = Math.min(limit, this.task.steps + MAX_STEPS / 4);
    this.decisionLimit = Math.min(decisionLimit, made + MAX_DECISIONS_IN_MODULE);
    try {
      return compute();
    } catch (error) {
      if (!(error instanceof Thrown || error instanceof Exhausted || error instanceof RangeError)) throw error;
      if (!(error instanceof Thrown)) {
        const isUndecided = task.decisions.length >= this.decisionLimit;
        // Other paths would end no better, so none is opened.
        task.decisions.length = made;
        return isUndecided && task.doubt ? new Unknown(task.doubt, node) : unknown('budget', node);
      }
      return new Unknown(this.task.doubt ?? { kind: 'run-time', place: error.node }, node);
    } finally {
      this.loading--;
      Object.assign(this, { calls, limit, decisionLimit, node, inArguments });
    }
  }

  read(cell: Cell): Value {
    if (cell.mark) cell.lastReader = this.author;
    return cell.value;
  }

  /** Notes that the content of a value counts. So does that of its elements, down to `depth`. */
  inspect(value: Value, depth = 0): void {
    if (typeof value === 'string') this.host.inspected?.(this, value);
    else if (depth > 0 && value instanceof Obj) for (const item of value.items ?? []) this.inspect(item, depth - 1);
  }

  miss(holder?: Obj, key?: Value): void {
    this.host.missed?.(this, holder, key);
  }

  write(holder: Obj, table: Table, key: Value, value: Value): Cell {
    const old = table.get(key);
    const cell: Cell = { value, hidden: old?.hidden };
    if (holder.builtin) return cell;
    table.set(key, cell);
    this.host.wrote?.(this, holder, key, cell, old);
    return cell;
  }

  /** Notes that values reach code that cannot be read. */
  escape(values: readonly Value[], reason: Reason, depth = 0): void {
    for (const value of values) {
      if (!(value instanceof Obj) || value.builtin) continue;
      this.step();
      value.escaped = true;
      this.host.escaped?.(this, value, reason);
      if (depth >= 2 || !value.creator || value.standIn) continue;
      const held = [...(value.items ?? []), ...[...value.props.values()].map((cell) => cell.value)];
      this.escape(held, reason, depth + 1);
    }
  }
}

/** Computes outside any task. A result that rests on an assumption is unknown. */
export function fold<R extends Run>(run: R, compute: (run: R) => Value): Value {
  const value = run.load(() => compute(run));
  return run.task.doubt ? new Unknown(run.task.doubt, null) : value;
}

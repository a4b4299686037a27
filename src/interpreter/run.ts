import { moduleOf } from '../symbols/modules.js';

import type { Binding } from '../symbols/scopes.js';
import type { Ast } from '../syntax/compiler.js';
import type { LossWatch } from '../effects/losses.js';
import type { Part } from '../effects/parts.js';
import type { Probe } from '../effects/probe.js';
import type { Reader } from '../effects/reader.js';
import type { Site } from '../effects/sites.js';
import type { Usage } from '../effects/usage.js';
import { type Cell, isCallable, Obj, Sym, type Table, Unknown, type Value, type Writer } from './values.js';

export const MAX_STEPS = 40_000;
const MAX_DECISIONS = 64;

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

export interface KeyWrite {
  store: 'reflect' | 'context';
  key: Value;
  /** Absent if a package does the writing. */
  node: Ast.Node | undefined;
}

/** One application of a decorator during one run, and what it did. */
export class Actor {
  applying = false;
  steps = 0;
  /** The assumptions made about unknown values, in order. */
  readonly decisions: boolean[] = [];
  readonly parts: Part[] = [];
  readonly keyWrites: KeyWrite[] = [];
  readonly instantiated: Obj[] = [];
  /** Look-ups that found nothing, but could find something in the real program. */
  misses = 0;
  /** It let the declaration reach code that cannot be read. */
  opaque = false;
  exhausted = false;
  /** It added to something that was there, so applying it twice differs from once. */
  accumulates = false;
  writes = 0;
  failure?: Thrown;
  decorator: Value;
  /** What it returned is the decorator that a call would have given. */
  uncalled = false;

  constructor(
    readonly site: Site,
    /** The first decisions, to lead the run down a path of its own. */
    readonly script: readonly boolean[] = [],
  ) {}
}

function inProject(node: Ast.Node): boolean {
  return !moduleOf(node).isInstalled;
}

export interface Overwrite {
  holder: Obj;
  writer: Writer;
}

/** The state of one path through the analysed code. Nothing in it outlives the path. */
export class Run {
  probe?: Probe;
  watch?: LossWatch;
  /** No other decorator takes part, so nothing can collide. */
  alone = false;
  /** A description has looked at an argument, or at the member's type. */
  isParticular = false;
  /** The nesting of module-level code, whose work belongs to no application. */
  loading = 0;
  inArguments = false;
  limit = MAX_STEPS;
  /** The calls in progress, innermost last. */
  calls: Ast.Node[] = [];
  node?: Ast.Node;
  readonly statics = new Map<Binding | Ast.Node, Value>();
  readonly executed = new Set<Ast.Node>();
  readonly interned = new Map<string, Value>();
  /** Usage that an author declared for a decorator or its factory. */
  readonly declared = new Map<Value, Usage>();
  /** Constants that came from a package. */
  readonly foreign = new Set<Value>();
  readonly overwrites: Overwrite[] = [];
  /** The maps that have an object for a key. */
  readonly keyedBy = new Map<Obj, Set<Obj>>();
  /** What applications put into objects that all of them share. */
  readonly published: { key: Value; value: Value; node?: Ast.Node }[] = [];

  constructor(
    readonly reader: Reader,
    public actor: Actor,
  ) {}

  /** The application that new objects and writes belong to. */
  get author(): Actor | undefined {
    return this.loading ? undefined : this.actor;
  }

  step(count = 1): void {
    if ((this.actor.steps += count) > this.limit) throw new Exhausted();
  }

  decide(): boolean {
    const { decisions, script } = this.actor;
    if (decisions.length >= MAX_DECISIONS) throw new Exhausted();
    const decision = script[decisions.length] ?? true;
    decisions.push(decision);
    return decision;
  }

  truthy(value: Value): boolean {
    if (!(value instanceof Unknown)) return Boolean(value);
    return (value.truthy ??= !value.nullish && this.decide());
  }

  nullish(value: Value): boolean {
    if (!(value instanceof Unknown)) return value === undefined || value === null;
    return (value.nullish ??= !value.truthy && !this.decide());
  }

  fail(fault: string): never {
    throw new Thrown(this.where(), fault);
  }

  unknown(): Unknown {
    return new Unknown(this.node);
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
    const { calls, limit, node, inArguments } = this;
    this.loading++;
    this.calls = [];
    this.inArguments = false;
    this.limit = Math.min(limit, this.actor.steps + MAX_STEPS / 4);
    try {
      return compute();
    } catch (error) {
      if (!(error instanceof Thrown || error instanceof Exhausted || error instanceof RangeError)) throw error;
      return new Unknown(node);
    } finally {
      this.loading--;
      Object.assign(this, { calls, limit, node, inArguments });
    }
  }

  read(cell: Cell): Value {
    if (cell.writer) cell.lastReader = this.author;
    return cell.value;
  }

  /** Notes that a look-up in `holder` found nothing. */
  miss(holder: Obj, key?: Value): void {
    // What kind of thing the declaration is, the probe shows for certain.
    const isCertain = holder.probe && (key === 'prototype' || key === this.actor.site.member);
    if (!holder.builtin && !holder.creator && !isCertain) this.actor.misses++;
  }

  /** Stores a value, and notes if that destroys one which another application stored and this one has not read. */
  write(holder: Obj, table: Table, key: Value, value: Value, described?: Writer['described']): Cell {
    const old = table.get(key);
    const cell: Cell = { value, hidden: old?.hidden };
    if (holder.builtin) return cell;
    table.set(key, cell);
    const actor = this.author;
    if (!actor?.applying) return cell;
    actor.writes++;
    const writer: Writer = (cell.writer = { actor, node: this.where(), key, value, described });
    const earlier = old?.writer;
    if (earlier && (old.lastReader === actor || described?.write.repeat === 'append')) {
      actor.accumulates ||= earlier.actor !== actor && earlier.value !== value;
    } else if (earlier) {
      writer.previous = earlier;
      this.overwrites.push({ holder, writer });
    }
    this.publish(holder, value, key);
    return cell;
  }

  publish(holder: Obj, value: Value, key?: Value): void {
    if (this.author && !holder.creator && !holder.probe) this.published.push({ key, value, node: this.where() });
  }

  /** Notes that values reach code that cannot be read. */
  escape(values: readonly Value[], depth = 0): void {
    for (const value of values) {
      if (!(value instanceof Obj) || value.builtin) continue;
      this.step();
      value.escaped = true;
      const actor = this.author;
      if (actor?.applying && (value.probe || (isCallable(value) && value.creator === actor))) actor.opaque = true;
      if (depth >= 2 || !value.creator || value.probe) continue;
      this.escape([...(value.items ?? []), ...[...value.props.values()].map((cell) => cell.value)], depth + 1);
    }
  }
}

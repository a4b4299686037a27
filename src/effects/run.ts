import { type Cell, type Obj, type Reason, Run, Task, type Thrown, type Value } from '../interpreter/index.js';
import type { Write } from '../presets/format.js';
import type { Ast } from '../syntax/compiler.js';
import type { Arguments } from './arguments.js';
import type { Part } from './description.js';
import type { Probe } from './probe.js';
import type { Reader } from './reader.js';
import type { Site } from './sites.js';
import type { Usage } from './usage.js';
import type { Watch } from './watch.js';

export interface KeyWrite {
  store: 'reflect' | 'context';
  key: Value;
  /** It is stored on the decorated class or function itself. */
  isOnSite?: boolean;
  /** Absent if a package does the writing. */
  node: Ast.Node | undefined;
}

/** A look at an emitted type of the decorated declaration. */
export interface TypeRead {
  key: string;
  node: Ast.Node;
}

/** What one application did in one run. */
export class Trace extends Task {
  applying = false;
  readonly parts: Part[] = [];
  readonly keyWrites: KeyWrite[] = [];
  readonly typeReads: TypeRead[] = [];
  readonly instantiated: Obj[] = [];
  /** What it made and gave to code that cannot be read. */
  readonly handedOut = new Set<Obj>();
  /** The functions that it left to run on each new object. */
  readonly initializers: Value[] = [];
  /** Look-ups that found nothing, but could find something in the real program. */
  misses = 0;
  /** It let the declaration reach code that cannot be read, for this reason. */
  opaque?: Reason;
  exhausted = false;
  /** It added to something that was there, so applying it twice differs from once. */
  accumulates = false;
  /** It returned something new to take the declaration's place. */
  replaces = false;
  /** It put an accessor in the place of a field. */
  installs = false;
  wraps = false;
  writes = 0;
  failure?: Thrown;
  decorator: Value;
  /** What it returned is the decorator that a call would have given. */
  uncalled = false;

  constructor(
    readonly site: Site,
    script?: readonly boolean[],
  ) {
    super(script);
  }

  exhaust(place: Ast.Node): void {
    this.exhausted = true;
    this.opaque = { kind: 'budget', place };
  }
}

/** Who put a value into a cell. */
export interface Writer {
  trace: Trace;
  node: Ast.Node | undefined;
  key: Value;
  /** Set when a description, not code, did the writing. */
  described?: { write: Write; part: Part; args: Arguments; yields: boolean };
  /** The write that this one destroyed. */
  previous?: Writer;
  value: Value;
}

export interface Overwrite {
  holder: Obj;
  writer: Writer;
}

export function writerOf(cell: Cell | undefined): Writer | undefined {
  return cell?.mark as Writer | undefined;
}

/** A run that applies decorators, with the record of what they do. */
export class DecoratorRun extends Run {
  declare task: Trace;
  probe?: Probe;
  watch?: { compare(old: Value, isWithin?: boolean): void };
  /** No other decorator takes part, so nothing can collide. */
  alone = false;
  /** Present if the outcome may be remembered. */
  looks?: Watch;
  /** Usage that an author declared for a decorator or its factory. */
  readonly declared = new Map<Value, Usage>();
  /** Constants that came from a package. */
  readonly foreign = new Set<Value>();
  readonly overwrites: Overwrite[] = [];
  /** What applications put into objects that all of them share. */
  readonly published: { key: Value; value: Value; node?: Ast.Node }[] = [];

  constructor(
    readonly reader: Reader,
    trace: Trace,
  ) {
    super(reader.symbols, reader.host, trace);
  }

  /** Notes a write, and whether it destroys a value which another application stored and this one has not read. */
  record(holder: Obj, key: Value, cell: Cell, old: Cell | undefined, described?: Writer['described']): void {
    const trace = this.author;
    if (!trace?.applying) return;
    const { value } = cell;
    trace.writes++;
    const writer: Writer = (cell.mark = { trace, node: this.where(), key, value, described });
    const earlier = writerOf(old);
    const repeat = described?.write.repeat;
    const adds = repeat === 'append' || (repeat === 'merge' && earlier?.described?.part.name === described?.part.name);
    if (earlier && (old?.lastReader === trace || adds)) {
      trace.accumulates ||= earlier.trace !== trace && earlier.value !== value;
    } else if (earlier) {
      writer.previous = earlier;
      this.overwrites.push({ holder, writer });
    }
    this.publish(holder, value, key);
  }

  publish(holder: Obj, value: Value, key?: Value): void {
    if (this.author && !holder.creator && !holder.standIn) this.published.push({ key, value, node: this.where() });
  }
}

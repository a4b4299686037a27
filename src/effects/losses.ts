import { type Cell, chainOf, isCallable, type Obj, showKey, type Value } from '../interpreter/index.js';
import type { Write } from '../presets/format.js';
import type { Ast } from '../syntax/compiler.js';
import type { Probe } from './probe.js';
import { type DecoratorRun, type Trace, type Writer, writerOf } from './run.js';

/** One application replaces the function that another stored something on. `T` names an application. */
export interface Loss<T> {
  wrapper: T;
  victim: T;
  write?: Write;
  /** The described decorator that stored it. */
  part?: string;
  key?: string;
  /** Where the new function is. */
  node?: Ast.Node;
}

interface Attachment {
  key: Value;
  cell: Cell;
  isOn(fn: Obj): boolean;
}

function attachmentsOf(run: DecoratorRun, fn: Obj): Attachment[] {
  const inChain = (test: (link: Obj) => unknown) => (other: Obj) => chainOf(other).links.some(test);
  const metadata = [...(fn.metadata?.get(undefined) ?? [])].map(([key, cell]) => ({
    key,
    cell,
    isOn: inChain((link) => link.metadata?.get(undefined)?.has(key)),
  }));
  // What a wrapper puts on its own function, such as `cancel`, is no metadata of the declaration.
  const props = [...(fn.proxied ?? fn).props]
    .filter(
      ([key, cell]) =>
        writerOf(cell)?.trace !== fn.creator && key !== 'name' && key !== 'length' && !isCallable(cell.value),
    )
    .map(([key, cell]) => ({ key, cell, isOn: inChain((link) => (link.proxied ?? link).props.has(key)) }));
  const entries = [...(run.keyedBy.get(fn) ?? [])].flatMap((map) => {
    const cell = map.entries?.get(fn);
    return cell && writerOf(cell)?.trace !== fn.creator
      ? [{ key: undefined, cell, isOn: (other: Obj) => map.entries?.has(other) === true }]
      : [];
  });
  return [...metadata, ...props, ...entries].filter(({ cell }) => writerOf(cell));
}

/** Whether a reader could get from the new function to the old one. */
function leadsBack(run: DecoratorRun, fn: Obj, old: Obj): boolean {
  const cells = [...fn.props.values(), ...(fn.metadata?.get(undefined)?.values() ?? [])];
  const entries = [...(run.keyedBy.get(fn) ?? [])].map((map) => map.entries?.get(fn));
  return [...cells, ...entries].some((cell) => cell?.value === old) || chainOf(fn).links.includes(old);
}

/** Follows the declaration's function from one application to the next. */
export class LossWatch {
  readonly losses: Loss<Trace>[] = [];
  /** Who first stored under a key. A wrapper that carries it over is not its author. */
  private readonly authors = new Map<Value, Writer>();

  constructor(
    private readonly run: DecoratorRun,
    private readonly probe: Probe,
  ) {}

  /** Within an application only its own writes are judged, since it may yet carry the others over. */
  compare(old: Value, isWithin = false): void {
    const { run, probe } = this;
    const { fn } = probe;
    if (fn === old || !isCallable(fn) || !isCallable(old)) return;
    probe.roots.add(fn);
    const wrapper = run.task;
    const isSafe = (fn.escaped && old.escaped) || fn.open || leadsBack(run, fn, old);
    for (const { key, cell, isOn } of attachmentsOf(run, old)) {
      const isCopy = writerOf(cell)?.trace === old.creator && key !== undefined;
      const writer = (isCopy ? this.authors.get(key) : undefined) ?? writerOf(cell);
      if (!writer || (writer.trace === wrapper) !== isWithin) continue;
      this.authors.set(key, writer);
      const write = writer.described?.write;
      const { member, kind } = writer.trace.site;
      const isAlsoByName =
        member !== undefined && [probe.holder, probe.type].some(({ metadata }) => metadata?.get(member)?.has(key));
      if (isSafe || isOn(fn) || isAlsoByName || (kind === 'class' && write?.slot !== undefined)) continue;
      const node = fn.closure?.node ?? fn.classNode;
      this.losses.push({
        wrapper,
        victim: writer.trace,
        write,
        part: writer.described?.part.name,
        key: key === undefined ? undefined : showKey(key),
        node,
      });
    }
  }
}

import { alike, isCallable, showKey } from '../interpreter/index.js';
import type { Write } from '../presets/format.js';
import type { Ast } from '../syntax/compiler.js';
import type { DecoratorRun, Overwrite, Trace, Writer } from './run.js';
import { sameTarget } from './sites.js';
import type { Stored } from './stored.js';

/** Two applications write one slot. `T` names an application. */
export interface Collision<T> {
  /** The later of the two in the source, and the earlier. They are one if a composed decorator collides with itself. */
  lower: T;
  upper: T;
  duplicate: boolean;
  write?: Write;
  /** The described decorators that do the writing. */
  parts?: [upper: string, lower: string];
  key?: string;
  node?: Ast.Node;
  /** The second application throws. */
  throws?: boolean;
}

function valuesAlike(a: Writer, b: Writer): boolean {
  const [x, y] = [a.described, b.described];
  if (!x || !y || (x.write.value !== undefined && y.write.value !== undefined)) return alike(a.value, b.value);
  if (x.part.name !== y.part.name) return false;
  const [left, right] = [x.args.settled(), y.args.settled()];
  return left.length === right.length && left.every((value, index) => alike(value, right[index]));
}

function isHarmless(upper: Writer, lower: Writer, duplicate: boolean): boolean {
  const [a, b] = [upper.described, lower.described];
  const [winner, loser] = a?.write.wins === 'bottom' ? [lower, upper] : [upper, lower];
  const yields = loser.described?.yields;
  const isDefault = winner.described?.write.resets?.some((value) => value === loser.value);
  if (isDefault || loser.described?.write.resets) return true;
  if (upper.trace === lower.trace) return !a || !b || a.part.name === b.part.name || yields === true;
  const [outermost] = upper.trace.parts;
  if (duplicate && outermost?.usage?.allowMultiple && !outermost.attribute) return true;
  if (a?.write.repeat === 'throw' || a?.write.slot?.startsWith('single ')) return false;
  if (!duplicate && yields) return true;
  const isPointless =
    duplicate &&
    sameTarget(upper.trace.site, lower.trace.site) &&
    (a?.part.direct === true || !upper.trace.accumulates);
  return !isPointless && valuesAlike(upper, lower);
}

function isStoredAgainst({ holder, writer }: Overwrite, stored: Stored): boolean {
  const { site } = writer.trace;
  if (writer.described) return true;
  // Replacing a method is wrapping it. A field has no descriptor to pass on, so there the last definition stands alone.
  const isMember = holder.standIn && holder.classNode !== undefined && holder.props.has(writer.key);
  if (isMember && site.kind !== 'field' && (writer.key === site.member || isCallable(writer.value))) return false;
  return stored.objects.has(holder) || (!holder.creator && stored.isOwnKey(writer.key));
}

export function collisionsIn(
  run: DecoratorRun,
  stored: Stored,
  identify: (trace: Trace) => string,
): Collision<Trace>[] {
  const overwritten = new Set(run.overwrites.map(({ writer }) => writer.previous));
  const kept = new Set(
    run.overwrites.filter((overwrite) => isStoredAgainst(overwrite, stored)).map(({ writer }) => writer),
  );
  const collisions: Collision<Trace>[] = [];
  for (const { writer: top } of run.overwrites) {
    if (overwritten.has(top) || !kept.has(top)) continue;
    const byIdentity = new Map([[identify(top.trace), top]]);
    for (let above = top, lower; (lower = above.previous); above = lower) {
      const isSingle = lower.described?.write.slot?.startsWith('single ') === true;
      const same = isSingle ? above : byIdentity.get(identify(lower.trace));
      const twin = lower.trace === above.trace ? undefined : same;
      const upper = twin ?? above;
      byIdentity.set(identify(lower.trace), lower);
      if (isHarmless(upper, lower, twin !== undefined)) continue;
      const [a, b] = [upper.described, lower.described];
      collisions.push({
        lower: lower.trace,
        upper: upper.trace,
        duplicate: twin !== undefined,
        write: (a ?? b)?.write,
        parts: a && b && [a.part.name, b.part.name],
        key: (a ?? b)?.write.slot === undefined ? showKey(lower.key) : undefined,
        node: a ? undefined : upper.node,
      });
    }
  }
  return collisions;
}

import { Notes } from '../syntax/notes.js';
import { kindOf, UNIQUE } from './likeness.js';
import { type Footprint, Memory, type Recalled, type Sorted } from './memory.js';
import type { Reader } from './reader.js';
import { type Effects, type Outcome, simulate } from './simulate.js';
import type { Use } from './stack-run.js';

// The same few decorators stand thousands of times, in ever new stacks, and most cannot notice their neighbours. So each
// is looked up alone, and only those whose footprints meet are applied together.

/** Comparing all pairs of more would cost more than it saves. */
const MAX_STACK = 24;

interface Known {
  memory: Memory;
  /** The likenesses of those that have changed their declaration, so that trying them alone is of no use. */
  entangled: Set<string>;
}

const known = new Notes<Reader, Known>();

function meet(a: Sorted, x: Footprint, b: Sorted, y: Footprint): boolean {
  if ((x.publishes || y.publishes) && !a.isDescribed && !b.isDescribed) return true;
  return x.keys.some((key) => y.keys.some((other) => key.startsWith(other) || other.startsWith(key)));
}

/** For each use, the position of one that stands for all that it meets, directly or through others. */
function groupsOf(stack: readonly Sorted[], alone: readonly Recalled[]): number[] {
  let groups = stack.map((_use, at) => at);
  alone.forEach(({ footprint }, at) => {
    for (let other = 0; other < at; other++) {
      const [from, to] = [groups[at], groups[other] as number];
      if (
        from !== to &&
        meet(stack[at] as Sorted, footprint, stack[other] as Sorted, (alone[other] as Recalled).footprint)
      )
        groups = groups.map((group) => (group === from ? to : group));
    }
  });
  return groups;
}

/** `simulate`, with what like uses have been found to do. */
export function simulateOnce(reader: Reader, uses: readonly Use[]): Outcome {
  if (reader.modules.isThorough || uses.length > MAX_STACK) return simulate(reader, uses);
  const stack = uses.map((use): Sorted => ({ use, ...kindOf(reader, use) }));
  if (stack.some(({ likeness }) => likeness.includes(UNIQUE))) return simulate(reader, uses);
  const { memory, entangled } = known.ensure(reader, () => ({ memory: new Memory(reader), entangled: new Set() }));
  if (stack.length === 1 || stack.some(({ likeness }) => entangled.has(likeness)))
    return memory.outcomeOf(stack).outcome;
  const alone: Recalled[] = [];
  for (const one of stack) {
    const recalled = memory.outcomeOf([one]);
    alone.push(recalled);
    if (!recalled.footprint.isEntangled) continue;
    entangled.add(one.likeness);
    return memory.outcomeOf(stack).outcome;
  }
  const groups = groupsOf(stack, alone);
  const whole: Outcome = { effects: new Map(), collisions: [], losses: [] };
  for (const group of new Set(groups)) {
    const members = stack.filter((_use, at) => groups[at] === group);
    const { outcome } = members.length === 1 ? (alone[group] as Recalled) : memory.outcomeOf(members);
    for (const [use, effects] of outcome.effects) whole.effects.set(use, effects);
    whole.collisions.push(...outcome.collisions);
    whole.losses.push(...outcome.losses);
  }
  return whole;
}

export function simulateOnceAlone(reader: Reader, use: Use): Effects {
  return simulateOnce(reader, [use]).effects.get(use) as Effects;
}

import path from 'node:path';

import { packageName } from '../symbols/packages.js';
import { RUNTIME } from '../symbols/symbols.js';
import { calleeOf } from './identity.js';
import type { Reader } from './reader.js';
import { type Effects, type Outcome, simulate } from './simulate.js';
import type { Use } from './stack-run.js';

// Most stacks are the same few described decorators again, and their descriptions never look at the arguments.

const known = new WeakMap<Reader, Map<string, Effects[]>>();

/** All that a described decorator's effects depend on, apart from its arguments and its member's type. */
function likenessOf(reader: Reader, { expression, site }: Use): string | undefined {
  const { callee, call } = calleeOf(expression);
  const target = reader.symbols.resolve(callee, 'value', 'code');
  if (target?.kind !== 'external' || target.module === RUNTIME) return undefined;
  const { module, name, from } = target;
  const version = reader.modules.packages.installed(packageName(module), path.dirname(from))?.manifest.version;
  const { kind, index, isStatic, paired, member, mode } = site;
  return [module, name, version, !call, kind, index, isStatic, paired, !member, mode].join();
}

/** `simulate`, with the outcome of a like stack where there has been one. */
export function simulateOnce(reader: Reader, uses: readonly Use[]): Outcome {
  if (reader.modules.isThorough) return simulate(reader, uses);
  const likenesses = uses.map((use) => likenessOf(reader, use));
  if (likenesses.includes(undefined)) return simulate(reader, uses);
  const key = likenesses.join(' ');
  const stacks = known.get(reader) ?? new Map<string, Effects[]>();
  const effects = stacks.get(key);
  if (effects)
    return { effects: new Map(uses.map((use, at) => [use, effects[at] as Effects])), collisions: [], losses: [] };
  const outcome = simulate(reader, uses);
  const all = [...outcome.effects.values()];
  const isGeneral = ({ isParticular, parts, failure }: Effects): boolean =>
    !isParticular && !failure && parts[0]?.direct === true;
  if (outcome.collisions.length + outcome.losses.length === 0 && all.every(isGeneral)) {
    // A node would keep its whole tree alive.
    const shared = all.map((each) => ({
      ...each,
      parts: each.parts.map((part) => ({ ...part, call: undefined, args: undefined })),
    }));
    known.set(
      reader,
      stacks.set(
        key,
        shared.map((each) => ({ ...each, possibleParts: each.parts })),
      ),
    );
  }
  return outcome;
}

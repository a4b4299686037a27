import { nodesOf } from '../symbols/symbols.js';
import { isFunction, parametersOf, resultsOf } from '../syntax/nodes.js';
import type { Collision } from './collisions.js';
import { calleeOf, identityOf } from './identity.js';
import type { Reader } from './reader.js';
import { simulateOnceAlone } from './repeats.js';
import { hasDecoratorShape, hasFactoryShape, takesContext } from './shapes.js';
import { type Effects, simulate, simulateAlone } from './simulate.js';
import { sameTarget, SAMPLE_SITES, type Site } from './sites.js';
import type { Use } from './stack-run.js';

// An application that throws may be misplaced, miscalled, in conflict, or merely beyond the interpreter. Trying it in
// other circumstances tells which.

const MAX_PARTNERS = 6;

/** The sample sites on which a decorator completes, having looked for at least `misses` absent things. */
export function acceptedSites(reader: Reader, use: Use, misses = 0): Site[] {
  const { owner, member, mode, babel } = use.site;
  return SAMPLE_SITES.filter((sample) => {
    if (mode === 'standard' && sample.kind === 'parameter') return false;
    const site = { ...sample, owner, mode, babel, member: sample.member && (member ?? sample.member) };
    const effects = simulateOnceAlone(reader, { ...use, site });
    // If it got this far without needing what is absent here, its absence may be what it throws for.
    return !effects.failure && !effects.uncalled && effects.misses >= misses;
  });
}

/** The application below, without which this one does not throw. */
export function clashOf(reader: Reader, use: Use, stack: readonly Use[]): Collision<Use> | undefined {
  const start = stack.indexOf(use) + 1;
  for (const lower of stack.slice(start, start + MAX_PARTNERS)) {
    if (!sameTarget(lower.site, use.site)) continue;
    const { effects } = simulate(reader, [use, lower]);
    const thrown = effects.get(use)?.failure?.thrown;
    if (!thrown || effects.get(lower)?.opaque) continue;
    const [a, b] = [use, lower].map(({ expression }) => JSON.stringify(identityOf(reader.symbols, expression)));
    // Faults such as reading a property of undefined are too likely to be the interpreter's own.
    return thrown.fault ? undefined : { lower, upper: use, duplicate: a === b, throws: true, node: thrown.node };
  }
  return undefined;
}

/** The application above, with which this one would not throw if it stood below. */
export function prerequisiteOf(reader: Reader, use: Use, stack: readonly Use[]): Use | undefined {
  const at = stack.indexOf(use);
  return stack.slice(Math.max(0, at - MAX_PARTNERS), at).find((upper) => {
    const effects = upper.site.node === use.site.node ? [...simulate(reader, [use, upper]).effects.values()] : [];
    return effects.length > 0 && effects.every(({ opaque }) => !opaque);
  });
}

/** Whether an application that throws is a factory without its call, or a plain decorator with one. */
export function miscallOf(reader: Reader, use: Use, { failure }: Effects): 'uncalled' | 'called' | undefined {
  const { callee, call } = calleeOf(use.expression);
  const functions = nodesOf(reader.symbols.resolve(callee, 'value', 'code')).filter(isFunction);
  const [code] = functions;
  if (!failure || functions.length > 1) return undefined;
  if (!code) {
    // A constant may hold what a factory made.
    const stored = call && !failure.applying ? simulateAlone(reader, { ...use, expression: callee }) : undefined;
    const isCalled = stored?.parts.every(({ called }) => called);
    return stored && isCalled && !stored.opaque && !stored.uncalled && (stored.writes || stored.parts.length > 0)
      ? 'called'
      : undefined;
  }
  if (!call) return hasFactoryShape(code) && !hasDecoratorShape(code) ? 'uncalled' : undefined;
  const required = parametersOf(code).filter((p) => !p.questionToken && !p.initializer && !p.dotDotDotToken).length;
  // Only a standard decorator can return a function that is no decorator.
  const returnsFunction = failure.applying || resultsOf(code).some(isFunction);
  if (
    (returnsFunction && !takesContext(code)) ||
    hasFactoryShape(code) ||
    !(hasDecoratorShape(code) || call.arguments.length < required)
  )
    return undefined;
  const direct = simulateAlone(reader, { ...use, expression: callee });
  return direct.failure || direct.uncalled ? undefined : 'called';
}

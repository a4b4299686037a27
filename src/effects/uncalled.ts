import { ts } from '../syntax/compiler.js';
import { Described } from './described.js';
import { invoke, parametersOf } from '../interpreter/calls.js';
import { type Run, Thrown } from '../interpreter/run.js';
import { isCallable, type Obj, type Value } from '../interpreter/values.js';
import { Probe } from './probe.js';
import { hasDecoratorShape, isDecoratorType, takesContext } from './shapes.js';

/** Tries the function as a decorator of a second declaration. A wrapper would reach the first one instead. */
function actsAsDecorator(run: Run, first: Probe, isStandard: boolean, candidate: Obj): boolean {
  const { actor } = run;
  const [writes, parts] = [actor.writes, actor.parts.length];
  const second = new Probe(run, { ...actor.site, owner: undefined });
  run.probe = second;
  try {
    const result = invoke(run, candidate, undefined, (second.given = second.argumentsFor(actor.site, isStandard)));
    const hasEffect = actor.writes > writes || actor.parts.length > parts;
    if (isCallable(result) && result.closure) invoke(run, result, second.holder, []);
    const node = candidate.closure?.node;
    const isShaped = node !== undefined && hasDecoratorShape(node);
    // A field's initializer may wrap the value that it is given, too.
    return !first.reached && (isShaped || (actor.site.kind !== 'field' && second.reached) || (hasEffect && !node));
  } catch (error) {
    if (!(error instanceof Thrown)) throw error;
    return !first.reached && candidate.closure !== undefined && hasDecoratorShape(candidate.closure.node);
  } finally {
    run.probe = first;
    actor.parts.length = parts;
  }
}

/** Whether what a decorator returned is itself the decorator, because a factory stands without its call. */
export function isUncalledFactory(run: Run, isStandard: boolean, result: Value): boolean {
  const { actor, probe } = run;
  if (!probe || !isCallable(result) || result.creator !== actor || result.construct) return false;
  if (result instanceof Described) return true;
  const outer = isCallable(actor.decorator) ? actor.decorator.closure?.node : undefined;
  if (!outer || takesContext(outer) || actor.parts.some(({ source }) => source !== 'declared')) return false;
  if (isDecoratorType(outer.type)) return true;
  const inner = result.closure?.node;
  const replacesNothing =
    !isStandard && (actor.site.kind !== 'class' || (inner !== undefined && ts.isArrowFunction(inner)));
  if (replacesNothing && !hasDecoratorShape(outer) && (!inner || parametersOf(inner).length > 0)) {
    return parametersOf(outer).length < 2 || actsAsDecorator(run, probe, isStandard, result);
  }
  return !result.props.get('prototype')?.writer && actsAsDecorator(run, probe, isStandard, result);
}

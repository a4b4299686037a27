import { invoke, isCallable, type Obj, Thrown, type Value } from '../interpreter/index.js';
import { ts } from '../syntax/compiler.js';
import { parametersOf } from '../syntax/nodes.js';
import { Described } from './described.js';
import { Probe } from './probe.js';
import { type DecoratorRun, writerOf } from './run.js';
import { hasDecoratorShape, isDecoratorType, takesContext } from './shapes.js';

/** Tries the function as a decorator of a second declaration. A wrapper would reach the first one instead. */
function actsAsDecorator(run: DecoratorRun, first: Probe, isStandard: boolean, candidate: Obj): boolean {
  const { task: trace } = run;
  const [writes, parts] = [trace.writes, trace.parts.length];
  const second = new Probe(run, { ...trace.site, owner: undefined });
  run.probe = second;
  try {
    const result = invoke(run, candidate, undefined, (second.given = second.argumentsFor(trace.site, isStandard)));
    const hasEffect = trace.writes > writes || trace.parts.length > parts;
    if (isCallable(result) && result.closure) invoke(run, result, second.holder, []);
    const node = candidate.closure?.node;
    const isShaped = node !== undefined && hasDecoratorShape(node);
    // A field's initializer may wrap the value that it is given, too.
    return !first.reached && (isShaped || (trace.site.kind !== 'field' && second.reached) || (hasEffect && !node));
  } catch (error) {
    if (!(error instanceof Thrown)) throw error;
    return !first.reached && candidate.closure !== undefined && hasDecoratorShape(candidate.closure.node);
  } finally {
    run.probe = first;
    trace.parts.length = parts;
  }
}

/** Whether what a decorator returned is itself the decorator, because a factory stands without its call. */
export function isUncalledFactory(run: DecoratorRun, isStandard: boolean, result: Value): boolean {
  const { task: trace, probe } = run;
  if (!probe || !isCallable(result) || result.creator !== trace || result.construct) return false;
  if (result instanceof Described) return true;
  const outer = isCallable(trace.decorator) ? trace.decorator.closure?.node : undefined;
  if (!outer || takesContext(outer) || trace.parts.some(({ source }) => source !== 'declared')) return false;
  if (isDecoratorType(outer.type)) return true;
  const inner = result.closure?.node;
  const replacesNothing =
    !isStandard && (trace.site.kind !== 'class' || (inner !== undefined && ts.isArrowFunction(inner)));
  if (replacesNothing && !hasDecoratorShape(outer) && (!inner || parametersOf(inner).length > 0)) {
    return parametersOf(outer).length < 2 || actsAsDecorator(run, probe, isStandard, result);
  }
  return !writerOf(result.props.get('prototype')) && actsAsDecorator(run, probe, isStandard, result);
}

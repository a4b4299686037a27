import { ts } from '../syntax/compiler.js';
import { type FunctionNode, hasModifier, nameOf, parametersOf } from '../syntax/nodes.js';
import { evaluate } from './expressions.js';
import { get, newArray, newFunction, newObject, prepare } from './objects.js';
import type { Reason } from './reasons.js';
import { Exhausted, type Run } from './run.js';
import { executeAll } from './statements.js';
import { isCallable, Obj, Unknown, type Value } from './values.js';
import { bindingOf, declare, Env, type Frame } from './variables.js';

const MAX_CALL_DEPTH = 48;

export function closureOf(run: Run, node: FunctionNode, env: Env, home?: Obj): Obj {
  const closure = newFunction(run);
  closure.closure = { node, env, home };
  const isConstructor = ts.isFunctionDeclaration(node) || ts.isFunctionExpression(node);
  closure.supplier = {
    cell: (key) => {
      if (key === 'name') return { value: nameOf(node) ?? '', hidden: true };
      if (key === 'length')
        return { value: parametersOf(node).filter((p) => !p.dotDotDotToken && !p.initializer).length, hidden: true };
      if (key !== 'prototype' || !isConstructor) return undefined;
      const prototype = newObject(run);
      prototype.props.set('constructor', { value: closure, hidden: true });
      return { value: prototype, hidden: true };
    },
    keys: () => ['length', 'name'],
  };
  return closure;
}

/** Stands for a call of code that cannot be read. */
export function callUnknown(run: Run, reason: Reason, given: readonly Value[]): Unknown {
  run.escape(given, reason);
  return run.unknownFor(reason);
}

function whyUnread(node: FunctionNode): Reason {
  if (!node.body) return { kind: 'no-code', place: node, subject: nameOf(node) };
  return { kind: 'not-modelled', place: node, subject: node.asteriskToken ? 'a generator' : 'an async function' };
}

/** Runs a function's body. `start` runs once the parameters have their values. */
export function runBody(run: Run, node: FunctionNode, env: Env, args: Value[], start?: () => void): Value {
  if (run.calls.length >= MAX_CALL_DEPTH) throw new Exhausted();
  const caller = run.node;
  run.calls.push(caller ?? node);
  try {
    parametersOf(node).forEach(({ name, initializer, dotDotDotToken }, index) => {
      const given = dotDotDotToken ? newArray(run, args.slice(index)) : args[index];
      declare(run, name, given === undefined && initializer ? evaluate(run, initializer, env) : given, env);
    });
    start?.();
    if (!node.body || !ts.isBlock(node.body)) return node.body && evaluate(run, node.body, env);
    return executeAll(run, node.body.statements, env)?.value;
  } finally {
    run.calls.pop();
    run.node = caller;
  }
}

function invokePlain(run: Run, callee: Value, self: Value, args: Value[], newTarget?: Obj): Value {
  run.step();
  if (callee instanceof Unknown)
    return Object.assign(callUnknown(run, callee.reason, [self, ...args]), { madeBy: { callee, args } });
  if (!isCallable(callee)) run.fail('it calls something that is not a function');
  if (callee.builtin && !callee.call?.isBlind) for (const value of [self, ...args]) run.inspect(value, 2);
  if (callee.call) return callee.call(run, self, args);
  // ES5 subclasses call their base without `new`.
  if (!callee.closure)
    return callUnknown(run, run.unknown('not-modelled', 'a class called without new').reason, [self, ...args]);
  const { node, env, home } = callee.closure;
  run.host.entered?.(run, node);
  if (
    !node.body ||
    node.asteriskToken ||
    (hasModifier(node, ts.SyntaxKind.AsyncKeyword) && !run.host.awaits?.(run, node))
  )
    return callUnknown(run, whyUnread(node), [self, ...args]);
  const frame: Frame | undefined = ts.isArrowFunction(node) ? env.frame : { self, args, home, newTarget };
  const inner = new Env(env, node, frame);
  const ownName = ts.isFunctionExpression(node) && node.name && bindingOf(node.name);
  if (ownName) inner.values.set(ownName, callee);
  return runBody(run, node, inner, args);
}

export function invoke(run: Run, callee: Value, self: Value, args: Value[]): Value {
  if (!run.host.call) return invokePlain(run, callee, self, args);
  return run.host.call(run, callee, args, () => invokePlain(run, callee, self, args));
}

export function construct(run: Run, callee: Value, args: Value[], newTarget: Value = callee): Value {
  if (!(callee instanceof Obj && newTarget instanceof Obj) || !(callee.construct ?? callee.closure)) {
    if (typeof callee !== 'object' || callee === null) run.fail('it constructs something that is not a class');
    const madeBy = callee instanceof Unknown ? { callee, args } : undefined;
    return Object.assign(callUnknown(run, run.unknownBy(callee, newTarget).reason, args), { truthy: true, madeBy });
  }
  prepare(callee);
  if (callee.builtin) for (const value of args) run.inspect(value, 2);
  if (callee.construct) return callee.construct(run, args, newTarget);
  const self = newObject(run, {}, get(run, newTarget, 'prototype'));
  const result = invokePlain(run, callee, self, args, newTarget);
  return result instanceof Obj ? result : self;
}

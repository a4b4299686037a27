import { Env, evaluate, fold, isPrimitive, Obj, Sym, type Value } from '../interpreter/index.js';
import { idOf } from '../symbols/symbols.js';
import type { Ast } from '../syntax/compiler.js';
import { descriptionOf } from './description.js';
import type { Reader } from './reader.js';
import { DecoratorRun, Trace } from './run.js';

/** Computes outside any application. */
export function computed(reader: Reader, work: (run: DecoratorRun) => Value): Value {
  return fold(new DecoratorRun(reader, new Trace({ kind: 'class' })), work);
}

export function constantOf(reader: Reader, expression: Ast.Expression): Value {
  return computed(reader, (run) => evaluate(run, expression, new Env()));
}

/** Names a metadata key across runs: a primitive by its value, anything else by its identity. */
export function keyId(key: Value): string | undefined {
  if (isPrimitive(key)) return key === undefined ? undefined : `=${String(key)}`;
  if (key instanceof Sym) return key.id;
  const description = descriptionOf(key);
  if (description) return keyId(description.made);
  if (key instanceof Obj) return key.classNode ? idOf(key.classNode) : key.closure && idOf(key.closure.node);
  return key.label?.startsWith('#') ? undefined : key.label;
}

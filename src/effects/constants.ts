import { idOf } from '../symbols/symbols.js';
import type { Ast } from '../syntax/compiler.js';
import { Described } from './described.js';
import { evaluate } from '../interpreter/expressions.js';
import { Actor, Run } from '../interpreter/run.js';
import { isPrimitive, Obj, Sym, Unknown, type Value } from '../interpreter/values.js';
import { Env } from '../interpreter/variables.js';
import type { Reader } from './reader.js';

/** Computes outside any application. A result that rests on an assumption is unknown. */
export function fold(reader: Reader, compute: (run: Run) => Value): Value {
  const run = new Run(reader, new Actor({ kind: 'class' }));
  const value = run.load(() => compute(run));
  return run.actor.decisions.length > 0 ? new Unknown() : value;
}

export function constantOf(reader: Reader, expression: Ast.Expression): Value {
  return fold(reader, (run) => evaluate(run, expression, new Env()));
}

/** Names a metadata key across runs: a primitive by its value, anything else by its identity. */
export function keyId(key: Value): string | undefined {
  if (isPrimitive(key)) return key === undefined ? undefined : `=${String(key)}`;
  if (key instanceof Sym) return key.id;
  if (key instanceof Described) return key.description.made === undefined ? undefined : keyId(key.description.made);
  if (key instanceof Obj) return key.classNode ? idOf(key.classNode) : key.closure && idOf(key.closure.node);
  return key.label?.startsWith('#') ? undefined : key.label;
}

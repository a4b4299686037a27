import { type Ast, ts } from '../syntax/compiler.js';
import { chainOf, get, has } from './objects.js';
import type { Run } from './run.js';
import { isCallable, isPrimitive, Obj, type Primitive, Sym, toKey, Unknown, type Value } from './values.js';

const MAX_TEXT = 10_000;

// The operands are primitives, and the host's own coercions are the language's.
const ARITHMETIC: Record<string, (a: number, b: number) => Primitive> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '%': (a, b) => a % b,
  '**': (a, b) => a ** b,
  '&': (a, b) => a & b,
  '|': (a, b) => a | b,
  '^': (a, b) => a ^ b,
  '<<': (a, b) => a << b,
  '>>': (a, b) => a >> b,
  '>>>': (a, b) => a >>> b,
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
};

export function typeOf(value: Value): Value {
  if (value instanceof Unknown) return value.derive('typeof');
  if (value instanceof Sym) return 'symbol';
  return isCallable(value) ? 'function' : typeof value;
}

export function equals(run: Run, a: Value, b: Value, loose = false): Value {
  if (a !== undefined && a !== null) run.inspect(b);
  if (b !== undefined && b !== null) run.inspect(a);
  if (a === b) return true;
  const [unknown, other] = a instanceof Unknown ? [a, b] : [b, a];
  if (!(unknown instanceof Unknown)) return loose && isPrimitive(a) && isPrimitive(b) && a == b;
  if (other === undefined || other === null) return run.nullish(unknown);
  return unknown.derive('===').derive(other);
}

/** A module that stores the answer, as a configuration does, makes no assumption until the answer is used. */
function not(run: Run, value: Value): Value {
  if (!run.loading || !(value instanceof Unknown) || value.truthy !== undefined) return !run.truthy(value);
  return Object.assign(value.derive('!'), { negates: value, nullish: false });
}

function instanceOf(run: Run, value: Value, type: Value): Value {
  if (value instanceof Unknown) return value.derive('instanceof').derive(type);
  if (!(value instanceof Obj)) return false;
  const prototype = get(run, type, 'prototype');
  const { links, end } = chainOf(value);
  if (links.includes(prototype as Obj, 1)) return true;
  if (value.standIn) run.miss(value);
  if (end instanceof Unknown) return end.derive(prototype);
  return value.standIn && prototype instanceof Unknown && !prototype.label ? run.unknownBy(prototype) : false;
}

export function operate(run: Run, operator: string, a: Value, b: Value): Value {
  if (operator === '===' || operator === '==') return equals(run, a, b, operator === '==');
  if (operator === '!==' || operator === '!=') return not(run, equals(run, a, b, operator === '!='));
  if (operator === 'instanceof') return instanceOf(run, a, b);
  run.inspect(a);
  run.inspect(b);
  if (operator === 'in') {
    if (isPrimitive(b)) run.fail(`it looks for a property in ${String(b)}`);
    return has(run, b, toKey(a), false);
  }
  if (a instanceof Unknown) return a.derive(operator).derive(b);
  if (b instanceof Unknown) return b.derive(`${operator} reversed`).derive(a);
  const result = isPrimitive(a) && isPrimitive(b) ? ARITHMETIC[operator]?.(a as number, b as number) : undefined;
  return result === undefined || (typeof result === 'string' && result.length > MAX_TEXT)
    ? run.unknownBy(a, b)
    : result;
}

export function operateOnOne(run: Run, operator: Ast.PrefixUnaryOperator, value: Value): Value {
  if (operator === ts.SyntaxKind.ExclamationToken) return not(run, value);
  run.inspect(value);
  if (!isPrimitive(value)) return run.unknownBy(value);
  if (operator === ts.SyntaxKind.TildeToken) return ~Number(value);
  return operator === ts.SyntaxKind.MinusToken ? -Number(value) : Number(value);
}

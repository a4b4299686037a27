import { newFunction } from '../objects.js';
import { type Run, Thrown } from '../run.js';
import type { Obj } from '../values.js';

export function isAssertion(module: string, name: string): boolean {
  return /^(node:)?assert(\/strict)?$/.test(module) && ['default', 'ok', 'strict'].includes(name);
}

/** Node's `assert`, which has no source to read. Its comparisons are unknown. */
export function assertion(run: Run): Obj {
  const assert = newFunction(run, (_run, _self, [condition]) => {
    if (!run.truthy(condition)) throw new Thrown(run.where());
    return undefined;
  });
  assert.props.set('ok', { value: assert });
  assert.open = { kind: 'not-modelled', subject: "a comparison of Node's assert" };
  return assert;
}

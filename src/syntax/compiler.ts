import { createRequire } from 'node:module';
import type * as Morph from 'ts-morph';

export type { ts as Ast } from 'ts-morph';

const require = createRequire(import.meta.url);

/** ts-morph's compiler. It is empty until `loadCompiler` has run, so nothing may use it at import time. */
export const ts = {} as typeof Morph.ts;

export function loadCompiler(): void {
  if ('version' in ts) return;
  // The compiler alone: ts-morph's wrappers and its 3 MB of library declarations load only for the checker.
  const compiler: unknown = createRequire(require.resolve('ts-morph'))('@ts-morph/common/dist/typescript.js');
  Object.assign(ts, compiler);
}

export function loadMorph(): typeof Morph {
  return require('ts-morph') as typeof Morph;
}

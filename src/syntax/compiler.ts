import { createRequire } from 'node:module';
import type * as Morph from 'ts-morph';
import type { BytecodeCache } from '../files/bytecode.js';
import { tuneV8 } from '../files/tuning.js';

export type { ts as Ast } from 'ts-morph';

const require = createRequire(import.meta.url);

/** ts-morph's compiler. It is empty until `loadCompiler` has run, so nothing may use it at import time. */
export const ts = {} as typeof Morph.ts & { skipTrivia(text: string, at: number): number };

export interface Loading {
  bytecode?: BytecodeCache;
  /** Nothing else runs in this process, so V8 may be tuned for the parser. */
  ownsProcess?: boolean;
}

export function loadCompiler({ bytecode, ownsProcess }: Loading = {}): void {
  if ('version' in ts) return;
  // The build names the part of the compiler that it has cut out. ts-morph itself loads only for the checker.
  const parser = (import.meta as { parser?: string }).parser;
  const file = parser
    ? require.resolve(parser)
    : createRequire(require.resolve('ts-morph')).resolve('@ts-morph/common/dist/typescript.js');
  Object.assign(ts, bytecode ? bytecode.require(file) : require(file));
  if (ownsProcess) tuneV8(true);
}

export function loadMorph(): typeof Morph {
  const morph = require('ts-morph') as typeof Morph;
  // Kinds of node are numbered anew in each minor version. package.json pins the two together, but a project can override it.
  if (!ts.version.startsWith(`${morph.ts.versionMajorMinor}.`)) {
    throw new Error(
      `the installed ts-morph has TypeScript ${morph.ts.version}, and attrlint was built with ${ts.version}; remove the override of ts-morph or @ts-morph/common`,
    );
  }
  return morph;
}

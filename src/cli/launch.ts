import { createRequire } from 'node:module';
import { BytecodeCache } from '../files/bytecode.js';
import type * as Command from './main.js';

const require = createRequire(import.meta.url);

/** Runs the command from a CommonJS bundle, since Node 20 can keep the bytecode of no other kind. */
export async function main(args: string[]): Promise<number> {
  const file = require.resolve('./main.cjs');
  const isKept = !args.some((arg) => arg === '--no-cache' || arg.startsWith('--cache-location'));
  const bytecode = isKept ? BytecodeCache.ofUser() : undefined;
  const status = await ((bytecode?.require(file) ?? require(file)) as typeof Command).main(args);
  // Only a run that has analysed something has compiled the functions that are worth keeping.
  if (require.cache[require.resolve('./parser.cjs')]) bytecode?.save();
  return status;
}

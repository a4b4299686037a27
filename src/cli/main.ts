import { UsageError } from '../engine/config/errors.js';
import { parseCall } from './arguments.js';
import { check } from './check.js';
import { version } from './package.js';
import { emit, tell } from './terminal.js';

/** Returns the exit status. */
export async function main(args: string[]): Promise<number> {
  try {
    const { operands, flags } = parseCall(args);
    if (flags.help || flags.version) {
      emit(flags.help ? (await import('./help.js')).HELP : `${version()}\n`);
      return 0;
    }
    return await check(operands, flags);
  } catch (error) {
    if (error instanceof UsageError) tell(`attrlint: ${error.message}`);
    else tell(`attrlint: Internal error: ${String(error)}. This is a bug in attrlint; ATTRLINT_DEBUG=1 shows where.`);
    if (process.env.ATTRLINT_DEBUG) console.error(error);
    return 2;
  }
}

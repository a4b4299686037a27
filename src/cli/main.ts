import { UsageError } from '../engine/config/errors.js';
import { tuneV8 } from '../files/tuning.js';
import { parseCall } from './arguments.js';
import { version } from './package.js';
import { emit, tell } from './terminal.js';

/** Returns the exit status. */
export async function main(args: string[]): Promise<number> {
  try {
    const { command, operands, flags } = parseCall(args);
    if (flags.help || flags.version) {
      emit(flags.help ? (await import('./help.js')).HELP : `${version()}\n`);
      return 0;
    }
    switch (command) {
      case 'check':
        return await (await import('./check.js')).check(operands, flags);
      case 'list':
        if (flags.routes) return await (await import('./routes.js')).listRoutes(operands, flags);
        return await (await import('./list.js')).list(operands, flags);
      case 'explain':
        return (await import('./explain.js')).explain(operands);
      case 'init':
        return await (await import('./init/index.js')).init(operands, flags);
      case 'hook':
        return (await import('./hook.js')).hook(operands);
    }
  } catch (error) {
    if (error instanceof UsageError) tell(`attrlint: ${error.message}`);
    else tell(`attrlint: Internal error: ${String(error)}. This is a bug in attrlint; ATTRLINT_DEBUG=1 shows where.`);
    if (process.env.ATTRLINT_DEBUG) console.error(error);
    return 2;
  } finally {
    // The launcher may now save this bundle's bytecode.
    tuneV8(false);
  }
}

import { UsageError } from '../engine/config/errors.js';
import { didYouMean } from '../engine/config/suggestions.js';
import { installHook, uninstallHook } from '../git/hook.js';
import { Repository } from '../git/repository.js';
import { printable } from '../report/text.js';
import { shippedPath } from './package.js';
import { emit } from './terminal.js';

const ACTIONS = ['install', 'uninstall'];

export function hook(operands: string[]): number {
  const action = operands.join(' ');
  if (action === '') throw new UsageError('"attrlint hook" needs install or uninstall.');
  if (!ACTIONS.includes(action)) throw new UsageError(`Unknown action "${action}".${didYouMean(action, ACTIONS)}`);
  const cwd = process.cwd();
  const repository = new Repository(cwd, `"attrlint hook ${action}"`);
  const done =
    action === 'install' ? installHook(repository, cwd, shippedPath('bin/attrlint.js')) : uninstallHook(repository);
  emit(`${printable(done)}\n`);
  return 0;
}

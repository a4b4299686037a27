import { UsageError } from '../engine/config/errors.js';
import { didYouMean } from '../engine/config/suggestions.js';
import { adoptingFolder } from '../engine/config/landmarks.js';
import { Hook } from '../git/hook/index.js';
import { Repository } from '../git/repository.js';
import { printable } from '../report/text.js';
import { shippedPath } from './package.js';
import { emit, tell } from './terminal.js';

const ACTIONS = ['install', 'uninstall'];

export function hook(operands: string[]): number {
  const action = operands.join(' ');
  if (action === '') throw new UsageError('"attrlint hook" needs install or uninstall.');
  if (!ACTIONS.includes(action)) throw new UsageError(`Unknown action "${action}".${didYouMean(action, ACTIONS)}`);
  const cwd = process.cwd();
  const repository = new Repository(cwd, `"attrlint hook ${action}"`);
  const own = new Hook(repository, adoptingFolder(cwd));
  if (action === 'uninstall') {
    emit(`${printable(own.uninstall())}\n`);
    return 0;
  }
  const plan = own.plan(shippedPath('bin/attrlint.js'));
  if (plan.state === 'manual') {
    plan.told.forEach((line, index) => tell(index === 0 ? `attrlint: ${line}` : `  ${line}`));
    return 2;
  }
  if (plan.state === 'ready') plan.install();
  emit(`${printable(plan.told.join(' '))}\n`);
  return 0;
}

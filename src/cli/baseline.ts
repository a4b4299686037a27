import type { Baselines, Revision } from '../engine/baseline.js';
import type { FileResult } from '../engine/finding.js';
import { count } from '../report/text.js';
import type { Flags } from './arguments.js';
import { nameOf } from './run.js';
import { uninterrupted } from './signals.js';
import { tell } from './terminal.js';

function describeUpdate({ filePath, findings, added, removed, moved }: Revision): string {
  const changes = [`${added} added`, removed > 0 && `${removed} removed`, moved > 0 && `${moved} moved`];
  return `Recorded ${count(findings, 'finding')} in ${nameOf(filePath)}: ${changes.filter(Boolean).join(', ')}.`;
}

function describePruning({ filePath, findings, removed, moved }: Revision): string {
  const done = `Removed ${count(removed, 'entry', 'entries')} from ${nameOf(filePath)}`;
  return `${done}${moved > 0 ? ` and moved ${moved}` : ''}; it has ${count(findings, 'entry', 'entries')}.`;
}

/** Does what `--update-baseline` or `--prune-baseline` asks, and says what changed. */
export async function reviseBaselines(
  baselines: Baselines,
  results: FileResult[],
  folders: string[],
  flags: Flags,
): Promise<void> {
  const isPruning = flags['prune-baseline'];
  const revisions = await uninterrupted(() => baselines[isPruning ? 'prune' : 'update'](results, folders));
  for (const line of revisions.map(isPruning ? describePruning : describeUpdate)) tell(line);
  if (isPruning && revisions.length === 0) tell('There is no baseline to prune.');
}

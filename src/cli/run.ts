import path from 'node:path';
import { Workspace } from '../engine/config/workspace.js';
import type { FileResult } from '../engine/finding.js';
import { findJournals, recoverFixes } from '../engine/recovery.js';
import { Runner, type RunnerOptions } from '../engine/runner.js';
import { type Targets, chooseTargets } from '../engine/targets.js';
import { relativeTo } from '../files/paths.js';
import type { Snapshot } from '../git/stage.js';
import { type Flags, severitiesOf } from './arguments.js';
import { showProgress, tell } from './terminal.js';

/** What stands in for the disk and the cache. */
export type Setting = Partial<Snapshot> & Pick<RunnerOptions, 'ledgers'>;

export function startRunner(flags: Flags, { overlay, sources, ledgers }: Setting = {}): Runner {
  const workspace = new Workspace({ cwd: process.cwd(), config: flags.config, rules: severitiesOf(flags), overlay });
  const location = flags['cache-location'];
  const cache = !flags['no-cache'] && (location === undefined || path.resolve(location));
  return new Runner(workspace, { cache, sources, ledgers, onProgress: showProgress, ownsProcess: true });
}

export function targetsOf(paths: string[], runner: Runner, flags: Flags): Targets {
  const targets = chooseTargets(paths, runner);
  if (!flags.quiet) for (const note of targets.notes) tell(`attrlint: ${note}`);
  return targets;
}

/** On stderr, so that a report on stdout stays whole. */
export function tellWarnings(runner: Runner, flags: Flags): void {
  if (flags.quiet) return;
  for (const { filePath, message } of runner.warnings()) tell(`attrlint: warning: ${nameOf(filePath)}: ${message}`);
}

export async function recoverFrom(journals: string[]): Promise<void> {
  const { uninterrupted } = await import('./signals.js');
  await uninterrupted(() => {
    for (const line of recoverFixes(journals, process.cwd())) tell(`attrlint: ${line}`);
  });
}

/** Starts a run on the work tree, once no fix is half applied in it. */
export async function startRun(
  paths: string[],
  flags: Flags,
  setting?: Setting,
): Promise<Targets & { runner: Runner }> {
  const first = startRunner(flags, setting);
  const targets = targetsOf(paths, first, flags);
  const journals = findJournals(first.workspace, targets.files);
  if (journals.length === 0) return { ...targets, runner: first };
  await recoverFrom(journals);
  return { ...targets, runner: startRunner(flags, setting) };
}

export function nameOf(filePath: string): string {
  return relativeTo(process.cwd(), filePath);
}

/** Returns whether there were any. */
export function reportCrashes(results: Pick<FileResult, 'filePath' | 'crashes'>[]): boolean {
  for (const { filePath, crashes } of results) {
    for (const { ruleId, message } of crashes) {
      const culprit = ruleId === null ? 'The analysis' : `The rule ${ruleId}`;
      tell(`attrlint: ${culprit} failed on ${nameOf(filePath)}, which is a bug in attrlint: ${message}`);
    }
  }
  return results.some(({ crashes }) => crashes.length > 0);
}

import { Baselines } from '../engine/baseline.js';
import { isSourceFile } from '../files/discover.js';
import { count } from '../report/text.js';
import { type Flags, chooseFormat, maxWarningsOf } from './arguments.js';
import { type Outcome, beyondBaseline, withUnusedDisables } from './outcome.js';
import { FORMATS, print } from './print.js';
import { reportCrashes, startRun, startRunner, tellWarnings } from './run.js';
import { tell } from './terminal.js';

async function checkWorkTree(paths: string[], flags: Flags): Promise<Outcome> {
  const { runner, files, folders } = await startRun(paths, flags);
  let baselines = flags['no-baseline'] ? undefined : new Baselines(runner);
  let outcome: Outcome = { results: runner.check(files), files: files.filter(isSourceFile).length };
  if (flags.fix && !flags.diff) {
    const { applyFixes } = await import('./fix.js');
    outcome = { ...outcome, ...(await applyFixes({ runner, files, results: outcome.results, baselines, flags })) };
  }
  runner.save();
  tellWarnings(runner, flags);
  if (flags.diff) {
    const { printDiff } = await import('./fix.js');
    await printDiff({ runner, files, results: outcome.results, baselines, flags });
  }
  if (baselines && (flags['update-baseline'] || flags['prune-baseline'])) {
    await (await import('./baseline.js')).reviseBaselines(baselines, outcome.results, folders, flags);
    // A fresh look, to find a baseline that did not exist before.
    baselines = new Baselines(startRunner(flags));
  }
  const results = outcome.results.map((result) => withUnusedDisables(result, flags));
  return { ...outcome, ...beyondBaseline(results, folders, baselines) };
}

async function checkChosen(paths: string[], flags: Flags): Promise<Outcome> {
  const name = flags['stdin-filename'];
  if (name !== undefined) return (await import('./stdin.js')).checkStdin(name, paths, flags);
  return flags.staged ? (await import('./staged.js')).checkStaged(paths, flags) : checkWorkTree(paths, flags);
}

export async function check(paths: string[], flags: Flags): Promise<number> {
  const format = chooseFormat(flags, FORMATS);
  const maxWarnings = maxWarningsOf(flags);
  if (flags.watch) return (await import('./watch.js')).watch(paths, flags, format);
  const outcome = await checkChosen(paths, flags);
  await print(outcome, format, flags);

  // A warning that a file went unchecked is no finding in it.
  const findings = outcome.results
    .flatMap((result) => result.findings)
    .filter(({ fatal, severity }) => !fatal || severity === 2);
  const warnings = findings.filter(({ severity }) => severity === 1).length;
  if (warnings > maxWarnings)
    tell(`attrlint: Found ${count(warnings, 'warning')}; --max-warnings allows ${maxWarnings}.`);
  if (reportCrashes(outcome.results)) return 2;
  return !flags['exit-zero'] && (findings.length > warnings || warnings > maxWarnings) ? 1 : 0;
}

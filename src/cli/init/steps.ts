import fs from 'node:fs';
import path from 'node:path';
import { Baselines } from '../../engine/baseline.js';
import { UsageError, causeOf } from '../../engine/config/errors.js';
import { BASELINE_FILE, CONFIG_FILE } from '../../engine/config/landmarks.js';
import type { FileResult } from '../../engine/finding.js';
import type { Runner } from '../../engine/runner.js';
import { isSourceFile } from '../../files/discover.js';
import { folderOf, relativeTo } from '../../files/paths.js';
import type { Hook } from '../../git/hook/index.js';
import { count } from '../../report/text.js';
import { shippedPath } from '../package.js';
import { nameOf } from '../run.js';
import { indented, some } from './words.js';

/** One look at the project. */
export interface Look {
  runner: Runner;
  results: FileResult[];
}

/** Something to offer, or why there is nothing. `take` returns what it did. */
export type Step = { offer: string; take(): string[] } | { told: string[] };

const SCHEMA = 'node_modules/attrlint/schema.json';

export function configStep({ runner: { workspace }, results }: Look): Step {
  const home = workspace.cwd;
  const existing = workspace.nearestConfig(home);
  if (existing) return { told: [`Keeping the configuration in ${nameOf(existing.source)}.`] };
  // No baseline records that a file cannot be checked.
  const unchecked = results
    .filter(
      ({ filePath, findings }) => isSourceFile(filePath) && findings.some((one) => one.fatal && one.severity === 2),
    )
    .filter(({ filePath }) => !workspace.nearestConfig(folderOf(filePath)))
    .map(({ filePath }) => relativeTo(home, filePath));
  const installed = workspace.landmarks.nearest(SCHEMA)(home) ?? home;
  const settings = {
    $schema: relativeTo(home, path.join(installed, SCHEMA)).replace(/^(?!\.)/, './'),
    extends: 'recommended',
    rules: {},
    ignore: unchecked.map((name) => `./${name.replace(/[[\](){}!]/g, '\\$&')}`),
  };
  const ignoring = unchecked.length > 0 ? `, which ignores what cannot be read or parsed (${some(unchecked)})` : '';
  return {
    offer: `Write ${CONFIG_FILE}${ignoring}`,
    take() {
      const file = path.join(home, CONFIG_FILE);
      try {
        fs.writeFileSync(file, `${JSON.stringify(settings, null, 2)}\n`, { flag: 'wx' });
      } catch (error) {
        throw new UsageError(`${file} cannot be written: ${causeOf(error)}.`);
      }
      return [`Wrote ${CONFIG_FILE}${ignoring}.`];
    },
  };
}

/** A baseline that exists is never added to, so a second run accepts no new finding. */
export function baselineStep({ runner: { workspace }, results }: Look, lookAgain: () => Look): Step {
  const find = workspace.landmarks.nearest(BASELINE_FILE);
  const existing = find(workspace.cwd);
  if (existing) return { told: [`Keeping the baseline in ${nameOf(path.join(existing, BASELINE_FILE))}.`] };
  const uncovered = (all: FileResult[]): FileResult[] => all.filter(({ filePath }) => !find(folderOf(filePath)));
  const sizeOf = (all: FileResult[]): number =>
    all.flatMap(({ findings }) => findings).filter(({ ruleId }) => ruleId !== null).length;
  const size = sizeOf(uncovered(results));
  if (size === 0) return { told: ['No baseline is needed: there is nothing to record.'] };
  return {
    offer: `Record today's ${count(size, 'finding')} in ${BASELINE_FILE}, so that only new ones fail`,
    take() {
      // A new configuration may have moved the project's top.
      const now = lookAgain();
      return new Baselines(now.runner)
        .update(uncovered(now.results), [])
        .map(({ filePath, findings }) => `Recorded ${count(findings, 'finding')} in ${nameOf(filePath)}.`);
    },
  };
}

export function hookStep(hook: Hook | UsageError): Step {
  if (hook instanceof UsageError) return { told: [`No hook is installed. ${hook.message}`] };
  const plan = hook.plan(shippedPath('bin/attrlint.js'));
  const [first = '', ...rest] = plan.told;
  const told = [first, ...indented(rest)];
  if (plan.state !== 'ready') return { told };
  return {
    offer: `Check each commit, with a hook in ${nameOf(hook.file)}`,
    take() {
      plan.install();
      return told;
    },
  };
}

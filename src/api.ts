import path from 'node:path';
import { Baselines } from './engine/baseline.js';
import { UsageError } from './engine/config/errors.js';
import { didYouMean } from './engine/config/suggestions.js';
import { Workspace } from './engine/config/workspace.js';
import { findJournals, recoverFixes } from './engine/recovery.js';
import { Runner } from './engine/runner.js';
import { chooseTargets } from './engine/targets.js';
import { type Result, toResult } from './report/json.js';

export type { Message, Result } from './report/json.js';

export interface AnalyzeOptions {
  /** Files, folders or globs. The default is `cwd`. */
  paths?: string[];
  /** The default is the current folder. */
  cwd?: string;
  /** A configuration file to use instead of the nearest one. */
  config?: string;
  /** Severities that win over the configuration's. */
  rules?: Record<string, 'off' | 'warn' | 'error' | 0 | 1 | 2>;
  /** Whether to use the cache, or the folder to keep it in. The default is `true`. */
  cache?: boolean | string;
  /** Whether to leave out the findings that a baseline has recorded. The default is `true`. */
  baseline?: boolean;
}

const OPTIONS = ['paths', 'cwd', 'config', 'rules', 'cache', 'baseline'];

/**
 * Checks files as the command line does, and resolves to what `--format json` prints. It rejects on a wrong call or
 * configuration. If a rule crashes, it rejects with an error whose `results` has the other findings.
 */
export async function analyze(options: AnalyzeOptions = {}): Promise<Result[]> {
  if (typeof options !== 'object' || Array.isArray(options) || !Array.isArray(options.paths ?? [])) {
    throw new UsageError('analyze takes an object of options, such as { paths: ["src"] }.');
  }
  const unknown = Object.keys(options).find((key) => !OPTIONS.includes(key));
  if (unknown !== undefined) throw new UsageError(`Unknown option "${unknown}".${didYouMean(unknown, OPTIONS)}`);

  const { paths = [], cwd = '.', config, rules, cache = true, baseline = true } = options;
  const workspace = new Workspace({ cwd, config, rules });
  const start = (): Runner =>
    new Runner(workspace, { cache: typeof cache === 'string' ? path.resolve(cwd, cache) : cache });
  let runner = start();
  const { files } = chooseTargets(paths, runner);
  const journals = findJournals(workspace, files);
  for (const line of recoverFixes(journals, workspace.cwd)) process.emitWarning(line, 'attrlint');
  if (journals.length > 0) runner = start();
  const checked = runner.check(files);
  runner.save();
  for (const { filePath, message } of runner.warnings()) process.emitWarning(`${filePath}: ${message}`, 'attrlint');
  const results = (baseline ? new Baselines(runner).compare(checked, []).results : checked).map(toResult);
  const crashes = checked.flatMap(({ filePath, crashes }) =>
    crashes.map(({ ruleId, message }) => `${ruleId ?? 'The analysis'} failed on ${filePath}: ${message}`),
  );
  if (crashes.length > 0) throw Object.assign(new Error(crashes.join('\n')), { results });
  return results;
}

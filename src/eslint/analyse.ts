import path from 'node:path';
import { UsageError } from '../engine/config/errors.js';
import { type RuleEntries, mergeRules } from '../engine/config/rule-settings.js';
import type { FileResult } from '../engine/finding.js';
import type { RuleSettings, Warning } from '../engine/settings.js';
import { engineFor } from './engines.js';
import { surroundingsOf } from './surroundings.js';

/** The rules that the linter has on, with the options that it gives them. */
export type RuleOptions = Record<string, Record<string, unknown>>;

export type Analysis = Pick<FileResult, 'filePath' | 'findings' | 'crashes'>;

/** The severities are the linter's to apply. Those of the configuration stand in, so that cached results are shared. */
function settingsOf(enabled: RuleOptions, configured: RuleSettings): RuleSettings {
  const entries: RuleEntries = {};
  for (const [name, options] of Object.entries(enabled)) {
    entries[name] = [configured[name]?.severity ?? 'error', { ...configured[name]?.options, ...options }];
  }
  return mergeRules([entries]);
}

const warned = new Set<string>();

/** A mistake in the configuration is no finding of the file at hand, and must not count for `--max-warnings`. */
function warnOnce(warnings: Warning[]): void {
  for (const { filePath, message } of warnings) {
    const line = `${filePath}: ${message}`;
    if (!warned.has(line)) process.emitWarning(line, 'attrlint');
    warned.add(line);
  }
}

export function analyse(filePath: string, text: string, enabled: RuleOptions, cwd: string): Analysis {
  try {
    const { workspace, baselines } = surroundingsOf(filePath, cwd);
    const config = workspace.configFor(path.dirname(filePath));
    if (config.isIgnored(filePath)) return { filePath, findings: [], crashes: [] };
    const engine = engineFor(config, workspace.rootOf(config.root));
    const result = engine.checkText(filePath, text, settingsOf(enabled, config.rulesFor(filePath)));
    warnOnce([...workspace.warnings(), ...engine.warnings]);
    const findings = [...baselines.fresh(result), ...(result.leftToEslint ?? [])];
    return { filePath, findings, crashes: result.crashes };
  } catch (error) {
    // Linters print the stack, where a wrong configuration needs only its message.
    if (error instanceof UsageError) error.stack = error.message = `attrlint: ${error.message}`;
    throw error;
  }
}

import type { Named } from '../model/project/named.js';
import type { Preset } from '../presets/format.js';
import type { Patterns } from './config/patterns.js';

export interface RuleSetting {
  severity: 'warn' | 'error';
  options: Record<string, unknown>;
}

/** The rules that are on, by name. */
export type RuleSettings = Record<string, RuleSetting>;

/** An entry of `decorators` or `attributeClasses`, and the file that has it. */
export interface NamedEntry extends Named {
  source: string;
}

/** A likely mistake in a configuration. It never fails a run. */
export interface Warning {
  filePath: string;
  message: string;
}

/** A validated configuration, with the command line's overrides applied. */
export interface Config {
  /** The project's folder. Every source file under it informs the analysis, whichever files are checked. */
  root: string;
  /** `Name`, `package#Name` or `./file.ts#Name`; files are relative to `root`. */
  attributeClasses: string[];
  /** Files are relative to `root`. */
  decorators: Preset;
  /** What those two name, as it is written. */
  named?: NamedEntry[];
  /** The patterns behind `isIgnored`. */
  ignore: readonly Patterns[];
  /** An ignored file is never reported on, though it still informs the analysis. */
  isIgnored(filePath: string): boolean;
  rulesFor(filePath: string): RuleSettings;
}

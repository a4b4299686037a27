import type { Preset } from '../presets/format.js';

export interface RuleSetting {
  severity: 'warn' | 'error';
  options: Record<string, unknown>;
}

/** The rules that are on, by name. */
export type RuleSettings = Record<string, RuleSetting>;

/** A validated configuration, with the command line's overrides applied. */
export interface Config {
  /** The project's folder. Every source file under it informs the analysis, whichever files are checked. */
  root: string;
  /** `Name`, `package#Name` or `./file.ts#Name`; files are relative to `root`. */
  attributeClasses: string[];
  /** Files are relative to `root`. */
  decorators: Preset;
  /** The patterns behind `isIgnored`. */
  ignore: readonly string[];
  /** An ignored file is never reported on, though it still informs the analysis. */
  isIgnored(filePath: string): boolean;
  rulesFor(filePath: string): RuleSettings;
}

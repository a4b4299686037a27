import { readText } from '../engine/config/json.js';
import { Workspace } from '../engine/config/workspace.js';
import { rules } from '../engine/rules.js';
import { Runner } from '../engine/runner.js';
import { chooseTargets } from '../engine/targets.js';
import { relativeTo } from '../files/paths.js';
import type { Report } from '../report/report.js';
import { type Flags, chooseFormat, severitiesOf } from './arguments.js';
import { version } from './package.js';
import { emit, showProgress, tell, wantsColor } from './terminal.js';

export async function check(paths: string[], flags: Flags): Promise<number> {
  const format = chooseFormat(flags, ['pretty', 'compact', 'json']);
  const cwd = process.cwd();
  const workspace = new Workspace({ cwd, config: flags.config, rules: severitiesOf(flags) });
  const runner = new Runner(workspace, { cache: !flags['no-cache'], onProgress: showProgress });
  const { files } = chooseTargets(paths, runner);
  const results = runner.check(files);
  runner.save();
  const report: Report = {
    results,
    files: files.length,
    rules,
    version: version(),
    color: wantsColor(),
    base: cwd,
    nameOf: (filePath) => relativeTo(cwd, filePath),
    textOf: (filePath) =>
      results.some((r) => r.filePath === filePath && r.findings[0]?.fatal) ? undefined : readText(filePath),
  };
  const formatter = (await import(`../report/${format}.js`)) as { format(report: Report): string | Promise<string> };
  emit(await formatter.format(report), flags['output-file']);
  const crashes = results.flatMap(({ filePath, crashes }) => crashes.map((crash) => ({ filePath, ...crash })));
  for (const { filePath, ruleId, message } of crashes)
    tell(`attrlint: ${ruleId ?? 'The analysis'} failed on ${filePath}: ${message}`);
  if (crashes.length > 0) return 2;
  return !flags['exit-zero'] && results.some(({ findings }) => findings.some(({ severity }) => severity === 2)) ? 1 : 0;
}

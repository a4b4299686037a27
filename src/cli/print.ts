import { rules } from '../engine/rules.js';
import { Disk } from '../files/disk.js';
import { relativeTo } from '../files/paths.js';
import { Tracker } from '../files/tracker.js';
import type { Report } from '../report/report.js';
import { summarize } from '../report/summary.js';
import type { Flags } from './arguments.js';
import type { Outcome } from './outcome.js';
import { version } from './package.js';
import { asInRepository, rawTextOf } from './repository.js';
import { nameOf } from './run.js';
import { emit, emitAside, tell, wantsColor } from './terminal.js';

const FORMATTERS = {
  pretty: () => import('../report/pretty.js'),
  compact: () => import('../report/compact.js'),
  json: () => import('../report/json.js'),
  sarif: () => import('../report/sarif.js'),
  github: () => import('../report/github.js'),
  gitlab: () => import('../report/gitlab.js'),
};

export type Format = keyof typeof FORMATTERS;

/** The first is the default. */
export const FORMATS = Object.keys(FORMATTERS) as [Format, ...Format[]];

/** These services look for a file from the top of the repository, wherever the command ran. */
const FROM_THE_TOP: Format[] = ['sarif', 'github', 'gitlab'];

export async function print(outcome: Outcome, format: Format, flags: Flags): Promise<void> {
  const file = flags['output-file'];
  // The fixed text has stdout.
  const isAside = file === undefined && flags.fix === true && flags['stdin-filename'] !== undefined;
  const cwd = process.cwd();
  const disk = new Disk(new Tracker(), outcome.overlay);
  const errorsOnly = (): Report['results'] =>
    outcome.results.map((result) => ({
      ...result,
      findings: result.findings.filter(({ severity }) => severity === 2),
    }));
  const results = flags.quiet ? errorsOnly() : outcome.results;
  const report: Report = {
    ...outcome,
    rules,
    version: version(),
    color: file === undefined && wantsColor(isAside ? process.stderr : process.stdout),
    ...(FROM_THE_TOP.includes(format)
      ? asInRepository(cwd, results)
      : { results, base: cwd, nameOf: (filePath) => relativeTo(cwd, filePath) }),
    textOf: (filePath) => disk.read(filePath).text,
    rawTextOf: (filePath) => rawTextOf(filePath, outcome.overlay),
    warn: (message) => tell(`attrlint: ${message}`),
  };
  if (flags.diff) {
    // The diff has stdout, but a file that could not be checked must not pass unnoticed.
    for (const { filePath, findings } of report.results) {
      for (const { fatal, message } of findings) if (fatal) tell(`attrlint: ${nameOf(filePath)}: ${message}`);
    }
  } else {
    const text = flags.statistics
      ? (await import('../report/statistics.js')).formatStatistics(report, format)
      : await (await FORMATTERS[format]()).format(report);
    if (isAside) emitAside(text);
    else emit(text, file);
  }
  if (flags.diff || file !== undefined) for (const line of summarize(report)) tell(line);
}

import fs from 'node:fs';
import path from 'node:path';
import { Baselines } from '../engine/baseline.js';
import { UsageError } from '../engine/config/errors.js';
import { checkSeverities } from '../engine/config/rule-settings.js';
import { Workspace } from '../engine/config/workspace.js';
import { type Traces, footprintOf } from '../engine/footprint.js';
import { PathError } from '../engine/targets.js';
import { isSourceFile } from '../files/discover.js';
import { folderOf } from '../files/paths.js';
import { count } from '../report/text.js';
import { type Flags, severitiesOf } from './arguments.js';
import { type Outcome, beyondBaseline, withUnusedDisables } from './outcome.js';
import { type Format, print } from './print.js';
import { reportCrashes, startRun, tellWarnings } from './run.js';
import { emit, restartProgress, tell, withholding } from './terminal.js';
import { Watcher } from './watcher.js';

/** An overlay that hides nothing. Every configuration file is looked up in it first, so it learns which are read. */
class Settings extends Map<string, never> {
  readonly read = new Set<string>();

  override get(file: string): undefined {
    this.read.add(file);
    return undefined;
  }
}

interface Round {
  /** Missing while the configuration, the baseline or a path is wrong. */
  outcome?: Outcome;
  notes: string[];
}

/** Each round starts afresh but for the ledgers, which spare all that a change did not touch. */
class Rounds {
  traces: Traces;

  constructor(
    private readonly paths: string[],
    private readonly flags: Flags,
  ) {
    const workspace = new Workspace({ cwd: process.cwd() });
    const given = paths.map((one) => path.resolve(one)).filter((one) => fs.existsSync(one));
    const tops = [workspace.cwd, ...given].map((one) => workspace.rootOf(isSourceFile(one) ? folderOf(one) : one));
    this.traces = { tops, settings: [], ledgers: new Map() };
  }

  async next(isFirst: boolean): Promise<Round> {
    const notes: string[] = [];
    const settings = new Settings();
    this.traces.settings = settings.read;
    try {
      return { outcome: await withholding(notes, () => this.check(settings)), notes };
    } catch (error) {
      if (!(error instanceof UsageError) || (isFirst && error instanceof PathError)) throw error;
      return { notes: [...notes, `attrlint: ${error.message}`] };
    }
  }

  private async check(overlay: Settings): Promise<Outcome> {
    const { flags, traces } = this;
    const { runner, files, folders } = await startRun(this.paths, flags, { overlay, ledgers: traces.ledgers });
    const { workspace } = runner;
    const roots = [...new Set([...folders, ...files.map(folderOf)])].map((folder) => workspace.rootOf(folder));
    if (roots.length > 0) traces.tops = [...roots, ...folders];
    traces.runner = runner;
    const results = runner.check(files).map((result) => withUnusedDisables(result, flags));
    tellWarnings(runner, flags);
    const baselines = flags['no-baseline'] ? undefined : new Baselines(runner);
    return { ...beyondBaseline(results, folders, baselines), files: files.filter(isSourceFile).length };
  }
}

async function show({ outcome, notes }: Round, format: Format, flags: Flags): Promise<void> {
  const isScreen = process.stdout.isTTY && process.env.TERM !== 'dumb' && flags['output-file'] === undefined;
  if (isScreen) emit('\x1b[2J\x1b[H');
  for (const note of notes) tell(note);
  let state = 'Nothing is checked until that is mended';
  if (outcome) {
    await print(outcome, format, flags);
    reportCrashes(outcome.results);
    const shown = outcome.results
      .flatMap(({ findings }) => findings)
      .filter(({ severity }) => !flags.quiet || severity === 2);
    state = shown.length === 0 ? 'No findings' : count(shown.length, 'finding');
  }
  tell(`[${new Date().toTimeString().slice(0, 8)}] ${state}. Watching for changes; Ctrl-C stops.`);
}

/** Resolves to the exit status once the user or the reader of the output has had enough. */
function ending(): Promise<number> {
  return new Promise((resolve) => {
    // Only once, so that a second signal ends a long check at once.
    for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => resolve(0));
    process.stdout.on('error', ({ code }: NodeJS.ErrnoException) => resolve(code === 'EPIPE' ? 0 : 2));
  });
}

export async function watch(paths: string[], flags: Flags, format: Format): Promise<number> {
  // No change of a file would mend a wrong call.
  checkSeverities(severitiesOf(flags));
  if (flags.config !== undefined && !fs.existsSync(flags.config)) {
    throw new UsageError(`${flags.config} cannot be read: it does not exist.`);
  }
  const rounds = new Rounds(paths, flags);
  const watcher = new Watcher();
  let round = await rounds.next(true);
  const end = ending();
  try {
    for (let shown = '', isSure = true; ; round = await rounds.next(false)) {
      const state = JSON.stringify(round);
      if (isSure || state !== shown) await show(round, format, flags);
      shown = state;
      rounds.traces.runner?.save();
      const change = await Promise.race([end, watcher.cover(footprintOf(rounds.traces)).then(() => watcher.next())]);
      if (typeof change === 'number') return change;
      isSure = change;
      restartProgress();
    }
  } finally {
    await watcher.close();
  }
}

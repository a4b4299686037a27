import fs from 'node:fs';
import path from 'node:path';
import { buffer } from 'node:stream/consumers';
import { Baselines } from '../engine/baseline.js';
import { UsageError, causeOf } from '../engine/config/errors.js';
import { whySkipped } from '../engine/targets.js';
import type { Flags } from './arguments.js';
import { type Outcome, beyondBaseline, withUnusedDisables } from './outcome.js';
import { startRunner, tellWarnings } from './run.js';
import { emit, restartProgress, tell } from './terminal.js';

/** An editor may know the project by way of a link, and imports lead to real paths. */
function withoutLinks(folder: string): string {
  try {
    return fs.realpathSync.native(folder);
  } catch {
    const parent = path.dirname(folder);
    return parent === folder ? folder : path.join(withoutLinks(parent), path.basename(folder));
  }
}

function fileFor(name: string, paths: string[]): string {
  const other = paths.find((one) => one !== '-' && path.resolve(one) !== path.resolve(name));
  if (other !== undefined) throw new UsageError(`--stdin-filename checks one text, so it cannot take "${other}" too.`);
  const file = path.resolve(name);
  if (/[\\/]$/.test(name) || (fs.existsSync(file) && fs.statSync(file).isDirectory())) {
    throw new UsageError(`--stdin-filename takes the path of a file, and "${name}" is a folder.`);
  }
  return path.join(withoutLinks(path.dirname(file)), path.basename(file));
}

async function readInput(): Promise<Uint8Array> {
  if (process.stdin.isTTY) tell('attrlint: Reading standard input; Ctrl-D ends it.');
  try {
    return await buffer(process.stdin);
  } catch (error) {
    throw new UsageError(`Standard input cannot be read: ${causeOf(error)}.`);
  } finally {
    restartProgress();
  }
}

/** Checks standard input as the file `name`. With `--fix` it prints the text, changed or not, for an editor to take. */
export async function checkStdin(name: string, paths: string[], flags: Flags): Promise<Outcome> {
  const file = fileFor(name, paths);
  const bytes = await readInput();
  const runner = startRunner(flags);
  const isFixing = flags.fix && !flags.diff;
  const reason = whySkipped(file, runner);
  if (reason) {
    if (!flags.quiet) tell(`attrlint: ${name} is skipped: ${reason}.`);
    if (isFixing) emit(bytes);
    return { results: [], files: 0 };
  }

  runner.named.add(file);
  const buffers = new Map([[file, bytes]]);
  const baselines = flags['no-baseline'] ? undefined : new Baselines(runner, { overlay: buffers });
  const files = [file];
  const fixing = { runner, files, results: runner.check(files, { overlay: buffers }), baselines, flags, buffers };
  const fixes = isFixing ? (await import('./fix.js')).fixBuffers(fixing) : undefined;
  const { results, buffers: overlay } = fixes ?? fixing;
  // The cache knows a result by the text that it came from, so this one is never taken for that of the file on disk.
  runner.save();
  tellWarnings(runner, flags);
  if (fixes) emit(overlay.get(file) ?? bytes);
  if (flags.diff) await (await import('./fix.js')).printDiff(fixing);

  const all = results.map((result) => withUnusedDisables(result, flags));
  const shown = beyondBaseline(all, [], baselines);
  // An unsaved text makes no entry of the baseline stale.
  const baseline = shown.baseline && { ...shown.baseline, stale: 0, moved: 0 };
  return { results: shown.results, baseline, files: 1, fixed: fixes?.fixed, overlay };
}

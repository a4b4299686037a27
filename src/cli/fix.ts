import path from 'node:path';
import { type Plan, type Refusal, planFixes, writeBatches } from '../engine/apply-fixes.js';
import type { Baselines } from '../engine/baseline.js';
import type { FileResult } from '../engine/finding.js';
import type { Runner } from '../engine/runner.js';
import { decode } from '../files/decode.js';
import { compareTexts } from '../files/paths.js';
import { count, printableLines } from '../report/text.js';
import type { Flags } from './arguments.js';
import type { Outcome } from './outcome.js';
import { nameOf } from './run.js';
import { uninterrupted } from './signals.js';
import { emit, tell } from './terminal.js';

interface Fixing {
  runner: Runner;
  files: string[];
  results: FileResult[];
  baselines?: Baselines;
  flags: Flags;
  buffers?: ReadonlyMap<string, Uint8Array>;
}

/** Only what the run would show gets fixed. */
function plan({ runner, files, results, baselines, flags, buffers }: Fixing): Plan {
  const planned = planFixes(files, results, {
    unsafe: flags.unsafe ?? false,
    buffers,
    check: (some, overlay) => {
      // A fix must be seen to leave all of a file's syntax whole.
      for (const file of overlay.keys()) runner.named.add(file);
      return runner.check(some, { overlay });
    },
    wanted: (result) =>
      (baselines?.fresh(result) ?? result.findings).filter(({ severity }) => !flags.quiet || severity === 2),
    rootOf: (filePath) => runner.workspace.rootOf(path.dirname(filePath)),
  });
  explain(planned.refusals);
  return planned;
}

function explain(refusals: Refusal[]): void {
  const lines = refusals.map(
    ({ filePath, culprit, obstacle }) => `A fix in ${nameOf(filePath)} is not applied: ${nameOf(culprit)} ${obstacle}.`,
  );
  for (const line of new Set(lines)) tell(`attrlint: ${line}`);
}

function sizeOf(batches: Plan['batches']): { findings: number; files: number } {
  return {
    findings: batches.reduce((sum, { fixes }) => sum + fixes, 0),
    files: batches.reduce((sum, { changes }) => sum + changes.length, 0),
  };
}

export async function applyFixes(fixing: Fixing): Promise<Pick<Outcome, 'results' | 'fixed'>> {
  const { batches, results } = plan(fixing);
  const { written, refusals } = await uninterrupted(() => {
    const outcome = writeBatches(batches, (filePath) => fixing.runner.workspace.rootOf(path.dirname(filePath)));
    explain(outcome.refusals);
    return outcome;
  });
  return { results: refusals.length > 0 ? fixing.runner.check(fixing.files) : results, fixed: sizeOf(written) };
}

/** Returns the fixed texts, and writes nothing. */
export function fixBuffers(fixing: Fixing): Pick<Outcome, 'results' | 'fixed'> & { buffers: Map<string, Uint8Array> } {
  const { batches, results } = plan(fixing);
  const changed = batches.flatMap(({ changes }) => changes.map(({ filePath, after }) => [filePath, after] as const));
  return { results, fixed: sizeOf(batches), buffers: new Map([...(fixing.buffers ?? []), ...changed]) };
}

export async function printDiff(fixing: Fixing): Promise<void> {
  const { batches } = plan(fixing);
  const { unifiedDiff } = await import('../report/diff.js');
  const file = fixing.flags['output-file'];
  const isShown = file === undefined && process.stdout.isTTY;
  const changes = batches.flatMap((batch) => batch.changes).sort((a, b) => compareTexts(a.filePath, b.filePath));
  const patches = changes.map(({ filePath, before, after }) => {
    const asText = isShown || decode(before).encoding !== 'utf-8';
    const lines = (bytes: Uint8Array): Uint8Array => (asText ? Buffer.from(decode(bytes).text) : bytes);
    return unifiedDiff(nameOf(filePath), lines(before), lines(after));
  });
  const patch = Buffer.concat(patches);
  emit(isShown ? printableLines(patch.toString().replaceAll('\r\n', '\n')) : patch, file);
  const { findings, files } = sizeOf(batches);
  tell(`The diff fixes ${count(findings, 'finding')} in ${count(files, 'file')}.`);
}

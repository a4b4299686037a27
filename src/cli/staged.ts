import { Baselines } from '../engine/baseline.js';
import { UsageError } from '../engine/config/errors.js';
import { Landmarks } from '../engine/config/landmarks.js';
import type { FileResult, Finding } from '../engine/finding.js';
import type { Ledgers } from '../engine/ledger.js';
import { findJournals } from '../engine/recovery.js';
import type { Runner } from '../engine/runner.js';
import { compareTexts, contains, folderOf } from '../files/paths.js';
import { Repository } from '../git/repository.js';
import { type Stage, readStage } from '../git/stage.js';
import type { Flags } from './arguments.js';
import { type Outcome, beyondBaseline, withUnusedDisables } from './outcome.js';
import { recoverFrom, startRunner, targetsOf, tellWarnings } from './run.js';

/** All findings in the staged files, and those in other files that HEAD does not have. */
export async function checkStaged(paths: string[], flags: Flags): Promise<Outcome> {
  const repository = new Repository(process.cwd(), '--staged');
  let stage = readStage(repository);
  const journals = findJournals({ cwd: process.cwd(), landmarks: new Landmarks() }, stage?.changed ?? []);
  if (journals.length > 0) {
    await recoverFrom(journals);
    stage = readStage(repository);
  }
  return checkStage(stage, paths, flags);
}

function checkStage(stage: Stage | undefined, paths: string[], flags: Flags): Outcome {
  // HEAD differs little, so its check goes on from what is known of the index.
  const ledgers: Ledgers = new Map();
  const runner = startRunner(flags, { ...stage?.index, ledgers });
  if (!stage || !(stage.isRelevant || changesConfig(stage, runner))) return { results: [], files: 0 };

  const { workspace } = runner;
  const { overlay, sources } = stage.index;
  const tracked = new Set(sources);
  const asked = targetsOf(paths.length > 0 ? paths : [workspace.rootOf(workspace.cwd)], runner, flags);
  const files = asked.files.filter((file) => tracked.has(file));
  const all = runner.check(files, { overlay }).map((result) => withUnusedDisables(result, flags));
  runner.save();
  tellWarnings(runner, flags);

  const baselines = flags['no-baseline'] ? undefined : new Baselines(runner, { overlay, changed: stage.changed });
  const isOwn = ({ filePath }: FileResult): boolean =>
    tracked.has(filePath) ? stage.changed.has(filePath) : concerns(filePath, stage);
  const own = beyondBaseline(all.filter(isOwn), [], baselines);
  const others = all.filter((result) => result.findings.length > 0 && tracked.has(result.filePath) && !isOwn(result));
  const caused = newSinceHead(beyondBaseline(others, [], baselines).results, stage, flags, ledgers);
  const results = [...own.results, ...caused].sort((a, b) => compareTexts(a.filePath, b.filePath));
  return { ...own, results, files: results.filter(({ filePath }) => tracked.has(filePath)).length, overlay };
}

/** A configuration may extend a JSON file of any name. */
function changesConfig({ changed, index }: Stage, { workspace }: Runner): boolean {
  const root = workspace.rootOf(workspace.cwd);
  for (const folder of new Set(index.sources.filter((file) => contains(root, file)).map(folderOf))) {
    try {
      workspace.configFor(folder);
    } catch (error) {
      // The check reports it, if the commit has a part in it.
      if (!(error instanceof UsageError)) throw error;
    }
  }
  return [...workspace.configFiles].some((file) => changed.has(file));
}

/** Whether a broken tsconfig spoils the check of a staged file, or may have been broken by one that it extends. */
function concerns(tsconfig: string, { changed }: Stage): boolean {
  return [...changed].some((file) => contains(folderOf(tsconfig), file) || /sconfig[^/\\]*\.json$/.test(file));
}

function newSinceHead(results: FileResult[], stage: Stage, flags: Flags, ledgers: Ledgers): FileResult[] {
  const suspects = results.filter(({ findings }) => findings.length > 0);
  if (suspects.length === 0) return [];
  // These files are the same in HEAD, so a finding that it has too stands in the same place.
  const keyOf = (filePath: string, { ruleId, messageId, severity, line, column }: Finding): string =>
    JSON.stringify([filePath, ruleId, messageId, severity, line, column]);
  const earlier = checkHead(suspects, stage, flags, ledgers).map((result) => withUnusedDisables(result, flags));
  const known = new Set(earlier.flatMap(({ filePath, findings }) => findings.map((one) => keyOf(filePath, one))));
  return suspects
    .map((result) => ({
      ...result,
      findings: result.findings.filter((one) => !known.has(keyOf(result.filePath, one))),
    }))
    .filter(({ findings }) => findings.length > 0);
}

function checkHead(suspects: FileResult[], stage: Stage, flags: Flags, ledgers: Ledgers): FileResult[] {
  const head = stage.head();
  const check = (settings: Stage['index']['overlay']): FileResult[] => {
    const runner = startRunner(flags, { ...head, overlay: settings, ledgers });
    const files = suspects.map(({ filePath }) => filePath).filter((file) => !runner.isIgnored(file));
    return runner.check(files, { overlay: head.overlay });
  };
  try {
    return check(head.overlay);
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    // The commit mends a configuration that is wrong in HEAD.
    return check(stage.index.overlay);
  }
}

import { createInterface } from 'node:readline';
import { Baselines } from '../../engine/baseline.js';
import { UsageError } from '../../engine/config/errors.js';
import { adoptingFolder } from '../../engine/config/landmarks.js';
import { survey } from '../../engine/survey.js';
import { isSourceFile } from '../../files/discover.js';
import { Hook } from '../../git/hook/index.js';
import { Repository } from '../../git/repository.js';
import { count, printable } from '../../report/text.js';
import type { Flags } from '../arguments.js';
import { nameOf, reportCrashes, startRun, startRunner, targetsOf, tellWarnings } from '../run.js';
import { uninterrupted } from '../signals.js';
import { emit, tell } from '../terminal.js';
import { type Look, type Step, baselineStep, configStep, hookStep } from './steps.js';
import { ciLines, describe, eslintLines, indented, say, some } from './words.js';

type Offer = Extract<Step, { offer: string }>;

function attempt<T>(act: () => T): T | UsageError {
  try {
    return act();
  } catch (error) {
    if (error instanceof UsageError) return error;
    throw error;
  }
}

/** All questions come before any change, so that to break off leaves nothing behind. */
async function choose(offers: Offer[]): Promise<Offer[]> {
  const input = createInterface({ input: process.stdin, terminal: false });
  const lines = input[Symbol.asyncIterator]();
  const chosen: Offer[] = [];
  try {
    for (const step of offers) {
      let answer: string;
      do {
        emit(`${printable(step.offer)}? [Y/n] `);
        const line = await lines.next();
        if (line.done) throw new UsageError('The input ended, so nothing was changed.');
        answer = line.value.trim().toLowerCase();
      } while (!/^(|y|yes|n|no)$/.test(answer));
      if (!answer.startsWith('n')) chosen.push(step);
    }
  } finally {
    input.close();
  }
  return chosen;
}

function look(flags: Flags): Look {
  const runner = startRunner(flags);
  const results = runner.check(targetsOf([], runner, { quiet: true }).files);
  runner.save();
  return { runner, results };
}

function verdict({ runner, results }: Look): string {
  const { results: fresh, baseline } = new Baselines(runner).compare(results, []);
  const failing = fresh.filter(({ findings }) => findings.some(({ severity }) => severity === 2));
  if (failing.length > 0) {
    return `attrlint still fails on ${some(failing.map(({ filePath }) => nameOf(filePath)))}. Run it to see why.`;
  }
  const hidden = baseline.hidden
    ? ` attrlint --no-baseline shows the ${count(baseline.hidden, 'recorded finding')}.`
    : '';
  return `attrlint passes.${hidden}`;
}

export async function init(operands: string[], flags: Flags): Promise<number> {
  if (operands.length > 0) throw new UsageError('"attrlint init" takes no path. Run it in the folder to set up.');
  const home = adoptingFolder(process.cwd());
  process.chdir(home);
  const { runner, files } = await startRun([], flags);
  const first = { runner, results: runner.check(files, { uses: true }) };
  runner.save();
  tellWarnings(runner, flags);
  // A broken baseline stops it before anything is written.
  verdict(first);

  const isInGit = runner.workspace.landmarks.nearest('.git')(home) !== undefined;
  const repository = isInGit
    ? attempt(() => new Repository(home, 'It'))
    : new UsageError('This is not a git repository; after git init, run attrlint hook install.');
  const hook = repository instanceof UsageError ? repository : attempt(() => new Hook(repository, home));
  const found = survey(home, first.results);
  const manager = hook instanceof Hook ? hook.manager : undefined;
  say(...describe(found, home, manager ?? 'none', files.filter(isSourceFile).length, first.results), '');

  const steps = [configStep(first), baselineStep(first, () => look(flags)), hookStep(hook)];
  const offers = steps.filter((step) => 'offer' in step);
  const mayProceed = flags.yes === true || offers.length === 0;
  const isStuck = !mayProceed && !(process.stdin.isTTY && process.stdout.isTTY);
  if (isStuck) say('With --yes, it would:', ...indented(offers.map(({ offer }) => `${offer}.`)));
  let chosen = isStuck ? [] : offers;
  if (!mayProceed && !isStuck) chosen = await choose(offers);

  // A step that fails does not hold up the others.
  const outcomes = await uninterrupted(() =>
    steps.map((step) => {
      if ('told' in step) return step.told;
      return chosen.includes(step) ? attempt(() => step.take()) : [];
    }),
  );
  for (const outcome of outcomes) {
    if (outcome instanceof UsageError) tell(`attrlint: ${outcome.message}`);
    else say(...outcome);
  }
  const top = repository instanceof Repository ? repository.top : home;
  say('', ...eslintLines(found), '', ...ciLines(found, home, top), '');
  if (isStuck) throw new UsageError('There is no terminal to ask on, so nothing was changed. Run attrlint init --yes.');
  const last = chosen.length > 0 ? look(flags) : first;
  say(verdict(last));
  return reportCrashes(last.results) || outcomes.some((outcome) => outcome instanceof UsageError) ? 2 : 0;
}

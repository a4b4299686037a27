import type { Overlay } from '../files/overlay.js';
import { spliceBytes } from '../files/splice.js';
import { writeTogether } from '../files/write.js';
import { causeOf } from './config/errors.js';
import { type Batch, Draft } from './draft.js';
import type { Edit, FileResult, Finding, Fix } from './finding.js';

/** Ends a chain of fixes that keep causing new findings. */
const MAX_ROUNDS = 500;

export interface FixOptions {
  unsafe: boolean;
  check(files: string[], overlay: Overlay): FileResult[];
  /** Those of a file's findings that are to be fixed. */
  wanted(result: FileResult): Finding[];
  rootOf(filePath: string): string;
}

/** A fix that was left out: `filePath` has the finding, and `obstacle` says what is wrong with the file `culprit`. */
export interface Refusal {
  filePath: string;
  culprit: string;
  obstacle: string;
}

export interface Plan {
  batches: Batch[];
  /** What a check finds once all batches are written. */
  results: FileResult[];
  refusals: Refusal[];
}

interface Candidate {
  filePath: string;
  fix: Fix;
  /** The files that it edits. */
  files: string[];
  /** The same from round to round, though lines move. */
  key: string;
}

/** Works out the fixed contents in memory, checking again after each round until no fix is left. */
export function planFixes(files: string[], first: FileResult[], options: FixOptions): Plan {
  const draft = new Draft();
  const asked = new Set(files);
  const refusals = new Map<string, Refusal>();
  /** How often a fix may still be applied. One that leaves its finding standing is not applied for ever. */
  const allowance = new Map<string, number>();
  /** Fixes that were part of a round that broke a file. They are tried alone. */
  const suspects = new Set<string>();
  const refuse = ({ key, filePath }: Candidate, culprit: string, obstacle: string): void =>
    void refusals.set(key, { filePath, culprit, obstacle });

  let results = first;
  let isComplete = true;
  const recheck = (some: string[]): void => {
    results = options.check([...new Set(some)], draft.overlay);
    isComplete = false;
  };

  for (let round = 0; round < MAX_ROUNDS; round++) {
    const offered = results.filter(({ filePath }) => asked.has(filePath)).flatMap((result) => fixesIn(result, options));
    const newcomers = offered.filter(({ key }) => !allowance.has(key));
    for (const { key } of newcomers) allowance.set(key, (allowance.get(key) ?? 0) + 1);
    const pending = offered.filter(({ key }) => !refusals.has(key) && allowance.get(key) !== 0);
    const owners = pending.map(({ filePath }) => filePath);
    if (pending.length === 0) {
      if (isComplete) break;
      results = options.check(files, draft.overlay);
      isComplete = true;
      continue;
    }
    // The edits' offsets are good only for the very text that was checked.
    if (pending.flatMap((candidate) => candidate.files).filter((file) => draft.open(file)).length > 0) {
      recheck(owners);
      continue;
    }
    for (const candidate of pending) {
      for (const file of candidate.files) {
        const obstacle = draft.obstacle(file, options.rootOf(candidate.filePath));
        if (obstacle) refuse(candidate, file, obstacle);
      }
    }

    const allowed = pending.filter(({ key }) => !refusals.has(key));
    const { chosen, edits } = chooseSeparate(allowed, suspects);
    if (chosen.length === 0) continue;
    const before = new Map(draft.overlay);
    const broken = new Map<string, string>();
    for (const [file, inFile] of edits) {
      const sorted = inFile.toSorted((a, b) => a.start - b.start || a.end - b.end);
      const bytes = spliceBytes(before.get(file) ?? Buffer.of(), sorted);
      if (bytes) draft.overlay.set(file, bytes);
      else broken.set(file, 'cannot hold the change');
    }
    recheck([...owners, ...edits.keys()]);
    for (const { filePath, findings } of results) {
      if (edits.has(filePath) && findings.some(({ fatal }) => fatal)) broken.set(filePath, 'would no longer parse');
    }

    if (broken.size === 0) {
      for (const { key, files } of chosen) {
        allowance.set(key, Math.max(0, (allowance.get(key) ?? 0) - 1));
        draft.record(files);
      }
      continue;
    }
    for (const [file, obstacle] of broken) {
      const involved = chosen.filter((candidate) => candidate.files.includes(file));
      for (const candidate of involved) {
        if (involved.length === 1) refuse(candidate, file, obstacle);
        else suspects.add(candidate.key);
      }
    }
    for (const [file, bytes] of before) draft.overlay.set(file, bytes);
    recheck(owners);
  }
  if (!isComplete) results = options.check(files, draft.overlay);
  return { batches: draft.batches(), results, refusals: [...refusals.values()] };
}

function fixesIn(result: FileResult, options: FixOptions): Candidate[] {
  const { filePath } = result;
  return options.wanted(result).flatMap(({ fix, ruleId, subject, message }) => {
    if (!fix?.edits.length || !(fix.safe || options.unsafe)) return [];
    const files = [...new Set(fix.edits.map((edit) => edit.filePath))];
    return [{ filePath, fix, files, key: JSON.stringify([filePath, ruleId, subject ?? message, fix.title]) }];
  });
}

/** Picks whole fixes that cannot disturb each other. The others wait for the next round. */
function chooseSeparate(
  candidates: Candidate[],
  suspects: Set<string>,
): { chosen: Candidate[]; edits: Map<string, Edit[]> } {
  const chosen: Candidate[] = [];
  const edits = new Map<string, Edit[]>();
  const reserved = new Set<string>();
  for (const candidate of candidates) {
    const { fix, files, key } = candidate;
    // A rename or a new signature can spoil a fix that it does not overlap.
    const isAlone = !fix.safe || files.length > 1 || suspects.has(key);
    if (files.some((file) => reserved.has(file) || (isAlone && edits.has(file)))) continue;
    const taken = (edit: Edit): Edit[] => edits.get(edit.filePath) ?? [];
    // Two fixes may share an edit, such as an import.
    const own = fix.edits.filter((edit) => !taken(edit).some((other) => isSame(edit, other)));
    if (own.some((edit) => taken(edit).some((other) => edit.start <= other.end && other.start <= edit.end))) continue;
    for (const file of files) {
      if (!edits.has(file)) edits.set(file, []);
      if (isAlone) reserved.add(file);
    }
    for (const edit of own) taken(edit).push(edit);
    chosen.push(candidate);
  }
  return { chosen, edits };
}

function isSame(a: Edit, b: Edit): boolean {
  return a.start === b.start && a.end === b.end && a.text === b.text;
}

/** Writes each batch whole or not at all, and returns those that were written. */
export function writeBatches(batches: Batch[]): { written: Batch[]; refusals: Refusal[] } {
  const refusals: Refusal[] = [];
  const written = batches.filter(({ changes }) => {
    try {
      writeTogether(changes);
      return true;
    } catch (error) {
      const culprit = (error as NodeJS.ErrnoException).path ?? '';
      const obstacle = `was left alone: ${causeOf(error)}`;
      refusals.push(...changes.map(({ filePath }) => ({ filePath, culprit, obstacle })));
      return false;
    }
  });
  return { written, refusals };
}

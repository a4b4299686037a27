import type { Overlay } from '../files/overlay.js';
import { spliceBytes } from '../files/splice.js';
import { type WriteError, writeTogether } from '../files/write.js';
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
  /** Texts to fix instead of files. */
  buffers?: ReadonlyMap<string, Uint8Array>;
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
  return new Planner(files, options).run(first);
}

class Planner {
  private readonly draft: Draft;
  private readonly asked: Set<string>;
  private readonly refusals = new Map<string, Refusal>();
  /** Fixes that were part of a round that went wrong. They are tried alone. */
  private readonly suspects = new Set<string>();

  constructor(
    private readonly files: string[],
    private readonly options: FixOptions,
  ) {
    this.asked = new Set(files);
    this.draft = new Draft(options.buffers);
  }

  run(first: FileResult[]): Plan {
    let results = first;
    let isComplete = true;
    for (let round = 0; round < MAX_ROUNDS; round++) {
      const pending = this.candidatesIn(results).filter(({ key }) => !this.refusals.has(key));
      if (pending.length === 0 && isComplete) break;
      // Rounds check only the files concerned, but a fix can uncover a finding anywhere.
      isComplete = pending.length === 0;
      results = isComplete ? this.check(this.files) : this.attempt(pending);
    }
    if (!isComplete) results = this.check(this.files);
    return { batches: this.draft.batches(), results, refusals: [...this.refusals.values()] };
  }

  /** Applies as many of the fixes as go together, and returns what is found after that. */
  private attempt(pending: Candidate[]): FileResult[] {
    const { draft } = this;
    const owners = pending.map(({ filePath }) => filePath);
    // The edits' offsets are good only for the very text that was checked.
    const doubtful = pending.flatMap(({ files }) => files).filter((file) => draft.open(file));
    if (doubtful.length > 0) return this.check(owners);

    const allowed = pending.filter((candidate) => this.admit(candidate));
    const { chosen, edits } = chooseSeparate(allowed, this.suspects);
    const before = new Map(draft.overlay);
    const spoilt = new Map<string, string>();
    for (const [file, inFile] of edits) {
      const sorted = inFile.toSorted((a, b) => a.start - b.start || a.end - b.end);
      const bytes = spliceBytes(before.get(file) ?? Buffer.of(), sorted);
      if (bytes) draft.overlay.set(file, bytes);
      else spoilt.set(file, 'cannot hold the change');
    }
    const results = this.check([...owners, ...edits.keys()]);
    for (const { filePath, findings } of results) {
      if (edits.has(filePath) && findings.some(({ fatal }) => fatal)) spoilt.set(filePath, 'would no longer parse');
    }
    // A fix that leaves its finding standing would be applied again by every run.
    const [earlier, now] = [tally(pending), tally(this.candidatesIn(results))];
    const futile = chosen.filter(
      ({ key, files }) => !files.some((file) => spoilt.has(file)) && (now.get(key) ?? 0) >= (earlier.get(key) ?? 0),
    );
    if (spoilt.size === 0 && futile.length === 0) {
      for (const { files } of chosen) draft.record(files);
      return results;
    }

    const blame = (culprit: string, obstacle: string, involved: Candidate[]): void => {
      for (const { key, filePath } of involved) {
        if (this.suspects.has(key)) this.refusals.set(key, { filePath, culprit, obstacle });
      }
      for (const { key } of involved) this.suspects.add(key);
    };
    for (const [file, obstacle] of spoilt)
      blame(
        file,
        obstacle,
        chosen.filter(({ files }) => files.includes(file)),
      );
    for (const [, candidate] of new Map(futile.map((one) => [one.key, one]))) {
      blame(candidate.filePath, 'would still have the finding', [candidate]);
    }
    for (const [file, bytes] of before) draft.overlay.set(file, bytes);
    return this.check(owners);
  }

  private admit({ filePath, files, key }: Candidate): boolean {
    for (const culprit of files) {
      const obstacle = this.draft.obstacle(culprit, this.options.rootOf(filePath));
      if (obstacle) this.refusals.set(key, { filePath, culprit, obstacle });
    }
    return !this.refusals.has(key);
  }

  private check(files: string[]): FileResult[] {
    return this.options.check([...new Set(files)], new Map(this.draft.overlay));
  }

  private candidatesIn(results: FileResult[]): Candidate[] {
    return results.filter(({ filePath }) => this.asked.has(filePath)).flatMap((one) => fixesIn(one, this.options));
  }
}

function tally(candidates: Candidate[]): Map<string, number> {
  const counts = new Map<string, number>();
  for (const { key } of candidates) counts.set(key, (counts.get(key) ?? 0) + 1);
  return counts;
}

function fixesIn(result: FileResult, options: FixOptions): Candidate[] {
  const { filePath } = result;
  return options.wanted(result).flatMap(({ fix, ruleId, subject, message }) => {
    if (!fix?.edits.length || !(fix.safe || options.unsafe)) return [];
    const files = [...new Set(fix.edits.map((edit) => edit.filePath))];
    return [{ filePath, fix, files, key: JSON.stringify([filePath, ruleId, subject, message, fix.title]) }];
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
export function writeBatches(
  batches: Batch[],
  rootOf?: FixOptions['rootOf'],
): { written: Batch[]; refusals: Refusal[] } {
  const refusals: Refusal[] = [];
  const written = batches.filter(({ changes }) => {
    try {
      writeTogether(changes, changes[0] && rootOf?.(changes[0].filePath));
      return true;
    } catch (error) {
      const { path: culprit, isTorn } = error as WriteError;
      const rest = isTorn ? '. Other files cannot be taken back yet; the next run finishes or undoes the fix' : '';
      const obstacle = `was left alone: ${causeOf(error)}${rest}`;
      refusals.push(...changes.map(({ filePath }) => ({ filePath, culprit, obstacle })));
      return false;
    }
  });
  return { written, refusals };
}

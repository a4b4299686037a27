import fs from 'node:fs';
import path from 'node:path';
import { UsageError, causeOf } from '../engine/config/errors.js';
import { count, printable } from '../report/text.js';

const PROGRESS_AFTER_MS = 1000;
const PROGRESS_EVERY_MS = 100;

let withheld: string[] | undefined;
let progressShown = false;
let nextProgress = PROGRESS_AFTER_MS;

function write(stream: NodeJS.WriteStream, data: string | Uint8Array): void {
  if (stream.listenerCount('error') === 0) {
    stream.on('error', (error: NodeJS.ErrnoException) => {
      // The reader has seen enough, as `head` does.
      if (error.code === 'EPIPE' || stream !== process.stdout) return;
      tell(`attrlint: The output cannot be written: ${causeOf(error)}.`);
      process.exit(2);
    });
  }
  stream.write(data);
}

/** Counts the wait before progress is shown from now, and not from the start of the process. */
export function restartProgress(): void {
  nextProgress = performance.now() + PROGRESS_AFTER_MS;
}

export function showProgress(share: number, files: number): void {
  const now = performance.now();
  if (now < nextProgress || !process.stderr.isTTY || process.env.TERM === 'dumb') return;
  nextProgress = now + PROGRESS_EVERY_MS;
  progressShown = true;
  write(process.stderr, `\r\x1b[KChecking ${count(files, 'file')}: ${Math.floor(share * 100)}%`);
}

function clearProgress(): void {
  if (progressShown) write(process.stderr, '\r\x1b[K');
  progressShown = false;
}

/** Prints a line on stderr. */
export function tell(line: string): void {
  if (withheld) return void withheld.push(line);
  emitAside(`${printable(line)}\n`);
}

/** Prints on stderr what would go to stdout if that were free. */
export function emitAside(output: string): void {
  clearProgress();
  write(process.stderr, output);
}

/** Collects in `lines` what `work` tells, instead of printing it. */
export async function withholding<T>(lines: string[], work: () => Promise<T>): Promise<T> {
  withheld = lines;
  try {
    return await work();
  } finally {
    withheld = undefined;
    clearProgress();
  }
}

/** Prints on stdout, or into `file`. */
export function emit(output: string | Uint8Array, file?: string): void {
  clearProgress();
  if (file === undefined) return write(process.stdout, output);
  try {
    if (!fs.existsSync(path.dirname(file))) fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, output);
  } catch (error) {
    throw new UsageError(`${file} cannot be written: ${causeOf(error)}.`);
  }
}

export function wantsColor(stream: NodeJS.WriteStream = process.stdout): boolean {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  if (NO_COLOR) return false;
  if (FORCE_COLOR !== undefined) return FORCE_COLOR !== '0' && FORCE_COLOR !== 'false';
  return stream.isTTY && TERM !== 'dumb';
}

import fs from 'node:fs';
import path from 'node:path';
import { UsageError, causeOf } from '../engine/config/errors.js';
import { printable } from '../report/text.js';

const PROGRESS_AFTER_MS = 700;
const PROGRESS_EVERY_MS = 100;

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

export function showProgress(done: number, total: number): void {
  const now = performance.now();
  if (now < nextProgress || done >= total || !process.stderr.isTTY || process.env.TERM === 'dumb') return;
  nextProgress = now + PROGRESS_EVERY_MS;
  progressShown = true;
  write(process.stderr, `\r\x1b[KChecking files: ${done} of ${total}`);
}

function clearProgress(): void {
  if (progressShown) write(process.stderr, '\r\x1b[K');
  progressShown = false;
}

/** Prints a line on stderr. */
export function tell(line: string): void {
  clearProgress();
  write(process.stderr, `${printable(line)}\n`);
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

export function wantsColor(): boolean {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  if (NO_COLOR) return false;
  if (FORCE_COLOR !== undefined) return FORCE_COLOR !== '0' && FORCE_COLOR !== 'false';
  return process.stdout.isTTY && TERM !== 'dumb';
}

import { hash } from 'node:crypto';
import fs from 'node:fs';
import os from 'node:os';

function attempt(read: () => string): string | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

/** A process id means something only on one machine, and in one container. */
function place(): string {
  return hash('sha1', `${os.hostname()} ${attempt(() => fs.readlinkSync('/proc/self/ns/pid')) ?? ''}`).slice(0, 8);
}

/** Where the system tells it, the start sets a process apart from a later one with the same id. */
function statusOf(pid: number): { isZombie: boolean; start: string } | undefined {
  const line = attempt(() => fs.readFileSync(`/proc/${pid}/stat`, 'latin1'));
  const fields = line?.slice(line.lastIndexOf(')') + 2).split(' ');
  return fields && { isZombie: fields[0] === 'Z', start: fields[19] ?? '0' };
}

let own: string | undefined;

/** Names this process, in a form that fits into a file's name. */
export function thisOwner(): string {
  return (own ??= `${process.pid}-${statusOf(process.pid)?.start ?? '0'}-${place()}`);
}

/** Returns nothing if the process cannot be seen from here. */
export function isRunning(owner: string): boolean | undefined {
  const [pid, start, where] = owner.split('-');
  if (where !== place()) return undefined;
  const status = statusOf(Number(pid));
  if (status) return !status.isZombie && status.start === start;
  try {
    return process.kill(Number(pid), 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}

import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { UsageError } from '../engine/config/errors.js';
import { Landmarks } from '../engine/config/landmarks.js';

function run(cwd: string, args: string[], failure: string, input?: string): Buffer {
  // Without optional locks, `git status` does not refresh the index.
  const env = { ...process.env, GIT_OPTIONAL_LOCKS: '0' };
  const { error, status, stdout, stderr } = spawnSync('git', args, { cwd, env, input, maxBuffer: Infinity });
  if ((error as NodeJS.ErrnoException | undefined)?.code === 'ENOENT') {
    throw new UsageError(`${failure}: git is not installed, or not on the PATH.`);
  }
  if (status !== 0)
    throw new UsageError(`${failure}: ${error?.message ?? stderr.toString().trim().split('\n').join(' ')}`);
  return stdout;
}

/** A git work tree. Nothing here changes it or its index. */
export class Repository {
  readonly top: string;

  /** `purpose` names what needs the repository, for the message if there is none. */
  constructor(cwd: string, purpose: string) {
    // In a linked work tree, hooks get GIT_DIR, which makes git take any folder that it is started in for the top.
    const start = new Landmarks().nearest('.git')(cwd) ?? cwd;
    const top = run(start, ['rev-parse', '--show-toplevel'], `${purpose} needs a git repository`);
    this.top = path.resolve(top.toString().replace(/\n$/, ''));
  }

  text(...args: string[]): string {
    return run(this.top, args, `git ${args[0] ?? ''} failed`).toString();
  }

  /** The contents of blobs, by the path given with each id. */
  blobs(ids: Map<string, string>): Map<string, Buffer> {
    const blobs = new Map<string, Buffer>();
    if (ids.size === 0) return blobs;
    const output = run(this.top, ['cat-file', '--batch'], 'git cat-file failed', `${[...ids.values()].join('\n')}\n`);
    let at = 0;
    for (const filePath of ids.keys()) {
      const start = output.indexOf('\n', at) + 1;
      const size = Number(output.toString('latin1', at, start).split(' ')[2]);
      if (Number.isNaN(size)) throw new UsageError(`git has lost the contents of ${filePath}; run git fsck.`);
      blobs.set(filePath, output.subarray(start, start + size));
      at = start + size + 1;
    }
    return blobs;
  }
}

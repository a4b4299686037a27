import fs from 'node:fs';
import path from 'node:path';
import { UsageError, causeOf } from '../engine/config/errors.js';
import { Landmarks } from '../engine/config/landmarks.js';
import { relativeTo } from '../files/paths.js';
import type { Repository } from './repository.js';

const LOCAL_BIN = 'node_modules/.bin/attrlint';

function quote(word: string): string {
  return `'${word.replaceAll("'", "'\\''")}'`;
}

/** It prefers the project's own attrlint. `fallback` serves a global install, and a work tree without node_modules. */
function script(local: string, fallback: string): string {
  return `#!/bin/sh
# Written by "attrlint hook install". "attrlint hook uninstall" removes it.
installed=${quote(local)}
fallback=${quote(fallback)}
if [ -x "$installed" ]; then exec "$installed" --staged; fi
if [ -f "$fallback" ]; then exec node "$fallback" --staged; fi
echo "attrlint is not installed. Install it, or delete $0." >&2
exit 1
`;
}

/** A hook of ours that someone has added to is theirs. */
function ownerOf(hook: string): 'nobody' | 'attrlint' | 'other' {
  const stats = fs.lstatSync(hook, { throwIfNoEntry: false });
  if (!stats) return 'nobody';
  const text = stats.isFile() ? fs.readFileSync(hook, 'utf8').replaceAll('\r\n', '\n') : '';
  return text.replace(/^(installed|fallback)='.*'$/gm, "$1=''") === script('', '') ? 'attrlint' : 'other';
}

function withHook(repository: Repository, act: (hook: string) => string): string {
  // This follows core.hooksPath, and finds the shared folder from a linked work tree.
  const folder = repository.text('rev-parse', '--git-path', 'hooks').replace(/\n$/, '');
  const hook = path.resolve(repository.top, folder, 'pre-commit');
  try {
    return act(hook);
  } catch (error) {
    throw error instanceof UsageError ? error : new UsageError(`${hook} cannot be changed: ${causeOf(error)}.`);
  }
}

/** `bin` is the running attrlint. Returns what to tell the user. */
export function installHook(repository: Repository, cwd: string, bin: string): string {
  return withHook(repository, (hook) => {
    const owner = ownerOf(hook);
    if (owner === 'other') {
      throw new UsageError(`${hook} exists and is not attrlint's. Add this line to it: npx attrlint --staged || exit`);
    }
    const home = new Landmarks().nearest(LOCAL_BIN)(cwd) ?? repository.top;
    const local = `./${relativeTo(repository.top, path.join(home, LOCAL_BIN))}`;
    fs.mkdirSync(path.dirname(hook), { recursive: true });
    fs.writeFileSync(hook, script(local, bin), { flag: owner === 'nobody' ? 'wx' : 'w' });
    fs.chmodSync(hook, 0o755);
    return `Installed ${hook}.`;
  });
}

export function uninstallHook(repository: Repository): string {
  return withHook(repository, (hook) => {
    const owner = ownerOf(hook);
    if (owner === 'nobody') return `There is no hook at ${hook}.`;
    if (owner === 'other') throw new UsageError(`${hook} is not attrlint's, or was edited, so it stays.`);
    fs.rmSync(hook);
    return `Removed ${hook}.`;
  });
}

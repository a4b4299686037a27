import os from 'node:os';
import path from 'node:path';

function inHome(): string | undefined {
  try {
    return path.join(os.homedir(), process.platform === 'darwin' ? 'Library/Caches' : '.cache');
  } catch {
    // A container may run as a user that it does not know.
    return undefined;
  }
}

/** A relative folder does not count, since it would lie in the analysed project. */
export function userCacheFolder(): string | undefined {
  const { XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  const folder = [XDG_CACHE_HOME, LOCALAPPDATA, inHome()].find((each) => each && path.isAbsolute(each));
  return folder && path.join(folder, 'attrlint');
}

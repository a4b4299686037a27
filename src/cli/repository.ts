import fs from 'node:fs';
import path from 'node:path';
import { Landmarks } from '../engine/config/landmarks.js';
import type { Overlay } from '../files/overlay.js';
import { contains } from '../files/paths.js';

/** The folder from which a CI service looks for files. */
export function topOfRepository(cwd: string, files: readonly string[]): string {
  const above = new Landmarks().nearest('.git');
  const own = above(cwd);
  if (own) return own;
  const [shared, ...others] = new Set(files.map((file) => above(path.dirname(file))));
  if (shared && others.length === 0) return shared;
  // A job whose image has no git gets its sources without .git.
  const { GITHUB_WORKSPACE, CI_PROJECT_DIR } = process.env;
  const checkout = [GITHUB_WORKSPACE, CI_PROJECT_DIR].find((folder) => folder && contains(folder, cwd));
  return checkout ? path.resolve(checkout) : cwd;
}

/** A file as a service reads it: as UTF-8 whatever it is, and with its byte-order mark. */
export function rawTextOf(filePath: string, overlay?: Overlay): string | undefined {
  try {
    const data = overlay?.get(filePath) ?? (fs.statSync(filePath).isFile() ? fs.readFileSync(filePath) : undefined);
    return typeof data === 'object' ? Buffer.from(data).toString() : data;
  } catch {
    return undefined;
  }
}

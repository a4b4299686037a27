import fs from 'node:fs';
import path from 'node:path';
import { Landmarks } from '../engine/config/landmarks.js';
import type { FileResult } from '../engine/finding.js';
import type { Overlay } from '../files/overlay.js';
import { contains, relativeTo } from '../files/paths.js';
import { type Report, checkName } from '../report/report.js';

function resolved(entry: string): string {
  try {
    return fs.realpathSync.native(entry);
  } catch {
    return entry;
  }
}

/** The folder from which a CI service looks for files. */
function topOfRepository(cwd: string, files: readonly string[]): string {
  const above = new Landmarks().nearest('.git');
  const own = above(cwd);
  if (own) return own;
  const [shared, ...others] = new Set(files.map((file) => above(path.dirname(file))));
  if (shared && others.length === 0) return shared;
  // A job whose image has no git gets its sources without .git.
  const { GITHUB_WORKSPACE, CI_PROJECT_DIR } = process.env;
  const checkouts = [GITHUB_WORKSPACE, CI_PROJECT_DIR].flatMap((folder) => (folder ? resolved(folder) : []));
  return checkouts.find((folder) => contains(folder, resolved(cwd))) ?? cwd;
}

/** A service shows nothing at a symbolic link, so a finding goes to the file behind it, and goes there once. */
export function asInRepository(cwd: string, all: FileResult[]): Pick<Report, 'base' | 'nameOf' | 'results'> {
  const files = all.map(({ filePath }) => filePath);
  const base = topOfRepository(cwd, files);
  const realBase = resolved(base);
  const nameOf = (filePath: string): string => {
    const real = resolved(filePath);
    return contains(realBase, real) ? relativeTo(realBase, real) : relativeTo(base, filePath);
  };
  const owners = new Map<string, string>();
  const results = all.map((result) => {
    const { filePath } = result;
    const findings = result.findings.filter((finding) => {
      const key = JSON.stringify([nameOf(filePath), finding.line, finding.column, checkName(finding), finding.message]);
      if (!owners.has(key)) owners.set(key, filePath);
      return owners.get(key) === filePath;
    });
    return { ...result, findings };
  });
  return { base, nameOf, results };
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

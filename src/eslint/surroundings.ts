import { statSync } from 'node:fs';
import path from 'node:path';
import { Baselines } from '../engine/baseline.js';
import { BASELINE_FILE, CONFIG_FILE } from '../engine/config/landmarks.js';
import { Workspace } from '../engine/config/workspace.js';

/** Files that come in closer together than this belong to one run of the linter. */
const RUN_GAP_MS = 1000;

function stampOf(folder: string): string {
  return [CONFIG_FILE, BASELINE_FILE, 'package.json']
    .map((name) => statSync(path.join(folder, name), { throwIfNoEntry: false }))
    .map((stats) => stats && `${stats.size}:${stats.ctimeMs}`)
    .join();
}

/** The configurations and baselines as one run of the linter has read them. */
class Surroundings {
  readonly workspace: Workspace;
  readonly baselines: Baselines;
  private readonly files = new Set<string>();
  private readonly stamps = new Map<string, string>();
  private usedAt = Date.now();

  constructor(private readonly cwd: string) {
    this.workspace = new Workspace({ cwd });
    this.baselines = new Baselines(this.workspace);
  }

  /** Takes a file into the run, unless it begins another: it came before, or late, or its configuration has changed. */
  admit(filePath: string, cwd: string): boolean {
    if (cwd !== this.cwd || this.files.has(filePath) || Date.now() - this.usedAt > RUN_GAP_MS) return false;
    const { root } = this.workspace.configFor(path.dirname(filePath));
    const stamp = stampOf(root);
    if (stamp !== (this.stamps.get(root) ?? stamp)) return false;
    this.stamps.set(root, stamp);
    this.files.add(filePath);
    this.usedAt = Date.now();
    return true;
  }
}

let current: Surroundings | undefined;

export function surroundingsOf(filePath: string, cwd: string): Surroundings {
  if (!current?.admit(filePath, cwd)) (current = new Surroundings(cwd)).admit(filePath, cwd);
  return current;
}

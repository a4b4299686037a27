import { statSync } from 'node:fs';
import path from 'node:path';
import { Baselines } from '../engine/baseline.js';
import { BASELINE_FILE, CONFIG_FILE } from '../engine/config/landmarks.js';
import { Workspace } from '../engine/config/workspace.js';
import { Runner } from '../engine/runner.js';

/** Files that come in closer together than this belong to one run of the linter. */
const RUN_GAP_MS = 1000;

function stampOf(filePath: string): string {
  const stats = statSync(filePath, { throwIfNoEntry: false });
  return stats ? `${stats.size}:${stats.ctimeMs}` : '';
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
    this.baselines = new Baselines(new Runner(this.workspace, { cache: true }));
  }

  /** Takes a file into the run, unless it begins another: it came before, or late, or its configuration has changed. */
  admit(filePath: string, cwd: string): boolean {
    if (cwd !== this.cwd || this.files.has(filePath) || Date.now() - this.usedAt > RUN_GAP_MS) return false;
    const { root } = this.workspace.configFor(path.dirname(filePath));
    const landmarks = [CONFIG_FILE, BASELINE_FILE, 'package.json'].map((name) => path.join(root, name));
    for (const file of new Set([...landmarks, ...this.workspace.configFiles])) {
      const stamp = stampOf(file);
      if (stamp !== (this.stamps.get(file) ?? stamp)) return false;
      this.stamps.set(file, stamp);
    }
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

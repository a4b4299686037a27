import path from 'node:path';
import { UsageError } from '../engine/config/errors.js';
import { isSourceFile } from '../files/discover.js';
import type { Overlay } from '../files/overlay.js';
import type { Repository } from './repository.js';

const CODE = /\.(?:[mc]?[tj]s|[tj]sx|vue|svelte)$/;
/** The other files that can change a finding. */
const SETTINGS =
  /(?:^|\/)(?:(?:package|attrlint\.config|nest-cli|babel\.config|\.babelrc|[^/]*[tj]sconfig[^/]*)\.json|\.babelrc|\.swcrc)$/;
const IN_NODE_MODULES = /(?:^|\/)node_modules\//;
const OUTSIDE_NODE_MODULES = ['--', '.', ':(exclude,glob)**/node_modules/**'];

/** The project as the index or a commit has it. */
export interface Snapshot {
  /** What differs from the work tree. */
  overlay: Overlay;
  sources: string[];
}

export interface Stage {
  /** The files whose staged contents differ from HEAD's. */
  changed: Set<string>;
  /** One of them is code, or a file of settings by its name. */
  isRelevant: boolean;
  index: Snapshot;
  head(): Snapshot;
}

function isRead(name: string): boolean {
  return CODE.test(name) || /\.jsonc?$/.test(name);
}

/** A link is followed on disk, and a submodule has no contents here. */
function isRegular(mode: string): boolean {
  return mode.startsWith('100');
}

/** Returns nothing if no staged change can bear on a finding. */
export function readStage(repository: Repository): Stage | undefined {
  const prefix = path.join(repository.top, path.sep);
  const absolute = (name: string): string => prefix + name.replaceAll('/', path.sep);
  const hidden = new Set<string>();
  const differing = new Map<string, string>();
  const changed = new Map<string, { mode: string; id: string }>();
  const unborn = new Set<string>();
  let isRelevant = false;

  const flags = ['--porcelain=v2', '-z', '--no-renames', '--untracked-files=all', '--ignore-submodules=all'];
  for (const record of repository.text('status', ...flags, ...OUTSIDE_NODE_MODULES).split('\0')) {
    if (record.startsWith('? ') && CODE.test(record)) hidden.add(absolute(record.slice(2)));
    const fields = record.split(' ');
    if (fields[0] === 'u' && isRead(record)) {
      throw new UsageError(
        `${fields.slice(10).join(' ')} has an unresolved merge conflict. Resolve and stage it first.`,
      );
    }
    if (fields[0] !== '1' || !isRead(record)) continue;
    const [, state = '', , headMode = '', indexMode = '', , headId = '', indexId = ''] = fields;
    const name = fields.slice(8).join(' ');
    const filePath = absolute(name);
    if (!state.startsWith('.')) {
      changed.set(filePath, { mode: headMode, id: headId });
      isRelevant ||= CODE.test(name) || SETTINGS.test(name);
    }
    // `git add --intent-to-add` lists a file in the index, but a commit leaves it out.
    if (state[1] === 'A') unborn.add(filePath);
    if (state[0] === 'D' || state[1] === 'A') hidden.add(filePath);
    else if (state[1] !== '.' && isRegular(indexMode)) differing.set(filePath, indexId);
  }
  if (changed.size === 0) return undefined;

  const sources: string[] = [];
  for (const record of repository.text('ls-files', '--stage', '-v', '-z').split('\0')) {
    const tab = record.indexOf('\t');
    const name = record.slice(tab + 1);
    if (!isRead(name) || IN_NODE_MODULES.test(name)) continue;
    const [tag, mode = '', id = ''] = record.slice(0, tab).split(' ');
    const filePath = absolute(name);
    if (mode === '160000' || unborn.has(filePath)) continue;
    // `git status` does not look at files marked assume-unchanged or skip-worktree.
    if (tag !== 'H' && isRegular(mode)) differing.set(filePath, id);
    if (isSourceFile(name)) sources.push(filePath);
  }
  const overlay = new Map<string, Uint8Array | null>(repository.blobs(differing));
  for (const filePath of hidden) overlay.set(filePath, null);

  const head = (): Snapshot => {
    const added = new Set([...changed].filter(([, { mode }]) => Number(mode) === 0).map(([filePath]) => filePath));
    const earlier = [...changed].filter(([, { mode }]) => isRegular(mode));
    const blobs = repository.blobs(new Map(earlier.map(([filePath, { id }]) => [filePath, id])));
    const all = new Set([...sources, ...[...changed.keys()].filter(isSourceFile)]);
    return {
      overlay: new Map([...overlay, ...blobs, ...[...added].map((filePath) => [filePath, null] as const)]),
      sources: [...all].filter((filePath) => !added.has(filePath)).sort(),
    };
  };
  return { changed: new Set(changed.keys()), isRelevant, index: { overlay, sources: sources.sort() }, head };
}

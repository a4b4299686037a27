import fs from 'node:fs';
import path from 'node:path';
import { Landmarks } from '../../engine/config/landmarks.js';
import { contains } from '../../files/paths.js';
import type { Repository } from '../repository.js';
import { MANAGERS, type Manager } from './managers.js';
import { type Check, checksIn } from './script.js';

/** The file that says what runs before a commit. `text` is missing if the file is. */
export type Place = { file: string; text?: string } & (
  | { kind: 'own'; checks: Check[] }
  | { kind: 'foreign' }
  | { kind: 'husky'; isActive: boolean }
  | { kind: 'managed'; manager: Manager; isActive: boolean }
);

function textOf(file: string): string | undefined {
  if (!new Landmarks().has(path.dirname(file), path.basename(file))) return undefined;
  return fs.existsSync(file) && fs.statSync(file).isFile() ? fs.readFileSync(file, 'utf8') : '';
}

function manifestIn(folder: string): Record<string, Record<string, unknown> | undefined> {
  try {
    return { ...(JSON.parse(textOf(path.join(folder, 'package.json'))?.trimStart() ?? '') as object) };
  } catch {
    return {};
  }
}

function settingsOf({ files, key }: Manager, folders: string[]): { file: string; text?: string } | undefined {
  for (const folder of folders) {
    const file = files.map((name) => path.join(folder, name)).find((one) => fs.existsSync(one));
    if (file) return { file, text: textOf(file) };
    const settings = key && manifestIn(folder)[key];
    if (settings) return { file: path.join(folder, 'package.json'), text: JSON.stringify(settings, null, 1) };
  }
  return undefined;
}

function husky(folder: string, isActive: boolean): Place {
  const file = path.join(folder, 'pre-commit');
  return { kind: 'husky', file, text: textOf(file), isActive };
}

/** A manager that the project has set up, though not yet in this clone. It would replace a hook written now. */
function dormantIn(folders: string[]): Place | undefined {
  for (const manager of MANAGERS) {
    const settings = settingsOf(manager, folders);
    if (settings) return { kind: 'managed', ...settings, manager, isActive: false };
  }
  const home = folders.find((folder) => {
    const { scripts, devDependencies } = manifestIn(folder);
    const isWanted = devDependencies?.husky !== undefined || /\bhusky\b/.test(String(scripts?.prepare));
    return fs.existsSync(path.join(folder, isWanted ? '.husky' : '.husky/pre-commit'));
  });
  return home === undefined ? undefined : husky(path.join(home, '.husky'), false);
}

/** `home` is the folder that adopts attrlint. */
export function findPlace(repository: Repository, home: string): Place {
  const { top } = repository;
  // This follows core.hooksPath, and finds the shared folder from a linked work tree.
  const hooks = path.resolve(top, repository.text('rev-parse', '--git-path', 'hooks').replace(/\n$/, ''));
  const file = path.join(hooks, 'pre-commit');
  const text = textOf(file);
  const checks = text === undefined || fs.lstatSync(file).isSymbolicLink() ? undefined : checksIn(text);
  if (checks) return { kind: 'own', file, text, checks };
  // husky 9 generates `_`, whose hooks run those beside it. Versions 5 to 8 point git at the user's own scripts.
  if (path.basename(hooks) === '_') return husky(path.dirname(hooks), text !== undefined);
  if (path.basename(hooks) === '.husky' || fs.existsSync(path.join(hooks, '_/husky.sh'))) return husky(hooks, true);

  const folders: string[] = [];
  for (let at = home; contains(top, at) && !folders.includes(at); at = path.dirname(at)) folders.push(at);
  const manager = MANAGERS.find(({ signature }) => signature.test(text ?? ''));
  if (manager) {
    const usual = path.join(top, manager.key ? 'package.json' : (manager.files[0] ?? ''));
    return { kind: 'managed', ...(settingsOf(manager, folders) ?? { file: usual }), manager, isActive: true };
  }
  if (text !== undefined) return { kind: 'foreign', file, text };
  return dormantIn(folders) ?? { kind: 'own', file, checks: [] };
}

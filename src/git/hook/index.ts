import fs from 'node:fs';
import path from 'node:path';
import { UsageError, causeOf } from '../../engine/config/errors.js';
import { compareTexts, contains, relativeTo } from '../../files/paths.js';
import { writeTogether } from '../../files/write.js';
import type { Repository } from '../repository.js';
import { withLine, withoutLines } from './husky.js';
import { type Place, findPlace } from './place.js';
import { type Check, scriptOf } from './script.js';
import { commandIn, covers, foldersCheckedBy, installedFor, lineFor } from './shell.js';

/** `told` says how things stand afterwards. A manual step is left to the user: its later lines are what to add. */
export type Installation =
  { state: 'done' | 'manual'; told: string[] } | { state: 'ready'; told: string[]; install: () => void };

function guarded<T>(file: string, act: () => T): T {
  try {
    return act();
  } catch (error) {
    throw error instanceof UsageError ? error : new UsageError(`${file} cannot be changed: ${causeOf(error)}.`);
  }
}

/** The pre-commit hook, as far as it concerns one folder of a repository. */
export class Hook {
  private readonly place: Place;
  private readonly folder: string;

  constructor(
    private readonly repository: Repository,
    private readonly home: string,
  ) {
    this.folder = relativeTo(repository.top, home) || '.';
    this.place = guarded('The pre-commit hook', () => findPlace(repository, home));
  }

  get file(): string {
    return this.place.file;
  }

  get manager(): string | undefined {
    const { place } = this;
    if (place.kind === 'managed') return place.manager.name;
    return place.kind === 'husky' ? 'husky' : undefined;
  }

  /** Changes nothing yet. `bin` is the running attrlint. */
  plan(bin: string): Installation {
    const { place, folder, file } = this;
    if (place.kind === 'own') return this.planOwn(place.checks, bin);
    const asleep = 'isActive' in place && !place.isActive;
    const notes = asleep ? [`It takes effect once ${this.manager} has installed its hooks in this clone.`] : [];
    const text = place.text ?? '';
    // lefthook's `root` confines a command to a folder, which may be another project's.
    const mayBeConfined = folder !== '.' && /^[\s"-]*root"? *[:=]/m.test(text) && !text.includes(folder);
    if (!mayBeConfined && foldersCheckedBy(text).some((one) => covers(one, folder))) {
      return { state: 'done', told: [`${file} runs attrlint already.`, ...notes] };
    }
    const command = commandIn(this.home);
    if (place.kind === 'managed') {
      const id = folder === '.' ? 'attrlint' : `attrlint-${folder.replace(/\W+/g, '-')}`;
      const [how, ...lines] = place.manager.advice(file, lineFor(folder, command), id);
      return { state: 'manual', told: [`${this.manager} writes the hook from ${file}. ${how}`, ...lines] };
    }
    if (place.kind === 'foreign') return this.byHand(`${file} exists and is not attrlint's. Add this line to it`);
    // The script is committed, so it cannot hold a path of this machine.
    if (!command) return this.byHand(`husky runs ${file}. Install attrlint in the project, and add this line to it`);
    const script = withLine(text, folder, command);
    // Before version 9, git itself runs the script.
    const isBare = place.text === undefined && !fs.existsSync(path.join(file, '../_/h'));
    const install = (): void => this.write(isBare ? `#!/usr/bin/env sh\n${script}` : script);
    return { state: 'ready', told: [`Added attrlint to ${file}${this.scope()}.`, ...notes], install };
  }

  /** Returns what to tell the user. */
  uninstall(): string {
    const { place, folder, file } = this;
    const isChosen = (one: string): boolean => covers(one, folder) || covers(folder, one);
    const absent = `${file} does not run attrlint${this.scope()}.`;
    if (place.text === undefined) return `There is no hook at ${file}.`;
    if (place.kind === 'own') {
      const kept = place.checks.filter((check) => !isChosen(check.folder));
      if (kept.length === 0) return this.remove();
      if (kept.length === place.checks.length) return absent;
      this.write(scriptOf(kept));
      return `${file} now checks only ${kept.map((check) => check.folder).join(', ')}.`;
    }
    if (place.kind === 'foreign') throw new UsageError(`${file} is not attrlint's, or was edited, so it stays.`);
    if (!foldersCheckedBy(place.text).some(isChosen)) return absent;
    const rest = place.kind === 'husky' ? withoutLines(place.text, isChosen) : place.text;
    if (rest === place.text) throw new UsageError(`attrlint was added to ${file} by hand. Take it out there.`);
    if (/^(#!.*\n)?$/.test(rest)) return this.remove();
    this.write(rest);
    return `Removed attrlint from ${file}.`;
  }

  private planOwn(checks: Check[], bin: string): Installation {
    const { repository, folder, file, home } = this;
    const hooks = path.dirname(file);
    if (fs.existsSync(hooks) && !fs.statSync(hooks).isDirectory()) {
      return { state: 'manual', told: [`git runs no hooks, because ${hooks} is not a folder. See core.hooksPath.`] };
    }
    const setting = repository.text('config', '--show-scope', '--default=', 'core.hooksPath');
    if (/^(global|system)\t./.test(setting) && !contains(repository.top, file)) {
      const remedy = 'Give this one its own with "git config core.hooksPath .git/hooks", and try again.';
      return { state: 'manual', told: [`core.hooksPath names ${hooks} for all your repositories. ${remedy}`] };
    }
    const local = installedFor(home);
    const mayBeCommitted = contains(repository.top, file) && !file.split(path.sep).includes('.git');
    const installed = relativeTo(home, local ?? path.join(home, 'node_modules/.bin/attrlint'));
    const own = { folder, installed, fallback: local && mayBeCommitted ? '' : bin };
    const others = checks.filter((check) => !covers(folder, check.folder));
    const all = others.some((check) => covers(check.folder, folder)) ? others : [...others, own];
    const script = scriptOf(all.sort((a, b) => compareTexts(a.folder, b.folder)));
    const isRunnable = (): boolean => process.platform === 'win32' || (fs.statSync(file).mode & 0o100) !== 0;
    if (script === this.place.text && isRunnable()) return { state: 'done', told: [`${file} runs attrlint already.`] };
    const scope = all[0]?.folder === '.' ? '' : `, for ${all.map((check) => check.folder).join(', ')}`;
    return { state: 'ready', told: [`Installed ${file}${scope}.`], install: () => this.write(script) };
  }

  private byHand(request: string): Installation {
    const line = `${lineFor(this.folder, commandIn(this.home))} || exit`;
    return { state: 'manual', told: [`${request}, before any exit, exec or cd:`, line] };
  }

  private scope(): string {
    return this.folder === '.' ? '' : ` for ${this.folder}`;
  }

  private write(script: string): void {
    const { file, text, kind } = this.place;
    guarded(file, () => {
      const before = text === undefined ? undefined : Buffer.from(text);
      if (before && !before.equals(fs.readFileSync(file))) throw new Error('it is not UTF-8, or has just changed');
      fs.mkdirSync(path.dirname(file), { recursive: true });
      writeTogether([{ filePath: file, before, after: Buffer.from(script) }]);
      if (!before || kind === 'own') fs.chmodSync(file, 0o755);
    });
  }

  private remove(): string {
    guarded(this.file, () => fs.rmSync(this.file));
    return `Removed ${this.file}.`;
  }
}

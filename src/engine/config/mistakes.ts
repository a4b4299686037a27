import fs from 'node:fs';
import path from 'node:path';
import { isSourceFile } from '../../files/discover.js';
import type { Absence } from '../../model/project/named.js';
import type { NamedEntry, Warning } from '../settings.js';
import { CONFIG_FILE } from './landmarks.js';
import type { Layer } from './layers.js';
import { asWritten, nearPath } from './near-paths.js';
import { parsePattern } from './patterns.js';
import { misspelt, suggesting } from './suggestions.js';

const NEAR_NAME =
  /^\.?([a-z_-]{6,11}?)(rc|[._-]?(?:config(?:uration)?|conf|cfg|settings)s?|ignore)?(?:\.(json[c5]?|ya?ml|toml|[cm]?[jt]s))?$/i;

/** A report in JSON may well be called attrlint.json. */
function isReport(filePath: string): boolean {
  try {
    return !fs.statSync(filePath).isFile() || /^\s*\[|"runs"\s*:/.test(fs.readFileSync(filePath, 'utf8'));
  } catch {
    return true;
  }
}

function adviceOn(name: string): string | undefined {
  const [, tool = '', role, format] = NEAR_NAME.exec(name) ?? [];
  if (!tool || !misspelt(tool, ['attrlint'])) {
    return /^attrlint\.\w+\.\w+$/i.test(name) && misspelt(name, [CONFIG_FILE])
      ? `Rename it to ${CONFIG_FILE}.`
      : undefined;
  }
  if (role === 'ignore') return `List its patterns under "ignore" in ${CONFIG_FILE}.`;
  if (!role && (!format || isSourceFile(name))) return undefined;
  return !format || /^json/i.test(format)
    ? `Rename it to ${CONFIG_FILE}.`
    : `Write its settings as JSON in ${CONFIG_FILE}.`;
}

/** The files among a folder's `names` that look meant to configure attrlint. */
export function misnamedIn(folder: string, names: string[]): Warning[] {
  return names.flatMap((name) => {
    const advice = /^\.?at.*l/i.test(name) && name !== CONFIG_FILE && adviceOn(name);
    const filePath = advice && path.join(folder, name);
    if (!filePath || isReport(filePath)) return [];
    const remedy = names.includes(CONFIG_FILE) ? `Move its settings into ${CONFIG_FILE}.` : advice;
    return [{ filePath, message: `attrlint does not read this file. ${remedy}` }];
  });
}

/** The patterns that start with a path that is not there. An ignored folder, such as `dist`, may come and go. */
export function misplacedPatterns({ file, source, base }: Layer): Warning[] {
  const lists = { ignore: file.ignore ?? [], overrides: (file.overrides ?? []).flatMap(({ files }) => files) };
  return Object.entries(lists).flatMap(([key, patterns]) =>
    patterns.flatMap((pattern) => {
      const { glob, folder } = parsePattern(pattern, base);
      const fixed = glob.includes('/') ? glob.replace(/(^|\/)[^/]*[*?[{(\\].*/, '') : '';
      const target = path.join(folder, fixed);
      if (fs.existsSync(target)) return [];
      const near = nearPath(target, isSourceFile);
      if (key === 'ignore' && near === undefined && !isSourceFile(target)) return [];
      const advice = suggesting(near && asWritten(base, near) + glob.slice(fixed.length));
      return [
        {
          filePath: source,
          message: `${key} names "${pattern}", but ${asWritten(base, target)} does not exist.${advice}`,
        },
      ];
    }),
  );
}

function complaint({ module, name, base, isClass }: NamedEntry, { kind, others = [] }: Absence): string {
  switch (kind) {
    case 'file': {
      const target = path.resolve(base, module);
      const near = others[0] ?? nearPath(target, isSourceFile);
      const problem = near === target || others[0] ? 'is a folder, not a file' : 'does not exist';
      return `"${module}", which ${problem}.${suggesting(near && near !== target ? asWritten(base, near) : undefined)}`;
    }
    case 'package':
      return `the package "${module}", which is neither installed nor imported.${suggesting(others[0])}`;
    case 'class':
      return `the class "${name}", which no file of the project mentions.`;
    case 'export': {
      const verb = isClass && module.startsWith('.') ? 'declare' : 'export';
      return `"${name}", which "${module}" does not ${verb}.${suggesting(misspelt(name, others))}`;
    }
  }
}

export function warningOf(entry: NamedEntry, absence: Absence | undefined): Warning[] {
  const key = entry.isClass ? 'attributeClasses' : 'decorators';
  return absence ? [{ filePath: entry.source, message: `${key} names ${complaint(entry, absence)}` }] : [];
}

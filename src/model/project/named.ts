import path from 'node:path';
import { exportsOf, importOf, WHOLE } from '../../symbols/exports.js';
import type { Module } from '../../symbols/modules.js';
import { packageName } from '../../symbols/packages.js';
import { bindingsOf } from '../../symbols/scopes.js';
import type { Project } from './project.js';

/** An export or a class that a configuration names. */
export interface Named {
  /** A package, a file relative to `base`, or empty for a class of any module. */
  module: string;
  /** Empty if only the module is named. */
  name: string;
  base: string;
  isClass: boolean;
  /** The configuration is this project's alone. A shared one may name what only other projects have. */
  isLocal: boolean;
}

export interface Absence {
  kind: 'file' | 'package' | 'export' | 'class';
  /** What is there instead. */
  others?: string[];
}

const EXTENSIONS = ['ts', 'tsx', 'mts', 'cts', 'js', 'jsx', 'mjs', 'cjs', 'd.ts', 'd.mts', 'd.cts'];

/** As in an import, the extension may be left out, or be that of the output. */
function filesAt({ modules: { disk } }: Project, target: string): string[] {
  const stem = target.replace(/(\.d)?\.[cm]?[jt]sx?$/, '');
  const candidates = new Set([target, ...EXTENSIONS.map((extension) => `${stem}.${extension}`)]);
  return [...candidates].filter((file) => disk.entry(file) === 'file');
}

/** The names that a module exports, or undefined if it may have more than it shows. */
function exportedBy({ modules }: Project, start: Module): string[] | undefined {
  const names: string[] = [];
  const reached = new Set([start]);
  for (const { parsed, path: from } of reached) {
    if (parsed.problem) return undefined;
    const { named, stars } = exportsOf(parsed.source);
    if (named.has(WHOLE)) return undefined;
    names.push(...named.keys());
    for (const specifier of stars) {
      const next = modules.import(specifier, from, 'types');
      if (!next) return undefined;
      reached.add(next);
    }
  }
  return names;
}

function declaredIn({ parsed, text }: Module): string[] | undefined {
  if (parsed.problem) return undefined;
  const own = [...bindingsOf(parsed.source)].filter(([, { declarations }]) => !declarations.some(importOf));
  // A class counts at any depth, and the bodies that may hold one are not parsed.
  const classes = [...text.matchAll(/\bclass\s+([\p{ID_Continue}$]+)/gu)].map(([, name = '']) => name);
  return [...own.map(([name]) => name), ...classes];
}

function lacking(name: string, lists: (string[] | undefined)[]): Absence | undefined {
  if (name === '' || lists.some((names) => !names || names.includes(name))) return undefined;
  return { kind: 'export', others: lists.flatMap((names) => names ?? []) };
}

function absenceInFile(project: Project, { module, name, base, isClass }: Named): Absence | undefined {
  const target = path.resolve(base, module);
  const files = filesAt(project, target).map((file) => project.modules.load(file));
  if (files.length === 0) return { kind: 'file', others: filesAt(project, path.join(target, 'index')) };
  return lacking(name, [...files.map(declaredIn), ...(isClass ? [] : files.map((file) => exportedBy(project, file)))]);
}

function absenceInPackage(project: Project, { module, name, base, isLocal }: Named): Absence | undefined {
  const { modules, index } = project;
  const entry = modules.import(module, path.join(project.options.root, 'index.ts'), 'types');
  if (entry) {
    const names = exportedBy(project, entry);
    // A package's name covers its subpaths, and a file without exports may declare modules or globals.
    const absence = names?.length ? lacking(name, [names]) : undefined;
    return absence && index.mentioning(`${module}/`).length === 0 ? absence : undefined;
  }
  if (
    filesAt(project, path.resolve(base, module)).length > 0 &&
    index.mentioning(`'${module}'`, `"${module}"`).length === 0
  ) {
    return { kind: 'package', others: [`./${module}`] };
  }
  const isKnown = !isLocal || modules.packages.installed(packageName(module), base) !== undefined;
  const quoted = ["'", '"'].flatMap((quote) => [quote, '/'].map((end) => quote + module + end));
  return isKnown || index.mentioning(...quoted).length > 0 ? undefined : { kind: 'package' };
}

/** What a configuration's entry names in vain, where that is sure. */
export function absenceOf(project: Project, named: Named): Absence | undefined {
  const { module, name, isLocal } = named;
  if (module.startsWith('.') || path.isAbsolute(module)) return absenceInFile(project, named);
  if (module !== '') return absenceInPackage(project, named);
  const hasWord = (file: string): boolean =>
    project.modules
      .load(file)
      .text.split(/[^\p{ID_Continue}$]+/u)
      .includes(name);
  return !isLocal || project.index.mentioning(name).some(hasWord) ? undefined : { kind: 'class' };
}

// Finds where recorded findings have gone with their code. It needs no history, so each door gives the same answer.
// Findings travel by outermost declaration, and each declaration has one heir, so a copy inherits nothing.

import fs from 'node:fs';
import path from 'node:path';
import { isSourceFile } from '../files/discover.js';
import type { Overlay } from '../files/overlay.js';
import { compareTexts } from '../files/paths.js';
import { type Counts, common, countsOf, total, wasChecked } from './baseline-file.js';
import { readText } from './config/json.js';
import type { FileResult } from './finding.js';
import type { Runner } from './runner.js';

const WORD = /[\p{ID_Continue}$]+/gu;
const DECLARED = /\b(?:class|const|enum|function|interface|let|namespace|type|var)\s+(?=([\p{ID_Continue}$]+))/gu;

/** The commit that is being made. */
export interface Staged {
  overlay?: Overlay;
  changed?: ReadonlySet<string>;
}

export interface Recorded {
  filePath: string;
  counts: Counts;
}

export interface Move {
  from: Recorded;
  to: string;
  counts: Counts;
}

/** The recorded findings of a declaration that has left its file. */
interface Departure {
  from: Recorded;
  counts: Counts;
  isFileGone: boolean;
}

interface Search extends Staged {
  runner: Runner;
  sources: string[];
  /** The results at hand. Other files are checked if they can matter. */
  known: Map<string, FileResult>;
}

/** In a class without a name, the first word is that of a member or a decorator. */
function byDeclaration(counts: Counts | undefined): Map<string, Counts> {
  const groups = new Map<string, Counts>();
  for (const [key, count] of counts ?? []) {
    const name = key.slice(key.indexOf(':')).match(WORD)?.[0] ?? '';
    groups.set(name, (groups.get(name) ?? new Map<string, number>()).set(key, count));
  }
  return groups;
}

function textOf(filePath: string, overlay?: Overlay): string | undefined {
  try {
    const isFile = overlay?.has(filePath) || fs.statSync(filePath).isFile();
    return isFile && isSourceFile(filePath) ? readText(filePath, overlay).normalize() : undefined;
  } catch {
    return undefined;
  }
}

function declaredIn(text: string): Set<string | undefined> {
  return new Set([...text.matchAll(DECLARED)].map(([, name]) => name));
}

function isMissing(filePath: string, overlay?: Overlay): boolean {
  if (overlay?.has(filePath)) return overlay.get(filePath) === null;
  try {
    return fs.lstatSync(filePath, { throwIfNoEntry: false }) === undefined;
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'ENOTDIR';
  }
}

function departuresOf(recorded: Recorded[], { sources, known, overlay }: Search): Map<string, Departure[]> {
  const listed = new Set(sources);
  const folded = new Set(sources.map((file) => file.toLowerCase()));
  const departures = new Map<string, Departure[]>();
  for (const from of recorded) {
    const { filePath } = from;
    const result = known.get(filePath);
    // Where case does not count, the old spelling of a renamed file still opens.
    const isFileGone =
      !result && !listed.has(filePath) && (folded.has(filePath.toLowerCase()) || isMissing(filePath, overlay));
    const occurring = byDeclaration(result && countsOf(result));
    const silent = [...byDeclaration(from.counts)].filter(([name]) => !occurring.has(name));
    const text = isFileGone || silent.length === 0 ? '' : textOf(filePath, overlay);
    if (text === undefined) continue;
    const declared = declaredIn(text);
    for (const [name, counts] of silent.filter(([name]) => !declared.has(name))) {
      departures.set(name, [...(departures.get(name) ?? []), { from, counts, isFileGone }]);
    }
  }
  return departures;
}

/** The results of the files that have one of these names, and can have a finding. */
function suspectsOf(names: Set<string>, { runner, sources, known, overlay }: Search): FileResult[] {
  const mentions = (file: string): boolean =>
    textOf(file, overlay)
      ?.match(WORD)
      ?.some((word) => names.has(word) || names.has('')) === true;
  const others = sources.filter((file) => !known.has(file) && mentions(file) && !runner.isIgnored(file));
  const results = [...known.values(), ...runner.check(others, { overlay })];
  return results.filter((result) => result.findings.length > 0 || !wasChecked(result));
}

/** How many names two paths share at their ends, and at their starts. */
function likeness(a: string, b: string): number[] {
  const shared = (x: string[], y: string[]): number => [...x, ''].findIndex((name, at) => name !== y[at]);
  const [x, y] = [a.split(path.sep), b.split(path.sep)];
  return [shared(x.toReversed(), y.toReversed()), shared(x, y)];
}

/** A renamed file keeps its time of birth, and a copy gets a later one. */
function birthOf(filePath: string): number {
  try {
    return fs.statSync(filePath).birthtimeMs;
  } catch {
    return Number.MAX_VALUE;
  }
}

export function findMoves(recorded: Recorded[], search: Search): Move[] {
  const { overlay, changed } = search;
  const departures = departuresOf(recorded, search);
  if (departures.size === 0) return [];
  const own = new Map(recorded.map(({ filePath, counts }) => [filePath, byDeclaration(counts)]));
  const claims: { departure: Departure; name: string; to: string; rank: number[] }[] = [];
  for (const result of suspectsOf(new Set(departures.keys()), search)) {
    const to = result.filePath;
    const found = byDeclaration(countsOf(result));
    const declared = declaredIn(textOf(to, overlay) ?? '');
    const birth = birthOf(to);
    for (const [name, candidates] of departures) {
      // A file that does not parse keeps the entries of what it declares.
      const isKept = declared.has(name) && !wasChecked(result);
      if (own.get(to)?.has(name) || !(isKept || found.has(name))) continue;
      for (const departure of candidates.filter(({ isFileGone }) => isFileGone || declared.has(name))) {
        const { filePath } = departure.from;
        const overlap = total(common(departure.counts, found.get(name) ?? new Map<string, number>()));
        const isSameCommit = changed?.has(filePath) === changed?.has(to);
        const rank = [Number(isSameCommit), overlap, ...likeness(filePath, to), -birth];
        if (overlap > 0 || isKept) claims.push({ departure, name, to, rank });
      }
    }
  }
  const order = (a: number[], b: number[]): number | undefined => a.map((x, at) => (b[at] ?? 0) - x).find(Boolean);
  claims.sort((a, b) => order(a.rank, b.rank) ?? compareTexts(a.to, b.to));

  const taken = new Set<Departure | string>();
  return claims.flatMap(({ departure, name, to }) => {
    const heir = `${to}\0${name}`;
    if (taken.has(departure) || taken.has(heir)) return [];
    taken.add(departure).add(heir);
    return [{ from: departure.from, to, counts: departure.counts }];
  });
}

import type { Module } from '../../symbols/modules.js';
import type { Project } from './project.js';
import { type Manner, matchAt, offsetsOf, spelled } from './spellings.js';

// The packages of a monorepo each have their `User`. A search for one need not parse the files that plainly mean another.

const MAX_LINKS = 4;
const DECLARED = /(?<=^export (?:abstract )?(?:class|interface|enum) )/my;
const LINKED = /(?<=[{,]\s*)\w+[\w\s,$]*\}\s*from\s*['"]([^'"\n]+)['"]/y;
/** After or before one of these, a word may be bound anew, or be picked from something else. */
const BEFORE = /(?<=(?:\.|\*\/|\b(?:as|const|let|var|import|type|function|namespace|class|interface|enum))\s*)/y;
const AFTER = /\w+(?:\s*(?:as\b|\/|=(?![=>]))|[^{};]*\}\s*(?:=|from\b))/y;

/** The file that declares what a name stands for throughout a module, if the texts alone show that. */
function homeOf(project: Project, { path, text, isInstalled }: Module, name: string, links = 0): string | undefined {
  // A package's declarations are known by its name, whichever of its files holds them.
  if (isInstalled) return undefined;
  const specifiers: (string | undefined)[] = [];
  for (const offset of offsetsOf(text, name)) {
    const at = (pattern: RegExp): RegExpExecArray | null => matchAt(pattern, text, offset);
    const specifier = at(LINKED)?.[1];
    const isRenamed = /^\w+\s+as\b/.test(text.slice(offset, offset + name.length + 80));
    if (!isRenamed && (specifier !== undefined || at(DECLARED))) specifiers.push(specifier);
    else if (at(BEFORE) ?? at(AFTER)) return undefined;
  }
  const [specifier] = specifiers;
  if (specifiers.length !== 1 || links > MAX_LINKS || (links > 0 && /\bexport\s*(?:type\s*)?\*/.test(text)))
    return undefined;
  if (specifier === undefined) return path;
  const { modules } = project;
  const next = modules.locate(specifier, path, 'types');
  return next === undefined ? specifier : homeOf(project, modules.load(next), name, links + 1);
}

/** The files that have a name, by the file that declares what they mean by it. Those under '' may mean anything. */
export function namesakesOf(project: Project, name: string, manner: Manner): Map<string, string[]> {
  return project.memo(`namesakes of ${name}, ${manner}`, project, () => {
    const { modules, index } = project;
    const groups = new Map<string, string[]>();
    for (const file of index.mentioning(modules.isThorough ? name : spelled(name, manner))) {
      const module = modules.load(file);
      const isWorthIt = !modules.isThorough && !module.isParsed && /^\w+$/.test(name);
      const home = (isWorthIt && homeOf(project, module, name)) || '';
      if (!groups.get(home)?.push(file)) groups.set(home, [file]);
    }
    return groups;
  });
}

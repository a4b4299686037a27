import type { Activation } from '../../presets/activation.js';
import { Argument } from '../../model/applications/argument.js';
import { constantFor, dotted, isDeclaredName } from '../../model/project/names.js';
import { occurrencesIn } from '../../model/project/occurrences.js';
import type { Project } from '../../model/project/project.js';
import { isReadable } from '../../model/project/references.js';
import { type Ast, ts } from '../../syntax/compiler.js';
import { lastName, textOf } from '../../syntax/nodes.js';
import { callAround, type Subject, subjectsOf } from './subjects.js';

/** An activation, with the module whose exports it names. */
export interface Need extends Activation {
  module: string;
}

/** Which of the wanted exports a name stands for. One that leads nowhere in sight may be what it is spelled like. */
export function exportAt(project: Project, need: Need, node: Ast.Node): string | undefined {
  const target = project.shallowReader.symbols.resolve(node);
  const isOwn = target?.kind === 'external' && target.module === need.module;
  const name = isOwn ? target.name.replace(/^default\./, '') : undefined;
  const spelling = target?.kind !== 'binding' && ts.isExpression(node) ? lastName(node) : undefined;
  return need.calls.find((call) => call === (name ?? spelling));
}

/** The argument that surely takes the decorators' place in a call of one of the exports. */
export function replacementIn(project: Project, need: Need, call: Ast.CallExpression): Ast.Node | undefined {
  const position = need.replacedBy?.[exportAt(project, need, call.expression) ?? ''];
  const written = position === undefined ? undefined : call.arguments[position];
  return written && Argument.ofCall(project.shallowReader, call).at(String(position)).kind === 'object'
    ? written
    : undefined;
}

/** The name that an import, an export or a constant gives to what a word stands for. */
function aliasAt(word: Ast.Node): string | undefined {
  const { parent } = word;
  const isLink = ts.isImportOrExportSpecifier(parent) || ts.isBindingElement(parent);
  return textOf(isLink ? parent.name : constantFor(dotted(word))?.name);
}

function search(project: Project, need: Need): Subject[] {
  const names = new Set(need.calls);
  const subjects: Subject[] = [];
  for (const name of names) {
    if (!isReadable(project, name)) return [{ reach: 'anything' }];
    for (const word of project.naming(name).flatMap((module) => occurrencesIn(module, name))) {
      const alias = aliasAt(word);
      if (alias) names.add(alias);
      if (alias || !ts.isIdentifier(word) || isDeclaredName(word) || !exportAt(project, need, dotted(word))) continue;
      const call = callAround(dotted(word));
      if (!call) subjects.push({ reach: 'anything' });
      else if (call.arguments[0] && !replacementIn(project, need, call))
        subjects.push(...subjectsOf(project, call.arguments[0]));
    }
  }
  return subjects;
}

/** What all the project's calls are made on. */
export function activatedIn(project: Project, need: Need): Subject[] {
  return project.memo(`activated by ${need.module} ${need.calls.join()}`, project, () => search(project, need));
}

import path from 'node:path';
import { type Module, moduleOf } from '../../symbols/modules.js';
import { isTypeOnlyLink } from '../../symbols/routes.js';
import { lookUp } from '../../symbols/scopes.js';
import { nodesOf } from '../../symbols/symbols.js';
import { type Ast, ts } from '../../syntax/compiler.js';
import { textOf } from '../../syntax/nodes.js';
import { emittedType, emittingDeclarations } from '../types/emitted.js';
import { occurrencesIn } from '../project/occurrences.js';
import type { Project } from '../project/project.js';

/** An import or re-export that is still there after compilation, and the project's file that it loads. */
interface Load {
  statement: Ast.Statement;
  module: Module;
}

/** What has happened by the time that a file's own code runs. */
export interface Progress {
  evaluated: Set<Module>;
  /** The imports and re-exports that have returned. */
  passed: Set<Ast.Node>;
}

function isValueUse(word: Ast.Node): boolean {
  const { parent } = word;
  if (ts.isExportSpecifier(parent)) return !isTypeOnlyLink(parent) && !parent.parent.parent.moduleSpecifier;
  const isName = (parent as Ast.NamedDeclaration).name === word && !ts.isShorthandPropertyAssignment(parent);
  const isInType = (at: Ast.Node): boolean => ts.isPartOfTypeNode(at) && at !== word;
  return !isName && !ts.isImportSpecifier(parent) && !ts.findAncestor(word, isInType);
}

function isKept(project: Project, statement: Ast.ImportDeclaration | Ast.ExportDeclaration): boolean {
  const module = moduleOf(statement);
  const clause = ts.isImportDeclaration(statement) ? statement.importClause : statement;
  if (!clause || isTypeOnlyLink(clause)) return !clause;
  if (project.modules.tsconfigOf(module.path).options.verbatimModuleSyntax) return true;
  const list = ts.isImportClause(clause) ? clause.namedBindings : clause.exportClause;
  const links: readonly Ast.NamedDeclaration[] = list && 'elements' in list ? list.elements : [list ?? []].flat();
  const names = [clause, ...links].filter((link) => !isTypeOnlyLink(link)).flatMap(({ name }) => textOf(name) ?? []);
  if (ts.isExportDeclaration(statement)) {
    const isType = (node: Ast.Node): boolean => ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node);
    const { symbols } = project.shallowReader;
    const isValue = (name: string): boolean => !nodesOf(symbols.exportOf(module, name, 'types')).every(isType);
    return !list || ts.isNamespaceExport(list) || names.some(isValue);
  }
  const isUse = (word: Ast.Node): boolean =>
    ts.isIdentifier(word) && isValueUse(word) && lookUp(word.text, word)?.scope === statement.parent;
  const words = names.flatMap((name) => occurrencesIn(module, name, true).filter(ts.isIdentifier));
  if (words.some(isUse)) return true;
  const declarations = project.memo('emitting', module, () => module.parsed.classes.flatMap(emittingDeclarations));
  const isEmitted = declarations.some((declaration) => {
    if (!words.some(({ pos }) => pos >= declaration.pos && pos < declaration.end)) return false;
    const emitted = emittedType(project, declaration);
    return emitted?.is === 'class' && names.includes(emitted.name.getText().split('.')[0] ?? '');
  });
  return isEmitted || names.some((name) => occurrencesIn(module, name).some(isUse));
}

/** The project's file that an import or a re-export names, unparsed. */
export function namedBy(project: Project, statement: Ast.Statement): Module | undefined {
  const specifier = textOf((statement as Partial<Ast.ImportDeclaration>).moduleSpecifier);
  return specifier ? project.shallowReader.symbols.moduleAt(specifier, moduleOf(statement).path, 'types') : undefined;
}

function loadsOf(project: Project, module: Module): Load[] {
  return project.memo('loads', module, () =>
    module.parsed.source.statements.flatMap((statement) => {
      if (!ts.isImportDeclaration(statement) && !ts.isExportDeclaration(statement)) return [];
      const loaded = namedBy(project, statement);
      if (!loaded || !isKept(project, statement)) return [];
      return loaded.parsed.problem || loaded.parsed.source.isDeclarationFile ? [] : [{ statement, module: loaded }];
    }),
  );
}

/** Loads files as Node does, from an entry until one of them is about to run. Nothing, if that one is never loaded. */
export function progressAt(project: Project, entry: Module, wanted: Module): Progress | undefined {
  const progress: Progress = { evaluated: new Set(), passed: new Set() };
  const started = new Set([entry]);
  const stack = [{ module: entry, at: 0 }];
  for (let top; (top = stack.at(-1));) {
    const load = loadsOf(project, top.module)[top.at];
    if (!load) {
      if (top.module === wanted) return progress;
      progress.evaluated.add(top.module);
      stack.pop();
    } else if (started.has(load.module)) {
      progress.passed.add(load.statement);
      top.at++;
    } else {
      started.add(load.module);
      stack.push({ module: load.module, at: 0 });
    }
  }
  return undefined;
}

export function leadsTo(project: Project, from: Module, to: Module): boolean {
  return progressAt(project, from, to) !== undefined;
}

/** The file that a program starts with, by convention: the nearest `main` above a file, or else its package's index. */
export function entryOf({ modules }: Project, { path: file }: Module): Module | undefined {
  const root = modules.packages.around(path.dirname(file))?.folder;
  const candidates: string[] = [];
  for (let folder = path.dirname(file); ; folder = path.dirname(folder)) {
    candidates.push(path.join(folder, 'main.ts'), path.join(folder, 'main.mts'));
    if (root === undefined || folder === root || folder === path.dirname(folder)) break;
  }
  if (root !== undefined) candidates.push(path.join(root, 'src', 'index.ts'), path.join(root, 'index.ts'));
  const entry = candidates.find((candidate) => modules.disk.entry(candidate) === 'file');
  const module = entry === undefined ? undefined : Object.assign(modules.load(entry), { imported: true });
  return module?.parsed.problem ? undefined : module;
}

import { compareTexts } from '../../files/paths.js';
import { moduleOf } from '../../symbols/modules.js';
import { lookUp } from '../../symbols/scopes.js';
import { idOf, nodesOf } from '../../symbols/symbols.js';
import { type Ast, ts } from '../../syntax/compiler.js';
import { hasModifier, isJavaScript, nameOf, textOf, unwrap } from '../../syntax/nodes.js';
import { constantFor, dotted, isDeclaredName, outermost } from './names.js';
import { namesakesOf } from './namesakes.js';
import { occurrencesIn } from './occurrences.js';
import type { Project } from './project.js';
import { spelled } from './spellings.js';

/** The files that a search reads. Only `all` enters the bodies of functions. */
const MANNERS = { all: 'whole', outer: 'part', bases: 'base' } as const;

type Reach = keyof typeof MANNERS;

/** Whether a word picks a property from something that only types could identify, such as a module. */
export function isOpen(project: Project, word: Ast.Node): boolean {
  const { parent } = word;
  if (ts.isBindingElement(parent))
    return ts.isObjectBindingPattern(parent.parent) && (parent.propertyName ?? parent.name) === word;
  if (ts.isStringLiteralLike(word))
    return (
      ts.isElementAccessExpression(parent) ||
      (ts.isLiteralTypeNode(parent) && ts.isIndexedAccessTypeNode(parent.parent))
    );
  const whole = dotted(word);
  if (ts.isImportTypeNode(ts.findAncestor(whole, (node) => !ts.isEntityName(node)) ?? whole)) return true;
  if (!ts.isPropertyAccessExpression(whole) || project.symbols.resolve(whole)) return false;
  const owner = unwrap(whole.expression);
  return ts.isIdentifier(owner) ? lookUp(owner.text, owner) !== undefined : owner.kind !== ts.SyntaxKind.ThisKeyword;
}

/** Whether every file that contains a word parses, and has it in code only. */
export function isReadable(project: Project, word: string): boolean {
  const search = spelled(word, 'whole');
  const modules = project.mentioning(search);
  return project.index.mentioning(search).length === modules.length && !modules.some((one) => one.hasInMarkup(word));
}

export function wordsSpelled(project: Project, name: string, reach: Reach = 'all'): Ast.Node[] {
  const modules = project.naming(name, MANNERS[reach]);
  return modules.flatMap((module) => occurrencesIn(module, name, reach !== 'all'));
}

/** What a name stands for where it is. In `import { A as B }` and `export { A as B }`, both names count. */
function idsAt({ symbols }: Project, node: Ast.Node): string[] {
  const { parent } = node;
  if (ts.isImportSpecifier(parent)) return nodesOf(symbols.resolve(parent.name)).map(idOf);
  const specifier = ts.isExportSpecifier(parent) ? textOf(parent.parent.parent.moduleSpecifier) : undefined;
  if (specifier && ts.isExportSpecifier(parent)) {
    const { text } = parent.propertyName ?? parent.name;
    return nodesOf(symbols.imported(specifier, moduleOf(node).path, text, 'types')).map(idOf);
  }
  const declarations = nodesOf(symbols.resolve(node));
  return declarations.includes(parent) && isDeclaredName(node)
    ? declarations.filter((other) => idOf(other) !== idOf(parent)).map(idOf)
    : declarations.map(idOf);
}

function byId(project: Project, words: Ast.Node[]): Map<string, Ast.Node[]> {
  const groups = new Map<string, Ast.Node[]>();
  for (const word of words) {
    for (const id of new Set(idsAt(project, dotted(word)))) if (!groups.get(id)?.push(word)) groups.set(id, [word]);
  }
  return groups;
}

/** Each word is resolved once for all who ask, as hundreds of classes may share one name. */
function wordsFor(project: Project, declaration: Ast.Node, name: string, reach: Reach): Ast.Node[] {
  const namesakes = namesakesOf(project, name, MANNERS[reach]);
  const wordsAt = (home: string): Ast.Node[] => {
    const files = namesakes.get(home);
    const resolve = (): Map<string, Ast.Node[]> => {
      const words = project.parsing(files ?? []).flatMap((module) => occurrencesIn(module, name, reach !== 'all'));
      return byId(project, words.filter(ts.isIdentifier));
    };
    return (
      (files && project.memo(`${reach} uses of ${name} from ${home}`, project, resolve).get(idOf(declaration))) ?? []
    );
  };
  const [open, plain] = [wordsAt(''), wordsAt(moduleOf(declaration).path)];
  if (plain.length === 0) return open;
  return [...open, ...plain].sort((a, b) => compareTexts(moduleOf(a).path, moduleOf(b).path));
}

/** A default export goes by any name, so look at the default imports of its file. `usual` may be left out. */
function defaultNames(project: Project, id: string, exported: Ast.Node, usual = ''): string[] {
  const stem = /([^/\\]+?)(?:[/\\]index)?\.\w+$/.exec(moduleOf(exported).path)?.[1];
  const groups = project.memo(`default imports of ${stem} but ${usual}`, project, () => {
    const words = project.naming(`/${stem}`, 'default', usual).flatMap((module) => [
      ...module.parsed.source.statements
        .filter(ts.isImportDeclaration)
        .filter(({ moduleSpecifier }) => textOf(moduleSpecifier)?.includes(`/${stem}`))
        .flatMap(({ importClause }) => importClause?.name ?? []),
      ...occurrencesIn(module, 'default').flatMap(({ parent }) =>
        ts.isImportOrExportSpecifier(parent) ? parent.name : [],
      ),
    ]);
    return byId(project, words);
  });
  return (groups.get(id) ?? []).flatMap((word) => textOf(word) ?? []).filter((name) => name !== 'default');
}

/** Whether a reference only gives its value another name: an import, an export, or `const a = b`. */
function isAlias(node: Ast.Node): boolean {
  const { parent } = node;
  if (ts.isExportAssignment(parent)) return !parent.isExportEquals;
  return ts.isImportOrExportSpecifier(parent) || ts.isImportEqualsDeclaration(parent) || !!constantFor(node);
}

/** The same, and also if the other name has a type of its own. */
function isAliasOfAnyType(node: Ast.Node): boolean {
  return isAlias(outermost(node)) || ts.isVariableDeclaration(node.parent);
}

/** Whether a word may put what it names where another file's names could lead. */
function mayPublish(word: Ast.Node): boolean {
  const { parent } = outermost(word);
  if (isDeclaredName(word) && !ts.isExportSpecifier(parent)) return false;
  return (
    isAliasOfAnyType(word) ||
    [ts.isExportAssignment, ts.isObjectLiteralElement, ts.isPropertyDeclaration, ts.isBinaryExpression].some((is) =>
      is(parent),
    ) ||
    ts.isVariableDeclaration(parent)
  );
}

/** The words for a class or a type alias that no other file can name. Hundreds of files may have a `User` of their own. */
function wordsIfPrivate(project: Project, declaration: Ast.Node, reach: Reach): Ast.Node[] | undefined {
  const isKind = ts.isTypeAliasDeclaration(declaration) || ts.isClassDeclaration(declaration);
  if (!isKind || project.modules.isThorough) return undefined;
  const { parent, name } = declaration;
  if (!name || (!ts.isSourceFile(parent) && !ts.isBlock(parent))) return undefined;
  const { isDeclarationFile, fileName } = name.getSourceFile();
  if (hasModifier(declaration, ts.SyntaxKind.ExportKeyword) || isDeclarationFile || isJavaScript(fileName))
    return undefined;
  const words = occurrencesIn(moduleOf(name), name.text, reach !== 'all').filter(ts.isIdentifier);
  const own = byId(project, words).get(idOf(declaration)) ?? [];
  return own.some(mayPublish) ? undefined : own;
}

/** The names that a declaration goes by, and the words that lead to it. */
function search(
  project: Project,
  declaration: Ast.Node,
  follows: (node: Ast.Node) => boolean,
  reach: Reach = 'all',
): { names: string[]; words: Ast.Node[] } {
  const id = idOf(declaration);
  const holder = ts.isExpression(declaration) ? outermost(declaration).parent : declaration;
  const names = new Set([declaration, holder].flatMap((node) => nameOf(node) ?? []));
  const addDefaults = (node: Ast.Node): void =>
    defaultNames(project, id, node, [...names][0]).forEach((name) => names.add(name));
  if (ts.isExportAssignment(holder) || hasModifier(holder, ts.SyntaxKind.DefaultKeyword)) addDefaults(holder);
  const own = wordsIfPrivate(project, declaration, reach);
  if (own) return { names: [...names], words: own };
  const words: Ast.Node[] = [];
  for (const name of names) {
    for (const word of wordsFor(project, declaration, name, reach)) {
      words.push(word);
      if (!follows(dotted(word))) continue;
      const { parent } = outermost(dotted(word));
      const alias = ts.isExportAssignment(parent) ? 'default' : textOf((parent as Ast.NamedDeclaration).name);
      if (alias === 'default') addDefaults(parent);
      else if (alias) names.add(alias);
    }
  }
  return { names: [...names], words };
}

/** Each answer is worked out when it is asked for. Dotted names are given whole. */
class References {
  constructor(
    private readonly project: Project,
    private readonly declaration: Ast.Node,
  ) {}

  /** Every name that leads to it, with those in imports, exports and aliases. */
  get all(): Ast.Node[] {
    return this.within('all');
  }

  /** At least those of `all` by which a class may get to use it, outside the bodies of functions. */
  get outer(): Ast.Node[] {
    return this.within('outer');
  }

  /** At least those of `all` that stand in what a class extends. */
  get inBases(): Ast.Node[] {
    return this.within('bases');
  }

  /** Those that use it under its own type. Imports, exports and `const a = b` are followed, not listed. */
  get nodes(): Ast.Node[] {
    const words = this.found.words.filter((word) => !isDeclaredName(word) && !isOpen(this.project, word));
    return words.map(dotted).filter((node) => !isAlias(node));
  }

  /** The places in sight that names cannot explain, and that might mean it too. */
  get open(): Ast.Node[] {
    const { project } = this;
    return this.found.names.flatMap((name) =>
      project.memo(`open uses of ${name}`, project, () =>
        wordsSpelled(project, name).filter(
          (word) => !ts.isImportOrExportSpecifier(word.parent) && isOpen(project, word),
        ),
      ),
    );
  }

  /** No other place might mean it too. */
  get isWhole(): boolean {
    return this.found.names.every((name) => isReadable(this.project, name)) && this.open.length === 0;
  }

  private within(reach: Reach): Ast.Node[] {
    const { project, declaration } = this;
    return project.memo(`${reach} references`, declaration, () =>
      search(project, declaration, isAliasOfAnyType, reach).words.map(dotted),
    );
  }

  private get found(): ReturnType<typeof search> {
    const { project, declaration } = this;
    return project.memo('references of its own type', declaration, () => search(project, declaration, isAlias));
  }
}

/** The places in the project that name a class, a function, a variable or a default export. */
export function referencesTo(project: Project, declaration: Ast.Node): References {
  return new References(project, declaration);
}

import type { AttributeClass } from '../model/attributes/attribute-class.js';
import { isInComment } from '../model/places.js';
import { dotted, isDeclaredName } from '../model/project/names.js';
import { occurrencesIn } from '../model/project/occurrences.js';
import type { Project } from '../model/project/project.js';
import { isOpen, isReadable } from '../model/project/references.js';
import type { Change, Repair } from '../model/rule.js';
import { exportsOf } from '../symbols/exports.js';
import { type Module, moduleOf } from '../symbols/modules.js';
import { type Binding, lookUp } from '../symbols/scopes.js';
import { nodesOf } from '../symbols/symbols.js';
import { type Ast, ts } from '../syntax/compiler.js';
import { isJavaScript, nodeAt, textOf } from '../syntax/nodes.js';
import { replace, spanOf } from './text.js';
import { twinsOf } from './typed.js';

class Renaming {
  private readonly from: string;

  constructor(
    private readonly project: Project,
    private readonly name: Ast.Identifier,
    private readonly to: string,
  ) {
    this.from = name.text;
  }

  changes(): Change[] | undefined {
    const { project, name, from, to } = this;
    const modules = project.mentioning(from);
    if (!isReadable(project, from) || this.isTakenIn(moduleOf(name)) || this.clashesInExports()) return undefined;
    const words = modules.flatMap((module) => occurrencesIn(module, from));
    const open = words.filter((word) => isOpen(project, word));
    const changes = words.filter((word) => !open.includes(word)).flatMap((word) => this.rewrite(word) ?? []);
    const confirmed = this.confirm(open).map((word) => {
      if (ts.isStringLiteralLike(word))
        return replace(
          word,
          word.getText().replace(from, () => to),
        );
      return replace(word, ts.isBindingElement(word.parent) && !word.parent.propertyName ? `${to}: ${from}` : to);
    });
    return [...changes, ...confirmed, ...modules.flatMap((module) => this.inComments(module))];
  }

  /** Those of some words that the checker finds to mean the class. */
  private confirm(words: Ast.Node[]): Ast.Node[] {
    // CommonJS exports are the keys of an object, which keep their names.
    if (words.length === 0 || !ts.isExternalModule(this.name.getSourceFile())) return [];
    const [declaration, ...twins] = twinsOf(this.project, [this.name, ...words]);
    const references = declaration?.asKind(ts.SyntaxKind.Identifier)?.findReferencesAsNodes() ?? [];
    return words.filter((_word, index) => {
      const twin = twins[index];
      // The search for references misses what is picked from a module by a pattern.
      const pattern = twin?.getParentIfKind(ts.SyntaxKind.BindingElement)?.getParent();
      const picked = pattern?.getType().getProperty(this.from);
      const declarations = (picked?.getAliasedSymbol() ?? picked)?.getDeclarations() ?? [];
      return pattern
        ? declarations.some((found) => found === declaration?.getParent())
        : references.some((found) => found === twin);
    });
  }

  /** Whether a file has a use for the new name already, other than as an alias of the class. */
  private isTakenIn(module: Module): boolean {
    return occurrencesIn(module, this.to).some((word) => {
      const { parent } = word;
      if (!ts.isIdentifier(word) || dotted(word) !== word) return false;
      if (ts.isExportSpecifier(parent) && textOf(parent.propertyName) === this.from) return false;
      return !(
        isDeclaredName(word) &&
        (ts.isClassElement(parent) || ts.isTypeElement(parent) || ts.isPropertyAssignment(parent))
      );
    });
  }

  /** Whether some file that passes the class on exports something else under the new name. */
  private clashesInExports(): boolean {
    const { project, from, to } = this;
    if (project.mentioning(to).length === 0) return false;
    return project.mentioning(from, 'export *', 'export type *').some((module) => {
      const other = this.isExportedBy(module) ? project.symbols.exportOf(module, to, 'types') : undefined;
      const { named } = exportsOf(module.parsed.source);
      // An alias of the class under the new name would be exported twice.
      return other !== undefined && (named.has(from) || !nodesOf(other).includes(this.name.parent));
    });
  }

  /** Whether a file's export of the old name is the class, by a chain that never renames it. */
  private isExportedBy(module: Module | undefined, seen = new Set<Module>()): boolean {
    if (!module || module.parsed.problem || seen.size === seen.add(module).size) return false;
    const { named, stars } = exportsOf(module.parsed.source);
    const entry = named.get(this.from);
    const through = (specifier: string): boolean =>
      this.isExportedBy(this.project.modules.import(specifier, module.path, 'types'), seen);
    if (!entry) return stars.some(through);
    if (entry.kind === 'import') return entry.name === this.from && through(entry.specifier);
    return entry.kind === 'binding' && this.isClass(entry.binding, seen);
  }

  private comesFromClass(specifier: Ast.Node | undefined, seen?: Set<Module>): boolean {
    const text = textOf(specifier);
    return (
      !!specifier &&
      !!text &&
      this.isExportedBy(this.project.modules.import(text, moduleOf(specifier).path, 'types'), seen)
    );
  }

  /** Whether a binding is the class, or an import of it under its own name. */
  private isClass(binding: Binding | undefined, seen?: Set<Module>): boolean {
    if (binding?.name !== this.from) return false;
    const link = binding.declarations.find(ts.isImportSpecifier);
    if (!link) return binding.declarations.includes(this.name.parent);
    return (
      (link.propertyName ?? link.name).text === this.from &&
      this.comesFromClass(link.parent.parent.parent.moduleSpecifier, seen)
    );
  }

  /** Whether the old name means the class at a place, and changes there. Where the new one is taken, it is an alias. */
  private changesAt(node: Ast.Node, meaning: 'value' | 'type'): boolean {
    const binding = lookUp(this.from, node, meaning);
    const keepsName = binding?.declarations.some(
      (link) => ts.isImportSpecifier(link) && (link.propertyName || this.isTakenIn(moduleOf(link))),
    );
    return !keepsName && this.isClass(binding);
  }

  private rewrite(word: Ast.Node): Change | undefined {
    const { project, from, to } = this;
    const { parent } = word;
    if (ts.isImportOrExportSpecifier(parent))
      return (parent.propertyName ?? parent.name) === word ? this.rewriteLink(parent) : undefined;
    if (!ts.isIdentifier(word)) return undefined;
    const whole = dotted(word);
    if (whole !== word) {
      const owner = project.symbols.resolve(
        ts.isQualifiedName(whole) ? whole.left : (whole as Ast.PropertyAccessExpression).expression,
      );
      const isMember =
        owner?.kind === 'namespace'
          ? this.isExportedBy(project.modules.import(owner.specifier, owner.from, 'types'))
          : nodesOf(owner).some(
              (node) => ts.isModuleDeclaration(node) && node.body === ts.findAncestor(this.name, ts.isModuleBlock),
            );
      return isMember ? replace(word, to) : undefined;
    }
    if (isDeclaredName(word))
      return lookUp(from, this.name)?.declarations.includes(parent) ? replace(word, to) : undefined;
    if (!this.changesAt(word, ts.isPartOfTypeNode(word) ? 'type' : 'value')) return undefined;
    return replace(word, ts.isShorthandPropertyAssignment(parent) ? `${from}: ${to}` : to);
  }

  private rewriteLink(link: Ast.ImportOrExportSpecifier): Change | undefined {
    const { from, to } = this;
    const { name, propertyName } = link;
    const { moduleSpecifier } = ts.isImportSpecifier(link) ? link.parent.parent.parent : link.parent.parent;
    if (!(moduleSpecifier ? this.comesFromClass(moduleSpecifier) : this.isClass(lookUp(from, link)))) return undefined;
    const local = moduleSpecifier || this.changesAt(link, 'value') ? to : from;
    const keepsAlias = ts.isImportSpecifier(link) ? !this.changesAt(link, 'value') : name.text !== from;
    const alias = keepsAlias ? name.text : to;
    if (propertyName && alias === name.text && alias !== local) return replace(propertyName, local);
    return {
      ...spanOf(link),
      start: (propertyName ?? name).getStart(),
      text: alias === local ? local : `${local} as ${alias}`,
    };
  }

  /** Links in JSDoc, and in JavaScript its types. Prose stays as it is. */
  private inComments({ path, text, parsed: { source } }: Module): Change[] {
    const { from, to } = this;
    const lead = isJavaScript(source.fileName)
      ? String.raw`(?:\{@link\w*\s+|@\w+\s*\{[^{}\r\n]*)`
      : String.raw`\{@link\w*\s+`;
    const pattern = new RegExp(String.raw`(?<![\w$])${from.replaceAll('$', '\\$')}(?![\w$])`, 'g');
    return [...text.matchAll(pattern)].flatMap(({ index }) => {
      const ahead = text.slice(Math.max(0, index - 200), index);
      if (!new RegExp(`${lead}$`).test(ahead) || !isInComment(source, index)) return [];
      const specifier = /import\(['"]([^'"]+)['"]\)\.$/.exec(ahead)?.[1];
      const isOurs = specifier
        ? this.isExportedBy(this.project.modules.import(specifier, path, 'types'))
        : !ahead.endsWith('.') && this.changesAt(nodeAt(source, index), 'type');
      return isOurs ? [{ source, start: index, end: index + from.length, text: to }] : [];
    });
  }
}

/** Renames a class in all files. Aliases and the keys of objects keep their names. */
export function renameClass({ project, node }: AttributeClass, to: string): Repair | undefined {
  const holder = ts.isVariableDeclaration(node.parent) ? node.parent.name : undefined;
  const name = node.name ?? holder;
  if (!name || !ts.isIdentifier(name) || !/^[\p{ID_Continue}$]+$/u.test(to)) return undefined;
  const changes = new Renaming(project, name, to).changes();
  return changes && { title: `Rename ${name.text} to ${to}`, safe: false, changes };
}

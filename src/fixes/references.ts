import { type Module, moduleOf } from '../symbols/modules.js';
import { type Binding, lookUp } from '../symbols/scopes.js';
import { nodesOf } from '../symbols/symbols.js';
import { type Ast, ts } from '../syntax/compiler.js';
import { descendants, hasModifier, nameOf, unwrap } from '../syntax/nodes.js';
import { Notes } from '../syntax/notes.js';
import type { Project } from '../model/project/project.js';
import { occurrencesIn } from '../model/project/occurrences.js';

export interface References {
  /** The names that lead to it, dotted ones whole. Imports, exports and `const a = b` are followed, not listed. */
  nodes: Ast.Node[];
  /** No place that names cannot explain might mean it too. */
  isWhole: boolean;
  /** Those of the unexplained places that are in sight. */
  open: Ast.Node[];
}

/** An expression with the parentheses and casts around it. */
export function outermost(node: Ast.Node): Ast.Node {
  let outer = node;
  while (ts.isExpression(outer.parent) && outer.parent !== unwrap(outer.parent) && !ts.isTypeNode(outer)) {
    if (ts.isExpressionWithTypeArguments(outer.parent) && ts.isHeritageClause(outer.parent.parent)) break;
    outer = outer.parent;
  }
  return outer;
}

/** `a.b` for the `b` in it. */
export function dotted(name: Ast.Node): Ast.Node {
  const { parent } = name;
  const isLast = ts.isPropertyAccessExpression(parent)
    ? parent.name === name
    : ts.isQualifiedName(parent) && parent.right === name;
  return isLast ? parent : name;
}

/** Whether an identifier is the name that a declaration gives, and no use of another. */
export function isDeclaredName(name: Ast.Node): boolean {
  const { parent } = name;
  const isUse = ts.isShorthandPropertyAssignment(parent) || ts.isPropertyAccessExpression(parent);
  return (
    (!isUse && (parent as Ast.NamedDeclaration).name === name) ||
    (ts.isBindingElement(parent) && parent.propertyName === name)
  );
}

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

/** Whether every file that contains a word parses. */
export function isReadable(project: Project, word: string): boolean {
  return project.index.mentioning(word).length === project.mentioning(word).length;
}

/** The names that other files may give to a file's default export. */
function defaultNames(project: Project, { path }: Module): string[] {
  const stem = /([^/\\]+?)(?:[/\\]index)?\.\w+$/.exec(path)?.[1];
  return project
    .mentioning(`/${stem}`)
    .flatMap((module) => [
      ...module.parsed.source.statements
        .filter(ts.isImportDeclaration)
        .flatMap(({ importClause }) => importClause?.name?.text ?? []),
      ...occurrencesIn(module, 'default').flatMap(({ parent }) =>
        ts.isImportOrExportSpecifier(parent) ? parent.name.text : [],
      ),
    ])
    .filter((name) => name !== 'default');
}

/** The constant that holds a value as it is, under no other type. */
export function constantFor(value: Ast.Node): Ast.VariableDeclaration | undefined {
  const { parent } = value;
  const holds = ts.isVariableDeclaration(parent) && parent.initializer === value && ts.isIdentifier(parent.name);
  return holds && !parent.type && parent.parent.flags & ts.NodeFlags.Const ? parent : undefined;
}

/** The places in the project that name a class, a function, a variable or a default export. */
export function referencesOf(project: Project, declaration: Ast.Node): References {
  return project.memo('references for fixes', declaration, () => {
    const holder = ts.isExpression(declaration) ? outermost(declaration).parent : declaration;
    const names = new Set([declaration, holder].flatMap((node) => nameOf(node) ?? []));
    const addDefaults = (node: Ast.Node): void =>
      defaultNames(project, moduleOf(node)).forEach((name) => names.add(name));
    if (ts.isExportAssignment(holder) || hasModifier(holder, ts.SyntaxKind.DefaultKeyword)) addDefaults(holder);
    const leadsHere = (node: Ast.Node): boolean => nodesOf(project.symbols.resolve(node)).includes(declaration);
    const references: References = { nodes: [], isWhole: true, open: [] };
    for (const name of names) {
      references.isWhole &&= isReadable(project, name);
      for (const word of project.mentioning(name).flatMap((module) => occurrencesIn(module, name))) {
        const whole = dotted(word);
        const { parent } = whole;
        if (ts.isImportOrExportSpecifier(parent)) {
          if (parent.name.text === 'default') addDefaults(parent);
          else names.add(parent.name.text);
        } else if (isOpen(project, word)) references.open.push(word);
        else if (ts.isIdentifier(word) && !isDeclaredName(word) && leadsHere(whole)) {
          const alias = constantFor(whole) ?? (ts.isImportEqualsDeclaration(parent) ? parent : undefined);
          if (alias) names.add(alias.name.getText());
          else if (ts.isExportAssignment(parent) && !parent.isExportEquals) addDefaults(parent);
          else references.nodes.push(whole);
        }
      }
    }
    return { ...references, isWhole: references.isWhole && references.open.length === 0 };
  });
}

const usesByBinding = new Notes<Binding, Ast.Node[]>();

/** The uses in its own file of the name that an identifier has. */
export function localUses(name: Ast.Identifier): readonly Ast.Node[] {
  const binding = lookUp(name.text, name) ?? lookUp(name.text, name, 'type');
  if (!binding) return [];
  return usesByBinding.ensure(binding, () =>
    occurrencesIn(moduleOf(name), name.text).filter(
      (word) =>
        ts.isIdentifier(word) &&
        dotted(word) === word &&
        !ts.isImportSpecifier(word.parent) &&
        (!isDeclaredName(word) || ts.isExportSpecifier(word.parent)) &&
        (lookUp(name.text, word) ?? lookUp(name.text, word, 'type')) === binding,
    ),
  );
}

/** Whether some name would be declared or imported in vain without a piece of code. */
export function holdsLastUse(code: Ast.Node): boolean {
  const isInside = (node: Ast.Node): boolean => code.pos <= node.pos && node.end <= code.end;
  return descendants(code, ts.isIdentifier).some((name) => {
    const declaration =
      dotted(name) === name && !isDeclaredName(name) ? lookUp(name.text, name)?.declarations[0] : undefined;
    if (!declaration || isInside(declaration)) return false;
    const isExported = ts.getCombinedModifierFlags(declaration as Ast.Declaration) & ts.ModifierFlags.Export;
    return !isExported && localUses(name).every(isInside);
  });
}

import { type Ast, ts } from '../syntax/compiler.js';
import { textOf } from '../syntax/nodes.js';
import { exportsOf, importOf } from './exports.js';
import { type Module, moduleOf } from './modules.js';
import { bindingsOf, lookUp } from './scopes.js';
import type { Symbols } from './symbols.js';

const MAX_LINKS = 32;

export function isTypeOnlyLink(link: Ast.Node): boolean {
  return ts.isExportDeclaration(link) ? link.isTypeOnly : ts.isTypeOnlyImportOrExportDeclaration(link);
}

function linksFrom(symbols: Symbols, module: Module | undefined, name: string, depth: number): Ast.Node[] {
  if (!module || depth > MAX_LINKS || module.parsed.problem) return [];
  const { source } = module.parsed;
  const onward = (specifier: string, next: string): Ast.Node[] =>
    linksFrom(symbols, symbols.moduleAt(specifier, module.path, 'types'), next, depth + 1);
  const isNamed = exportsOf(source).named.has(name);
  for (const statement of source.statements.filter(ts.isExportDeclaration)) {
    const [clause, specifier] = [statement.exportClause, textOf(statement.moduleSpecifier)];
    if (!clause && !isNamed && specifier && symbols.imported(specifier, module.path, name, 'types'))
      return [statement, ...onward(specifier, name)];
    const link = clause && ts.isNamedExports(clause) ? clause.elements.find((at) => at.name.text === name) : undefined;
    if (!link) continue;
    const inner = (link.propertyName ?? link.name).text;
    const [local] = bindingsOf(source).get(inner)?.declarations ?? [];
    return [link, ...(specifier ? onward(specifier, inner) : routeFrom(symbols, local, undefined, depth + 1))];
  }
  return [];
}

/** The route that starts at an import. `member` is the name that is taken from a namespace. */
export function routeFrom(symbols: Symbols, declaration: Ast.Node | undefined, member?: string, depth = 0): Ast.Node[] {
  const link = declaration && importOf(declaration);
  if (!link) return [];
  const name = link.name === '*' ? member : link.name;
  const module = symbols.moduleAt(link.specifier, moduleOf(declaration).path, 'types');
  return [declaration, ...(name === undefined ? [] : linksFrom(symbols, module, name, depth))];
}

/** The imports and re-exports through which a type's name reaches its declaration, nearest first. */
export function routeOf(symbols: Symbols, name: Ast.EntityName): Ast.Node[] {
  let [root, member]: [Ast.EntityName, string | undefined] = [name, undefined];
  while (ts.isQualifiedName(root)) [root, member] = [root.left, root.right.text];
  return routeFrom(symbols, lookUp(root.text, root, 'type')?.declarations[0], member);
}

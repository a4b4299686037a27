import { type Ast, ts } from '../syntax/compiler.js';
import { hasModifier, isFunction, isOperation, lastName, resultsOf, textOf, unwrap } from '../syntax/nodes.js';
import { Notes } from '../syntax/notes.js';
import { type Binding, bindingsOf, leavesOf } from './scopes.js';

/** The name under which a CommonJS module's `module.exports = ...`, or `export = ...`, is kept. */
export const WHOLE = 'module.exports';

export type Export =
  | { kind: 'binding'; binding: Binding }
  /** The name `*` is the whole namespace. */
  | { kind: 'import'; specifier: string; name: string }
  | { kind: 'expression'; node: Ast.Expression };

export interface ExportTable {
  named: Map<string, Export>;
  stars: string[];
}

const tables = new Notes<Ast.SourceFile, ExportTable>();

/** The specifier of `require('x')`, also inside the wrappers that compilers put around it. */
export function requiredBy(expression: Ast.Expression): string | undefined {
  const call = unwrap(expression);
  const argument = ts.isCallExpression(call) ? call.arguments[0] : undefined;
  if (!argument || !ts.isCallExpression(call)) return undefined;
  const callee = lastName(call.expression) ?? '';
  if (callee === 'require') return ts.isStringLiteralLike(argument) ? argument.text : undefined;
  return /^_+(import(Star|Default)|toESM|interop)/.test(callee) ? requiredBy(argument) : undefined;
}

/** `x` for `exports.x` and `module.exports.x`, and `WHOLE` for `module.exports`. */
export function exportedAs(node: Ast.Node): string | undefined {
  if (!ts.isPropertyAccessExpression(node)) return undefined;
  const owner = node.expression;
  if (!ts.isIdentifier(owner)) return exportedAs(owner) === WHOLE ? node.name.text : undefined;
  if (owner.text === 'exports') return node.name.text;
  return owner.text === 'module' && node.name.text === 'exports' ? WHOLE : undefined;
}

/** What an expression assigns to, through `a = b = c`, `a || (a = {})` and the arguments of an enum's wrapper. */
export function assignedBy(expression: Ast.Expression): Ast.Expression[] {
  const node = unwrap(expression);
  if (ts.isCallExpression(node)) return isFunction(unwrap(node.expression)) ? node.arguments.flatMap(assignedBy) : [];
  if (!ts.isBinaryExpression(node)) return [];
  const { kind } = node.operatorToken;
  const assigns = kind >= ts.SyntaxKind.FirstAssignment && kind <= ts.SyntaxKind.LastAssignment;
  return [...(assigns ? [unwrap(node.left)] : []), ...assignedBy(node.right)];
}

function getterResult(node: Ast.Node | undefined): Ast.Expression | undefined {
  const value = node && ts.isPropertyAssignment(node) ? node.initializer : node;
  return value && isFunction(value) ? resultsOf(value)[0] : undefined;
}

function addCommonJs(expression: Ast.Expression, source: Ast.SourceFile, { named, stars }: ExportTable): void {
  for (const name of assignedBy(expression).map(exportedAs)) {
    if (name === undefined || named.has(name)) continue;
    named.set(name, { kind: 'binding', binding: { name: `exports.${name}`, scope: source, declarations: [] } });
  }
  if (isOperation(expression, ts.SyntaxKind.EqualsToken) && exportedAs(expression.left) === WHOLE) {
    const specifier = requiredBy(expression.right);
    if (specifier) stars.push(specifier);
  }
  if (!ts.isCallExpression(expression)) return;
  const callee = lastName(expression.expression) ?? '';
  const [first, second, third] = expression.arguments;
  if (/^_+(export(Star|_star)?|reExport)$/.test(callee)) {
    stars.push(...expression.arguments.flatMap((argument) => requiredBy(argument) ?? []));
    for (const property of second && ts.isObjectLiteralExpression(second) ? second.properties : []) {
      const [name, node] = [textOf(property.name), getterResult(property)];
      if (name && node) named.set(name, { kind: 'expression', node });
    }
  } else if (callee === 'defineProperty' && first && lastName(first) === 'exports') {
    const getter = third && ts.isObjectLiteralExpression(third) ? third.properties : [];
    const [name, node] = [textOf(second), getterResult(getter.find((property) => textOf(property.name) === 'get'))];
    if (name && node) named.set(name, { kind: 'expression', node });
  }
}

function addStatement(statement: Ast.Statement, source: Ast.SourceFile, table: ExportTable): void {
  const { named, stars } = table;
  const addLocal = (name: string | undefined, local: string | undefined): void => {
    const binding = local === undefined ? undefined : bindingsOf(source).get(local);
    if (name !== undefined && binding) named.set(name, { kind: 'binding', binding });
  };
  if (ts.isExportDeclaration(statement)) {
    const specifier = textOf(statement.moduleSpecifier);
    const clause = statement.exportClause;
    if (clause && ts.isNamedExports(clause)) {
      for (const { name, propertyName = name } of clause.elements) {
        if (specifier) named.set(name.text, { kind: 'import', specifier, name: propertyName.text });
        else addLocal(name.text, propertyName.text);
      }
    } else if (specifier && clause) named.set(clause.name.text, { kind: 'import', specifier, name: '*' });
    else if (specifier) stars.push(specifier);
  } else if (ts.isExportAssignment(statement)) {
    const [name, node] = [statement.isExportEquals ? WHOLE : 'default', unwrap(statement.expression)];
    named.set(name, { kind: 'expression', node });
    if (ts.isIdentifier(node)) addLocal(name, node.text);
  } else if (hasModifier(statement, ts.SyntaxKind.DefaultKeyword)) {
    named.set('default', { kind: 'binding', binding: { name: 'default', scope: source, declarations: [statement] } });
    addLocal('default', textOf((statement as Ast.ClassDeclaration).name));
  } else if (hasModifier(statement, ts.SyntaxKind.ExportKeyword)) {
    const isVariable = ts.isVariableStatement(statement);
    for (const declaration of isVariable ? statement.declarationList.declarations.flatMap(leavesOf) : [statement]) {
      const name = textOf((declaration as Ast.NamedDeclaration).name);
      addLocal(name, name);
    }
  } else if (ts.isExpressionStatement(statement)) {
    addCommonJs(statement.expression, source, table);
  } else if (ts.isVariableStatement(statement)) {
    for (const { initializer } of statement.declarationList.declarations) {
      if (initializer) addCommonJs(initializer, source, table);
    }
  }
}

/** What a file exports, as an ES module or as compiled CommonJS. */
export function exportsOf(source: Ast.SourceFile): ExportTable {
  let table = tables.get(source);
  if (!table) {
    tables.set(source, (table = { named: new Map(), stars: [] }));
    for (const statement of source.statements) addStatement(statement, source, table);
  }
  return table;
}

/** What a declaration imports, if it is an import. */
export function importOf(declaration: Ast.Node): { specifier: string; name: string } | undefined {
  if (ts.isImportEqualsDeclaration(declaration)) {
    const reference = declaration.moduleReference;
    const specifier = ts.isExternalModuleReference(reference) ? textOf(reference.expression) : undefined;
    return specifier === undefined ? undefined : { specifier, name: '*' };
  }
  let name: string;
  if (ts.isImportSpecifier(declaration)) name = (declaration.propertyName ?? declaration.name).text;
  else if (ts.isNamespaceImport(declaration)) name = '*';
  else if (ts.isImportClause(declaration)) name = 'default';
  else return undefined;
  const specifier = textOf(ts.findAncestor(declaration, ts.isImportDeclaration)?.moduleSpecifier);
  return specifier === undefined ? undefined : { specifier, name };
}

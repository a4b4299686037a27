import { type Ast, ts } from '../syntax/compiler.js';
import { descendants, isFunction, textOf } from '../syntax/nodes.js';
import { Notes } from '../syntax/notes.js';

export type Meaning = 'value' | 'type';

/** A name in a scope, with everything that declares it there. */
export interface Binding {
  name: string;
  scope: Ast.Node;
  declarations: Ast.Node[];
}

const tables = new Notes<Ast.Node, Map<string, Binding>>();

const mayHoist = new Notes<Ast.SourceFile, boolean>();

function isScope(node: Ast.Node): boolean {
  const { SyntaxKind } = ts;
  switch (node.kind) {
    case SyntaxKind.SourceFile:
    case SyntaxKind.ModuleBlock:
    case SyntaxKind.Block:
    case SyntaxKind.CaseBlock:
    case SyntaxKind.ForStatement:
    case SyntaxKind.ForInStatement:
    case SyntaxKind.ForOfStatement:
    case SyntaxKind.CatchClause:
    case SyntaxKind.ClassDeclaration:
    case SyntaxKind.ClassExpression:
    case SyntaxKind.EnumDeclaration:
    case SyntaxKind.InterfaceDeclaration:
    case SyntaxKind.TypeAliasDeclaration:
      return true;
    default:
      return ts.isFunctionLike(node);
  }
}

/** The declarations of the names that a variable or parameter introduces, inside patterns too. */
export function leavesOf(node: Ast.VariableDeclaration | Ast.ParameterDeclaration | Ast.BindingElement): Ast.Node[] {
  if (ts.isIdentifier(node.name)) return [node];
  return node.name.elements.flatMap((element) => (ts.isBindingElement(element) ? leavesOf(element) : []));
}

function isHoisted(list: Ast.VariableDeclarationList): boolean {
  return !(list.flags & ts.NodeFlags.BlockScoped);
}

function hoistedIn(body: Ast.Node): Ast.Node[] {
  if (!mayHoist.ensure(body.getSourceFile(), () => /\bvar\b/.test(body.getSourceFile().text))) return [];
  const enter = (node: Ast.Node): boolean =>
    !ts.isExpression(node) && !isFunction(node) && !ts.isClassLike(node) && !ts.isModuleDeclaration(node);
  return descendants(body, ts.isVariableDeclarationList, enter)
    .filter(isHoisted)
    .flatMap((list) => list.declarations.flatMap(leavesOf));
}

function declaredBy(node: Ast.Node | undefined): Ast.Node[] {
  if (!node) return [];
  if (ts.isVariableStatement(node)) return declaredBy(node.declarationList);
  if (ts.isVariableDeclarationList(node)) return isHoisted(node) ? [] : node.declarations.flatMap(leavesOf);
  if (!ts.isImportDeclaration(node)) return ts.isDeclarationStatement(node) ? [node] : [];
  const clause = node.importClause;
  if (!clause?.namedBindings) return clause ? [clause] : [];
  return [
    clause,
    ...(ts.isNamedImports(clause.namedBindings) ? clause.namedBindings.elements : [clause.namedBindings]),
  ];
}

function declaredIn(scope: Ast.Node): readonly Ast.Node[] {
  if (ts.isSourceFile(scope) || ts.isModuleBlock(scope)) {
    return [...scope.statements.flatMap(declaredBy), ...hoistedIn(scope)];
  }
  if (ts.isBlock(scope)) return scope.statements.flatMap(declaredBy);
  if (ts.isCaseBlock(scope)) return scope.clauses.flatMap((clause) => clause.statements.flatMap(declaredBy));
  if (ts.isCatchClause(scope)) return scope.variableDeclaration ? leavesOf(scope.variableDeclaration) : [];
  if (ts.isEnumDeclaration(scope)) return scope.members;
  if (ts.isIterationStatement(scope, false)) return declaredBy((scope as Ast.ForStatement).initializer);
  const own: Ast.Node[] = [...((scope as Ast.ClassDeclaration).typeParameters ?? [])];
  if (ts.isFunctionLike(scope)) own.push(...scope.parameters.flatMap(leavesOf));
  if (isFunction(scope) && scope.body && ts.isBlock(scope.body)) own.push(...hoistedIn(scope.body));
  const self = ts.isFunctionExpression(scope) || ts.isClassExpression(scope) ? textOf(scope.name) : undefined;
  const shadowed = own.some((node) => textOf((node as Ast.NamedDeclaration).name) === self);
  return self === undefined || shadowed ? own : [scope, ...own];
}

export function bindingsOf(scope: Ast.Node): Map<string, Binding> {
  let table = tables.get(scope);
  if (!table) {
    tables.set(scope, (table = new Map()));
    for (const declaration of declaredIn(scope)) {
      const name = textOf((declaration as Ast.NamedDeclaration).name);
      if (name === undefined) continue;
      const binding = table.get(name);
      if (binding) binding.declarations.push(declaration);
      else table.set(name, { name, scope, declarations: [declaration] });
    }
  }
  return table;
}

function means(declaration: Ast.Node, meaning: Meaning): boolean {
  if (meaning === 'type') {
    return !(ts.isVariableDeclaration(declaration) || ts.isParameter(declaration) || ts.isFunctionLike(declaration));
  }
  return !(
    ts.isInterfaceDeclaration(declaration) ||
    ts.isTypeAliasDeclaration(declaration) ||
    ts.isTypeParameterDeclaration(declaration)
  );
}

/** The binding that a name has at a place. A global has none. */
export function lookUp(name: string, at: Ast.Node, meaning: Meaning = 'value'): Binding | undefined {
  for (let node: Ast.Node | undefined = at; node; node = node.parent) {
    // A decorator is evaluated outside the method that it, or its parameter, stands on.
    if (ts.isDecorator(node)) node = ts.isParameter(node.parent) ? node.parent.parent : node.parent;
    else if (isScope(node)) {
      // A function declares no type but its type parameters, and listing its names would parse its body.
      if (meaning === 'type' && ts.isFunctionLike(node) && !node.typeParameters) continue;
      const binding = bindingsOf(node).get(name);
      if (binding?.declarations.some((declaration) => means(declaration, meaning))) return binding;
    }
  }
  return undefined;
}

/** A name inside the namespaces, or the enum, that a binding declares. */
export function memberBinding(binding: Binding, name: string): Binding | undefined {
  for (const declaration of binding.declarations) {
    const body = ts.isModuleDeclaration(declaration) ? declaration.body : undefined;
    if (body && ts.isModuleDeclaration(body) && body.name.text === name) {
      return { name, scope: declaration, declarations: [body] };
    }
    const block = body && ts.isModuleBlock(body) ? body : undefined;
    const scope = ts.isEnumDeclaration(declaration) ? declaration : block;
    const member = scope && bindingsOf(scope).get(name);
    if (member) return member;
  }
  return undefined;
}

import { assignedBy, exportedAs, exportsOf, importOf, WHOLE } from '../symbols/exports.js';
import { type Module, moduleOf } from '../symbols/modules.js';
import { type Binding, bindingsOf, memberBinding } from '../symbols/scopes.js';
import { nodesOf, type Target } from '../symbols/symbols.js';
import { type Ast, ts } from '../syntax/compiler.js';
import {
  descendants,
  hasModifier,
  isFunction,
  isJavaScript,
  isOperation,
  lastName,
  textOf,
  unwrap,
} from '../syntax/nodes.js';
import { Notes } from '../syntax/notes.js';
import { globalValue, isModelledGlobal } from './builtins/index.js';
import { callUnknown, closureOf, invoke } from './calls.js';
import { classValue } from './classes.js';
import { evaluate } from './expressions.js';
import { foreignValue, whyUnresolved } from './foreign.js';
import { get, newObject } from './objects.js';
import type { Run } from './run.js';
import { execute } from './statements.js';
import { Obj, unknown, Unknown, type Value } from './values.js';
import { bindingOf, declare, Env } from './variables.js';

// A module is never run from top to bottom. A name gets its value, on first need, from the statements about it.

const EXPORTS_WHOLE = /module\.exports|export\s*=/;
const COMMON_JS = /\bexports\b/;

const subjects = new Notes<Ast.Node, Map<string, Ast.Statement[]>>();

function rootName(expression: Ast.Expression): string | undefined {
  for (let node = unwrap(expression); ; node = unwrap(node.expression)) {
    const exported = exportedAs(node);
    if (exported) return `exports.${exported}`;
    if (!ts.isPropertyAccessExpression(node) && !ts.isElementAccessExpression(node)) return textOf(node);
  }
}

/** The list that an expression adds to. */
function extendedBy(node: Ast.Expression): Ast.Expression[] {
  const callee = ts.isCallExpression(node) ? unwrap(node.expression) : undefined;
  if (ts.isBinaryExpression(node)) return extendedBy(node.right);
  return callee && ts.isPropertyAccessExpression(callee) && /^(push|unshift)$/.test(callee.name.text)
    ? [callee.expression]
    : [];
}

/** The variables that are assigned or added to inside a branch, a loop, a `try` or a function that is called on the spot. */
function assignedWithin(node: Ast.Node, scope: Ast.Node): Ast.Expression[] {
  const runsNow = (inner: Ast.Node): boolean => {
    if (!isFunction(inner)) return !ts.isClassLike(inner);
    const call = ts.findAncestor(inner.parent, (at) => !ts.isParenthesizedExpression(at));
    return !!call && ts.isCallExpression(call) && unwrap(call.expression) === inner;
  };
  return descendants(node, ts.isExpressionStatement, runsNow)
    .flatMap(({ expression }) => [...assignedBy(expression), ...extendedBy(expression)])
    .filter((name) => ts.isIdentifier(name) && bindingOf(name)?.scope === scope);
}

/** The names that a statement assigns to, or whose objects it fills. */
function subjectsOf(statement: Ast.Statement): Ast.Expression[] {
  if (ts.isVariableStatement(statement)) {
    return statement.declarationList.declarations.flatMap(({ initializer }) =>
      initializer ? assignedBy(initializer) : [],
    );
  }
  if (
    ts.isIfStatement(statement) ||
    ts.isTryStatement(statement) ||
    ts.isSwitchStatement(statement) ||
    ts.isForOfStatement(statement)
  )
    return assignedWithin(statement, statement.parent);
  if (!ts.isExpressionStatement(statement)) return [];
  const node = unwrap(statement.expression);
  let last = node;
  while (isOperation(last, ts.SyntaxKind.EqualsToken)) last = last.right;
  if (ts.isVoidExpression(last)) return [];
  if (!ts.isCallExpression(node)) return [...assignedBy(node), ...extendedBy(node)];
  if (isFunction(unwrap(node.expression)))
    return node.arguments.length > 0 ? assignedBy(node) : assignedWithin(node, statement.parent);
  const method = lastName(node.expression) ?? '';
  if (/^(assign|definePropert(y|ies)|setPrototypeOf)$/.test(method)) return node.arguments.slice(0, 1);
  return /^(set|add|push|unshift)$/.test(method) ? [node.expression] : [];
}

function statementsAbout({ scope, name }: Binding): Ast.Statement[] {
  let table = subjects.get(scope);
  if (!table) {
    subjects.set(scope, (table = new Map()));
    for (const statement of (scope as Partial<Ast.Block>).statements ?? []) {
      for (const subject of new Set(subjectsOf(statement).map(rootName))) {
        if (subject === undefined) continue;
        if (!table.get(subject)?.push(statement)) table.set(subject, [statement]);
      }
    }
  }
  return table.get(name) ?? [];
}

export function enumValue(run: Run, declarations: Ast.EnumDeclaration[], env: Env): Obj {
  const object = newObject(run);
  for (const declaration of declarations) {
    let next: Value = 0;
    for (const { name, initializer } of declaration.members) {
      const value: Value = initializer ? evaluate(run, initializer, env) : next;
      const key = textOf(name) ?? '';
      const binding = bindingsOf(declaration).get(key);
      if (binding) run.statics.set(binding, value);
      object.props.set(key, { value });
      if (typeof value === 'number') object.props.set(String(value), { value: key });
      next = typeof value === 'number' ? value + 1 : unknown('run-time', name);
    }
  }
  return object;
}

/** An enum's or a namespace's members are bindings of their own, so each is worked out alone. */
function withMembers(run: Run, binding: Binding, object: Obj): Obj {
  const own = object.supplier;
  const names = (): string[] =>
    binding.declarations.flatMap((node) => {
      const scope = ts.isModuleDeclaration(node) ? node.body : ts.isEnumDeclaration(node) && node;
      return scope ? [...bindingsOf(scope).keys()] : [];
    });
  object.supplier = {
    cell: (key) => {
      const member = typeof key === 'string' ? memberBinding(binding, key) : undefined;
      return member ? { value: staticValue(run, member) } : own?.cell(key);
    },
    keys: () => [...(own?.keys() ?? []), ...names()],
  };
  return object;
}

function enumMemberValue(run: Run, member: Ast.EnumMember): Value {
  const { members } = member.parent;
  const index = members.indexOf(member);
  let start = index;
  while (start >= 0 && !members[start]?.initializer) start--;
  const initializer = members[start]?.initializer;
  const first = initializer ? evaluate(run, initializer, new Env()) : -1;
  if (start === index) return first;
  return typeof first === 'number' ? first + index - start : new Unknown(run.unknownBy(first).reason, member);
}

function isAmbient(node: Ast.Node): boolean {
  return (
    node.getSourceFile().isDeclarationFile ||
    !!ts.findAncestor(node, (at) => hasModifier(at, ts.SyntaxKind.DeclareKeyword))
  );
}

function variableValue(run: Run, binding: Binding, declaration: Ast.VariableDeclaration): Value {
  const { name, initializer, type } = declaration;
  if (!initializer) {
    if (type && ts.isLiteralTypeNode(type) && isAmbient(declaration)) return evaluate(run, type.literal, new Env());
    const isSetElsewhere = isAmbient(declaration) || !ts.isVariableStatement(declaration.parent.parent);
    if (isSetElsewhere) return unknown(isAmbient(declaration) ? 'no-code' : 'run-time', declaration, binding.name);
    run.miss();
    return undefined;
  }
  if (declaration.parent.flags & ts.NodeFlags.Let) run.miss();
  run.executed.add(declaration.parent.parent);
  declare(run, name, evaluate(run, initializer, new Env()), new Env());
  return run.statics.get(binding);
}

function declaredValue(run: Run, binding: Binding): Value {
  const { declarations } = binding;
  // `declare const Reflect: any` only gives a global a type.
  if (isModelledGlobal(binding.name) && declarations.length > 0 && declarations.every(isAmbient))
    return globalValue(run, binding.name);
  const merges = declarations.some((node) => ts.isModuleDeclaration(node) || ts.isEnumDeclaration(node));
  for (const node of declarations) {
    if (ts.isImportEqualsDeclaration(node)) {
      const target = run.symbols.resolve(node.moduleReference, 'value', 'code');
      return target ? valueOf(run, target) : unknown('unresolved', node, node.moduleReference.getText());
    }
    if (ts.isEnumMember(node)) return enumMemberValue(run, node);
    const variable = ts.isBindingElement(node) ? ts.walkUpBindingElementsAndPatterns(node) : node;
    if (ts.isVariableDeclaration(variable)) return variableValue(run, binding, variable);
    const isRun = isFunction(node) ? node.body !== undefined : ts.isClassLike(node) && !isAmbient(node);
    if (!isRun) continue;
    const object = isFunction(node)
      ? closureOf(run, node, new Env())
      : classValue(run, node as Ast.ClassDeclaration, new Env());
    return merges ? withMembers(run, binding, object) : object;
  }
  if (merges) return withMembers(run, binding, newObject(run));
  const ambientClass = declarations.find(ts.isClassLike);
  if (ambientClass) return classValue(run, ambientClass, new Env());
  const [first] = declarations;
  return first && unknown(isAmbient(first) ? 'no-code' : 'run-time', first, binding.name);
}

export function staticValue(run: Run, binding: Binding): Value {
  if (run.statics.has(binding)) return run.statics.get(binding);
  const { path } = moduleOf(binding.scope);
  // A constant that depends on itself is unknown.
  run.statics.set(binding, unknown('not-modelled', binding.declarations[0], 'a circular definition'));
  const value = run.load(() => {
    const link = binding.declarations.map(importOf).find(Boolean);
    if (link) return importedValue(run, link.specifier, path, link.name);
    const target = run.symbols.follow(binding, 'code');
    if (target?.kind === 'external') return valueOf(run, target);
    run.statics.set(binding, declaredValue(run, binding));
    for (const statement of statementsAbout(binding)) {
      if (run.executed.has(statement)) continue;
      run.executed.add(statement);
      execute(run, statement, new Env());
    }
    return run.statics.get(binding);
  });
  run.statics.set(binding, value);
  run.host.defined?.(run, value, binding.declarations);
  return value;
}

/** The binding behind `exports.name` in a CommonJS file. */
export function exportBinding(node: Ast.Node): Binding | undefined {
  const name = exportedAs(node);
  const entry = name === undefined ? undefined : exportsOf(node.getSourceFile()).named.get(name);
  return entry?.kind === 'binding' && entry.binding.declarations.length === 0 ? entry.binding : undefined;
}

export function valueOf(run: Run, target: Target): Value {
  if (target.kind === 'binding') return staticValue(run, target.binding);
  if (target.kind === 'external') return foreignValue(run, target);
  if (target.kind === 'namespace') return namespaceValue(run, target.specifier, target.from);
  const { node } = target;
  if (!run.statics.has(node)) {
    run.statics.set(node, unknown('not-modelled', node, 'a circular definition'));
    run.statics.set(
      node,
      run.load(() => evaluate(run, node, new Env())),
    );
  }
  return run.statics.get(node);
}

function wholeExport(run: Run, specifier: string, from: string): Value {
  const module = run.symbols.moduleAt(specifier, from, 'code');
  if (!module?.matches(EXPORTS_WHOLE)) return undefined;
  if (!exportsOf(module.parsed.source).named.has(WHOLE)) return undefined;
  const target = run.symbols.exportOf(module, WHOLE, 'code');
  return target ? valueOf(run, target) : run.unknownFor(whyUnresolved(run, specifier, from));
}

/** The values that a source file of the project exports, if all of them are in sight. */
function exportedNames(run: Run, specifier: string, from: string, seen = new Set<Module>()): string[] | undefined {
  const module = run.symbols.moduleAt(specifier, from, 'code');
  if (!module || module.isInstalled || module.parsed.problem || module.matches(EXPORTS_WHOLE)) return undefined;
  if (seen.size === seen.add(module).size) return [];
  const { named, stars } = exportsOf(module.parsed.source);
  const isValue = (name: string): boolean => {
    const nodes = nodesOf(run.symbols.exportOf(module, name, 'code'));
    return (
      nodes.length === 0 || nodes.some((node) => !ts.isInterfaceDeclaration(node) && !ts.isTypeAliasDeclaration(node))
    );
  };
  const forwarded = stars.map((star) =>
    exportedNames(run, star, module.path, seen)?.filter((name) => name !== 'default'),
  );
  if (forwarded.includes(undefined)) return undefined;
  return [...new Set([...[...named.keys()].filter(isValue), ...(forwarded.flat() as string[])])];
}

export function namespaceValue(run: Run, specifier: string, from: string): Value {
  return run.intern(`namespace ${from} ${specifier}`, () => {
    const namespace = new Obj(null);
    namespace.open = { kind: 'not-modelled', subject: `the whole namespace of '${specifier}'` };
    namespace.supplier = {
      cell: (key) =>
        typeof key === 'string'
          ? { value: key === '__esModule' || importedValue(run, specifier, from, key) }
          : undefined,
      keys: () => {
        const listed = exportedNames(run, specifier, from);
        if (listed) namespace.open = undefined;
        return listed ?? run.host.exportsOf?.(run, specifier) ?? [];
      },
    };
    namespace.call = (_run, self, args) => {
      const whole = wholeExport(run, specifier, from);
      if (whole !== undefined && whole !== namespace) return invoke(run, whole, self, args);
      return callUnknown(run, whyUnresolved(run, specifier, from), [self, ...args]);
    };
    return namespace;
  });
}

function importedValue(run: Run, specifier: string, from: string, name: string): Value {
  const { symbols } = run;
  const code = symbols.imported(specifier, from, name, 'code');
  if (code?.kind === 'namespace' || (code?.kind === 'external' && symbols.isDescribed(code))) return valueOf(run, code);
  const whole = code ? undefined : wholeExport(run, specifier, from);
  // The default import of a CommonJS file is all its exports. The ES module front of many packages relies on that.
  const isCommonJs = (): boolean => symbols.moduleAt(specifier, from, 'code')?.matches(COMMON_JS) === true;
  if (name === 'default' && !code && whole === undefined && isCommonJs()) return namespaceValue(run, specifier, from);
  const isSource = nodesOf(code).some((node) => !isJavaScript(moduleOf(node).fileName));
  const types = isSource ? code : symbols.imported(specifier, from, name, 'types');
  const target = code && code.kind !== 'external' ? code : (types ?? code);
  const unresolved = (): Unknown => run.unknownFor(whyUnresolved(run, specifier, from, name));
  let value: Value;
  if (whole instanceof Obj) value = name === 'default' ? whole : (get(run, whole, name) ?? unresolved());
  else value = target ? valueOf(run, target) : unresolved();
  const declarations = nodesOf(types);
  run.host.defined?.(run, value, declarations);
  run.host.imported?.(run, value, declarations, from);
  return value;
}

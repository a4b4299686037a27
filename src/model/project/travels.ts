import { moduleOf } from '../../symbols/modules.js';
import { lookUp } from '../../symbols/scopes.js';
import { nodesOf } from '../../symbols/symbols.js';
import { type Ast, ts } from '../../syntax/compiler.js';
import { type FunctionNode, isFunction, isOperation, parametersOf, textOf, unwrap } from '../../syntax/nodes.js';
import { membersAt } from './instances.js';
import { dotted, isDeclaredName, outermost } from './names.js';
import { occurrencesIn } from './occurrences.js';
import type { Project } from './project.js';
import { referencesTo } from './references.js';

/** The key of any element of a list, and of a function's result. */
export const [ELEMENT, RESULT] = ['*', '()'];

/** An expression that a value gets to. */
export interface Stop {
  node: Ast.Node;
  /** The keys that lead from the expression to the value, outermost first. */
  keys: readonly string[];
  /** The calls that it entered on the way, last first. */
  calls: readonly { call: Ast.CallExpression | Ast.NewExpression; code: FunctionNode }[];
  /** It goes on from here, to where it cannot be followed. */
  isLost?: boolean;
}

const MAX_STOPS = 300;
const MAX_KEYS = 6;
const VISITS = /^(forEach|map|flatMap|filter|find|some|every)$/;
const KEEPS = /^(filter|concat|slice|sort|reverse|toSorted|toReversed|flat|values)$/;
const ADDS = /^(push|unshift|add|set)$/;

/** `Object.keys` for a call of that function of the language. */
export function builtInAt({ expression }: Ast.CallExpression | Ast.NewExpression): string | undefined {
  const callee = unwrap(expression);
  const owner = ts.isPropertyAccessExpression(callee) ? unwrap(callee.expression) : callee;
  if (!ts.isIdentifier(owner) || lookUp(owner.text, owner)) return undefined;
  return ts.isPropertyAccessExpression(callee) ? `${owner.text}.${callee.name.text}` : owner.text;
}

/** The function that a callee or a callback stands for, if its code is in sight. A preset stands in for its package's code. */
export function codeOf(project: Project, written: Ast.Expression): FunctionNode | undefined {
  const node = unwrap(written);
  const { catalog, symbols } = project.shallowReader;
  const target = symbols.resolve(node);
  if (target?.kind === 'external' && catalog.namesIn(target.module).length > 0) return undefined;
  const found = [node, ...nodesOf(project.symbols.resolve(node, 'value', 'code'))];
  if (found.length === 1 && ts.isPropertyAccessExpression(node)) found.push(...membersAt(project, node));
  return found
    .flatMap((each): readonly Ast.Node[] =>
      ts.isClassLike(each) ? each.members.filter(ts.isConstructorDeclaration) : [each],
    )
    .filter(isFunction)
    .find(({ body }) => body);
}

function usesOf(project: Project, declaration: Ast.Node, name: Ast.Node): Ast.Node[] {
  const text = textOf(name) ?? '';
  const binding = lookUp(text, name);
  const isMember = ts.isClassElement(declaration) || ts.isParameterPropertyDeclaration(declaration, declaration.parent);
  const near = occurrencesIn(moduleOf(name), text).filter((word) =>
    dotted(word) === word
      ? ts.isIdentifier(word) && !isDeclaredName(word) && lookUp(text, word)?.declarations.includes(declaration)
      : isMember && ts.isPropertyAccessExpression(word.parent) && membersAt(project, word.parent).includes(declaration),
  );
  const isShared = !ts.isParameter(declaration) && (isMember || (binding && ts.isSourceFile(binding.scope)));
  return [...near.map(dotted), ...(isShared ? referencesTo(project, declaration).nodes : [])];
}

/** Picks a key, or any key if it is not known. */
function pick(keys: readonly string[], key: string | undefined): readonly string[] | undefined {
  const [first, ...rest] = keys;
  return first !== undefined && first !== RESULT && (key === undefined || first === key) ? rest : undefined;
}

function intoDeclaration(project: Project, declaration: Ast.NamedDeclaration | undefined, stop: Stop): Stop[] {
  const name = declaration?.name;
  if (!name) return [];
  if (!ts.isObjectBindingPattern(name) && !ts.isArrayBindingPattern(name))
    return usesOf(project, declaration, name).map((node) => ({ ...stop, node }));
  return [...name.elements].filter(ts.isBindingElement).flatMap((element) => {
    const key = ts.isArrayBindingPattern(name) ? ELEMENT : textOf(element.propertyName ?? element.name);
    const keys = element.dotDotDotToken ? stop.keys : pick(stop.keys, key);
    const isPrototype = stop.keys.length === 0 && key === 'prototype';
    return keys || isPrototype ? intoDeclaration(project, element, { ...stop, keys: keys ?? [] }) : [];
  });
}

/** Into the variable or the member that an expression names. */
function intoPlace(project: Project, written: Ast.Expression, stop: Stop): Stop[] {
  const place = unwrap(written);
  if (ts.isElementAccessExpression(place))
    return intoPlace(project, place.expression, { ...stop, keys: [ELEMENT, ...stop.keys] });
  const [declaration] = [
    ...nodesOf(project.symbols.resolve(place)),
    ...(ts.isPropertyAccessExpression(place) ? membersAt(project, place) : []),
  ];
  return declaration
    ? intoDeclaration(project, declaration as Ast.NamedDeclaration, stop)
    : [{ ...stop, isLost: true }];
}

function fromArgument(project: Project, call: Ast.CallExpression | Ast.NewExpression, stop: Stop): Stop[] {
  const { node, keys } = stop;
  const result = (...given: readonly string[]): Stop[] => [{ ...stop, node: call, keys: given }];
  const builtIn = builtInAt(call)?.replace('Reflect.', 'Object.') ?? '';
  if (/^(Object\.(freeze|assign)|Array\.from|Set|Map)$/.test(builtIn)) return result(...keys);
  if (builtIn === 'Object.getPrototypeOf') return keys[0] === 'constructor' ? result(...keys.slice(1)) : [];
  if (builtIn.startsWith('Object.getOwnPropertyDescriptor')) return keys.length === 0 ? result('value') : [];
  if (keys.length > 0 && builtIn === 'Object.values') return result(ELEMENT, ...keys.slice(1));
  if (keys.length > 0 && builtIn === 'Object.entries') return result(ELEMENT, ELEMENT, ...keys.slice(1));
  const code = codeOf(project, call.expression);
  const callee = unwrap(call.expression);
  if (!code) {
    const adds = ts.isPropertyAccessExpression(callee) && ADDS.test(callee.name.text);
    return adds ? intoPlace(project, callee.expression, { ...stop, keys: [ELEMENT, ...keys] }) : [];
  }
  const index = call.arguments?.indexOf(node as Ast.Expression) ?? 0;
  const calls = [{ call, code }, ...stop.calls];
  const given = ts.isSpreadElement(node) ? keys.slice(1) : keys;
  return parametersOf(code).flatMap((parameter, at) => {
    const isRest = !!parameter.dotDotDotToken;
    const takes = at === index || (at < index ? isRest : ts.isSpreadElement(node));
    return takes
      ? intoDeclaration(project, parameter, { node, calls, keys: isRest ? [ELEMENT, ...given] : given })
      : [];
  });
}

/** The callback that a list hands its elements to, as in `list.forEach(callback)`. */
export function visitorAt({ node, keys }: Stop): Ast.Expression | undefined {
  const { parent } = node;
  const isVisit = ts.isPropertyAccessExpression(parent) && parent.expression === node && VISITS.test(parent.name.text);
  const call = parent.parent;
  return isVisit && keys[0] === ELEMENT && ts.isCallExpression(call) && call.expression === parent
    ? call.arguments[0]
    : undefined;
}

function fromAccess(project: Project, access: Ast.AccessExpression, stop: Stop): Stop[] {
  const { keys } = stop;
  const name = ts.isPropertyAccessExpression(access) ? access.name.text : undefined;
  const call = access.parent;
  if (name && keys[0] === ELEMENT && ts.isCallExpression(call) && call.expression === access) {
    const visitor = visitorAt(stop);
    const code = visitor && codeOf(project, visitor);
    return [
      ...(code ? intoDeclaration(project, parametersOf(code)[0], { ...stop, keys: keys.slice(1) }) : []),
      ...(KEEPS.test(name) ? [{ ...stop, node: call }] : []),
    ];
  }
  // A class, its prototype and its methods count as one.
  const isPart =
    keys.length === 0 && (name === 'prototype' || textOf((stop.node as Ast.NamedDeclaration).name) === 'prototype');
  const picked = isPart ? keys : pick(keys, name);
  return picked ? [{ ...stop, node: access, keys: picked }] : [];
}

function fromResult(project: Project, code: FunctionNode, stop: Stop): Stop[] {
  const [entered, ...calls] = stop.calls;
  if (entered?.code === code) return [{ ...stop, node: entered.call, calls }];
  const held = { ...stop, node: code, keys: [RESULT, ...stop.keys] };
  if (ts.isExpression(code)) return [held];
  // A framework may call a method.
  return [
    ...intoDeclaration(project, code, held),
    ...(ts.isFunctionDeclaration(code) ? [] : [{ ...held, isLost: true }]),
  ];
}

function onward(project: Project, stop: Stop): Stop[] {
  const { node, keys } = stop;
  const { parent } = node;
  const into = (outer: Ast.Node, ...more: string[]): Stop[] => [{ ...stop, node: outer, keys: [...more, ...keys] }];
  if (ts.isCallOrNewExpression(parent)) {
    if (parent.expression !== node) return fromArgument(project, parent, stop);
    if (ts.isNewExpression(parent)) return keys.length === 0 ? into(parent, 'constructor') : [];
    return keys[0] === RESULT ? [{ ...stop, node: parent, keys: keys.slice(1) }] : [];
  }
  if (ts.isPropertyAccessExpression(parent) || ts.isElementAccessExpression(parent))
    return parent.expression === node ? fromAccess(project, parent, stop) : [];
  if (ts.isArrayLiteralExpression(parent)) return ts.isSpreadElement(node) ? into(parent) : into(parent, ELEMENT);
  if (ts.isSpreadAssignment(parent)) return into(parent.parent);
  if (ts.isPropertyAssignment(parent) || ts.isShorthandPropertyAssignment(parent))
    return into(parent.parent, textOf(parent.name) ?? ELEMENT);
  if (ts.isForOfStatement(parent) && ts.isVariableDeclarationList(parent.initializer))
    return intoDeclaration(project, parent.initializer.declarations[0], { ...stop, keys: keys.slice(1) });
  if ((parent as Ast.VariableDeclaration).initializer === node)
    return intoDeclaration(project, parent as Ast.NamedDeclaration, stop);
  if (ts.isExportAssignment(parent)) return referencesTo(project, node).nodes.map((use) => ({ ...stop, node: use }));
  if (isOperation(parent, ts.SyntaxKind.EqualsToken))
    return parent.right === node ? intoPlace(project, parent.left, stop) : [];
  if (ts.isReturnStatement(parent) || ts.isArrowFunction(parent)) {
    const code = ts.findAncestor(parent, isFunction);
    return code ? fromResult(project, code, stop) : [];
  }
  const chooses = ts.isBinaryExpression(parent) && /^(\?\?|\|\||&&)$/.test(parent.operatorToken.getText());
  const passes = ts.isSpreadElement(parent) || ts.isAwaitExpression(parent) || ts.isConditionalExpression(parent);
  return chooses || passes ? into(parent) : [];
}

/** Where a value may get to: through variables, lists, objects, loops, and the functions whose code is in sight. */
export function* travelsOf(project: Project, start: Ast.Node, keys: readonly string[] = []): Generator<Stop> {
  const pending: Stop[] = [{ node: start, keys, calls: [] }];
  const seen = new Map<Ast.Node, Set<string>>();
  for (const [count, next] of pending.entries()) {
    const stop = { ...next, node: outermost(next.node) };
    const ways = seen.get(stop.node) ?? new Set();
    const way = `${stop.keys.join()} ${stop.calls[0]?.call.pos} ${stop.isLost}`;
    if (ways.has(way)) continue;
    seen.set(stop.node, ways.add(way));
    stop.isLost ||= count > MAX_STOPS || stop.keys.length > MAX_KEYS;
    yield stop;
    if (!stop.isLost) pending.push(...onward(project, stop));
  }
}

/** The call that a stop is an argument of, if that call's code is not in sight. */
export function foreignCallAt(project: Project, { node }: Stop): Ast.CallExpression | Ast.NewExpression | undefined {
  const { parent } = node;
  const isArgument = ts.isCallOrNewExpression(parent) && parent.expression !== node;
  return isArgument && !codeOf(project, parent.expression) ? parent : undefined;
}

export function mayReach(stops: Iterable<Stop>, test: (stop: Stop) => unknown): boolean {
  for (const stop of stops) if (test(stop)) return true;
  return false;
}

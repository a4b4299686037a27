import { requiredBy } from '../symbols/exports.js';
import { moduleOf } from '../symbols/modules.js';
import { type Ast, ts } from '../syntax/compiler.js';
import { lastName, textOf, unwrap } from '../syntax/nodes.js';
import { listOf } from './builtins/functions.js';
import { patternValue } from './builtins/patterns.js';
import { closureOf, construct, invoke } from './calls.js';
import { classValue } from './classes.js';
import { elementsOf, get, newArray, newObject, prepare, protoOf, set, spreadInto } from './objects.js';
import { operate, operateOnOne, typeOf } from './operators.js';
import type { Run } from './run.js';
import { exportBinding, namespaceValue, staticValue } from './statics.js';
import { type Cell, isCallable, type Key, Obj, toKey, unknown, Unknown, type Value } from './values.js';
import { bindingOf, type Env, readVariable, writeVariable } from './variables.js';

type Access = Ast.PropertyAccessExpression | Ast.ElementAccessExpression;

/** What the rest of `a?.b.c` sees once `a` has turned out to be absent. */
const SKIPPED = unknown('run-time');
const ADDS = /^(push|unshift|splice)$/;
const ITERATES = /^(forEach|map|flatMap|filter|find|some|every)$/;

function isAccess(node: Ast.Node): node is Access {
  return ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node);
}

function computedKey(run: Run, expression: Ast.Expression, env: Env): Key {
  const key = toKey(evaluate(run, expression, env));
  run.inspect(key);
  return key;
}

export function keyOf(run: Run, name: Ast.PropertyName, env: Env): Key {
  return ts.isComputedPropertyName(name) ? computedKey(run, name.expression, env) : name.text;
}

function accessedKey(run: Run, node: Access, env: Env): Key {
  return ts.isPropertyAccessExpression(node) ? node.name.text : computedKey(run, node.argumentExpression, env);
}

function link(run: Run, node: Access | Ast.CallExpression, env: Env): Value {
  return isAccess(node) ? access(run, node, env).value : call(run, node, env);
}

/** Evaluates the left part of an access or a call. */
function chainLink(run: Run, node: Access | Ast.CallExpression, env: Env): Value {
  const inner = unwrap(node.expression);
  if (inner.kind === ts.SyntaxKind.SuperKeyword)
    return env.frame?.home ? protoOf(env.frame.home) : run.unknown('run-time', 'super');
  const value = isAccess(inner) || ts.isCallExpression(inner) ? link(run, inner, env) : evaluate(run, inner, env);
  return node.questionDotToken && !(value instanceof Unknown) && run.nullish(value) ? SKIPPED : value;
}

/** A class's own name means what its decorators returned. Their parameter still means the class as written. */
function decorated(value: Value, written: Ast.Expression): Value {
  if (!(value instanceof Obj && value.classNode && value.construct)) return value;
  const name = unwrap(written);
  const isOwnName = ts.isIdentifier(name) ? !bindingOf(name)?.declarations.some(ts.isParameter) : isAccess(name);
  if (!isOwnName) return value;
  prepare(value);
  return value.replacement ?? value;
}

function access(run: Run, node: Access, env: Env): { owner: Value; value: Value } {
  run.step();
  const exported = exportBinding(node);
  if (exported) return { owner: undefined, value: staticValue(run, exported) };
  const named = chainLink(run, node, env);
  if (named === SKIPPED) return { owner: undefined, value: SKIPPED };
  const key = accessedKey(run, node, env);
  const holder = key === 'prototype' ? named : decorated(named, node.expression);
  const owner = node.expression.kind === ts.SyntaxKind.SuperKeyword ? env.frame?.self : holder;
  run.node = node;
  return { owner, value: get(run, holder, key, owner) };
}

export function argumentsOf(run: Run, node: Ast.CallExpression | Ast.NewExpression, env: Env): Value[] {
  const outer = run.inArguments;
  run.inArguments ||= run.host.watchesArguments?.(node) === true;
  try {
    return (node.arguments ?? []).flatMap((argument) => {
      if (!ts.isSpreadElement(argument)) return [evaluate(run, argument, env)];
      const list = evaluate(run, argument.expression, env);
      return list === undefined || list === null ? run.fail(`it iterates over ${String(list)}`) : listOf(run, list);
    });
  } finally {
    run.inArguments = outer;
  }
}

function isPromiseMaker(node: Ast.Node): boolean {
  return (
    ts.isPropertyAccessExpression(node) &&
    textOf(node.expression) === 'Promise' &&
    /^(resolve|all)$/.test(node.name.text)
  );
}

function call(run: Run, node: Ast.CallExpression, env: Env): Value {
  run.step();
  const isImport = run.host.awaits && node.expression.kind === ts.SyntaxKind.ImportKeyword;
  const [first] = node.arguments;
  const required = isImport && first && ts.isStringLiteralLike(first) ? first.text : requiredBy(node);
  if (required && run.host.failsToLoad?.(run, required, node)) run.fail(`it cannot load '${required}'`);
  if (required) return namespaceValue(run, required, moduleOf(node).path);
  const target = unwrap(node.expression);
  if (target.kind === ts.SyntaxKind.SuperKeyword) return void env.frame?.callSuper?.(argumentsOf(run, node, env));
  if (run.host.awaits && first && ts.isPropertyAccessExpression(target) && target.name.text === 'then')
    return invoke(run, evaluate(run, first, env), undefined, [evaluate(run, target.expression, env)]);
  if (run.host.awaits && first && isPromiseMaker(target)) return evaluate(run, first, env);
  const { owner, value: callee } = isAccess(target)
    ? access(run, target, env)
    : { owner: undefined, value: chainLink(run, node, env) };
  if (callee === SKIPPED || (node.questionDotToken && (callee === undefined || callee === null))) return SKIPPED;
  if (callee instanceof Obj && callee.callAt) return callee.callAt(run, node, env);
  const args = argumentsOf(run, node, env);
  run.node = node;
  if (
    owner instanceof Unknown &&
    isCallable(args[0]) &&
    ts.isPropertyAccessExpression(target) &&
    ITERATES.test(target.name.text)
  ) {
    if (run.truthy(owner.derive('length')))
      invoke(run, args[0], undefined, [owner.derive(0), run.unknownBy(owner), owner]);
    return new Unknown(owner.reason, node);
  }
  if (owner instanceof Unknown && ADDS.test(lastName(target) ?? '')) (owner.holds ??= []).push(...args);
  const result = invoke(run, callee, owner, args);
  run.host.returned?.(run, node, args, result);
  return result;
}

function deferred(run: Run, expression: Ast.Expression, env: Env): Cell {
  let known: { value: Value } | undefined;
  return {
    get value(): Value {
      return (known ??= { value: evaluate(run, expression, env) }).value;
    },
  };
}

function objectLiteral(run: Run, node: Ast.ObjectLiteralExpression, env: Env): Obj {
  const object = newObject(run);
  let merging = false;
  for (const property of node.properties) {
    if (ts.isSpreadAssignment(property)) {
      spreadInto(run, object, evaluate(run, property.expression, env));
      merging = true;
      continue;
    }
    const key = keyOf(run, property.name, env);
    // A variable may hold something else later.
    if (run.host.defersProperties && ts.isPropertyAssignment(property) && !ts.isIdentifier(property.initializer)) {
      object.props.set(key, deferred(run, property.initializer, env));
      continue;
    }
    let value: Value;
    if (ts.isPropertyAssignment(property)) value = evaluate(run, property.initializer, env);
    else if (ts.isShorthandPropertyAssignment(property)) value = evaluate(run, property.name, env);
    else value = closureOf(run, property, env, object);
    if (isCallable(value)) run.host.defined?.(run, value, [property]);
    run.node = property;
    if (ts.isAccessor(property)) {
      object.props.set(key, {
        value: undefined,
        ...object.props.get(key),
        [ts.isGetAccessor(property) ? 'get' : 'set']: value,
      });
    } else if (merging || textOf(property.name) === undefined) {
      run.write(object, object.props, key, value);
    } else {
      // A plain field is a default, and replacing a default destroys nothing.
      object.props.set(key, { value });
    }
  }
  return object;
}

function arrayLiteral(run: Run, node: Ast.ArrayLiteralExpression, env: Env): Obj {
  const parts = node.elements.map((element) =>
    ts.isSpreadElement(element)
      ? elementsOf(run, evaluate(run, element.expression, env))
      : { items: [evaluate(run, element, env)], open: undefined },
  );
  return newArray(
    run,
    parts.flatMap(({ items }) => items),
    parts.find(({ open }) => open)?.open,
  );
}

/** Something that can be assigned to. */
export function placeOf(run: Run, written: Ast.Expression, env: Env): { read(): Value; write(value: Value): void } {
  const node = unwrap(written);
  if (ts.isIdentifier(node)) {
    return { read: () => readVariable(run, node, env), write: (value) => writeVariable(run, node, value, env) };
  }
  if (!isAccess(node)) {
    const targets = ts.isArrayLiteralExpression(node) ? node.elements : [];
    const write = (value: Value): void => {
      targets.forEach((target, index) => placeOf(run, target, env).write(get(run, value, String(index))));
      for (const property of ts.isObjectLiteralExpression(node) ? node.properties : []) {
        const shorthand = ts.isShorthandPropertyAssignment(property) ? property.name : undefined;
        const target = ts.isPropertyAssignment(property) ? property.initializer : shorthand;
        if (target) placeOf(run, target, env).write(get(run, value, textOf(property.name) ?? run.unknownBy()));
      }
    };
    return { read: () => run.unknownBy(), write };
  }
  const exported = exportBinding(node);
  if (exported) {
    const read = (): Value => staticValue(run, exported);
    return { read, write: (value) => void (read(), run.statics.set(exported, value)) };
  }
  const owner = evaluate(run, node.expression, env);
  const key = accessedKey(run, node, env);
  return {
    read: () => ((run.node = node), get(run, owner, key)),
    write: (value) => ((run.node = node), set(run, owner, key, value)),
  };
}

/** Whether `&&`, `||` or `??` goes on to its right side. Nothing for other operators. */
function goesOn(run: Run, operator: string, left: Value): boolean | undefined {
  if (operator === '??') return run.nullish(left);
  return operator === '&&' || operator === '||' ? run.truthy(left) === (operator === '&&') : undefined;
}

/**
 * Whether a module only picks a setting, as in `env.PORT ?? 3000`. An assumption would tell nothing more than that the
 * value is unknown, and a configuration holds enough of these to spend all that a path may make.
 */
function picksSetting(run: Run, test: Value, ...choices: Ast.Expression[]): test is Unknown {
  const isPlain = (choice: Ast.Expression): boolean => {
    const node = unwrap(choice);
    if (ts.isPropertyAccessExpression(node)) return node.getText().startsWith('process.env.');
    if (ts.isBinaryExpression(node)) return isPlain(node.left) && isPlain(node.right);
    if (ts.isCallExpression(node)) return /^(Number|String|parseInt|parseFloat)$/.test(textOf(node.expression) ?? '');
    return (
      ts.isLiteralExpression(node) ||
      /^(true|false|null|undefined)$/.test(ts.tokenToString(node.kind) ?? textOf(node) ?? '')
    );
  };
  return run.loading > 0 && test instanceof Unknown && test.truthy === undefined && choices.every(isPlain);
}

function binary(run: Run, node: Ast.BinaryExpression, env: Env): Value {
  const { kind } = node.operatorToken;
  const assigns = kind >= ts.SyntaxKind.FirstAssignment && kind <= ts.SyntaxKind.LastAssignment;
  const operator = (ts.tokenToString(kind) ?? '').slice(0, assigns ? -1 : undefined);
  const place = assigns ? placeOf(run, node.left, env) : undefined;
  const before = operator ? place?.read() : undefined;
  const left = place ? before : evaluate(run, node.left, env);
  if (!place && /^(\|\||&&|\?\?)$/.test(operator) && picksSetting(run, left, node.right))
    return new Unknown(left.reason, node);
  const logical = goesOn(run, operator, left);
  if (logical === false) return left;
  const right = evaluate(run, node.right, env);
  run.node = node;
  const value = logical || operator === '' || operator === ',' ? right : operate(run, operator, left, right);
  place?.write(value);
  return value;
}

function unary(run: Run, node: Ast.PrefixUnaryExpression | Ast.PostfixUnaryExpression, env: Env): Value {
  const { operator } = node;
  if (operator !== ts.SyntaxKind.PlusPlusToken && operator !== ts.SyntaxKind.MinusMinusToken) {
    return operateOnOne(run, operator, evaluate(run, node.operand, env));
  }
  const place = placeOf(run, node.operand, env);
  const before = place.read();
  const after = operate(run, '-', before, operator === ts.SyntaxKind.PlusPlusToken ? -1 : 1);
  place.write(after);
  return ts.isPrefixUnaryExpression(node) ? after : before;
}

function remove(run: Run, node: Ast.Expression, env: Env): boolean {
  if (!isAccess(node)) return true;
  const owner = evaluate(run, node.expression, env);
  if (owner instanceof Obj && !owner.builtin) owner.props.delete(accessedKey(run, node, env));
  return true;
}

export function evaluate(run: Run, written: Ast.Expression, env: Env): Value {
  run.step();
  const node = unwrap(written);
  if (ts.isIdentifier(node)) return readVariable(run, node, env);
  if (ts.isStringLiteralLike(node)) return node.text;
  if (isAccess(node) || ts.isCallExpression(node)) {
    const value = link(run, node, env);
    return value === SKIPPED ? undefined : value;
  }
  if (ts.isBinaryExpression(node)) return binary(run, node, env);
  if (ts.isArrowFunction(node) || ts.isFunctionExpression(node)) return closureOf(run, node, env);
  if (ts.isNumericLiteral(node)) return Number(node.text);
  if (ts.isObjectLiteralExpression(node)) return objectLiteral(run, node, env);
  if (ts.isArrayLiteralExpression(node)) return arrayLiteral(run, node, env);
  if (ts.isPrefixUnaryExpression(node) || ts.isPostfixUnaryExpression(node)) return unary(run, node, env);
  if (ts.isTypeOfExpression(node)) return typeOf(evaluate(run, node.expression, env));
  if (ts.isVoidExpression(node)) return void evaluate(run, node.expression, env);
  if (ts.isDeleteExpression(node)) return remove(run, unwrap(node.expression), env);
  if (ts.isAwaitExpression(node) && run.host.awaits) return evaluate(run, node.expression, env);
  if (ts.isClassExpression(node)) return classValue(run, node, env);
  if (ts.isConditionalExpression(node)) {
    const test = evaluate(run, node.condition, env);
    if (picksSetting(run, test, node.whenTrue, node.whenFalse)) return new Unknown(test.reason, node);
    return evaluate(run, run.truthy(test) ? node.whenTrue : node.whenFalse, env);
  }
  if (ts.isNewExpression(node)) {
    const [type, args] = [evaluate(run, node.expression, env), argumentsOf(run, node, env)];
    run.node = node;
    return construct(run, type, args);
  }
  if (ts.isTemplateExpression(node)) {
    return node.templateSpans.reduce<Value>(
      (text, span) =>
        operate(run, '+', operate(run, '+', text, evaluate(run, span.expression, env)), span.literal.text),
      node.head.text,
    );
  }
  switch (node.kind) {
    case ts.SyntaxKind.TrueKeyword:
      return true;
    case ts.SyntaxKind.FalseKeyword:
      return false;
    case ts.SyntaxKind.NullKeyword:
      return null;
    case ts.SyntaxKind.OmittedExpression:
      return undefined;
    case ts.SyntaxKind.ThisKeyword:
      return env.frame ? env.frame.self : ts.findAncestor(node, ts.isFunctionLike) && unknown('run-time', node, 'this');
    case ts.SyntaxKind.MetaProperty:
      return (node as Ast.MetaProperty).name.text === 'target'
        ? env.frame?.newTarget
        : unknown('run-time', node, 'import.meta');
    case ts.SyntaxKind.RegularExpressionLiteral:
      return patternValue(run, (node as Ast.RegularExpressionLiteral).text);
    default:
      return unknown('not-modelled', node);
  }
}

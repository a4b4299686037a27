import { moduleOf } from '../../symbols/modules.js';
import { lookUp } from '../../symbols/scopes.js';
import { type Ast, ts } from '../../syntax/compiler.js';
import { descendants, isStatic, nameOf, textOf, unwrap } from '../../syntax/nodes.js';
import type { ClassNode } from '../project/hierarchy.js';

/** A property that a call puts on an object. */
export interface Definition {
  /** Absent where it is computed. */
  name?: string;
  node: Ast.Node;
  isReadable: boolean;
  /** `kept` leaves an existing property as it is, and makes a new one read-only. */
  writable: 'yes' | 'no' | 'kept' | 'unknown';
  isAssigned?: boolean;
}

/** `freeze` for a call of the global `Object.freeze` or `Reflect.freeze`. */
export function builtInCalled({ expression }: Ast.CallExpression): string | undefined {
  const callee = unwrap(expression);
  if (!ts.isPropertyAccessExpression(callee)) return undefined;
  const owner = textOf(unwrap(callee.expression)) ?? '';
  return /^(Object|Reflect)$/.test(owner) && !lookUp(owner, callee) ? callee.name.text : undefined;
}

/** Whether an expression is `this`, and means an instance of the class. */
export function isInstanceOf(owner: Ast.Node, written: Ast.Expression): boolean {
  const node = unwrap(written);
  if (node.kind !== ts.SyntaxKind.ThisKeyword) return false;
  const holder = ts.findAncestor(
    node,
    (at) => ts.isClassElement(at) || (ts.isFunctionLike(at) && !ts.isArrowFunction(at)),
  );
  return holder?.parent === owner && !isStatic(holder) && !ts.isClassStaticBlockDeclaration(holder);
}

function described(written: Ast.Expression | undefined): Pick<Definition, 'isReadable' | 'writable'> {
  const descriptor = written && unwrap(written);
  if (
    !descriptor ||
    !ts.isObjectLiteralExpression(descriptor) ||
    descriptor.properties.some(({ name }) => !textOf(name))
  )
    return { isReadable: true, writable: 'unknown' };
  const [get, set, writable] = ['get', 'set', 'writable'].map((key) => {
    const property = descriptor.properties.find(({ name }) => textOf(name) === key);
    const value = property && ts.isPropertyAssignment(property) ? unwrap(property.initializer) : property;
    return textOf(value) === 'undefined' ? undefined : value;
  });
  if (get ?? set) return { isReadable: !!get, writable: set ? 'yes' : 'no' };
  if (!writable) return { isReadable: true, writable: 'kept' };
  if (writable.kind === ts.SyntaxKind.TrueKeyword) return { isReadable: true, writable: 'yes' };
  return { isReadable: true, writable: writable.kind === ts.SyntaxKind.FalseKeyword ? 'no' : 'unknown' };
}

function entriesOf(written: Ast.Expression): { name?: string; node: Ast.Node; value?: Ast.Expression }[] {
  const object = unwrap(written);
  if (!ts.isObjectLiteralExpression(object)) return [{ node: object }];
  return object.properties.map((node) => ({
    name: textOf(node.name),
    node,
    value: ts.isPropertyAssignment(node) ? node.initializer : undefined,
  }));
}

/** What `defineProperty`, `defineProperties` or `assign` puts on its first argument. */
export function definitionsBy(call: Ast.CallExpression): Definition[] {
  const [, second, third] = call.arguments;
  if (!second) return [];
  switch (builtInCalled(call)) {
    case 'defineProperty':
      return [{ name: ts.isStringLiteralLike(second) ? second.text : undefined, node: second, ...described(third) }];
    case 'defineProperties':
      return entriesOf(second).map(({ name, node, value }) => ({ name, node, ...described(value) }));
    case 'assign':
      return call.arguments
        .slice(1)
        .flatMap(entriesOf)
        .map(({ name, node }) => ({ name, node, isReadable: true, writable: 'yes', isAssigned: true }));
    default:
      return [];
  }
}

/** What calls put on a class's instances from inside it, and on its prototype from anywhere in its file. */
export function definitionsIn(owner: ClassNode): Definition[] {
  const isPrototype = (node: Ast.Expression): boolean =>
    ts.isPropertyAccessExpression(node) &&
    node.name.text === 'prototype' &&
    (node.expression.kind === ts.SyntaxKind.ThisKeyword
      ? ts.findAncestor(node, ts.isClassLike) === owner
      : ts.isIdentifier(node.expression) && node.expression.text === nameOf(owner));
  const { text, parsed } = moduleOf(owner);
  const calls = text.includes('.prototype') ? parsed.calls : descendants(owner, ts.isCallExpression);
  return calls
    .filter(({ arguments: [target] }) => target && (isInstanceOf(owner, target) || isPrototype(unwrap(target))))
    .flatMap(definitionsBy);
}

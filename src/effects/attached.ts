import { Env, evaluate, newFunction } from '../interpreter/index.js';
import type { Module } from '../symbols/modules.js';
import { type Ast, ts } from '../syntax/compiler.js';
import { isFunction, nameOf, unwrap } from '../syntax/nodes.js';
import type { Reader } from './reader.js';
import { simulateAlone } from './simulate.js';
import { FAMILY_NAME, type Instance } from './stored.js';

/** The statements that run when a file loads, and are calls. */
function loadingCalls({ parsed }: Module): Ast.CallExpression[] {
  return parsed.outerCalls.filter(
    ({ parent }) => ts.isExpressionStatement(parent) && !ts.findAncestor(parent, isFunction),
  );
}

function isBuilt(node: Ast.Expression): boolean {
  return ts.isNewExpression(node) || (ts.isArrayLiteralExpression(node) && node.elements.some(isBuilt));
}

/**
 * The instances that plain calls store against a class, as `addAttribute(Order, new TableAttribute())` does. A
 * container that maps a class to its service looks the same, so the store or the name must speak of metadata.
 */
export function attachedIn(reader: Reader, module: Module): Instance[] {
  if (!/Attribute|Annotation|Metadata/.test(module.text)) return [];
  return loadingCalls(module).flatMap((call) => {
    const given = call.arguments.map(unwrap);
    if (!given.some(isBuilt)) return [];
    const named = given.map((node) =>
      ts.isPropertyAccessExpression(node) && node.name.text === 'prototype' ? node.expression : node,
    );
    const owner = named.map((node) => reader.symbols.classOf(node)).find(Boolean);
    if (!owner) return [];
    const { instances, keyWrites } = simulateAlone(reader, {
      expression: call,
      site: { kind: 'class', owner, mode: 'legacy' },
      produce: (run) => newFunction(run, () => void evaluate(run, call, new Env())),
    });
    return instances.filter(({ type }) => keyWrites.length > 0 || FAMILY_NAME.test(nameOf(type) ?? ''));
  });
}

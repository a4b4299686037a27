import { moduleOf } from '../symbols/modules.js';
import { installedAs } from '../symbols/packages.js';
import { nodesOf, type Symbols } from '../symbols/symbols.js';
import { type Ast, ts } from '../syntax/compiler.js';
import { unwrap } from '../syntax/nodes.js';

/** What a decorator expression names, and its call if it is one. */
export function calleeOf(expression: Ast.Expression): { callee: Ast.Expression; call?: Ast.CallExpression } {
  const node = unwrap(expression);
  return ts.isCallExpression(node) ? { callee: unwrap(node.expression), call: node } : { callee: node };
}

/** The declaration behind a decorator, whatever it is called where it stands. `origin` is a package or a file. */
export function identityOf(symbols: Symbols, expression: Ast.Expression): { origin: string; name: string } {
  const { callee } = calleeOf(expression);
  const target = symbols.resolve(callee);
  if (target?.kind === 'external') return { origin: target.module, name: target.name };
  const [node] = nodesOf(target);
  const written = callee.getText().slice(0, 80);
  if (!node) return { origin: '', name: written };
  const { path } = moduleOf(node);
  const isTopLevel =
    target?.kind === 'binding' && ts.isSourceFile(target.binding.scope) && target.binding.name !== 'default';
  return { origin: installedAs(path) ?? path, name: isTopLevel ? target.binding.name : written };
}

import { constantOf, keyId } from '../../effects/constants.js';
import { showKey, unknown, Unknown, type Value } from '../../interpreter/index.js';
import { lookUp } from '../../symbols/scopes.js';
import { type Ast, ts } from '../../syntax/compiler.js';
import { descendants, isOperation, lastName, nameOf, parametersOf, textOf, unwrap } from '../../syntax/nodes.js';
import type { WriteFact } from '../project/facts.js';
import { occurrencesIn } from '../project/occurrences.js';
import type { Project } from '../project/project.js';
import { isContext, keyAskedBy, REFLECT, reflectCalled } from '../project/stores.js';

/** A place that reads a key. Without an id, it could read any. */
export interface Read {
  id?: string;
  shown: string;
  node: Ast.Node;
  /** The call that reads, and the argument that it reads from. `node` may be in a caller. */
  call?: Ast.CallExpression;
  target?: Ast.Expression;
}

const MAX_HELPERS = 3;

function readOf(key: Value, node: Ast.Node): Read {
  return {
    id: key instanceof Unknown && key.label?.startsWith('#') !== false ? undefined : keyId(key),
    shown: showKey(key),
    node,
  };
}

/** The keys that an expression can be. A helper's parameter is whatever the helper is called with. */
export function keysOf(project: Project, written: Ast.Expression, depth = 0): Read[] {
  const node = unwrap(written);
  const [parameter] = (ts.isIdentifier(node) && lookUp(node.text, node)?.declarations) || [];
  if (!parameter || !ts.isParameter(parameter)) return [readOf(constantOf(project.reader, node), node)];
  const name = depth < MAX_HELPERS && !parameter.dotDotDotToken ? nameOf(parameter.parent) : undefined;
  const index = parametersOf(parameter.parent).indexOf(parameter);
  const mentions = name ? project.naming(name).flatMap((module) => occurrencesIn(module, name)) : [];
  const reads = mentions.flatMap((mention): Read[] => {
    const { parent } = mention;
    const callee = ts.isPropertyAccessExpression(parent) && parent.name === mention ? parent : mention;
    const call = callee.parent;
    if (ts.isCallExpression(call) && call.expression === callee) {
      const argument = call.arguments[index] ?? parameter.initializer;
      return argument ? keysOf(project, argument, depth + 1) : [];
    }
    const isDeclaration =
      (parent as Ast.NamedDeclaration).name === mention &&
      callee === mention &&
      !ts.isShorthandPropertyAssignment(parent);
    const isRenamed = 'propertyName' in parent && parent.propertyName !== undefined;
    return isDeclaration && !isRenamed ? [] : [{ shown: '', node }];
  });
  return reads.length > 0 ? reads : [{ shown: '', node }];
}

/** Whether a read only feeds a write of the same key, as copying and appending do. */
function feedsOwnWrite(call: Ast.CallExpression): boolean {
  const key = call.arguments[0]?.getText();
  const isWrite = (node: Ast.Node): node is Ast.CallExpression =>
    ts.isCallExpression(node) && lastName(node.expression) === 'defineMetadata' && node.arguments[0]?.getText() === key;
  if (ts.findAncestor(call, isWrite)) return true;
  const variable = ts.findAncestor(call, (node) => (ts.isStatement(node) ? 'quit' : ts.isVariableDeclaration(node))) as
    Ast.VariableDeclaration | undefined;
  const name = variable && textOf(variable.name);
  if (!variable || !name) return false;
  const uses = descendants(variable.parent.parent.parent, ts.isIdentifier).filter(
    (node) => node.text === name && node !== variable.name,
  );
  const isAppended = ({ parent }: Ast.Node): boolean =>
    ts.isPropertyAccessExpression(parent) && /^(push|unshift|add|set)$/.test(parent.name.text);
  return (
    uses.some((use) => ts.findAncestor(use, isWrite)) &&
    uses.every((use) => isAppended(use) || ts.findAncestor(use, isWrite))
  );
}

function reflectReads(project: Project): Read[] {
  const readers = project.reader.catalog.readers();
  const words = new Set([
    ...REFLECT,
    ...readers.flatMap(({ owner, method }) => [owner.slice(1), ...(method.length > 8 ? [method] : [])]),
  ]);
  const methods = new Set([...REFLECT, ...readers.map(({ method }) => method)]);
  const pattern = new RegExp(`(?<!\\w)(?:${[...methods].map((name) => name.replace(/\W/g, '.')).join('|')})(?!\\w)`);
  return project.mentioning(...words).flatMap(({ parsed }) =>
    parsed.callsNear(pattern).flatMap((call) => {
      if (!methods.has(lastName(unwrap(call.expression)) ?? '')) return [];
      const isReflect = reflectCalled(project, call, REFLECT) && !feedsOwnWrite(call);
      const { key, isSure } = isReflect ? { key: call.arguments[0], isSure: true } : (keyAskedBy(project, call) ?? {});
      if (!key) return [];
      const target = call.arguments[call.arguments.indexOf(key) + 1];
      return keysOf(project, key).flatMap((read) => (isSure || read.id !== undefined ? { ...read, call, target } : []));
    }),
  );
}

/** The reads that are made of a metadata object, wherever it flows. */
function readsFrom(project: Project, object: Ast.Node, depth = 0): Read[] {
  let node = object;
  const passesOn = (at: Ast.Node): boolean =>
    (ts.isExpression(at) && unwrap(at) !== at) ||
    isOperation(at, ts.SyntaxKind.QuestionQuestionToken) ||
    isOperation(at, ts.SyntaxKind.BarBarToken);
  while (passesOn(node.parent)) node = node.parent;
  const { parent } = node;
  if ((ts.isPropertyAccessExpression(parent) || ts.isElementAccessExpression(parent)) && parent.expression === node) {
    const { parent: outer } = parent;
    const kind =
      ts.isBinaryExpression(outer) && outer.left === parent ? outer.operatorToken.kind : ts.SyntaxKind.Unknown;
    if (kind >= ts.SyntaxKind.FirstAssignment && kind <= ts.SyntaxKind.LastAssignment) return [];
    return ts.isElementAccessExpression(parent)
      ? keysOf(project, parent.argumentExpression)
      : [readOf(parent.name.text, parent)];
  }
  if (isOperation(parent, ts.SyntaxKind.InKeyword) && parent.right === node) return keysOf(project, parent.left);
  if (ts.isIfStatement(parent) || ts.isPrefixUnaryExpression(parent) || ts.isExpressionStatement(parent)) return [];
  const name =
    (ts.isVariableDeclaration(parent) || ts.isBindingElement(parent)) && depth < MAX_HELPERS ? parent.name : undefined;
  if (name && ts.isObjectBindingPattern(name)) {
    return name.elements.map((element) =>
      readOf(
        element.dotDotDotToken ? unknown('run-time', element) : textOf(element.propertyName ?? element.name),
        element,
      ),
    );
  }
  const binding = name && ts.isIdentifier(name) ? lookUp(name.text, name) : undefined;
  if (
    !binding ||
    (ts.isSourceFile(binding.scope) && ts.getCombinedModifierFlags(parent as Ast.Declaration) & ts.ModifierFlags.Export)
  )
    return [{ shown: '', node }];
  const uses = descendants(binding.scope, ts.isIdentifier).filter(
    (use) => use.text === binding.name && (use.parent as Ast.NamedDeclaration).name !== use,
  );
  return uses.flatMap((use) => readsFrom(project, use, depth + 1));
}

function contextReads(project: Project): Read[] {
  return project.mentioning('metadata').flatMap((module) =>
    occurrencesIn(module, 'metadata').flatMap((name): Read[] => {
      const { parent } = name;
      if (ts.isBindingElement(parent)) return isContext(project, parent.parent) ? readsFrom(project, parent.name) : [];
      if (!ts.isPropertyAccessExpression(parent) || parent.name !== name) return [];
      if (lastName(parent.expression) !== 'Symbol')
        return isContext(project, unwrap(parent.expression)) ? readsFrom(project, parent) : [];
      const outer = parent.parent;
      if (ts.isElementAccessExpression(outer)) return readsFrom(project, outer);
      // The polyfill assigns or tests the symbol. Any other use could lead to a read.
      const isPolyfill =
        (ts.isBinaryExpression(outer) && outer.left === parent && ts.isExpressionStatement(outer.parent)) ||
        ts.isPrefixUnaryExpression(outer) ||
        ts.isTypeOfExpression(outer) ||
        ts.isComputedPropertyName(outer);
      return isPolyfill ? [] : [{ shown: '', node: parent }];
    }),
  );
}

export function readsOf(project: Project, store: WriteFact['store']): Read[] {
  return project.memo(`${store} reads`, project, () =>
    store === 'reflect' ? reflectReads(project) : contextReads(project),
  );
}

import type { Read } from '../../../model/metadata/reads.js';
import { callsOf } from '../../../model/project/callers.js';
import { isDeclaredName, outermost } from '../../../model/project/names.js';
import type { Project } from '../../../model/project/project.js';
import { lookUp } from '../../../symbols/scopes.js';
import { type Ast, ts } from '../../../syntax/compiler.js';
import { descendants, isFunction, isOperation, lastName, nameOf, parametersOf, unwrap } from '../../../syntax/nodes.js';
import { ENTRIES } from './carriers.js';

export type Holder = 'handler' | 'class';

const EITHER: Holder[] = ['handler', 'class'];
const GETTERS: Record<string, Holder[] | undefined> = { getHandler: ['handler'], getClass: ['class'] };
const MAX_DEPTH = 10;

function usesOf(name: Ast.Identifier): Ast.Identifier[] {
  const binding = lookUp(name.text, name);
  return (binding ? descendants(binding.scope, ts.isIdentifier) : []).filter(
    (word) => word.text === name.text && !isDeclaredName(word) && lookUp(word.text, word) === binding,
  );
}

/** The expressions that one stands for, if they can be told. */
function sourcesOf(project: Project, node: Ast.Expression): readonly (Ast.Expression | undefined)[] | undefined {
  if (ts.isArrayLiteralExpression(node)) return node.elements;
  if (ts.isSpreadElement(node)) return [node.expression];
  if (ts.isConditionalExpression(node)) return [node.whenTrue, node.whenFalse];
  const [declaration] = (ts.isIdentifier(node) && lookUp(node.text, node)?.declarations) || [];
  const isChanged = ({ parent }: Ast.Node): boolean =>
    (ts.isPropertyAccessExpression(parent) && /^(push|unshift|splice)$/.test(parent.name.text)) ||
    ts.isElementAccessExpression(parent) ||
    isOperation(parent, ts.SyntaxKind.EqualsToken);
  if (!declaration || usesOf(node as Ast.Identifier).some(isChanged)) return undefined;
  if (ts.isVariableDeclaration(declaration)) return [declaration.initializer];
  if (ts.isBindingElement(declaration) && ts.isArrayBindingPattern(declaration.parent) && !declaration.dotDotDotToken) {
    const list = declaration.parent.parent.initializer;
    const isPlain = list && ts.isArrayLiteralExpression(list) && !list.elements.some(ts.isSpreadElement);
    return isPlain ? [list.elements[declaration.parent.elements.indexOf(declaration)]] : undefined;
  }
  if (!ts.isParameter(declaration) || declaration.dotDotDotToken) return undefined;
  const index = parametersOf(declaration.parent).indexOf(declaration);
  return callsOf(project, declaration.parent)?.map((call) => call.arguments[index]);
}

/** What a read may look at. */
export function holdersAt(project: Project, written: Ast.Expression | undefined, depth = 0): Holder[] {
  if (!written || depth > MAX_DEPTH) return EITHER;
  const node = unwrap(written);
  if (ts.isCallExpression(node)) return GETTERS[lastName(node.expression) ?? ''] ?? EITHER;
  return sourcesOf(project, node)?.flatMap((each) => holdersAt(project, each, depth + 1)) ?? EITHER;
}

/** What a branch does with the request, if it ends there. */
function outcomeOf(branch: Ast.Statement | undefined): 'passes' | 'refuses' | undefined {
  const last = branch && ts.isBlock(branch) ? branch.statements.at(-1) : branch;
  if (last && ts.isThrowStatement(last)) return 'refuses';
  if (!branch || !last || !ts.isReturnStatement(last)) return undefined;
  const result = last.expression && unwrap(last.expression);
  if (result?.kind === ts.SyntaxKind.FalseKeyword) return 'refuses';
  const isPlain = !result || ts.isIdentifier(result) || result.kind === ts.SyntaxKind.NullKeyword;
  const passes =
    result?.kind === ts.SyntaxKind.TrueKeyword ||
    (result && ts.isCallExpression(result) && lastName(result.expression) === 'handle') ||
    (isPlain && last === (ts.isBlock(branch) ? branch.statements[0] : branch));
  return passes && descendants(branch, ts.isThrowStatement).length === 0 ? 'passes' : undefined;
}

function onlyPasses(branch: Ast.Statement): boolean {
  const returns = descendants(branch, ts.isReturnStatement);
  return returns.length > 0 && returns.every((each) => outcomeOf(each) === 'passes');
}

/** Whether a condition only ever eases the check. `isSet` is its truth when the key is there. */
function eases(project: Project, value: Ast.Node, isSet: boolean, depth: number): boolean {
  const { SyntaxKind } = ts;
  const node = outermost(value);
  const { parent } = node;
  const onward = (next: Ast.Node, truth = isSet): boolean =>
    depth < MAX_DEPTH && eases(project, next, truth, depth + 1);
  if (ts.isPrefixUnaryExpression(parent)) return onward(parent, !isSet);
  if (ts.isAwaitExpression(parent) || (ts.isCallExpression(parent) && lastName(parent.expression) === 'Boolean'))
    return onward(parent);
  if (ts.isBinaryExpression(parent)) {
    const operator = parent.operatorToken.getText();
    if (['||', '&&', '??'].includes(operator)) return onward(parent);
    const other = parent.left === node ? parent.right : parent.left;
    const truth = other.kind === SyntaxKind.TrueKeyword;
    const isFlag = truth || ['false', 'undefined', 'null'].includes(other.getText());
    return isFlag && /^[!=]==?$/.test(operator) && onward(parent, isSet === (truth === operator.startsWith('=')));
  }
  if (ts.isVariableDeclaration(parent))
    return ts.isIdentifier(parent.name) && usesOf(parent.name).every((use) => onward(use));
  if (ts.isIfStatement(parent)) {
    const { thenStatement, elseStatement } = parent;
    if (isSet) return outcomeOf(thenStatement) === 'passes';
    // Without the key the check is made, unless that is where the request passes.
    return (
      outcomeOf(thenStatement) !== 'passes' && outcomeOf(elseStatement) !== 'refuses' && !onlyPasses(thenStatement)
    );
  }
  if (ts.isConditionalExpression(parent) && parent.condition === node) {
    const taken = unwrap(isSet ? parent.whenTrue : parent.whenFalse);
    return (
      taken.kind === SyntaxKind.TrueKeyword ||
      ts.isIdentifier(taken) ||
      (ts.isCallExpression(taken) && lastName(taken.expression) === 'handle')
    );
  }
  const code =
    ts.isReturnStatement(parent) || ts.isArrowFunction(parent) ? ts.findAncestor(parent, isFunction) : undefined;
  if (!code) return false;
  if (nameOf(code) === ENTRIES.guard || nameOf(code) === 'shouldSkip') return isSet;
  return callsOf(project, code)?.every((call) => onward(call)) ?? false;
}

/** Whether all that a reader does with the key is to let the request pass, so that nothing is lost without the reader. */
export function onlyExempts(project: Project, { call, node }: Read): boolean {
  // Where a helper is given the key, its result is what the reader uses.
  const { parent } = outermost(node);
  const made = ts.isCallExpression(parent) ? parent : call;
  return !!made && eases(project, made, true, 0);
}

import type { TypeRead } from '../../effects/run.js';
import type { Application } from '../../model/applications/application.js';
import { Argument } from '../../model/applications/argument.js';
import type { Reflection } from '../../presets/reflection.js';
import { type Ast, ts } from '../../syntax/compiler.js';
import { descendants, type FunctionNode, isFunction, isOperation, textOf } from '../../syntax/nodes.js';

/** What the code around a read does with the type. */
export interface Reader {
  node: Ast.Node;
  /** The globals that it tells apart, in lower case, if it goes on with any other. */
  handles: string[];
}

const BUILT_IN = /^(Object|String|Number|Boolean|Date|Array|Promise)$/i;

function isCompared({ parent }: Ast.Node): boolean {
  const isTest = ts.isBinaryExpression(parent) && /^[=!]==?$/.test(ts.tokenToString(parent.operatorToken.kind) ?? '');
  return isTest || ts.isCaseClause(parent) || ts.isArrayLiteralExpression(parent);
}

/** The globals that some code tests for, by value or by name. None, if it throws for what it does not expect. */
function handledIn(code: FunctionNode): string[] {
  const isWord = (node: Ast.Node): node is Ast.Identifier | Ast.StringLiteral =>
    ts.isIdentifier(node) || ts.isStringLiteral(node);
  const isTypeOf = ({ parent }: Ast.Node): boolean =>
    ts.isBinaryExpression(parent) && ts.isTypeOfExpression(parent.left);
  const tests = descendants(code, isWord).filter(
    (word) => BUILT_IN.test(word.text) && isCompared(word) && !isTypeOf(word),
  );
  const branches = tests.map((word) =>
    ts.findAncestor(word, (at) => (ts.isIfStatement(at) && word.end <= at.expression.end) || ts.isSwitchStatement(at)),
  );
  const refuses = (node: Ast.Node): boolean =>
    node.parent === code.body || branches.some((branch) => ts.findAncestor(node, (at) => at === branch));
  return descendants(code, ts.isThrowStatement).some(refuses) ? [] : tests.map(({ text }) => text.toLowerCase());
}

/** The uses of the variable that a read is kept in. */
function usesOf(read: Ast.Node, code: Ast.Node): Ast.Node[] {
  const name = textOf(ts.findAncestor(read, ts.isVariableDeclaration)?.name);
  return descendants(code, ts.isIdentifier).filter(({ text }) => text === name);
}

/** Whether the code gets by without an emitted type: it asks whether there is one, and throws nothing. */
function isOptional(read: Ast.Node, code: Ast.Node): boolean {
  const isAsked = (node: Ast.Node): boolean => {
    const { parent } = node;
    if (ts.isAsExpression(parent) || ts.isParenthesizedExpression(parent)) return isAsked(parent);
    if (ts.isBinaryExpression(parent))
      return parent.left === node && /^(\?\?|\|\||&&)$/.test(ts.tokenToString(parent.operatorToken.kind) ?? '');
    if (ts.isConditionalExpression(parent)) return parent.condition === node;
    return ts.isIfStatement(parent) || ts.isPrefixUnaryExpression(parent) || ts.isOptionalChain(parent);
  };
  return descendants(code, ts.isThrowStatement).length === 0 && [read, ...usesOf(read, code)].some(isAsked);
}

/** Whether the type is read in any case, but stands in only for a value that is missing. */
function isFallback(read: Ast.Node, code: Ast.Node): boolean {
  const isSecondChoice = (node: Ast.Node): boolean => {
    const { parent } = node;
    const { QuestionQuestionToken, BarBarToken, EqualsToken, QuestionQuestionEqualsToken } = ts.SyntaxKind;
    if (ts.isConditionalExpression(parent)) return parent.condition !== node;
    if (ts.isPropertyAccessExpression(parent) || ts.isCallExpression(parent)) return isSecondChoice(parent);
    return [QuestionQuestionToken, BarBarToken, EqualsToken, QuestionQuestionEqualsToken].some(
      (operator) => isOperation(parent, operator) && parent.right === node,
    );
  };
  return usesOf(read, code).some(isSecondChoice);
}

function mayStateType(argument: Argument, mayBeText: boolean): boolean {
  const { kind, keys } = argument;
  if (kind !== 'object') return kind === 'string' ? mayBeText : !/^(number|boolean|null|undefined)$/.test(kind ?? '');
  return keys?.some((key) => mayStateType(argument.at(key), /type|kind/i.test(key))) ?? true;
}

function subjectOf({ site: { kind } }: Application, key: string): Reflection['reads'] | undefined {
  if (key === 'design:returntype') return kind === 'method' ? 'type' : undefined;
  if (key === 'design:type') return /^(class|method|parameter)$/.test(kind) ? undefined : 'type';
  if (kind === 'parameter') return 'type';
  return kind === 'class' || kind === 'method' ? 'parameters' : undefined;
}

function inferFrom(application: Application, { key, node }: TypeRead): [Reflection, Reader][] {
  const { project, call, site } = application;
  const reads = subjectOf(application, key);
  const code = ts.findAncestor(node, isFunction);
  if (!reads || !code) return [];
  const args = Argument.ofCall(project.shallowReader, call);
  const { handles, ...habits } = project.memo('habits', node, () => ({
    handles: handledIn(code),
    isFallback: isFallback(node, code),
    isOptional: isOptional(node, code),
  }));
  if (handles.includes('object')) return [];
  if (call?.arguments.some((_node, at) => mayStateType(args.at(String(at)), habits.isFallback))) return [];
  const reflection: Reflection = {
    reads,
    injects: site.kind === 'class' ? 'on-demand' : undefined,
    refuses: habits.isOptional ? ['Object', 'Function'] : ['Object', 'Function', 'undefined'],
    consequence: 'it never learns the declared type',
  };
  return [[reflection, { node, handles }]];
}

/** What a project's own decorator reads, unless an argument may give it the type. */
export function inferredReflections(application: Application): [Reflection, Reader][] {
  const all = application.effects.typeReads.filter(
    ({ key }, at, reads) => reads.findIndex((other) => other.key === key) === at,
  );
  return all.flatMap((read) => inferFrom(application, read));
}

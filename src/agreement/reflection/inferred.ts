import type { TypeRead } from '../../effects/run.js';
import type { Application } from '../../model/applications/application.js';
import { Argument } from '../../model/applications/argument.js';
import type { Reflection } from '../../presets/reflection.js';
import { type Ast, ts } from '../../syntax/compiler.js';
import { descendants, isFunction, isOperation, textOf } from '../../syntax/nodes.js';

/** What the code around a read does with the type. */
export interface Reader {
  node: Ast.Node;
  /** The globals that it tells apart, if it goes on with any other. */
  handles: string[];
}

const BUILT_IN = /^(Object|String|Number|Boolean|Date|Array)$/;

function isCompared({ parent }: Ast.Node): boolean {
  const isTest = ts.isBinaryExpression(parent) && /^[=!]==?$/.test(ts.tokenToString(parent.operatorToken.kind) ?? '');
  return isTest || ts.isCaseClause(parent) || ts.isArrayLiteralExpression(parent);
}

/** Whether the type is read in any case, but stands in only for a value that is missing. */
function isFallback(read: Ast.Node, code: Ast.Node): boolean {
  const name = textOf(ts.findAncestor(read, ts.isVariableDeclaration)?.name);
  const isSecondChoice = (node: Ast.Node): boolean => {
    const { parent } = node;
    const { QuestionQuestionToken, BarBarToken, EqualsToken, QuestionQuestionEqualsToken } = ts.SyntaxKind;
    if (ts.isConditionalExpression(parent)) return parent.condition !== node;
    if (ts.isPropertyAccessExpression(parent) || ts.isCallExpression(parent)) return isSecondChoice(parent);
    return [QuestionQuestionToken, BarBarToken, EqualsToken, QuestionQuestionEqualsToken].some(
      (operator) => isOperation(parent, operator) && parent.right === node,
    );
  };
  return descendants(code, ts.isIdentifier).some((word) => word.text === name && isSecondChoice(word));
}

function mayStateType(argument: Argument, mayBeText: boolean): boolean {
  const { kind, keys } = argument;
  if (kind !== 'object') return kind === 'string' ? mayBeText : !/^(number|boolean|null|undefined)$/.test(kind ?? '');
  return keys?.some((key) => mayStateType(argument.at(key), /type|kind/i.test(key))) ?? true;
}

function subjectOf({ site: { kind } }: Application, key: string): Reflection['reads'] | undefined {
  if (key === 'design:returntype') return kind === 'method' ? 'type' : undefined;
  if (key === 'design:type') return /^(class|method|parameter)$/.test(kind) ? undefined : 'type';
  return kind === 'parameter' ? 'type' : kind === 'class' || kind === 'method' ? 'parameters' : undefined;
}

function inferFrom(application: Application, { key, node }: TypeRead): [Reflection, Reader][] {
  const { project, call, site } = application;
  const reads = subjectOf(application, key);
  const code = ts.findAncestor(node, isFunction);
  if (!reads || !code) return [];
  const args = Argument.ofCall(project.shallowReader, call);
  if (call?.arguments.some((_node, at) => mayStateType(args.at(String(at)), isFallback(node, code)))) return [];
  const mayThrow = descendants(code, ts.isThrowStatement).length > 0;
  const compared = descendants(code, ts.isIdentifier).filter((word) => BUILT_IN.test(word.text) && isCompared(word));
  const handles = mayThrow ? [] : compared.map(({ text }) => text);
  if (handles.includes('Object')) return [];
  const reflection: Reflection = {
    reads,
    injects: site.kind === 'class' ? 'on-demand' : undefined,
    refuses: ['Object', 'Function', 'undefined'],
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

import { lookUp } from '../../symbols/scopes.js';
import { type Ast, ts } from '../../syntax/compiler.js';
import { typeOf } from '../../syntax/jsdoc.js';
import { descendants, isOperation, lastName, nameOf, textOf, unwrap } from '../../syntax/nodes.js';
import { lineageOf } from '../project/hierarchy.js';
import { outermost } from '../project/names.js';
import type { Project } from '../project/project.js';
import { type Answer, isOptionsType } from '../types/parameter-types.js';
import { memberOfThis } from './members.js';

const OPTIONS_NAME = /^_*(opt(ion)?s|config|props|settings|init)$|Options$/;

/** The places in its function that read a parameter. */
export function usesOf(node: Ast.ParameterDeclaration): Ast.Identifier[] {
  const name = textOf(node.name);
  return descendants(node.parent, ts.isIdentifier).filter((found) => {
    const isName =
      (found.parent as Ast.NamedDeclaration).name === found && !ts.isShorthandPropertyAssignment(found.parent);
    return found.text === name && !isName && lookUp(name, found)?.declarations.includes(node);
  });
}

/** The expression that has a use's value: `use`, or `(use ?? {})`. */
function valueAround(use: Ast.Node): Ast.Node {
  const node = outermost(use);
  const hasFallback = [ts.SyntaxKind.QuestionQuestionToken, ts.SyntaxKind.BarBarToken].some((operator) =>
    isOperation(node.parent, operator),
  );
  return hasFallback ? valueAround(node.parent) : node;
}

/** All its properties are copied. */
function isCopied(value: Ast.Node): boolean {
  const { parent } = value;
  if (ts.isSpreadAssignment(parent) || ts.isForInStatement(parent)) return true;
  return ts.isCallExpression(parent) && /^(assign|entries|keys)$/.test(lastName(parent.expression) ?? '');
}

/** One of its properties is read, other than what a string, a list or a class has. */
function isPicked(value: Ast.Node): boolean {
  const { parent } = value;
  if (ts.isVariableDeclaration(parent)) return ts.isObjectBindingPattern(parent.name);
  if (ts.isBinaryExpression(parent))
    return parent.operatorToken.kind === ts.SyntaxKind.EqualsToken && ts.isObjectLiteralExpression(parent.left);
  if (!ts.isPropertyAccessExpression(parent) || /^(length|prototype|constructor)$/.test(parent.name.text)) return false;
  return !ts.isCallExpression(parent.parent) || parent.parent.expression !== parent;
}

/** It goes to `super()`, in the place of an options object. */
function isBaseOptions(project: Project, value: Ast.Node): boolean {
  const { parent: call } = value;
  const owner = ts.findAncestor(call, ts.isClassLike);
  if (!owner || !ts.isCallExpression(call) || call.expression.kind !== ts.SyntaxKind.SuperKeyword) return false;
  const bases = lineageOf(project, owner).classes.slice(1);
  const code = bases.flatMap(({ members }) => members.filter(ts.isConstructorDeclaration).slice(-1))[0];
  const parameter = code?.parameters[call.arguments.indexOf(value as Ast.Expression)];
  if (!parameter || parameter.dotDotDotToken) return call.arguments.length === 1;
  // Classes that extend each other have no base to ask.
  return (
    !lineageOf(project, parameter.parent.parent as Ast.ClassLikeDeclaration).classes.includes(owner) &&
    isOptionsObject(project, parameter)
  );
}

function byDefault(written: Ast.Expression | undefined): Answer {
  const value = written && unwrap(written);
  if (!value) return undefined;
  if (ts.isObjectLiteralExpression(value)) return true;
  return ts.isLiteralExpression(value) || ts.isArrayLiteralExpression(value) || /^(true|false)$/.test(value.getText())
    ? false
    : undefined;
}

/** Whether a constructor's parameter is a bag of named values: by its type, else by its default, its name or its uses. */
export function isOptionsObject(project: Project, node: Ast.ParameterDeclaration): boolean {
  if (!ts.isIdentifier(node.name)) return true;
  const [type, name, values] = [typeOf(node), node.name.text, usesOf(node).map(valueAround)];
  const isMergedIn = ({ parent }: Ast.Node): boolean =>
    ts.isCallExpression(parent) &&
    lastName(parent.expression) === 'assign' &&
    parent.arguments[0]?.kind === ts.SyntaxKind.ThisKeyword;
  const isKept =
    ts.isParameterPropertyDeclaration(node, node.parent) ||
    values.some(({ parent }) => isOperation(parent, ts.SyntaxKind.EqualsToken) && memberOfThis(parent.left));
  // What is kept whole and asked for its name is more likely a class.
  const isRead = (value: Ast.Node): boolean =>
    isCopied(value) ||
    (isPicked(value) && !(isKept && textOf((value.parent as Ast.PropertyAccessExpression).name) === 'name'));
  const isOwnType = type?.getText() === nameOf(node.parent.parent);
  if (values.some(isMergedIn) || (type && isOwnType && !isKept && values.some(isRead))) return true;
  return (
    (type && isOptionsType(project, type, name)) ??
    byDefault(node.initializer) ??
    (OPTIONS_NAME.test(name) || values.some((value) => isRead(value) || isBaseOptions(project, value)))
  );
}

import { constantOf } from '../effects/constants.js';
import { Unknown } from '../interpreter/index.js';
import type { Project } from '../model/project/project.js';
import type { Change } from '../model/rule.js';
import { moduleOf } from '../symbols/modules.js';
import { lookUp } from '../symbols/scopes.js';
import { nodesOf } from '../symbols/symbols.js';
import { type Ast, ts } from '../syntax/compiler.js';
import { isJavaScript, textOf, unwrap } from '../syntax/nodes.js';
import { constructionsOf, isPlainObject } from './constructions.js';
import { appendItems, removeItem } from './lists.js';
import { addBelow, after, before, indentAt, insert, semicolon } from './text.js';
import { optionsFor, twinsOf } from './typed.js';
import { isReachedUnnamed } from './unnamed-uses.js';

/** A parameter that becomes a property. */
export interface Move {
  parameter: Ast.ParameterDeclaration;
  name: string;
  fallback: Ast.Expression | undefined;
}

function isUndefined(node: Ast.Expression): boolean {
  return node.getText() === 'undefined';
}

function isDefined(project: Project, written: Ast.Expression): boolean {
  const node = unwrap(written);
  if (ts.isLiteralExpression(node) || ts.isTemplateExpression(node)) return true;
  const declaration = nodesOf(project.symbols.resolve(node)).find(ts.isParameter);
  if (declaration) {
    const { initializer, questionToken, type } = declaration;
    if (questionToken || initializer) return !!initializer && !isUndefined(initializer);
    if (/^(string|number|boolean)(\[\])*$/.test(type?.getText() ?? '')) return true;
  }
  const value = constantOf(project.reader, node);
  if (!(value instanceof Unknown)) return value !== undefined;
  const type = twinsOf(project, [written])[0]?.getType();
  return !!type && !type.isAny() && !type.isUnknown() && !type.isNullable();
}

function mayBeNull(project: Project, argument: Ast.Expression): boolean {
  const type = twinsOf(project, [argument])[0]?.getType();
  const parts = type?.isUnion() ? type.getUnionTypes() : [type];
  return parts.some((part) => !part || part.isNull() || part.isAny() || part.isUnknown() || part.isTypeParameter());
}

function property(name: string, value: string): string {
  return value === name ? name : `${name}: ${value}`;
}

/** Whether an object surely has a key, so that the compiler would refuse another before its spread. */
function alwaysHas(project: Project, object: Ast.Expression, name: string): boolean {
  const [declaration, value] = nodesOf(project.symbols.resolve(object));
  const isUntyped = declaration && !(declaration as Ast.VariableDeclaration).type;
  const keys =
    isUntyped && value && ts.isObjectLiteralExpression(value)
      ? value.properties.map((each) => textOf(each.name))
      : [undefined];
  if (!keys.includes(undefined)) return keys.includes(name);
  return twinsOf(project, [object])[0]?.getType().getProperty(name)?.isOptional() === false;
}

function rewriteApplication(
  project: Project,
  call: Ast.CallExpression,
  { parameter, name }: Move,
): Change[] | undefined {
  const { arguments: given } = call;
  const { parameters } = parameter.parent;
  const [argument, last] = [given[parameters.indexOf(parameter)], given.at(-1)];
  if (!argument || !last) return [];
  const isBeyond = given.length > parameters.length && !parameters.at(-1)?.dotDotDotToken;
  const hasNamed = isBeyond || (ts.isSpreadElement(last) ? undefined : isPlainObject(project, last));
  if (hasNamed === undefined) return undefined;
  if (hasNamed && argument === last) return [];
  const previous = given[given.indexOf(argument) - 1];
  // Left in last place, a plain object would be taken for the named arguments.
  const canGo = argument !== last || !previous || isPlainObject(project, previous) === false;
  if (isUndefined(argument) && canGo) return removeItem(given, argument);
  if (optionsFor(project, call).exactOptionalPropertyTypes && !isDefined(project, argument)) return undefined;
  const entry = property(name, argument.getText());
  if (argument === last) return [before(argument, entry === name ? '{ ' : `{ ${name}: `), after(argument, ' }')];
  const removal = removeItem(given, argument, argument);
  if (!hasNamed) return [...removal, ...appendItems(given, [`{ ${entry} }`])];
  const spread = ts.isObjectLiteralExpression(last)
    ? last.properties.filter(ts.isSpreadAssignment).map(({ expression }) => expression)
    : [last];
  if (spread.some((object) => alwaysHas(project, object, name))) return undefined;
  if (!ts.isObjectLiteralExpression(last)) return [...removal, before(last, `{ ${entry}, ...`), after(last, ' }')];
  const keys = last.properties.map((each) => textOf(each.name));
  if (keys.includes(name)) return undefined;
  const [first] = last.properties;
  if (!first) return [...removal, insert(last.getSourceFile(), last.properties.pos, ` ${entry} `)];
  // What is spread may hold the name, and a named argument wins over a positional one.
  return [
    ...removal,
    ...(keys.includes(undefined) ? [before(first, `${entry}, `)] : appendItems(last.properties, [entry])),
  ];
}

/** The value to assign for an argument, which gives way to the default if it is `undefined`. */
function valueFor(project: Project, argument: Ast.Expression, { fallback }: Move): string | undefined {
  const text = argument.getText();
  const isStrict = optionsFor(project, argument).exactOptionalPropertyTypes;
  if ((!fallback && !isStrict) || isDefined(project, argument)) return text;
  const isPortable =
    fallback && (ts.isLiteralExpression(fallback) || /^(true|false|-\d+|\[\])$/.test(fallback.getText()));
  if (!isPortable) return undefined;
  // `null` is an argument like any other, which `??` would lose.
  if (isJavaScript(moduleOf(argument).fileName) || mayBeNull(project, argument))
    return ts.isIdentifier(argument) ? `${text} === undefined ? ${fallback.getText()} : ${text}` : undefined;
  return `${ts.isLeftHandSideExpression(argument) ? text : `(${text})`} ?? ${fallback.getText()}`;
}

/** Left to itself, `Object.assign` gives a value no type to go by, and makes an optional property a required one. */
function assignFor(project: Project, { expression }: Ast.NewExpression, needsTypes: boolean): string | undefined {
  if (lookUp('Object', expression)) return undefined;
  if (!needsTypes || isJavaScript(expression.getSourceFile().fileName)) return 'Object.assign';
  const type = nodesOf(project.symbols.resolve(expression, 'type')).find(ts.isClassDeclaration);
  const name = expression.getText();
  return type && !type.typeParameters ? `Object.assign<${name}, Partial<${name}>>` : undefined;
}

function rewriteDirect(
  project: Project,
  call: Ast.NewExpression | Ast.CallExpression,
  move: Move,
): Change[] | undefined {
  const given: readonly Ast.Expression[] = call.arguments ?? [];
  const { parameter, name } = move;
  const argument = given[parameter.parent.parameters.indexOf(parameter)];
  if (!argument) return [];
  if (isUndefined(argument)) return removeItem(given, argument);
  const value = valueFor(project, argument, move);
  if (value === undefined) return undefined;
  const removal = removeItem(given, argument, argument);
  if (ts.isNewExpression(call)) {
    const assign = assignFor(project, call, !move.fallback || /=>|\bfunction\b|^[[{]/.test(value));
    return assign
      ? [before(call, `${assign}(`), ...removal, after(call, `, { ${property(name, value)} })`)]
      : undefined;
  }
  const statement = call.parent;
  if (!ts.isExpressionStatement(statement) || !ts.isBlock(statement.parent)) return undefined;
  const source = call.getSourceFile();
  const assignment = `this.${name} = ${value}${semicolon(source)}`;
  return [...removal, addBelow(source, statement.end, indentAt(source, statement.getStart()), [assignment])];
}

/** Rewrites every call that gives a parameter its value, unless one of them cannot be. */
export function passByName(project: Project, move: Move): Change[] | undefined {
  const { parameter } = move;
  const type = parameter.parent.parent as Ast.ClassLikeDeclaration;
  const { applications, direct, isWhole } = constructionsOf(project, type);
  const index = parameter.parent.parameters.indexOf(parameter);
  const isSpread = [...applications, ...direct].some((call) =>
    call.arguments?.slice(0, index + 1).some(ts.isSpreadElement),
  );
  if (!isWhole || isSpread || isReachedUnnamed(project, type)) return undefined;
  const rewrites = [
    ...applications.map((call) => rewriteApplication(project, call, move)),
    ...direct.map((call) => rewriteDirect(project, call, move)),
  ];
  if (rewrites.includes(undefined)) return undefined;
  const changes = rewrites.flatMap((rewrite) => rewrite ?? []);
  // One call may be an argument of another.
  const overlaps = (a: Change): boolean =>
    changes.some((b) => a !== b && a.source === b.source && a.start < b.end && b.start < a.end);
  return changes.some(overlaps) ? undefined : changes;
}

import { constantOf } from '../../effects/constants.js';
import { Obj, objectPrototype, Unknown } from '../../interpreter/index.js';
import { lookUp } from '../../symbols/scopes.js';
import { nodesOf } from '../../symbols/symbols.js';
import { type Ast, ts } from '../../syntax/compiler.js';
import { hasModifier, parametersOf, resultsOf, textOf, unwrap } from '../../syntax/nodes.js';
import type { Application } from '../applications/application.js';
import type { Project } from '../project/project.js';
import { all, type Answer } from '../types/parameter-types.js';
import { AttributeClass, signaturesOf } from './attribute-class.js';

/** What an application gives an attribute of the runtime, and what the attribute takes. */
export interface Arguments {
  attribute?: AttributeClass;
  /** The counts of positional arguments that it may have. Empty after a spread. */
  counts: number[];
  /** Empty where the constructor is out of sight. */
  accepted: { least: number; most: number }[];
  named: string[];
  /** The names that it takes. Absent where a base is out of sight. */
  settable?: string[];
}

const BUILT_INS: Record<string, { least: number; most: number; names?: string[] } | undefined> = {
  Tag: { least: 2, most: 2 },
  Obsolete: { least: 0, most: 1, names: ['error'] },
  AttributeUsage: { least: 0, most: 1, names: ['allowMultiple', 'inherited'] },
};

/** Whether a variable is declared with a type that no object has. */
function isDeclaredPrimitive(project: Project, node: Ast.Expression): boolean {
  const [declaration] = nodesOf(project.symbols.resolve(node));
  return /^(string|number|boolean)$/.test((declaration as Ast.VariableDeclaration | undefined)?.type?.getText() ?? '');
}

function acceptedBy(attribute: AttributeClass): Arguments['accepted'] {
  const signatures = attribute.lineage.classes.map(signaturesOf).find((found) => found.length > 0);
  if (!signatures) return attribute.isWhole ? [{ least: 0, most: 0 }] : [];
  return signatures.map(parametersOf).map((parameters) => ({
    least: parameters.findLastIndex((p) => !p.questionToken && !p.initializer && !p.dotDotDotToken) + 1,
    most: parameters.some((p) => p.dotDotDotToken) ? Infinity : parameters.length,
  }));
}

export function argumentsOf({ project, runtimePart, call }: Application): Arguments | undefined {
  if (!runtimePart || !call || runtimePart.call !== call) return undefined;
  const count = call.arguments.length;
  const hasSpread = call.arguments.some(ts.isSpreadElement);
  const builtIn = runtimePart.attribute ? undefined : BUILT_INS[runtimePart.name];
  if (builtIn && !builtIn.names) return { counts: hasSpread ? [] : [count], accepted: [builtIn], named: [] };
  const attribute = runtimePart.attribute && new AttributeClass(project, runtimePart.attribute);
  const last = call.arguments.at(-1);
  const written = last && !ts.isSpreadElement(last) ? unwrap(last) : undefined;
  const isLiteral = written && ts.isObjectLiteralExpression(written);
  const value = written && !isLiteral ? constantOf(project.reader, written) : undefined;
  const object = value instanceof Obj && value.proto === objectPrototype ? value : undefined;
  const mayBeNamed =
    value instanceof Unknown &&
    written &&
    !ts.isLiteralExpression(written) &&
    !ts.isNewExpression(written) &&
    !ts.isTemplateExpression(written) &&
    !isDeclaredPrimitive(project, written);
  const keys = isLiteral ? written.properties.map(({ name }) => textOf(name)) : [...(object?.props.keys() ?? [])];
  const positional = isLiteral || object ? count - 1 : count;
  const counts = mayBeNamed ? [count, count - 1] : [positional];
  const builtIns = builtIn ? [builtIn] : [];
  return {
    attribute,
    counts: hasSpread ? [] : counts,
    accepted: attribute ? acceptedBy(attribute) : builtIns,
    settable:
      builtIn?.names ??
      (attribute?.isWhole
        ? attribute.members.filter(({ isReadable, writer }) => isReadable && writer).map(({ name }) => name)
        : undefined),
    named: keys.filter((key) => typeof key === 'string'),
  };
}

function isConstantName(project: Project, node: Ast.Identifier | Ast.PropertyAccessExpression, depth: number): Answer {
  const target = project.symbols.resolve(node);
  const nodes = nodesOf(target);
  if (nodes.some((found) => ts.isClassLike(found) || ts.isEnumMember(found) || ts.isEnumDeclaration(found)))
    return true;
  const [declaration, initializer] = nodes;
  if (!declaration) {
    if (target) return undefined;
    if (ts.isIdentifier(node))
      return !lookUp(node.text, node) && /^(undefined$|[A-Z])/.test(node.text) ? true : undefined;
    return /^process\b/.test(node.getText()) ||
      (!/^[A-Z][a-z]/.test(node.getText()) &&
        isConstant(project, node.expression, depth) === false &&
        !nodesOf(project.symbols.resolve(node.expression)).some(ts.isObjectLiteralExpression))
      ? false
      : undefined;
  }
  if (ts.isPropertyDeclaration(declaration) && !hasModifier(declaration, ts.SyntaxKind.ReadonlyKeyword)) return false;
  const value = initializer ?? declaration;
  if (ts.isExpression(value)) return isConstant(project, value, depth);
  const isDeclaredConstant = ts.isVariableDeclaration(declaration) && declaration.parent.flags & ts.NodeFlags.Const;
  return isDeclaredConstant || ts.isBindingElement(declaration) || ts.isPropertyDeclaration(declaration)
    ? undefined
    : false;
}

function isConstant(project: Project, written: Ast.Expression, depth = 0): Answer {
  if (depth > 24) return undefined;
  const node = unwrap(written);
  const each = (...parts: readonly Ast.Expression[]): Answer =>
    all(parts.map((part) => isConstant(project, part, depth + 1)));
  if (ts.isIdentifier(node) || ts.isPropertyAccessExpression(node))
    return project.memo('constant', node, () => isConstantName(project, node, depth + 1));
  if (ts.isArrayLiteralExpression(node)) return each(...node.elements);
  if (ts.isSpreadElement(node) || ts.isVoidExpression(node)) return each(node.expression);
  if (ts.isElementAccessExpression(node)) return each(node.argumentExpression) && undefined;
  if (ts.isPrefixUnaryExpression(node)) return each(node.operand);
  if (ts.isBinaryExpression(node)) return each(node.left, node.right);
  if (ts.isConditionalExpression(node)) return each(node.condition, node.whenTrue, node.whenFalse);
  if (ts.isTemplateExpression(node)) return each(...node.templateSpans.map(({ expression }) => expression));
  if (ts.isArrowFunction(node)) {
    const [result, ...others] = resultsOf(node);
    const type = result && ts.isArrayLiteralExpression(result) ? result.elements[0] : result;
    if (!type || others.length > 0 || !(ts.isIdentifier(type) || ts.isPropertyAccessExpression(type))) return false;
    return (
      project.symbols.classOf(type) !== undefined ||
      (nodesOf(project.symbols.resolve(type)).length === 0 ? each(type) : false)
    );
  }
  return ts.isLiteralExpression(node) || /^(true|false|null)$/.test(node.getText());
}

/** The arguments that are surely not constants. Each value in a trailing object is an argument of its own. */
export function variableArguments({ project, call }: Application): Ast.Expression[] {
  return (call?.arguments ?? []).flatMap((argument, index, list) => {
    const named =
      index === list.length - 1
        ? [unwrap(argument), ...nodesOf(project.symbols.resolve(argument))].find(ts.isObjectLiteralExpression)
        : undefined;
    const values = named?.properties.flatMap((property) => {
      if (ts.isPropertyAssignment(property)) return [property.initializer];
      return ts.isShorthandPropertyAssignment(property) ? [property.name] : [];
    });
    return (values ?? [argument]).filter((value) => isConstant(project, value) === false);
  });
}

/** Whether the first argument is surely absent or empty. */
export function lacksText({ project, runtimePart }: Application): boolean {
  const call = runtimePart?.call && ts.isCallExpression(runtimePart.call) ? runtimePart.call : undefined;
  if (
    !call ||
    !(ts.isDecorator(call.parent) || ts.isCallExpression(call.parent) || call.arguments.every(ts.isStringLiteralLike))
  )
    return false;
  const [first] = call.arguments;
  if (first && ts.isSpreadElement(first)) return false;
  const value = first && constantOf(project.reader, first);
  return (
    value === undefined ||
    value === null ||
    value === '' ||
    (first !== undefined && ts.isObjectLiteralExpression(first))
  );
}

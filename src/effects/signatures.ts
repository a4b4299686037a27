import type { TargetName } from '../presets/format.js';
import { nodesOf, type Symbols } from '../symbols/symbols.js';
import { type Ast, ts } from '../syntax/compiler.js';
import { isFunction, parametersOf, resultsOf, textOf } from '../syntax/nodes.js';

/** What a decorator's declared type says. */
export interface Signature {
  isFactory: boolean;
  targets: TargetName[];
  isStandard: boolean;
}

/** Where the compiler accepts each type, which is more than the names say. */
const LEGACY: Record<string, TargetName[] | undefined> = {
  ClassDecorator: ['class'],
  MethodDecorator: ['method', 'getter', 'setter', 'accessor'],
  PropertyDecorator: ['property', 'method'],
  ParameterDecorator: ['parameter'],
};

const STANDARD = /^Class(Method|Field|Getter|Setter|Accessor)?DecoratorContext$/;

type Reading = Omit<Signature, 'isFactory'> | undefined;

function joined(readings: Reading[]): Reading {
  const [first] = readings;
  if (!first || readings.some((reading) => reading?.isStandard !== first.isStandard)) return undefined;
  return { isStandard: first.isStandard, targets: [...new Set(readings.flatMap((reading) => reading?.targets ?? []))] };
}

function ofContext(type: Ast.TypeNode | undefined): Reading {
  if (type && ts.isUnionTypeNode(type)) return joined(type.types.map(ofContext));
  const match = type && ts.isTypeReferenceNode(type) ? STANDARD.exec(textOf(type.typeName) ?? '') : null;
  return match ? { isStandard: true, targets: [(match[1] ?? 'class').toLowerCase() as TargetName] } : undefined;
}

function asDecorator(symbols: Symbols, node: Ast.Node | undefined, depth = 0): Reading {
  if (!node || depth > 8) return undefined;
  if (ts.isFunctionLike(node)) return ofContext(parametersOf(node)[1]?.type);
  if (ts.isParenthesizedTypeNode(node) || ts.isTypeAliasDeclaration(node))
    return asDecorator(symbols, node.type, depth + 1);
  if (ts.isUnionTypeNode(node) || ts.isIntersectionTypeNode(node))
    return joined(node.types.map((type) => asDecorator(symbols, type, depth + 1)));
  if (!ts.isTypeReferenceNode(node)) return undefined;
  const target = symbols.resolve(node.typeName, 'type');
  if (target) return asDecorator(symbols, nodesOf(target)[0], depth + 1);
  const targets = LEGACY[textOf(node.typeName) ?? ''];
  return targets && { isStandard: false, targets };
}

function asFactory(symbols: Symbols, node: Ast.Node | undefined): Reading {
  if (!node || !ts.isFunctionLike(node)) return undefined;
  if (node.type) return asDecorator(symbols, node.type);
  return isFunction(node) ? joined(resultsOf(node).map((result) => asDecorator(symbols, result))) : undefined;
}

/** The declared type of what a decorator names, where all its overloads agree. */
export function signatureOf(symbols: Symbols, callee: Ast.Expression): Signature | undefined {
  const nodes = nodesOf(symbols.resolve(callee));
  const annotation = nodes.find(ts.isVariableDeclaration)?.type;
  const functions = nodes.filter(ts.isFunctionLike);
  const overloads = functions.filter((node) => !(isFunction(node) && node.body));
  const shown = overloads.length > 0 ? overloads : functions;
  const forms = annotation ? [annotation] : shown;
  const plain = joined(forms.map((node) => asDecorator(symbols, node)));
  const made = plain ? undefined : joined(forms.map((node) => asFactory(symbols, node)));
  return plain ? { ...plain, isFactory: false } : made && { ...made, isFactory: true };
}

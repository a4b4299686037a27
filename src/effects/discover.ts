import { closureOf, Env, evaluate, invoke, isCallable, Obj, unknown, type Value } from '../interpreter/index.js';
import type { Module } from '../symbols/modules.js';
import { lookUp } from '../symbols/scopes.js';
import { nodesOf } from '../symbols/symbols.js';
import { type Ast, ts } from '../syntax/compiler.js';
import {
  descendants,
  type FunctionNode,
  isFunction,
  isOperation,
  isStatic,
  lastName,
  parametersOf,
  resultsOf,
  unwrap,
} from '../syntax/nodes.js';
import type { Reader } from './reader.js';
import type { DecoratorRun } from './run.js';
import { functionsReturnedBy, hasDecoratorShape, hasFactoryShape, isDecoratorType, takesContext } from './shapes.js';
import { simulateAlone } from './simulate.js';
import type { Site } from './sites.js';
import { FAMILY_NAME, type Instance } from './stored.js';

// A library defines decorators that it never applies. These are found by their shape and tried on imagined sites.

const SITES: Site[] = [
  { kind: 'class' },
  { kind: 'field', member: 'member' },
  { kind: 'method', member: 'member' },
  { kind: 'parameter', member: 'member', index: 0 },
];

const HINT =
  /Decorator|decorator\(|Attribute|Annotation|[mM]etadata|\b_?(target|ctor|proto|klass|clazz|constructor)\s*[:,)]|: (any|[oO]bject), _?\w?\??: (string|symbol|Pro)/;
const FACTORY_NAME = /decorator|attribute|annotation/i;
const KNOWN_FACTORY = /^make(Param|Prop)?Decorator$/;

/** The functions and constants that a file declares at its top, in its namespaces, and as static members. */
function definitionsIn(statements: readonly Ast.Node[]): Ast.Node[] {
  return statements.flatMap((node): Ast.Node[] => {
    if (ts.isFunctionDeclaration(node) || ts.isMethodDeclaration(node)) return node.body ? [node] : [];
    if (ts.isModuleDeclaration(node)) return node.body ? definitionsIn([node.body]) : [];
    if (ts.isModuleBlock(node)) return definitionsIn(node.statements);
    if (ts.isClassDeclaration(node)) return definitionsIn(node.members.filter(isStatic));
    if (ts.isVariableStatement(node)) return definitionsIn(node.declarationList.declarations);
    if (ts.isExportAssignment(node)) return [unwrap(node.expression)];
    const assigned = ts.isExpressionStatement(node) ? node.expression : undefined;
    if (assigned && isOperation(assigned, ts.SyntaxKind.EqualsToken)) return [unwrap(assigned.right)];
    const holds = ts.isVariableDeclaration(node) || ts.isPropertyDeclaration(node) || ts.isPropertyAssignment(node);
    const value = holds && node.initializer ? unwrap(node.initializer) : undefined;
    if (!value) return [];
    return ts.isObjectLiteralExpression(value) ? definitionsIn(value.properties) : [value];
  });
}

/** The expressions in a call that could be a class, or an instance, handed to a factory. */
function handedBy(call: Ast.CallExpression): Ast.Expression[] {
  const callee = unwrap(call.expression);
  if (ts.isCallExpression(callee)) return handedBy(callee);
  const owner = ts.isPropertyAccessExpression(callee) ? [callee.expression] : [];
  return [...call.arguments, ...owner]
    .map(unwrap)
    .filter(
      (node) => ts.isClassExpression(node) || ts.isNewExpression(node) || /^[A-Z].*[a-z]/.test(lastName(node) ?? ''),
    );
}

function mayMakeDecorator(reader: Reader, call: Ast.CallExpression, inFunction: boolean): boolean {
  const callee = unwrap(call.expression);
  if (ts.isCallExpression(callee)) return mayMakeDecorator(reader, callee, inFunction);
  const handed = handedBy(call);
  const names = [callee, ...handed.map((node) => (ts.isNewExpression(node) ? node.expression : node))].map(lastName);
  if (handed.length > 0 && names.some((name) => FACTORY_NAME.test(name ?? '') || /(^m|M)etadata$/.test(name ?? '')))
    return true;
  const isBinding = lastName(callee) === 'bind' && ts.isPropertyAccessExpression(callee);
  const handsClass = (): boolean => handed.some((node) => reader.symbols.classOf(node));
  if (!ts.isIdentifier(callee) && !isBinding && (inFunction || !handsClass()) && !handed.some(ts.isClassExpression))
    return false;
  if (inFunction ? !call.arguments.map(unwrap).some(ts.isNewExpression) : handed.length === 0) return false;
  const returnsFactory = (code: FunctionNode): boolean => functionsReturnedBy(code).some(hasFactoryShape);
  return nodesOf(reader.symbols.resolve(isBinding ? callee.expression : callee)).some(
    (code) => isFunction(code) && (hasFactoryShape(code) || returnsFactory(code)),
  );
}

/** Whether a call is given a class of its own file. Such a call is worth a look in any file. */
function handsOwnClass(node: Ast.Node): boolean {
  const isOwn = (name: Ast.Node): boolean =>
    ts.isClassExpression(name) ||
    (ts.isIdentifier(name) && !!lookUp(name.text, name)?.declarations.some(ts.isClassLike));
  return ts.isCallExpression(node) && handedBy(node).some(isOwn);
}

function isCandidate(reader: Reader, node: Ast.Node): boolean {
  if (ts.isCallExpression(node)) return mayMakeDecorator(reader, node, false);
  if (!isFunction(node)) return false;
  if (hasFactoryShape(node) || isPlainDecorator(node)) return true;
  const [result, ...others] = node.type ? [] : resultsOf(node);
  return !!result && others.length === 0 && ts.isCallExpression(result) && mayMakeDecorator(reader, result, true);
}

/** A function that is no factory needs more than suggestive names to pass for a decorator. */
function isPlainDecorator(node: FunctionNode): boolean {
  const isTyped = ts.isVariableDeclaration(node.parent) && isDecoratorType(node.parent.type);
  const types = parametersOf(node).map(({ type }) => type?.getText() ?? '');
  return isTyped || /DecoratorContext|PropertyDescriptor|^[oO]bject,string( \| symbol)?,number$/.test(types.join());
}

/** Calls a factory, or a factory of factories, with unknown arguments until a decorator comes out. */
function produce(run: DecoratorRun, node: Ast.Node): Value {
  let value: Value = isFunction(node)
    ? closureOf(run, node, new Env())
    : evaluate(run, node as Ast.Expression, new Env());
  for (let depth = 0; depth < 2 && isCallable(value); depth++) {
    const { target = value, count = 0 } = value.bound ?? {};
    const code: FunctionNode | undefined = target instanceof Obj ? target.closure?.node : undefined;
    if (!code) break;
    const makesFunction = functionsReturnedBy(code).length > 0 && !takesContext(code);
    if (
      !(hasFactoryShape(code) || makesFunction || (code === node && !isPlainDecorator(code))) ||
      (code !== node && hasDecoratorShape(code))
    )
      break;
    const unknowns = parametersOf(code)
      .slice(count)
      .flatMap((p) => (p.questionToken || p.initializer ? [undefined] : [unknown('run-time', p)]));
    value = invoke(run, value, unknown('run-time', code, 'this'), unknowns);
  }
  return value;
}

/** Whether a decorator's parameters are those of a site. On another site, what it stores would mean something else. */
function suits(decorator: Value, { kind, mode }: Site): boolean {
  const code = isCallable(decorator) ? decorator.closure?.node : undefined;
  const parameters = code ? parametersOf(code) : [];
  if (!code || parameters.some((p) => p.dotDotDotToken)) return true;
  const context = /Class(\w*)DecoratorContext/.exec(parameters[1]?.type?.getText() ?? '')?.[1]?.toLowerCase();
  if (mode === 'standard') return context === undefined || (kind === 'class') === (context === '');
  return kind === 'class' ? parameters.slice(1).every((p) => p.questionToken) : parameters.length > 1;
}

/** A field, a method and a parameter give the same two first arguments. */
function seesOnlyTheName(decorator: Value): boolean {
  const code = isCallable(decorator) ? decorator.closure?.node : undefined;
  const parameters = code ? parametersOf(code) : [];
  return (
    parameters.length === 2 &&
    !parameters[1]?.dotDotDotToken &&
    !takesContext(code as FunctionNode) &&
    !/\barguments\b|Descriptor|\[\w+\]/.test(code?.getText() ?? '')
  );
}

/** The class handed to a factory that is known to store its instances, though its body cannot be read. */
function handedToKnownFactory(reader: Reader, call: Ast.CallExpression): Ast.Node[] {
  const { symbols } = reader;
  const callee = unwrap(call.expression);
  const name = lastName(callee) ?? '';
  const owner = ts.isPropertyAccessExpression(callee) ? callee.expression : undefined;
  const isCreate = name === 'create' && FAMILY_NAME.test((owner && lastName(owner)) ?? '');
  if (KNOWN_FACTORY.test(name) || isCreate) return call.arguments.slice(0, 1);
  const type = name === 'decorator' && owner ? symbols.classOf(owner) : undefined;
  return type && owner && /(Attribute|Annotation)\b/.test(type.heritageClauses?.[0]?.getText() ?? '') ? [owner] : [];
}

/** The instances that a file's decorators would store, applied or not. */
export function discover(reader: Reader, module: Module): Instance[] {
  const isHinted = HINT.test(module.text);
  const { source, classes } = module.parsed;
  if (!isHinted && classes.length === 0) return [];
  return definitionsIn(source.statements).flatMap((node) => {
    if (!(isHinted || handsOwnClass(node)) || !isCandidate(reader, node)) return [];
    const { mode } = reader.dialectOf(node);
    const isStandard = isFunction(node) && [node, ...functionsReturnedBy(node)].some(takesContext);
    const otherwise = mode === 'standard' ? undefined : mode;
    const fallback: Instance[] = [];
    for (const sample of SITES) {
      const site: Site = { ...sample, mode: isStandard ? 'standard' : otherwise };
      let fits = true;
      let isBlind = false;
      const effects = simulateAlone(reader, {
        expression: node as Ast.Expression,
        site,
        produce: (run) => {
          const decorator = produce(run, node);
          fits = suits(decorator, site);
          isBlind = site.kind === 'field' && seesOnlyTheName(decorator);
          return fits ? decorator : undefined;
        },
      });
      if (!fits) continue;
      if (effects.instances.length > 0) return effects.instances;
      if (effects.opaque && fallback.length === 0) {
        const calls = [node, ...(isFunction(node) ? resultsOf(node) : [])].flatMap((at) =>
          descendants(at, ts.isCallExpression, ts.isCallExpression),
        );
        const types = calls
          .flatMap((call) => handedToKnownFactory(reader, call))
          .flatMap((at) => reader.symbols.classOf(at) ?? []);
        fallback.push(...types.map((type) => ({ type, creator: undefined, via: [] })));
      }
      if (effects.unreadable || (effects.failure && !effects.failure.applying) || (!effects.opaque && effects.writes))
        break;
      if (isBlind && site.mode !== 'standard' && !reader.modules.isThorough) break;
    }
    return fallback;
  });
}

import type { DecoratorRun } from '../../../effects/run.js';
import {
  chainOf,
  get,
  invoke,
  isCallable,
  newArray,
  Obj,
  ownCell,
  ownKeys,
  type Value,
} from '../../../interpreter/index.js';
import { lookUp } from '../../../symbols/scopes.js';
import { idOf } from '../../../symbols/symbols.js';
import { type Ast, ts } from '../../../syntax/compiler.js';
import { constructorOf } from '../../../syntax/members.js';
import { decoratorsOf, descendants, parametersOf } from '../../../syntax/nodes.js';
import type { At, Dependency, EnhancerKind, Provider } from '../facts.js';
import { enhancerOf } from './enhancers.js';
import { atOf } from './explore.js';
import { tokenOf, valuesAt } from './tokens.js';

export const GLOBAL_TOKENS: Record<string, EnhancerKind | undefined> = {
  '=APP_GUARD': 'guard',
  '=APP_INTERCEPTOR': 'interceptor',
  '=APP_PIPE': 'pipe',
  '=APP_FILTER': 'filter',
};

/** The dependencies that an `inject` list names. */
export function injectedBy(run: DecoratorRun, list: Value, at: At | undefined): Dependency[] {
  return valuesAt(run, [list], '0.*').map((item) => {
    const isRecord = item instanceof Obj && !isCallable(item);
    const token = tokenOf(run, isRecord ? get(run, item, 'token') : item);
    return { tokens: token ? [token] : [], ...(isRecord && !!get(run, item, 'optional') && { isOptional: true }), at };
  });
}

/** Whether a use of a value allows for its absence. */
function isTested(word: Ast.Node): boolean {
  const { parent } = word;
  if (ts.isPropertyAccessExpression(parent)) return !!parent.questionDotToken;
  if (ts.isBinaryExpression(parent)) return parent.left === word;
  return (
    ts.isIfStatement(parent) ||
    ts.isPrefixUnaryExpression(parent) ||
    ts.isTypeOfExpression(parent) ||
    (ts.isConditionalExpression(parent) && parent.condition === word)
  );
}

/** The first parameter that a factory requires and uses, and that `inject` has no value for. */
export function unfedIn(factory: Value, inject: Value): Provider['unfed'] {
  const code = factory instanceof Obj ? factory.closure?.node : undefined;
  const count = inject instanceof Obj && !inject.open ? inject.items?.length : undefined;
  if (!code?.body || (inject !== undefined && count === undefined)) return undefined;
  const words = descendants(code.body, ts.isIdentifier);
  const unfed = parametersOf(code)
    .slice(count ?? 0)
    .find((parameter) => {
      const { name, type, questionToken, initializer, dotDotDotToken } = parameter;
      if (questionToken ?? initializer ?? dotDotDotToken ?? (type && ts.isUnionTypeNode(type))) return false;
      if (!ts.isIdentifier(name)) return true;
      const uses = words.filter(
        (word) => word.text === name.text && lookUp(word.text, word)?.declarations.includes(parameter),
      );
      // Without a type, only the reading of a property shows that a value is required.
      return !uses.some(isTested) && uses.some(({ parent }) => type ?? ts.isPropertyAccessExpression(parent));
    });
  return unfed && { name: unfed.name.getText(), at: atOf(unfed) };
}

function made(run: DecoratorRun, record: Obj): Value {
  const factory = get(run, record, 'useFactory');
  if (!isCallable(factory))
    return get(run, record, 'useClass') ?? get(run, record, 'useExisting') ?? get(run, record, 'useValue');
  const count = factory.closure?.node.parameters.length ?? 0;
  return run.load(() =>
    invoke(
      run,
      factory,
      undefined,
      Array.from({ length: count }, () => run.unknown('run-time')),
    ),
  );
}

function inheritedBy(type: Value): string | undefined {
  const emits = (node: Ast.ClassLikeDeclaration): boolean =>
    [node, ...(constructorOf(node)?.parameters ?? [])].some((each) => decoratorsOf(each).length > 0);
  const nodes = type instanceof Obj ? chainOf(type).links.flatMap(({ classNode }) => classNode ?? []) : [];
  const nearest = nodes.find(emits);
  return nearest && nearest !== nodes[0] ? idOf(nearest) : undefined;
}

/** A class, or a record with `provide`. Nothing if its token is not known. */
export function providerOf(run: DecoratorRun, value: Value, node: Ast.Node | undefined): Provider | undefined {
  const at = node && atOf(node);
  if (!(value instanceof Obj) || isCallable(value)) {
    const token = tokenOf(run, value);
    return token && { token, built: token.id, inherits: inheritedBy(value), at };
  }
  const token = tokenOf(run, get(run, value, 'provide'));
  if (!token) return undefined;
  const kind = GLOBAL_TOKENS[token.id];
  const provider: Provider = { token, at, ...(kind && { enhancer: enhancerOf(run, kind, made(run, value), node) }) };
  if (ownKeys(value).includes('useValue')) return provider;
  const [type, factory, existing] = ['useClass', 'useFactory', 'useExisting'].map((key) => ownCell(value, key)?.value);
  if (type !== undefined) return { ...provider, built: tokenOf(run, type)?.id, inherits: inheritedBy(type) };
  if (factory === undefined)
    return { ...provider, needs: existing === undefined ? [] : injectedBy(run, newArray(run, [existing]), at) };
  const inject = get(run, value, 'inject');
  return { ...provider, needs: injectedBy(run, inject, at), unfed: unfedIn(factory, inject) };
}

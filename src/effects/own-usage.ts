import { Obj, Unknown, type Value } from '../interpreter/index.js';
import { idOf, nodesOf } from '../symbols/symbols.js';
import { type Ast, ts } from '../syntax/compiler.js';
import { descendants, isFunction, nameOf, parametersOf, textOf, unwrap } from '../syntax/nodes.js';
import { constantOf } from './constants.js';
import { ownTargets, REPEATS_KEY, setting, TARGETS_KEY } from './own-targets.js';
import type { Reader } from './reader.js';
import type { Usage } from './usage.js';

/** The declaration of a project's `AttributeUsage`, and the class that it keeps a usage in. */
function codeOf({ symbols }: Reader, callee: Ast.Expression): Ast.Node[] {
  const own = nodesOf(symbols.resolve(callee));
  const names = own.flatMap((node) => descendants(node, ts.isIdentifier)).filter(({ text }) => /usage/i.test(text));
  return [...new Set([...own, ...names.flatMap((name) => symbols.classOf(name) ?? [])])];
}

function parametersIn(code: readonly Ast.Node[]): Ast.ParameterDeclaration[] | undefined {
  const signatures = code.map((node) => {
    if (ts.isClassLike(node)) return node.members.findLast(ts.isConstructorDeclaration);
    return ts.isVariableDeclaration(node) && node.initializer ? unwrap(node.initializer) : node;
  });
  const functions = signatures.filter((node) => node !== undefined && isFunction(node));
  const chosen = functions.find(({ body }) => body) ?? functions[0];
  return chosen && parametersOf(chosen);
}

/** The value that the code gives `allowMultiple` when its user gives none. */
function defaultRepeats(code: readonly Ast.Node[]): boolean | undefined {
  const pattern = /allow_?multiple\b[^,;)}\n]*?(?:(?<![=!])=|\?\?|\|\||:)\s*(true|false)\b/gi;
  const found = new Set(code.flatMap((node) => [...node.getText().matchAll(pattern)].map(([, value]) => value)));
  return found.size === 1 ? found.has('true') : undefined;
}

function isOptions(value: Value): boolean {
  return value instanceof Obj && !value.items && !value.entries;
}

/** The usage that a call of a project's own `AttributeUsage` gives a class. */
export function ownUsage(reader: Reader, node: Ast.Node, call: Ast.CallExpression | Ast.NewExpression): Usage {
  const code = codeOf(reader, call.expression);
  const parameters = parametersIn(code);
  const written = [...(call.arguments ?? [])];
  const values = written.map((argument) =>
    constantOf(reader, ts.isSpreadElement(argument) ? argument.expression : argument),
  );
  const positionOf = (key: RegExp): number => parameters?.findIndex(({ name }) => key.test(textOf(name) ?? '')) ?? -1;

  const at = Math.max(positionOf(TARGETS_KEY), 0);
  const parameter = parameters?.[at];
  const isRest = !parameter || parameter.dotDotDotToken !== undefined;
  const positional = values.slice(at, isRest ? undefined : at + 1);
  const plain = positional.filter((value) => typeof value !== 'boolean' && !isOptions(value));
  const named = values.map((value) => setting(value, TARGETS_KEY)).filter((value) => value !== undefined);
  const given = plain.length > 0 ? plain : named;
  const read = (roots: Ast.Node[]): Usage['targets'] => ownTargets(reader, given, roots).targets;
  const targets = read(written) ?? (parameter?.type && read([...written, parameter.type]));

  const repeats = [
    values[positionOf(REPEATS_KEY)],
    ...values.map((value) => (value instanceof Unknown ? value : setting(value, REPEATS_KEY))),
  ];
  const stated = repeats.find((value) => typeof value === 'boolean') ?? repeats.find((value) => value !== undefined);
  const hasUnnamedFlag = positionOf(REPEATS_KEY) < 0 && values.includes(true);
  const byDefault = stated === undefined && !hasUnnamedFlag ? defaultRepeats(code) : undefined;
  const allowMultiple = typeof stated === 'boolean' ? stated : byDefault;
  return { id: idOf(node), name: nameOf(node) ?? '', via: 'AttributeUsage', node, targets, allowMultiple };
}

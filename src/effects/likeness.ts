import path from 'node:path';
import type { Tracked } from '../files/tracker.js';
import { isHelper } from '../presets/format.js';
import { moduleOf } from '../symbols/modules.js';
import { packageName } from '../symbols/packages.js';
import { type Binding, lookUp } from '../symbols/scopes.js';
import { nodesOf, RUNTIME, type Target } from '../symbols/symbols.js';
import { type Ast, ts } from '../syntax/compiler.js';
import { constructorOf, membersNamed } from '../syntax/members.js';
import { heritageOf, isFunction, nameOf, textOf, unwrap } from '../syntax/nodes.js';
import { Notes } from '../syntax/notes.js';
import { descend, isPlainlyGiven } from './arguments.js';
import { hasType } from './conditions.js';
import { calleeOf } from './identity.js';
import type { Reader } from './reader.js';
import type { Use } from './stack-run.js';
import type { Question } from './watch.js';

// Two expressions with one likeness have one value, wherever they are written. It is worked out without running them.

/** Is in the likeness of whatever leads to code. */
export const CODE = '\0';
/** Is in the likeness of whatever is like nothing else. */
export const UNIQUE = '\x01';
const MAX_DEPTH = 8;

interface Named {
  likeness: string;
  /** It is a decorator with a description, which reads arguments only as it needs them. */
  isDescribed?: boolean;
}

const byBinding = new Notes<Binding, Map<string, Tracked<Named>>>();

function placeOf(target: Target | undefined): string {
  const [node] = nodesOf(target);
  return node ? `${moduleOf(node).path}@${node.pos}:${node.kind}` : UNIQUE;
}

function follow({ symbols, modules, catalog }: Reader, binding: Binding, members: string): Named {
  const file = moduleOf(binding.scope).path;
  let target = symbols.follow(binding, 'code');
  let rest = members;
  if (target?.kind === 'namespace' && members) {
    const [, name = ''] = members.split('.');
    target = symbols.imported(target.specifier, target.from, name, 'code');
    rest = members.slice(name.length + 1);
  }
  if (target?.kind === 'external' && target.module !== RUNTIME) {
    const { module, name, from, specifier } = target;
    const spec = catalog.entry(module, name + rest)?.spec;
    if (!spec) return { likeness: `${CODE}${from} ${specifier} ${module}#${name}${rest}` };
    const version = modules.packages.installed(packageName(module), path.dirname(from))?.manifest.version;
    return {
      likeness: `${module}#${name}${rest}@${String(version)}`,
      isDescribed: !isHelper(spec) && !('value' in spec),
    };
  }
  const code = placeOf(target);
  // A package's tags are in its declarations, and a constant is foreign to other packages.
  const types = /\.[cm]?jsx?@/.test(code) ? placeOf(symbols.follow(binding, 'types')) : '';
  return { likeness: `${CODE}${code}${rest} ${types} ${modules.packages.around(path.dirname(file))?.folder}` };
}

/** The likeness of a name or a dotted name. */
function named(reader: Reader, written: Ast.Expression): Named {
  let [node, members] = [written, ''];
  for (; ts.isPropertyAccessExpression(node) && !node.questionDotToken; node = unwrap(node.expression))
    members = `.${node.name.text}${members}`;
  if (!ts.isIdentifier(node)) return { likeness: UNIQUE };
  const binding = lookUp(node.text, node);
  // What a property of the global object holds depends on the file that asks.
  if (!binding)
    return { likeness: /^(global|window|self|exports|module|require)/.test(node.text) ? UNIQUE : node.text + members };
  const known = byBinding.ensure(binding, () => new Map());
  return reader.modules.tracker.memo(known, members, () => follow(reader, binding, members));
}

function likenessOf(reader: Reader, written: Ast.Node, depth = 0): string {
  const node = ts.isExpression(written) ? unwrap(written) : written;
  const list = (nodes: readonly Ast.Node[]): string => nodes.map((at) => likenessOf(reader, at, depth + 1)).join();
  if (depth > MAX_DEPTH) return UNIQUE;
  if (ts.isStringLiteralLike(node)) return JSON.stringify(node.text);
  if (ts.isNumericLiteral(node)) return node.text;
  if (ts.isIdentifier(node) || ts.isPropertyAccessExpression(node)) return `<${named(reader, node).likeness}>`;
  // A run that enters it is not remembered.
  if (ts.isArrowFunction(node))
    return `(${node.parameters.map(({ dotDotDotToken, initializer }) => ((dotDotDotToken ?? initializer) ? 0 : 1)).join()})=>`;
  if (ts.isObjectLiteralExpression(node)) return `{${list(node.properties)}}`;
  if (ts.isArrayLiteralExpression(node)) return `[${list(node.elements)}]`;
  if (ts.isPropertyAssignment(node) || ts.isShorthandPropertyAssignment(node)) {
    const key = textOf(node.name);
    const value = ts.isPropertyAssignment(node) ? node.initializer : node.name;
    return `${key === undefined ? UNIQUE : JSON.stringify(key)}:${list([value])}`;
  }
  if (ts.isSpreadElement(node) || ts.isSpreadAssignment(node)) return `...${list([node.expression])}`;
  if (ts.isPrefixUnaryExpression(node)) return `${ts.tokenToString(node.operator)}(${list([node.operand])})`;
  if (ts.isCallExpression(node) && !node.questionDotToken) return `${list([node.expression])}(${list(node.arguments)})`;
  const word = ts.tokenToString(node.kind);
  return word === 'true' || word === 'false' || word === 'null' ? word : UNIQUE;
}

/** Which decorator a use names, and on what kind of site. */
export function kindOf(reader: Reader, { expression, site }: Use): Named {
  const { callee, call } = calleeOf(expression);
  const { likeness, isDescribed } = named(reader, callee);
  const { kind, index, isStatic, paired, loose, member, mode, babel, node, owner } = site;
  const isWritten = ts.isDecorator(expression.parent);
  const common = `${likeness} ${!call} ${isWritten} ${kind} ${index} ${isStatic} ${paired} ${loose} ${!member} ${mode} ${babel}`;
  if (!isWritten || call?.questionDotToken) return { likeness: UNIQUE };
  if (isDescribed) return { likeness: common, isDescribed };
  // The probe shows these without being asked.
  const lengths = [node, owner && constructorOf(owner)].map((at) => (at && isFunction(at) ? at.parameters.length : ''));
  const isSpecial = isStatic || member === 'constructor' || member?.startsWith('#');
  return { likeness: `${common} ${!node} ${lengths.join()} ${isSpecial ? member : ''}` };
}

export function answerOf(reader: Reader, uses: readonly Use[], { about, use, detail }: Question): string {
  const { expression, site } = uses[use] as Use;
  const { owner } = site;
  if (about === 'member') return JSON.stringify(site.member ?? null);
  if (about === 'class') return (owner && nameOf(owner)) ?? '';
  if (about === 'type') return String(hasType(reader, site, detail));
  if (about === 'base') {
    const [base] = owner ? heritageOf(owner, 'extends') : [];
    return base ? likenessOf(reader, base) : '';
  }
  if (about === 'declares') {
    const isDeclared = detail
      ? owner && [false, true].some((onClass) => membersNamed(owner, detail.slice(1), onClass).length > 0)
      : owner?.members.some(({ name }) => name && ts.isComputedPropertyName(name));
    return isDeclared ? UNIQUE : '';
  }
  const given = calleeOf(expression).call?.arguments ?? [];
  if (about === 'arguments' || given.some(ts.isSpreadElement))
    return `(${given.map((node) => likenessOf(reader, node)).join()})`;
  const { node, rest } = descend(given, detail);
  if (!node) return '';
  return about === 'given' && rest.length === 0 && isPlainlyGiven(node)
    ? '+'
    : `${rest.length} ${likenessOf(reader, node)}`;
}

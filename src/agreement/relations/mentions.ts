import type { Applied } from '../../model/applications/applied.js';
import type { Argument } from '../../model/applications/argument.js';
import type { Name } from '../../presets/names.js';
import { type Ast, ts } from '../../syntax/compiler.js';
import { unwrap } from '../../syntax/nodes.js';

/** A member's name in an argument. */
export interface Mention {
  /** `total`, or `address.town`. */
  path: string;
  /** The text or the property's name, if the decorator itself spells it. */
  node?: Ast.Node;
}

function mention(path: string, written: Ast.Node | undefined): Mention {
  const node = written && ts.isExpression(written) ? unwrap(written) : written;
  return { path: path.trim(), node };
}

/** What a function picks from its parameter: `x.a`, `[x.a, x.b]` or `{ a: 1 }`. */
function picked(result: Argument): Mention[] | undefined {
  const path = result.selection ?? result.text;
  if (path !== undefined) return [mention(path, result.node)];
  if (result.kind === 'undefined') return [];
  if (result.kind === 'object') return result.keys?.map((key) => ({ path: key }));
  return result.items?.flatMap((item) => picked(item) ?? []);
}

function expanded(argument: Argument, path: string): Argument[] {
  const [head = '', ...tail] = path.split(/\.\*\.?/);
  const found = argument.at(head);
  if (tail.length === 0) return [found];
  const rest = tail.join('.*.');
  return (found.items ?? []).flatMap((item) => (rest ? expanded(item, rest) : item));
}

function mentionsIn(argument: Argument): Mention[] | undefined {
  const { kind } = argument;
  if (kind === undefined) return undefined;
  if (kind === 'function') return picked(argument.result);
  return kind === 'string' || kind === 'array' ? picked(argument) : [];
}

/** The names that a decorator is given: none if it surely has none, and nothing if they are unknown. */
export function mentionsOf(applied: Applied, { at, label }: Pick<Name, 'at' | 'label'>): Mention[] | undefined {
  for (const path of at) {
    if (path === label && applied.argument(path).kind === 'string') continue;
    const all = expanded(applied.arguments, path).map(mentionsIn);
    const found = all.flatMap((mentions) => mentions ?? []);
    if (found.length > 0) return found;
    if (all.includes(undefined)) return undefined;
  }
  return [];
}

import { nameOf } from '../../syntax/nodes.js';
import type { Kind } from './kinds.js';

function showKind(kind: Kind): string {
  if ('element' in kind)
    return kind.element.every(({ is }) => is === 'unknown') ? 'a list' : `a list of ${showKinds(kind.element)}`;
  if (kind.is === 'class') return nameOf(kind.node) ?? 'an object';
  if ('enumNode' in kind && kind.enumNode) return kind.enumNode.name.text;
  if (kind.is === 'unknown') return 'one value';
  return kind.is === 'date' ? 'Date' : kind.is;
}

/** Kinds as a message shows them: `string`, `a list of Order`. */
export function showKinds(kinds: readonly Kind[]): string {
  return [...new Set(kinds.map(showKind))].join(' or ');
}

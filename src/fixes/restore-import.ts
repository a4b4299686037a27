import type { Change, Repair } from '../model/rule.js';
import { type Ast, ts } from '../syntax/compiler.js';
import { before } from './text.js';

function dropKeyword(node: Ast.Node): Change {
  const [source, start] = [node.getSourceFile(), node.getStart()];
  return { source, start, end: start + (/^type[ \t]*/.exec(node.getText())?.[0].length ?? 0), text: '' };
}

/** Turns a type-only import of a name into one of its value. */
export function restoreImport(link: Ast.Node): Repair | undefined {
  const clause = ts.findAncestor(link, ts.isImportClause);
  if (!clause) return undefined;
  const isInline = ts.isImportSpecifier(link) && link.isTypeOnly;
  const others = ts.isImportSpecifier(link) && !isInline ? link.parent.elements.filter((other) => other !== link) : [];
  const changes = [dropKeyword(isInline ? link : clause), ...others.map((other) => before(other, 'type '))];
  return { title: 'Import the class as a value', safe: false, changes };
}

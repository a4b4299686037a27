import type { ClassNode } from '../model/project/hierarchy.js';
import type { Project } from '../model/project/project.js';
import { leadsTo } from '../model/project/loading.js';
import type { Change, Repair } from '../model/rule.js';
import { moduleOf } from '../symbols/modules.js';
import { isTypeOnlyLink, routeFrom } from '../symbols/routes.js';
import { type Ast, ts } from '../syntax/compiler.js';
import { before } from './text.js';

function dropKeyword(node: Ast.Node): Change {
  const [source, start] = [node.getSourceFile(), node.getStart()];
  return { source, start, end: start + (/^type[ \t]*/.exec(node.getText())?.[0].length ?? 0), text: '' };
}

/** Turns a type-only import of a class into one of its value, unless that would close a cycle. */
export function restoreImport(project: Project, link: Ast.Node, type: ClassNode): Repair | undefined {
  const clause = ts.findAncestor(link, ts.isImportClause);
  const [, ...onward] = routeFrom(project.shallowReader.symbols, link);
  const loaded = moduleOf(onward[0] ?? type);
  if (!clause || onward.some(isTypeOnlyLink) || leadsTo(project, loaded, moduleOf(link))) return undefined;
  const isInline = ts.isImportSpecifier(link) && link.isTypeOnly;
  const others = ts.isImportSpecifier(link) && !isInline ? link.parent.elements.filter((other) => other !== link) : [];
  // The same import may hold other classes that need their value, and their fixes overlap with this one.
  const changes = [dropKeyword(isInline ? link : clause), ...others.map((other) => before(other, 'type '))];
  return { title: 'Import the class as a value', safe: false, changes };
}

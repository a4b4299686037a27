import { type Ast, ts } from '../../syntax/compiler.js';
import { decoratorsOf, lastName } from '../../syntax/nodes.js';
import { type ClassNode } from '../project/hierarchy.js';
import type { Project } from '../project/project.js';
import { referencesTo } from '../project/references.js';

/** The declaration that a reference is the type of, or whose decorator or `extends` clause it is in. */
function userOf(reference: Ast.Node): Ast.Node | undefined {
  const user = ts.findAncestor(reference, (at) => ts.isParameter(at) || ts.isClassElement(at) || ts.isStatement(at));
  if (!user || ts.isParameter(user) || ts.isClassLike(user)) return user;
  return ts.isPropertyDeclaration(user) ? user.parent : undefined;
}

/**
 * Whether a class is built from outside data: as a decorated parameter, by one of some functions, or as a part or base
 * of such a class. One that nothing uses yet is taken to be.
 */
export function isInbound(project: Project, node: ClassNode, builders: readonly string[]): boolean {
  const classes = new Set([node]);
  for (const type of classes) {
    const references = referencesTo(project, type).all.filter(
      ({ parent }) => !ts.isImportSpecifier(parent) && !ts.isExportSpecifier(parent),
    );
    if (references.length === 0) return true;
    for (const reference of references) {
      const call = ts.findAncestor(reference, (at) =>
        ts.isStatement(at) ? 'quit' : ts.isCallExpression(at) || ts.isNewExpression(at),
      );
      const callee = call && lastName((call as Ast.CallExpression).expression);
      const user = userOf(reference);
      if (
        builders.some((name) => callee?.startsWith(name)) ||
        (user && ts.isParameter(user) && decoratorsOf(user).length > 0)
      )
        return true;
      if (user && ts.isClassLike(user)) classes.add(user);
    }
  }
  return false;
}

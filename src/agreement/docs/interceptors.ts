import type { Application } from '../../model/applications/application.js';
import { appliedBy } from '../../model/applications/applied.js';
import type { ClassNode } from '../../model/project/hierarchy.js';
import { subclassesOf } from '../../model/project/hierarchy.js';
import { outermost } from '../../model/project/names.js';
import { occurrencesIn } from '../../model/project/occurrences.js';
import type { Project } from '../../model/project/project.js';
import { referencesTo } from '../../model/project/references.js';
import { type Ast, ts } from '../../syntax/compiler.js';
import { descendants, isOperation, lastName } from '../../syntax/nodes.js';

export type Change = 'status' | 'body';

/** A stream's operator is a function, or an argument of `pipe`. A list's `map` is neither. */
function isOperator(callee: Ast.Expression): boolean {
  const outer = callee.parent.parent;
  return ts.isIdentifier(callee) || (ts.isCallExpression(outer) && lastName(outer.expression) === 'pipe');
}

/** Whether some code sets a response's status, or maps a result to another. */
function changes(code: Ast.Node, what: Change): boolean {
  const callees = descendants(code, ts.isCallExpression).map(({ expression }) => expression);
  const called = callees.map((callee) => lastName(callee) ?? '');
  if (what === 'body')
    return callees.some(
      (callee) => isOperator(callee) && /^(map|(merge|switch|concat)Map)$/.test(lastName(callee) ?? ''),
    );
  return (
    called.some((name) => /^(status|code|sendStatus|writeHead|redirect)$/.test(name)) ||
    descendants(code, ts.isBinaryExpression).some(
      (node) => isOperation(node, ts.SyntaxKind.EqualsToken) && lastName(node.left) === 'statusCode',
    )
  );
}

/** Where a class is handed on: to a described decorator's call, or `anywhere` if it may be made global. */
function attachmentsOf(project: Project, node: ClassNode): (Ast.Node | 'anywhere')[] {
  const classes = [node, ...subclassesOf(project, node)];
  if (!ts.isSourceFile(node.parent)) return ['anywhere'];
  return classes
    .flatMap((type) => referencesTo(project, type).nodes)
    .flatMap((reference) => {
      const { parent } = outermost(ts.isNewExpression(reference.parent) ? reference.parent : reference);
      if (ts.isTypeNode(parent)) return [];
      const target = ts.isCallExpression(parent) ? project.shallowReader.symbols.resolve(parent.expression) : undefined;
      const isDescribed = target?.kind === 'external' && project.reader.catalog.entry(target.module, target.name);
      return isDescribed ? parent : 'anywhere';
    });
}

/** Whether a class of the project with a wrapping method may change the response, given the decorators around it. */
export function isIntercepted(project: Project, method: string, what: Change, around: Application[]): boolean {
  const attachments = project.memo(`${method} changes ${what}`, project, () =>
    project
      .mentioning(method)
      .flatMap((module) => occurrencesIn(module, method))
      .flatMap(({ parent }) => (ts.isClassElement(parent) && ts.isClassLike(parent.parent) ? parent.parent : []))
      .filter((node) => changes(node, what))
      .flatMap((node) => attachmentsOf(project, node)),
  );
  const calls = new Set(appliedBy(...around).flatMap(({ part, application }) => [part.call, application.call]));
  return attachments.some((place) => place === 'anywhere' || calls.has(place));
}

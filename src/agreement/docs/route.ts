import type { Application } from '../../model/applications/application.js';
import { type Applied, appliedBy, appliedWith, mayHideParts } from '../../model/applications/applied.js';
import { applicationsIn } from '../../model/applications/stacks.js';
import { lineageOf } from '../../model/project/hierarchy.js';
import { type Ast, ts } from '../../syntax/compiler.js';
import { descendants } from '../../syntax/nodes.js';
import { type Change, isIntercepted } from './interceptors.js';

/** A handler whose result is sent as its response. */
export interface Route {
  method: Ast.MethodDeclaration;
  decorator: Applied;
  /** The decorator that decides the status. */
  sender: Applied;
  status: number | undefined;
  /** The decorators on its class and the bases. */
  onClass: Application[];
  /** Code other than its decorators may change this of the response. It is dear to ask. */
  mayChange(what: Change): boolean;
}

/** A request leads to its response, and so does a context. */
function reachesResponse(code: Ast.Node | undefined): boolean {
  const isWay = (node: Ast.Node): node is Ast.Identifier =>
    ts.isIdentifier(node) &&
    /^(res|getResponse)$/.test(node.text) &&
    (ts.isPropertyAccessExpression(node.parent) ? node.parent.name === node : ts.isBindingElement(node.parent));
  return !!code && descendants(code, isWay).length > 0;
}

export function routeOf({ project, site: { node: method, owner }, stack }: Application): Route | undefined {
  const all = appliedWith('responds', ...stack);
  const [decorator, spec] = all.find(([, { byDefault }]) => byDefault !== undefined) ?? [];
  if (!decorator || !spec || !owner || !method || !ts.isMethodDeclaration(method)) return undefined;
  if (all.some(([, { takesOver }]) => takesOver)) return undefined;
  const [sender = decorator, { status } = spec] = all.find(([, other]) => other.status !== undefined) ?? [];
  const code = status === undefined ? spec.byDefault : sender.argument(status).primitive;
  const onClass = lineageOf(project, owner)
    .classes.flatMap((type) => applicationsIn(project, type))
    .filter(({ site }) => site.kind === 'class');
  const mayChange = (what: Change): boolean =>
    stack.some((one) => one.site.kind === 'method' && mayHideParts(one)) ||
    [method.body, ...appliedBy(...stack).map(({ part }) => part.madeAt)].some(reachesResponse) ||
    (spec.interceptedBy !== undefined && isIntercepted(project, spec.interceptedBy, what, [...stack, ...onClass]));
  return { method, decorator, sender, status: typeof code === 'number' ? code : undefined, onClass, mayChange };
}

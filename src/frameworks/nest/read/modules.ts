import type { Part } from '../../../effects/description.js';
import { isCallable, Unknown, type Value } from '../../../interpreter/index.js';
import type { Application } from '../../../model/applications/application.js';
import type { ClassNode } from '../../../model/project/hierarchy.js';
import type { Project } from '../../../model/project/project.js';
import { idOf } from '../../../symbols/symbols.js';
import { type Ast, ts } from '../../../syntax/compiler.js';
import { membersNamed } from '../../../syntax/members.js';
import { descendants, heritageOf, isStatic, lastName, nameOf, textOf } from '../../../syntax/nodes.js';
import type { Listed, Lists, ModuleFact } from '../facts.js';
import { atOf, explore, valueAt } from './explore.js';
import { LIST_NAMES, ListReader, listsAt, listsOfElement, mergeLists, mergePaths, unread } from './lists.js';
import { type Decorated, hasRole, isNamed, readParts } from './parts.js';

function listsBy(application: Application): Lists {
  const { project, call, effects } = application;
  const isModule = (part: Part): boolean => hasRole(part, 'nest:module');
  if (application.isDirect) return effects.parts.some(isModule) ? listsAt(project, call?.arguments[0]) : {};
  const isList = (key: Value): boolean => key instanceof Unknown || LIST_NAMES.some((name) => name === key);
  if (effects.opaque || effects.keyWrites.some(({ key }) => isList(key))) return unread(...LIST_NAMES);
  if (!effects.possibleParts.some(isModule)) return {};
  const paths = readParts(application, isModule, (run, [metadata]) =>
    // A loop over an unknown list may have filled it.
    run.task.shortened ? unread(...LIST_NAMES) : new ListReader(run, application.node).metadata(metadata),
  );
  return paths ? mergePaths(paths) : unread(...LIST_NAMES);
}

/** The classes that a module's `configure` hands to `consumer.apply()`. */
function middlewareOf(project: Project, node: ClassNode): Listed[] {
  const code = membersNamed(node, 'configure', false).find(ts.isMethodDeclaration);
  const consumer = textOf(code?.parameters[0]?.name);
  const isOnConsumer = (written: Ast.Expression): boolean =>
    ts.isCallExpression(written) || ts.isPropertyAccessExpression(written)
      ? isOnConsumer(written.expression)
      : textOf(written) === consumer;
  return (code ? descendants(code, ts.isCallExpression) : [])
    .filter(({ expression }) => lastName(expression) === 'apply' && isOnConsumer(expression))
    .flatMap((call) => call.arguments)
    .flatMap((written) => listsOfElement(project, 'controllers', written).controllers ?? []);
}

function baseOf(project: Project, node: ClassNode): Lists {
  const [written] = heritageOf(node, 'extends');
  if (!written) return {};
  // What the builder of configurable modules gives has no metadata.
  const isBuilt = (value: Value): boolean => isCallable(value) && !value.classNode && !value.closure;
  const paths = explore(project, (run) => {
    const value = valueAt(run, written);
    return isBuilt(value) ? {} : new ListReader(run, written).item('imports', value);
  });
  return paths ? mergePaths(paths) : unread('imports');
}

export function moduleFactOf(project: Project, node: ClassNode, { onClass }: Decorated): ModuleFact | undefined {
  const parts = onClass.flatMap(({ effects }) => effects.possibleParts);
  const isGlobal = parts.some((part) => isNamed(part, 'Global'));
  const declaring = onClass.find(({ effects }) => effects.possibleParts.some((part) => hasRole(part, 'nest:module')));
  if (!declaring && !isGlobal) return undefined;
  const base = baseOf(project, node);
  const middleware = middlewareOf(project, node);
  return {
    id: idOf(node),
    name: nameOf(node) ?? 'a module',
    at: atOf(declaring?.callee ?? node),
    ...mergeLists([...onClass.map(listsBy), base.gaps ? unread(...LIST_NAMES) : {}]),
    ...((isGlobal || onClass.some(({ effects }) => effects.opaque)) && { isGlobal: true }),
    ...(middleware.length > 0 && { middleware }),
    ...((node.members.some(isStatic) || heritageOf(node, 'extends').length > 0) && { isConfigurable: true }),
    base: base.imports?.[0],
  };
}

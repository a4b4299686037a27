import { inputAt } from '../../frameworks/index.js';
import type { Application } from '../../model/applications/application.js';
import type { Fault } from '../../model/rule.js';
import { declaredKinds } from '../../model/types/declared.js';
import { awaited, innermost, type Kind, soleClass, soleKind } from '../../model/types/kinds.js';
import { ts } from '../../syntax/compiler.js';
import { type Documented, documentedBy } from './documented.js';
import { contradiction, type DocsFault, lostItems, mismatch } from './mismatch.js';
import { isFilledIn } from './plugin.js';
import { resultDeclaration } from './result.js';
import { type Route, routeOf } from './route.js';

function isSuccess({ status }: Documented): boolean {
  return typeof status === 'number' && status >= 200 && status < 300;
}

function statusFault(route: Route, own: Documented[]): Fault<'status'> | undefined {
  const { status, sender, method, decorator } = route;
  const inherited = documentedBy('response', ...route.onClass);
  // A handler that documents no response gets its real status in the document.
  if (status === undefined || own.length === 0) return undefined;
  const all = [...own, ...inherited];
  const successes = all.filter(isSuccess);
  const [first] = successes;
  if (!first || all.some((one) => [undefined, 'any', status].includes(one.status))) return undefined;
  if (isFilledIn(decorator.application.project, first.spec.plugin, method) || route.mayChange('status'))
    return undefined;
  const [place, other, message] = own.includes(first)
    ? [first.applied, sender, `sends ${status}`]
    : [sender, first.applied, `documents ${first.status}`];
  const documented = [...new Set(successes.map((one) => one.status))].join(' or ');
  return [
    place.application.node,
    'status',
    { decorator: first.applied.name, documented, sender: sender.name, status },
    {
      help: `document ${status}, or make the handler send ${first.status}`,
      related: [{ place: other.application.node, message }],
    },
  ];
}

function resultFault(route: Route, response: Documented): Fault<'type'> | undefined {
  const { project } = response.applied.application;
  const documented = response.kinds();
  if (!soleKind(documented)) return undefined;
  const method = resultDeclaration(project, route.method);
  const declared = awaited(declaredKinds(project, method));
  const model = soleClass(innermost(documented));
  const isEmpty = declared.length > 0 && declared.every(({ is }) => is === 'undefined');
  const isStub = method.body?.statements.some(ts.isThrowStatement);
  const fault =
    isEmpty && model && !isStub
      ? contradiction(response, documented, method)
      : mismatch(response, documented, method, declared);
  // Whatever wraps or maps a result, it does not make a list of one, or one of a list.
  const isSameModel = model !== undefined && model === soleClass(innermost(declared));
  return fault && (isSameModel || !route.mayChange('body')) ? fault : undefined;
}

/** A query or path value is text until a pipe parses it, so a handler may take any documented value as a string. */
function isComparable(declared: Kind[]): boolean {
  return ['number', 'boolean'].includes(soleKind(declared) ?? '');
}

function inputFault(documented: Documented, stack: Application[]): Fault<'type'> | undefined {
  const { subject } = documented.spec;
  const kinds = documented.kinds();
  const name = documented.option('name')?.text;
  for (const parameter of soleKind(kinds) ? stack.filter(({ site }) => site.kind === 'parameter') : []) {
    const { project, site } = parameter;
    const declared = site.node ? declaredKinds(project, site.node) : [];
    if (!site.node || (subject !== 'body' && !isComparable(declared))) continue;
    const fault = mismatch(documented, kinds, site.node, declared);
    const input = fault && inputAt(parameter);
    if (input?.source !== subject) continue;
    if (subject === 'body' ? input.isKeyed === false && !input.isOtherwisePiped : name && input.key === name)
      return fault;
  }
  return undefined;
}

export function* handlerFaults(application: Application): Generator<Fault<DocsFault>> {
  const { stack } = application;
  const responses = documentedBy('response', ...stack);
  const inputs = (['body', 'query', 'path'] as const).flatMap((subject) => documentedBy(subject, ...stack));
  const route = responses.length > 0 ? routeOf(application) : undefined;
  const successes = responses.filter(isSuccess);
  const sent = successes.length === 1 ? successes[0] : successes.find(({ status }) => status === route?.status);
  const faults = [
    route && statusFault(route, responses),
    ...responses.map((one) => lostItems(one) ?? (route && one === sent ? resultFault(route, one) : undefined)),
    ...inputs.map((one) => (one.spec.subject === 'body' ? lostItems(one) : undefined) ?? inputFault(one, stack)),
  ];
  yield* faults.filter((fault) => fault !== undefined);
}

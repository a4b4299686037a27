import { inputAt } from '../../frameworks/index.js';
import type { Application } from '../../model/applications/application.js';
import type { Fault } from '../../model/rule.js';
import { declaredKinds } from '../../model/types/declared.js';
import { type Emitted, possibleEmits } from '../../model/types/emitted.js';
import { allows, innermost } from '../../model/types/kinds.js';
import { type Ast, ts } from '../../syntax/compiler.js';
import { descendants, lastName, nameOf } from '../../syntax/nodes.js';
import { hasChecks } from '../validation/checks.js';
import { adviceOn, describeEmits, placeOf, subjectOf } from './wording.js';

/** The handler may make up for the pipe. A name is reason enough to stay quiet. */
function mayValidateItself(handler: Ast.Node): boolean {
  const { body } = handler as Ast.MethodDeclaration;
  const calls = body ? descendants(body, ts.isCallExpression) : [];
  return calls.some(({ expression }) =>
    /^(validate(Sync|OrReject)?|transformAndValidate\w*)$/.test(lastName(expression) ?? ''),
  );
}

interface Validated {
  type: Ast.ClassLikeDeclaration;
  kinds: ReturnType<typeof declaredKinds>;
  input: NonNullable<ReturnType<typeof inputAt>>;
}

/** The class with validators that a handler's parameter names, if only the emitted type can lead a pipe to it. */
export function validatedClassAt(application: Application): Validated | undefined {
  const { project, site } = application;
  const { node } = site;
  if (site.kind !== 'parameter' || site.member === undefined || !node) return undefined;
  const kinds = declaredKinds(project, node);
  const classes = innermost(kinds).flatMap((kind) => (kind.is === 'class' ? [kind.node] : []));
  const type = classes.find((candidate) => hasChecks(project, candidate));
  const input = type && inputAt(application);
  if (!input?.isValidated || input.isOtherwisePiped !== false || input.option('expectedType') !== false)
    return undefined;
  if ((input.source === 'custom' && !input.option('validateCustomDecorators')) || mayValidateItself(node.parent))
    return undefined;
  return type && { type, kinds, input };
}

/** A handler's parameter whose class has validators, and whose emitted type hides that class from the pipe. */
export function unvalidatedFaults(application: Application): Fault<'unvalidated'>[] {
  const { project, site } = application;
  const { node } = site;
  if (site.kind !== 'parameter' || site.member === undefined || !node) return [];
  const emits = possibleEmits(project, node);
  const isBlank = (one: Emitted): boolean => one.is === 'built-in' && /^(Object|Array|Function)$/.test(one.builtIn);
  if (!emits?.every(isBlank)) return [];
  const validated = validatedClassAt(application);
  if (!validated) return [];
  const { type, kinds, input } = validated;
  const name = nameOf(type) ?? 'the class';
  const help = allows(kinds, 'array')
    ? `add new ParseArrayPipe({ items: ${name} }), or wrap the list in a class`
    : `declare it as one class, such as ${name} or a subclass of PartialType(${name})`;
  const advice = adviceOn(project, node, emits, help);
  const related = [...(advice.related ?? []), { place: input.pipePlace, message: 'validates by the emitted type' }];
  const data = { subject: subjectOf(node), emitted: describeEmits(emits), type: name };
  return [[placeOf(node), 'unvalidated', data, { ...advice, related }]];
}

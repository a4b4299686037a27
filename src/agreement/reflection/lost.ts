import type { Application } from '../../model/applications/application.js';
import type { Project } from '../../model/project/project.js';
import type { Fault } from '../../model/rule.js';
import { declaredKinds } from '../../model/types/declared.js';
import { type Emitted, possibleEmits } from '../../model/types/emitted.js';
import { soleKind } from '../../model/types/kinds.js';
import type { EmittedName, Reflection } from '../../presets/reflection.js';
import type { Ast } from '../../syntax/compiler.js';
import { emittedReads, isReached, type Read } from './reads.js';
import { adviceOn, describeEmits, lossIn, placeOf, subjectOf } from './wording.js';

/** The values that may be emitted, if the library can use none of them. */
export function refusedEmits(
  project: Project,
  declaration: Ast.Node,
  { refuses, injects }: Reflection,
): Emitted[] | undefined {
  let emits = possibleEmits(project, declaration);
  // A package's interface is often taken for a token, so it is worth reading the package.
  if (injects && emits?.some(({ is }) => is === 'export')) emits = possibleEmits(project, declaration, project.symbols);
  const isRefused = (one: Emitted): boolean =>
    one.is !== 'export' && refuses.includes(one.is === 'class' ? 'class' : (one.builtIn as EmittedName));
  return emits?.every(isRefused) ? emits : undefined;
}

/** Of a project's own decorator, it is known only that it wants the declared type. So that must say more. */
function saysMore({ application: { project }, declaration, reader }: Read, emits: readonly Emitted[]): boolean {
  const why = lossIn(emits)?.why;
  const kind = soleKind(declaredKinds(project, declaration));
  if (!reader || !why || why === 'generic' || why === 'shapeless' || kind === 'function') return !reader;
  if (reader.handles.length > 0) return kind !== 'string' && reader.handles.includes(kind ?? '');
  return why === 'unannotated'
    ? kind !== undefined && kind !== 'object' && kind !== 'promise'
    : why !== 'alias' || kind !== 'object';
}

export function lostFault(
  project: Project,
  { name, reflection, declaration, reader }: Omit<Read, 'application'>,
  emits: readonly Emitted[],
): Fault<'lost'> {
  const { consequence, explicit, injects } = reflection;
  const stated =
    explicit === undefined
      ? 'declare it as a class or a primitive type'
      : `give the ${injects ? 'token' : 'type'} with ${explicit}`;
  const advice = adviceOn(project, declaration, emits, stated);
  const related = [...(advice.related ?? []), { place: reader?.node, message: 'reads the emitted type' }];
  const data = { decorator: name, subject: subjectOf(declaration), emitted: describeEmits(emits), consequence };
  return [placeOf(declaration), 'lost', data, { ...advice, related }];
}

/** The emitted types that an application's library reads and cannot use. */
export function lostFaults(application: Application): Fault<'lost'>[] {
  const { project } = application;
  const emitsOf = ({ declaration, reflection }: Read): Emitted[] | undefined =>
    refusedEmits(project, declaration, reflection);
  return emittedReads(application, (read) => emitsOf(read) !== undefined).flatMap((read) => {
    const emits = emitsOf(read) ?? [];
    return saysMore(read, emits) && isReached(read) ? [lostFault(project, read, emits)] : [];
  });
}

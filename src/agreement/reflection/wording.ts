import { restoreImport } from '../../fixes/index.js';
import type { Project } from '../../model/project/project.js';
import type { Details } from '../../model/rule.js';
import { declaredKinds } from '../../model/types/declared.js';
import { annotationOf, type Emitted, type TypeLoss } from '../../model/types/emitted.js';
import { soleClass } from '../../model/types/kinds.js';
import { listOf } from '../../model/wording.js';
import { moduleOf } from '../../symbols/modules.js';
import { isTypeOnlyLink, routeFrom } from '../../symbols/routes.js';
import { type Ast, ts } from '../../syntax/compiler.js';
import { nameOf } from '../../syntax/nodes.js';
import { leadsTo } from '../../model/loading/order.js';

const CAUSES: Record<TypeLoss['why'], string> = {
  unannotated: 'it has no annotation',
  nullable: 'null or undefined makes it a union',
  union: 'it joins several types',
  interface: 'an interface has no value',
  'type-only': 'it is imported as a type only',
  alias: 'a type alias has no value',
  generic: 'a type parameter has no value',
  shapeless: 'it names no class',
};

export function lossIn(emits: readonly Emitted[]): TypeLoss | undefined {
  return emits.map((one) => (one.is === 'built-in' ? one.loss : undefined)).find(Boolean);
}

/** `the type of note`, `the return type of list()`. */
export function subjectOf(declaration: Ast.Node): string {
  const name = nameOf(declaration) ?? (declaration as Ast.NamedDeclaration).name?.getText();
  return ts.isMethodDeclaration(declaration) ? `the return type of ${name}()` : `the type of ${name}`;
}

/** Where the user edits: the annotation, or the name that lacks one. */
export function placeOf(declaration: Ast.Node): Ast.Node {
  return annotationOf(declaration) ?? (declaration as Ast.NamedDeclaration).name ?? declaration;
}

/** `Object because an interface has no value`. */
export function describeEmits(emits: readonly Emitted[]): string {
  const names = emits.map((one) => (one.is === 'built-in' ? one.builtIn : one.name.getText()));
  const loss = lossIn(emits);
  const shown = loss?.why === 'type-only' ? names.slice(0, 2) : names;
  return listOf(shown, 'or') + (loss ? ` because ${CAUSES[loss.why]}` : '');
}

/** The help, the other place and the fix for a lost type. `otherwise` is the advice that always holds. */
export function adviceOn(
  project: Project,
  declaration: Ast.Node,
  emits: readonly Emitted[],
  otherwise: string,
): Details {
  const { why, place } = lossIn(emits) ?? {};
  const related = [{ place, message: why === 'type-only' ? 'brings in the type only' : 'is gone at run time' }];
  if (why === 'unannotated') return { help: `annotate it, or ${otherwise}` };
  if (why !== 'type-only' || !place) return { help: otherwise, related };
  const type = soleClass(declaredKinds(project, declaration));
  const [, ...onward] = routeFrom(project.shallowReader.symbols, place);
  const help = 'import the class as a value';
  if (!type) return { help: `${help}, or ${otherwise}`, related };
  // The keyword may be there to break a cycle.
  const isCycle = leadsTo(project, moduleOf(onward[0] ?? type), moduleOf(place));
  if (isCycle) return { help: otherwise, related };
  return { help, related, fix: onward.some(isTypeOnlyLink) ? undefined : restoreImport(place) };
}

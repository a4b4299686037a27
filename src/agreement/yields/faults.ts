import { returnsText } from '../../frameworks/index.js';
import type { Application } from '../../model/applications/application.js';
import { type Applied, appliedWith } from '../../model/applications/applied.js';
import { miscall, misplacement } from '../../model/applications/placement.js';
import { areStrangers, excludes } from '../../model/matching/compare.js';
import { statedKinds } from '../../model/matching/stated.js';
import type { Fault } from '../../model/rule.js';
import { declaredKinds, kindsNamed, showType } from '../../model/types/declared.js';
import { allows, awaited, type Kind, present } from '../../model/types/kinds.js';
import { showKinds } from '../../model/types/show.js';
import type { ValueKind } from '../../presets/format.js';
import type { Yield } from '../../presets/yields.js';
import type { Ast } from '../../syntax/compiler.js';
import { alwaysHasValue, isExcused } from './excuses.js';
import { serialized, withAnyClass } from './serialized.js';

type Id = 'yields' | 'refuses';

const UNKNOWN: Kind[] = [{ is: 'unknown' }];

/** Awaits the elements of lists too. */
function settled(kinds: readonly Kind[]): Kind[] {
  return awaited(kinds).map((kind) => ('element' in kind ? { ...kind, element: settled(kind.element) } : kind));
}

function widened(kinds: readonly Kind[], coerces: Yield['coerces'] = {}): Kind[] {
  return kinds.flatMap((kind): Kind[] =>
    'element' in kind
      ? [{ ...kind, element: widened(kind.element, coerces) }, ...kindsNamed(coerces.array ?? [])]
      : [kind, ...kindsNamed(('enumNode' in kind ? [] : coerces[kind.is as ValueKind]) ?? [])],
  );
}

function yielded(applied: Applied, { type, named, kinds, list }: Yield): Kind[] {
  const fixed = kinds ? kindsNamed(kinds) : UNKNOWN;
  const stated = type?.length && !named ? statedKinds(applied.application.project, applied.argument(...type)) : UNKNOWN;
  // Where the claim itself says whether it is a list, a stated list offers a choice of types.
  const element = allows(stated, 'unknown') || (list !== undefined && allows(stated, 'array')) ? fixed : stated;
  return list ? [{ is: 'array', element }] : element;
}

function isInForce(applied: Applied, claim: Yield): boolean {
  const { project, node } = applied.application;
  const { unlessNull = [], driverText, kinds } = claim;
  const mayBeNull = (path: string): boolean => (applied.argument(path).kind ?? 'null') === 'null';
  if (!applied.isInForce(claim) || unlessNull.some(mayBeNull)) return false;
  return !driverText || returnsText(project, node, driverText) === !!kinds?.includes('string');
}

function isAbout(applied: Applied, { type = [], named, declared: judged }: Yield, declared: Kind[]): boolean {
  if (judged && !present(declared).every(({ is }) => judged.includes(is === 'class' ? 'object' : (is as ValueKind))))
    return false;
  if (!named) return true;
  // Many claims ask about one argument.
  return named.includes(
    applied.application.project.memo(`word at ${type.join()}`, applied, () => {
      const argument = applied.argument(...type);
      return String(argument.primitive ?? argument.making?.callee.origin ?? argument.origin);
    }),
  );
}

/** How a declared type contradicts a claim, with the values in question as a message shows them. */
function contradiction(applied: Applied, claim: Yield, declared: Kind[]): [Id, string] | undefined {
  const { project } = applied.application;
  const refused = claim.refuses?.find((is) => allows(declared, is));
  if (refused) return ['refuses', refused];
  const kinds = yielded(applied, claim);
  const values = present(declared);
  const isList = values.length > 0 && values.every((kind) => 'element' in kind);
  const wanted = widened(claim.serializes ? withAnyClass(kinds, declared) : kinds, claim.coerces);
  const differs =
    (claim.list === false && isList) ||
    (claim.nominal && areStrangers(project, kinds, declared)) ||
    excludes(project, wanted, claim.serializes ? serialized(project, declared) : declared);
  return differs ? ['yields', showKinds(kinds)] : undefined;
}

/** Where the declared type contradicts what a library puts into the declaration, or takes from it. */
export function* yieldFaults(application: Application): Iterable<Fault<Id>> {
  const { project, site, node } = application;
  if (!site.node) return;
  for (const [applied, claims] of appliedWith('yields', application)) {
    const declared = settled(declaredKinds(project, site.node));
    if (declared.every(({ is }) => is === 'unknown')) return;
    for (const claim of claims) {
      const found = isAbout(applied, claim, declared) && contradiction(applied, claim, declared);
      if (!found || !isInForce(applied, claim) || miscall(application) || misplacement(application)) continue;
      if (isExcused(applied, claim, yielded(applied, claim), declared)) continue;
      const [id, values] = found;
      if (id === 'refuses' && alwaysHasValue(project, site.node)) continue;
      const { consequence, help = `change the type of ${application.nameOfSite}, or the decorator` } = claim;
      const { type, name } = site.node as Ast.PropertyDeclaration;
      const data = { decorator: applied.name, member: application.nameOfSite, values, consequence };
      const related = [{ place: type ?? name, message: 'is the declared type' }];
      yield [node, id, { ...data, declared: showType(project, site.node) }, { help, related }];
      return;
    }
  }
}

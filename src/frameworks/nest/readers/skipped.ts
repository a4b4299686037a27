import { keyId } from '../../../effects/constants.js';
import type { Application } from '../../../model/applications/application.js';
import { appliedBy } from '../../../model/applications/applied.js';
import { writesOf } from '../../../model/applications/keys.js';
import { readersOf } from '../../../model/metadata/readers.js';
import type { WriteFact } from '../../../model/project/facts.js';
import { isAbstract, lineageOf } from '../../../model/project/hierarchy.js';
import type { Fault } from '../../../model/rule.js';
import { listOf } from '../../../model/wording.js';
import { idOf } from '../../../symbols/symbols.js';
import { nameOf } from '../../../syntax/nodes.js';
import type { Enhancer } from '../facts.js';
import { hasRole, isNamed } from '../read/parts.js';
import { type Carrier, carriersOf, escapesOf } from './carriers.js';
import { type Chain, chainsFor } from './chains.js';
import { type Holder, holdersAt, onlyExempts } from './usage.js';

type Skip = Fault<'unattached' | 'misplaced'>;

/** Whether the value is `false` or an empty list, which asks for no check. */
function asksNothing(application: Application, { id }: WriteFact): boolean {
  return appliedBy(application).some((applied) => {
    const isSet = isNamed(applied.part, 'SetMetadata') && keyId(applied.argument('0').primitive) === id;
    if (!isSet && keyId(applied.part.made) !== id) return false;
    const value = applied.argument(isSet ? '1' : '0');
    return value.primitive === false || value.items?.length === 0;
  });
}

/** Whether a chain may hold one of some readers. */
function mayHold(
  { project }: Application,
  { enhancers, isOpaque, isOpen }: Chain,
  carriers: readonly Carrier[],
): boolean {
  return carriers.some((carrier) => {
    const { node, kind } = carrier;
    // An abstract base may be the token under which the reader is provided.
    const tokens = lineageOf(project, node).classes.filter(isAbstract).map(idOf);
    const same = enhancers.filter((each) => each.kind === kind);
    const isIt = ({ classes }: Pick<Enhancer, 'classes'>): boolean =>
      classes.length === 0 ||
      classes.includes('?') ||
      classes.includes(idOf(node)) ||
      tokens.includes(classes[0] ?? '');
    if (isOpaque || enhancers.some(({ classes }) => classes.includes(idOf(node))) || same.some(isIt)) return true;
    const escapes = escapesOf(project, carrier);
    const isForeign = same.some(({ isForeign }) => isForeign);
    return (
      escapes.includes('applied') ||
      (isForeign && kind === 'guard') ||
      ((isOpen || isForeign) && escapes.includes('loose'))
    );
  });
}

function skipOf(application: Application, write: WriteFact): Skip | undefined {
  const { project, site, effects, node, name } = application;
  const reads = readersOf(project, write) ?? [];
  const readers = reads.flatMap((read) => {
    const carriers = carriersOf(project, read);
    return carriers
      ? [{ read, carriers, holders: project.memo('holders', read, () => holdersAt(project, read.target)) }]
      : [];
  });
  if (readers.length < reads.length || readers.every(({ carriers }) => carriers.length === 0)) return undefined;
  const held: Holder = site.kind === 'class' ? 'class' : 'handler';
  const isOnSite = effects.keyWrites.every(({ key, isOnSite }) => isOnSite === true || keyId(key) !== write.id);
  const fitting = readers.filter(({ holders }) => !isOnSite || holders.includes(held));
  const carriersIn = (some: typeof readers): Carrier[] => some.flatMap(({ carriers }) => carriers);
  const lacks = (chain: Chain): boolean => !mayHold(application, chain, carriersIn(fitting));
  const chains = chainsFor(application, write.id).find((group) => group.every(lacks));
  const [first] = chains ?? [];
  if (!chains || !first || asksNothing(application, write)) return undefined;
  const ids = new Set(chains.flatMap(({ enhancers }) => enhancers.flatMap(({ classes }) => classes)));
  const attached = readers.filter(({ carriers }) => carriers.some((carrier) => ids.has(idOf(carrier.node))));
  if (attached.length === 0 && reads.every((read) => onlyExempts(project, read))) return undefined;
  const shown = [attached, fitting, readers].find((some) => carriersIn(some).length > 0) ?? [];
  const direct = shown.flatMap(({ carriers }) => carriers.slice(0, 1));
  const names = [...new Set(direct.map((carrier) => nameOf(carrier.node) ?? `a ${carrier.kind}`))];
  const few = names.length > 3 ? [...names.slice(0, 2), `${names.length - 2} others`] : names;
  const data = { decorator: name, key: write.shown, readers: listOf(few), where: first.name };
  const related = [{ place: shown[0]?.read.node, message: 'the reader' }];
  if (attached.length > 0 || fitting.length === 0) {
    const [read, getter] = held === 'class' ? ['handler', 'getClass'] : ['class', 'getHandler'];
    const help = `move ${name} to the ${read}, or read the key from context.${getter}() too`;
    return [node, 'misplaced', { ...data, held, read }, { help, related }];
  }
  const attach = direct[0]?.kind === 'guard' ? 'UseGuards' : 'UseInterceptors';
  const help = `add @${attach}(${names[0]})${names.length > 1 ? ' or another reader' : ''}, or remove ${name}`;
  return [node, 'unattached', data, { help, related }];
}

/** A key on a handler or its class that only guards and interceptors read, and that none of them gets to see here. */
export function skippedChecks(application: Application): Skip[] {
  const { effects, site, stack } = application;
  if (effects.keyWrites.length === 0 || effects.opaque) return [];
  const isHandler =
    site.kind === 'method' && stack.some((each) => each.effects.parts.some((part) => hasRole(part, 'nest:handler')));
  if (!isHandler && site.kind !== 'class') return [];
  const writes = new Map(writesOf(application).map((write) => [write.id, write]));
  return [...writes.values()].flatMap((write) => {
    const skip = write.store === 'reflect' ? skipOf(application, write) : undefined;
    return skip ? [skip] : [];
  });
}

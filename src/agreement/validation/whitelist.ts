import { inputAt } from '../../frameworks/index.js';
import type { Application } from '../../model/applications/application.js';
import { appliedWith } from '../../model/applications/applied.js';
import type { DecoratedFile } from '../../model/applications/decorated-file.js';
import { fieldsOf } from '../../model/applications/fields.js';
import { type ClassNode, lineageOf } from '../../model/project/hierarchy.js';
import { isUnreached } from '../../model/project/importers.js';
import type { Fault } from '../../model/rule.js';
import { declaredKinds } from '../../model/types/declared.js';
import { emittedType } from '../../model/types/emitted.js';
import { soleClass } from '../../model/types/kinds.js';
import { moduleOf } from '../../symbols/modules.js';
import { ts } from '../../syntax/compiler.js';
import { hasModifier, nameOf } from '../../syntax/nodes.js';
import { hasChecks, propertiesIn, propertiesOf, type Property } from './checks.js';
import { emptiedInput } from './emptied.js';
import { type Entry, entryOf, maySet, placesOf } from './entries.js';

type Id = 'stripped' | 'forbidden' | 'forbiddenField' | 'forbiddenKey' | 'strippedRead' | 'strippedAll';

/** Whether each instance that an entry makes has the property, whatever is sent. */
function isAlwaysThere({ project, node, field }: Property, type: ClassNode): boolean {
  if (!ts.isPropertyDeclaration(node) || ts.isPrivateIdentifier(node.name)) return false;
  const { DeclareKeyword, AbstractKeyword, AccessorKeyword } = ts.SyntaxKind;
  if (([DeclareKeyword, AbstractKeyword, AccessorKeyword] as const).some((kind) => hasModifier(node, kind)))
    return false;
  // A mapped type copies only some fields.
  if (!lineageOf(project, type).classes.includes(field.owner)) return false;
  if (node.initializer) return true;
  const { path } = moduleOf(node);
  return project.modules.buildOf(path)?.definesFields === true && !isUnreached(project, path);
}

function* unlistedFaults(property: Property): Generator<Fault<Id>> {
  const { project, field, node } = property;
  const strips = (way: Entry, there: Property): boolean =>
    way.option('whitelist') === true &&
    !there.field.isMadeOptional &&
    fieldsOf(project, way.type).isWhole &&
    (hasChecks(project, way.type) === true || way.option('forbidUnknownValues') === false);
  const data = { property: property.name };
  const help = 'add a validator to it';
  const refusing =
    isAlwaysThere(property, field.owner) &&
    maySet(project, 'forbidNonWhitelisted') &&
    entryOf(
      property,
      (way, there) => isAlwaysThere(property, way.type) && way.option('forbidNonWhitelisted') && strips(way, there),
      'reached',
    );
  if (refusing) {
    const advice = `${help}, or keep it off the instance with declare and no initializer`;
    return yield [node, 'forbiddenField', data, { help: advice, related: placesOf(refusing) }];
  }
  const offer = appliedWith('offers', ...field.applications).find(([applied, when]) => applied.holds(when))?.[0];
  const isGenerated = field.applications.some(({ effects }) =>
    effects.possibleParts.some(({ spec }) => spec.roles?.includes('generated')),
  );
  const entry =
    offer && !isGenerated && !property.conversion('drops') ? entryOf(property, strips, 'reached') : undefined;
  if (!offer || !entry) return;
  const id = entry.option('forbidNonWhitelisted') ? 'forbidden' : 'stripped';
  yield [node, id, { ...data, decorator: offer.name }, { help, related: placesOf(entry) }];
}

/** A value that is read by name, beside a class that receives the whole source and does not list that name. */
function* keyFaults(application: Application): Generator<Fault<Id>> {
  const { project, stack, site } = application;
  const named = site.kind === 'parameter' && stack.length > 1 ? inputAt(application) : undefined;
  if (named?.key === undefined) return;
  for (const other of stack.filter((candidate) => candidate.site.kind === 'parameter')) {
    const whole = inputAt(other);
    const { node } = other.site;
    if (!node || whole?.source !== named.source || whole.isKeyed !== false) continue;
    const type = soleClass(declaredKinds(project, node));
    if (!type || emittedType(project, node)?.is !== 'class' || !fieldsOf(project, type).isWhole) continue;
    const listed = propertiesOf(project, type).get(named.key);
    if (listed && (listed.checks.length > 0 || !listed.isPlain || listed.conversion('drops'))) continue;
    if (!whole.option('whitelist') || !whole.option('forbidNonWhitelisted') || whole.isOtherwisePiped !== false)
      continue;
    const data = { decorator: application.name, property: named.key, class: nameOf(type) ?? 'the class' };
    const related = [
      { place: node, message: 'receives it too' },
      { place: whole.pipePlace, message: 'forbids unlisted properties' },
    ];
    yield [application.node, 'forbiddenKey', data, { help: `move it into ${data.class}, with a validator`, related }];
  }
}

/** What a whitelist strips from request input, or refuses it for. */
export function* whitelistFaults(file: DecoratedFile): Generator<Fault<Id>> {
  const unlisted = propertiesIn(file).filter(({ checks, isPlain }) => checks.length === 0 && isPlain);
  if (unlisted.length > 0 && maySet(file.project, 'whitelist'))
    for (const property of unlisted) yield* unlistedFaults(property);
  for (const application of file.applications) {
    yield* keyFaults(application);
    yield* emptiedInput(application);
  }
}

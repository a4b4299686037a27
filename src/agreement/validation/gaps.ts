import type { DecoratedFile } from '../../model/applications/decorated-file.js';
import { rangeOf } from '../../model/places.js';
import type { Fault } from '../../model/rule.js';
import { allows, innermost, type Kind, present, soleClass, soleKind } from '../../model/types/kinds.js';
import { nameOf } from '../../syntax/nodes.js';
import { adding, suggest } from './advice.js';
import { propertiesIn, propertiesOf, type Property } from './checks.js';
import { checksAbsence, type Entry, entryOf, isUntyped, placesOf } from './entries.js';
import { acceptedBy, checkedBy, mayPass } from './passing.js';

type Id = 'nested' | 'absent' | 'oneValue' | 'array';

const SCALARS: Kind['is'][] = ['string', 'number', 'boolean', 'date'];

function* nestedGaps(property: Property): Generator<Fault<Id>> {
  const { project, checks, kinds } = property;
  const type = soleClass(innermost(kinds));
  if (!type || property.checkBy('class') || property.conversion('by')) return;
  const inner = [...propertiesOf(project, type).values()].flatMap((part) => part.checks);
  const skipped = inner.find((check) => check.refusesAbsence || check.accepts.by === 'class');
  if (!skipped) return;
  // A property without validators does not get past a whitelist.
  const entry = entryOf(
    property,
    (way) => way.isValidated !== false && (checks.length > 0 || way.option('whitelist') === false),
  );
  if (!entry) return;
  const converter = property.conversion('to')?.[0];
  const name = nameOf(type) ?? 'its class';
  const validator = suggest(skipped.applied, 'nested');
  const advice = converter
    ? adding(converter, 'nested')
    : { help: `add ${validator} and ${suggest(skipped.applied, 'converter', `() => ${name}`)}` };
  const related = [{ place: skipped.node, message: 'never runs' }, ...placesOf(entry)];
  // The decorators are what has to change, so they are part of the place.
  const place = { ...rangeOf(property.node), start: property.node.getStart() };
  yield [place, 'nested', { property: property.name, class: name, validator }, { ...advice, related }];
}

function* absenceGaps(property: Property): Generator<Fault<Id>> {
  const { checks, kinds } = property;
  const check = property.ownChecks.find(({ accepts }) => accepts.by === 'class');
  if (!check || allows(kinds, 'undefined') || allows(kinds, 'unknown') || !property.isForeseeable) return;
  if (checks.some(({ accepts }) => accepts.absent !== 'passes') || property.hasDefault) return;
  const entry = entryOf(
    property,
    (way, there) => isUntyped(way) && !there.field.isMadeOptional && checksAbsence(way),
    'reached',
  );
  if (!entry) return;
  const sort = soleKind(kinds) === 'array' ? 'array' : 'object';
  const help = `add ${suggest(check.applied, sort)}, or make ${property.name} optional`;
  yield [
    check.node,
    'absent',
    { ...property.words, decorator: check.applied.name },
    { help, related: placesOf(entry) },
  ];
}

function* eachGaps(property: Property): Generator<Fault<Id>> {
  const { project, checks, kinds } = property;
  const check = property.ownChecks.find(({ isEach, accepts }) => isEach && accepts.absent !== 'skips');
  if (!check || property.conversion('by') || checks.some(({ isEach }) => isEach === undefined)) return;
  const isList = soleKind(kinds) === 'array';
  if (!isList && !present(kinds).every(({ is }) => SCALARS.includes(is))) return;
  const elements = checkedBy(check, kinds);
  const stray: Kind[] = isList ? elements : [{ is: 'array', element: elements }];
  const passes = checks.every((other) => {
    const accepted = acceptedBy(other);
    if (!accepted) return other.isEach || !other.accepts.among;
    if (isList && !other.isEach && soleKind(accepted) === 'array') return false;
    return mayPass(project, checkedBy(other, stray), accepted);
  });
  const isOpen = (way: Entry): boolean => isUntyped(way) && way.isValidated !== false;
  const entry = passes ? entryOf(property, isOpen, 'reached') : undefined;
  if (!entry) return;
  const data = { ...property.words, decorator: check.applied.name };
  const related = placesOf(entry);
  if (!isList) yield [check.node, 'array', data, { help: 'remove each, or declare an array', related }];
  // A query gives a single value as it is, and a check of arrays would refuse that.
  else if (entry.source === 'query')
    yield [check.node, 'oneValue', data, { help: 'wrap a single value in an array as it is converted', related }];
  else yield [check.node, 'oneValue', data, { ...adding(check.applied, 'array'), related }];
}

/** Properties of request input that let through what their type excludes. */
export function* validationGaps(file: DecoratedFile): Generator<Fault<Id>> {
  for (const property of propertiesIn(file)) {
    if (!property.isPlain || property.checkBy('code') || property.conversion('drops')) continue;
    const [first] = [...nestedGaps(property), ...eachGaps(property), ...absenceGaps(property)];
    if (first) yield first;
  }
}

import { addOption } from '../../fixes/index.js';
import type { DecoratedFile } from '../../model/applications/decorated-file.js';
import { fieldsOf } from '../../model/applications/fields.js';
import { excludes } from '../../model/matching/compare.js';
import type { ClassNode } from '../../model/project/hierarchy.js';
import type { Project } from '../../model/project/project.js';
import type { Details, Fault } from '../../model/rule.js';
import { allows, innermost, type Kind, present, soleClass, soleKind } from '../../model/types/kinds.js';
import { listOf } from '../../model/wording.js';
import { nameOf } from '../../syntax/nodes.js';
import { suggest } from './advice.js';
import { type Check, propertiesIn, propertiesOf, type Property } from './checks.js';
import { isConvertedImplicitly } from './conversion.js';
import { checksAbsence, entryOf, placesOf } from './entries.js';
import { acceptedBy, checkedBy, convertedTo, listedBy, mayPass } from './passing.js';

type Id = 'neverPasses' | 'otherEnum' | 'failsConverted' | 'refusesAbsence' | 'convertsToOther';

function describeAccepted(check: Check): string {
  const { kinds, by } = check.accepts;
  if (kinds ?? by) return listOf((kinds?.[0] === 'object' || !kinds ? ['object'] : kinds).map((kind) => `${kind}s`));
  const literals = listedBy(check)?.flatMap((kind) => ('literal' in kind ? JSON.stringify(kind.literal) : [])) ?? [];
  return literals.length > 0
    ? listOf(literals.length > 4 ? [...literals.slice(0, 3), 'the like'] : literals)
    : 'the objects that its argument holds';
}

function mendCheck(property: Property, check: Check, accepted: Kind[]): Details {
  const { applied, accepts } = check;
  const related = [{ place: property.node, message: 'is declared here' }];
  const lacksEach = check.isEach === false && mayPass(property.project, innermost(property.kinds), accepted);
  if (!lacksEach) return { related, help: 'use a check that fits the type, or correct the type' };
  const { call } = applied.application;
  const [position, ...others] = accepts.options ?? [];
  const isPlain = call && applied.isWritten && /^\d+$/.test(position ?? '') && others.length === 0;
  // On a list, a check of length may be meant for the list itself.
  const isOnlyWay = isPlain && (accepts.among !== undefined || applied.argument('0').kind !== 'number');
  const fix = isOnlyWay ? addOption(call, `${position}.each`, 'true') : undefined;
  return { related, help: 'pass { each: true } to check the elements, or use a check of arrays', fix };
}

/** The enum whose values a check lists, if it refuses some of the declared enum and lets through others. */
function isOtherEnum(project: Project, check: Check, values: Kind[], accepted: Kind[]): boolean {
  const { among } = check.accepts;
  const declared = new Set(values.map((kind) => ('enumNode' in kind ? kind.enumNode : undefined)));
  if (!among || declared.has(undefined)) return false;
  const { enumNode } = check.applied.argument(among);
  if (!enumNode || declared.has(enumNode)) return false;
  const isAlien = (kind: Kind): boolean => kind.is === soleKind(values) && !mayPass(project, values, [kind]);
  return values.some((kind) => !mayPass(project, [kind], accepted)) && accepted.some(isAlien);
}

function* checkFaults(property: Property, check: Check): Generator<Fault<Id>> {
  const { project, kinds, target } = property;
  const accepted = acceptedBy(check);
  if (!accepted || present(kinds).length === 0) return;
  const after = target ? convertedTo(kinds, target) : kinds;
  const values = check.accepts.by ? innermost(after) : checkedBy(check, after);
  if (values.length === 0) return;
  const words = { ...property.words, decorator: check.applied.name };
  if (mayPass(project, values, accepted)) {
    if (isOtherEnum(project, check, values, accepted))
      yield [check.node, 'otherEnum', words, { ...mendCheck(property, check, []), help: 'pass the declared enum' }];
    return;
  }
  const data = { ...words, accepted: describeAccepted(check) };
  // JSON has neither dates nor big integers, so a check may be meant for what is sent in their place.
  const isSentAsOther = allows(values, 'date') || allows(values, 'bigint');
  const isMeantForSent = isSentAsOther && (allows(accepted, 'string') || allows(accepted, 'number'));
  const converter = property.conversion('to')?.[0];
  const help = 'check the converted value, or do not convert it';
  if (converter && (isMeantForSent || mayPass(project, checkedBy(check, kinds), accepted))) {
    const related = [{ place: converter.application.node, message: 'converts it first' }];
    yield [check.node, 'failsConverted', data, { help, related }];
  } else if (isMeantForSent) {
    const entry = entryOf(property, (way) => isConvertedImplicitly(property, way), 'reached');
    if (entry) yield [check.node, 'failsConverted', data, { help, related: placesOf(entry) }];
  } else yield [check.node, 'neverPasses', data, mendCheck(property, check, accepted)];
}

function* absenceFaults(property: Property): Generator<Fault<Id>> {
  const check = property.ownChecks.find(({ refusesAbsence }) => refusesAbsence);
  if (!check || !allows(property.kinds, 'undefined')) return;
  if (property.checks.some(({ accepts }) => accepts.absent === 'skips') || property.hasDefault) return;
  if (property.checks.some(({ isGrouped }) => isGrouped !== false)) return;
  const entry = entryOf(property, (way, there) => !there.field.isMadeOptional && checksAbsence(way), 'reached');
  if (!entry) return;
  const help = `add ${suggest(check.applied, 'optional')}, or make ${property.name} required`;
  const data = { ...property.words, decorator: check.applied.name };
  yield [check.node, 'refusesAbsence', data, { help, related: placesOf(entry) }];
}

/** Whether instances of one class lack a property that the other validates, or share none with it. */
function fallsShort(project: Project, stated: ClassNode, declared: ClassNode): boolean {
  const [has, wanted] = [fieldsOf(project, stated), [...propertiesOf(project, declared).values()]];
  const missing = wanted.filter(({ name }) => !has.byName.has(name));
  if (!has.isWhole || has.classes.includes(declared) || missing.length === 0) return false;
  return missing.some(({ checks }) => checks.length > 0) || (missing.length === wanted.length && has.byName.size > 0);
}

function* targetFaults(property: Property): Generator<Fault<Id>> {
  const { project, target = [] } = property;
  const converter = property.conversion('to')?.[0];
  const declared = innermost(property.kinds);
  if (converter?.application.node.parent !== property.node || allows(declared, 'object')) return;
  const [stated, wanted] = [soleClass(target), soleClass(declared)];
  const differs = excludes(project, target, declared);
  if (!differs && !(stated && wanted && fallsShort(project, stated, wanted))) return;
  // On the way out, a conversion only says how to serialize.
  if (!(differs && stated) && !entryOf(property)) return;
  const name = (stated && nameOf(stated)) ?? `a ${soleKind(target)}`;
  const related = [{ place: wanted ?? property.node, message: 'is the declared type' }];
  const data = { ...property.words, decorator: converter.name, target: name };
  yield [
    converter.application.node,
    'convertsToOther',
    data,
    { help: 'name the declared type, or correct it', related },
  ];
}

/** Validators and conversions that contradict the type of their property. */
export function* validationMismatches(file: DecoratedFile): Generator<Fault<Id>> {
  for (const property of propertiesIn(file).filter(({ isForeseeable }) => isForeseeable)) {
    const [wrongTarget] = targetFaults(property);
    if (wrongTarget) yield wrongTarget;
    else for (const check of property.ownChecks) yield* checkFaults(property, check);
    yield* absenceFaults(property);
  }
}

import type { DecoratedFile } from '../../model/applications/decorated-file.js';
import { subclassesOf } from '../../model/project/hierarchy.js';
import type { Details, Fault } from '../../model/rule.js';
import { allows, innermost, soleClass } from '../../model/types/kinds.js';
import { lookUp } from '../../symbols/scopes.js';
import { type Ast, ts } from '../../syntax/compiler.js';
import { nameOf } from '../../syntax/nodes.js';
import { adding, suggest } from './advice.js';
import { type Check, hasChecks, propertiesIn, type Property } from './checks.js';
import { isConvertedImplicitly } from './conversion.js';
import { type Entry, entryOf, isOnlyValidated, placesOf } from './entries.js';

type Id = 'missing' | 'unchecked';

/** A class's name, if it can be used as a value at a place. */
function valueName({ project, node }: Property, type: Ast.ClassLikeDeclaration): string | undefined {
  const name = nameOf(type) ?? '';
  const declarations = lookUp(name, node)?.declarations ?? [];
  const isValue = (declaration: Ast.Node): boolean =>
    declaration === type ||
    (ts.isImportSpecifier(declaration) &&
      !ts.isTypeOnlyImportDeclaration(declaration) &&
      project.shallowReader.symbols.classOf(declaration.name) === type);
  return declarations.some(isValue) ? name : undefined;
}

function lacksConversion(check: Check, entry: Entry, target: string, consequence: string, canFix: boolean): Fault<Id> {
  const { applied } = check;
  const { help, fix } = adding(applied, 'converter', `() => ${target}`);
  const companion = suggest(applied, 'converter', `() => ${target}`);
  const details: Details = { help, fix: canFix ? fix : undefined, related: placesOf(entry) };
  return [check.node, 'missing', { decorator: applied.name, companion, place: 'member', consequence }, details];
}

function* dateFaults(property: Property): Generator<Fault<Id>> {
  const check = property.ownChecks.find(({ accepts }) => accepts.kinds?.join() === 'date');
  if (!check || !property.isForeseeable || property.target || !allows(innermost(property.kinds), 'date')) return;
  const isJson = (way: Entry): boolean =>
    way.source === 'none' || (['body', 'query', 'path'].includes(way.source) && isOnlyValidated(way));
  const fails = (way: Entry): boolean =>
    isJson(way) && !!way.isValidated && isConvertedImplicitly(property, way) === false;
  const entry = entryOf(property, fails, 'reached');
  if (entry) yield lacksConversion(check, entry, 'Date', 'the date stays a string and is always refused', true);
}

function* nestedFaults(property: Property): Generator<Fault<Id>> {
  const { project, target } = property;
  const check = property.ownChecks.find(({ accepts }) => accepts.by === 'class');
  if (!check || !property.isPlain || property.conversion('by') || property.conversion('drops')) return;
  const type = soleClass(target ?? innermost(property.kinds));
  if (!type) return;
  const name = nameOf(type) ?? 'TheNestedClass';
  if (!target) {
    const staysPlain = (way: Entry): boolean =>
      way.isConverted === true && isConvertedImplicitly(property, way) === false;
    const entry = entryOf(property, staysPlain);
    const consequence = 'nested objects stay plain and their validators never run';
    if (entry) return yield lacksConversion(check, entry, name, consequence, valueName(property, type) !== undefined);
  }
  const { applied, accepts } = check;
  if (
    !accepts.refusesUnchecked ||
    hasChecks(project, type) !== false ||
    applied.holds(accepts.refusesUnchecked) === false
  )
    return;
  // An instance of a subclass may be put there by hand.
  const isExact = (way: Entry): boolean => way.isConverted === true || subclassesOf(project, type).length === 0;
  const entry = entryOf(property, (way) => way.option('forbidUnknownValues') && isExact(way), 'reached');
  if (!entry) return;
  const related = [{ place: type, message: 'has no validator' }, ...placesOf(entry)];
  const help = `give ${name} a validator, or remove ${applied.name}`;
  yield [check.node, 'unchecked', { decorator: applied.name, class: name }, { help, related }];
}

/** Validators that fail, or do nothing, for want of a conversion or of other validators. */
export function* validationLacks(file: DecoratedFile): Generator<Fault<Id>> {
  for (const property of propertiesIn(file)) {
    yield* dateFaults(property);
    yield* nestedFaults(property);
  }
}

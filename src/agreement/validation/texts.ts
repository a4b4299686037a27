import { type Input, inputAt } from '../../frameworks/index.js';
import type { Application } from '../../model/applications/application.js';
import type { DecoratedFile } from '../../model/applications/decorated-file.js';
import type { Project } from '../../model/project/project.js';
import type { Fault } from '../../model/rule.js';
import { declaredKinds, showType } from '../../model/types/declared.js';
import { innermost, type Kind, present, soleKind } from '../../model/types/kinds.js';
import { listOf } from '../../model/wording.js';
import { type Ast, ts } from '../../syntax/compiler.js';
import { nameOf } from '../../syntax/nodes.js';
import { adding, suggest } from './advice.js';
import { propertiesIn, type Property } from './checks.js';
import { emitsConvertible, isConvertedImplicitly, transformed } from './conversion.js';
import { type Entry, entryOf, isOnlyValidated, placesOf } from './entries.js';
import { acceptedBy, mayPass } from './passing.js';

// A query and a path hold only text.

type Id = 'wholeBody' | 'staysText' | 'textRefused' | 'falseIsTrue';

function isText({ source }: Pick<Entry, 'source'>): boolean {
  return source === 'query' || source === 'path';
}

/** What a type's values, or their elements, are, if text has to be converted to that. */
function needsParsing(kinds: readonly Kind[]): 'number' | 'boolean' | undefined {
  const kind = soleKind(innermost(kinds));
  return kind === 'number' || kind === 'boolean' ? kind : undefined;
}

/** The members of an interface or a type literal that text has to be converted for. Nothing converts them. */
function unparsedMembers(project: Project, kinds: readonly Kind[]): Ast.PropertySignature[] {
  const [shape, ...others] = present(kinds);
  const members = shape?.is === 'object' && others.length === 0 ? (shape.node?.members ?? []) : [];
  return [...members].filter(ts.isPropertySignature).filter((member) => needsParsing(declaredKinds(project, member)));
}

function* parameterFaults(input: Input, node: Ast.ParameterDeclaration, kinds: Kind[]): Generator<Fault<Id>> {
  const { project, name: decorator } = input.application;
  const data = {
    decorator,
    property: nameOf(node) ?? 'the parameter',
    type: showType(project, node),
    source: input.source,
  };
  const kind = needsParsing(kinds);
  const isList = soleKind(kinds) !== kind;
  if (input.source === 'body' && kind && !isList && input.isKeyed === false && input.isOtherwisePiped === false)
    yield [
      input.application.node,
      'wholeBody',
      data,
      { help: `name the property to read: ${decorator}('${data.property}')` },
    ];
  if (!isText(input) || input.isKeyed !== !!kind || input.isOtherwisePiped !== false) return;
  const transforms = input.option('transform');
  if (!kind) {
    if (input.option('expectedType') !== false) return;
    // A member that no path here names never arrives.
    const paths = input.application.site.owner?.getText() ?? '';
    const members = unparsedMembers(project, kinds)
      .filter((member) => input.source !== 'path' || paths.includes(`:${nameOf(member)}`))
      .flatMap((member) => nameOf(member) ?? []);
    if (members.length === 0) return;
    const help = 'declare a class that converts its properties, or read each value through a parsing pipe';
    yield [node, 'staysText', { ...data, property: listOf(members), declared: 'a number or a boolean' }, { help }];
  } else if (transforms === false || isList || !node.type || emitsConvertible(project, node) === false) {
    const other = transforms ? `annotate it as plain ${kind}` : 'let the validating pipe transform';
    const related = [{ place: input.pipePlace, message: 'does not convert it' }];
    const help = isList ? 'add a pipe that parses the list' : `add a pipe that parses it, or ${other}`;
    yield [node, 'staysText', { ...data, declared: data.type }, { help, related }];
  }
}

/** A handler's parameter that never holds a value of its declared type. */
export function* inputMismatches(application: Application): Generator<Fault<Id>> {
  const { project, site } = application;
  if (!site.node || !ts.isParameter(site.node) || site.member === undefined) return;
  const input = inputAt(application);
  if (!input) return;
  const kinds = declaredKinds(project, site.node);
  if (needsParsing(kinds) || unparsedMembers(project, kinds).length > 0)
    yield* parameterFaults(input, site.node, kinds);
}

function* flagFaults(property: Property): Generator<Fault<Id>> {
  const converter = property.conversion('to')?.[0];
  if (converter && soleKind(property.target ?? []) !== 'boolean') return;
  const code = property.conversion('by')?.[0];
  const losesFalse = (entry: Entry): boolean => {
    const isCast = converter ? true : isConvertedImplicitly(property, entry);
    if (isCast === undefined) return false;
    const [no, yes] = ['false', 'true'].map((sent) => transformed(property, sent, isCast || sent));
    return typeof no === 'boolean' && no === yes;
  };
  const entry = entryOf(property, (way) => isText(way) && way.isConverted && losesFalse(way), 'reached parameters');
  if (!entry) return;
  const place = (converter ?? code ?? property.ownChecks.at(-1)?.applied)?.application.node ?? property.node;
  const data = { property: property.name, source: entry.source };
  const help = "compare the text that was sent, as in ({ obj, key }) => obj[key] === 'true'";
  yield [place, 'falseIsTrue', data, { help, related: placesOf(entry) }];
}

function* unparsedFaults(property: Property, kind: 'number' | 'boolean'): Generator<Fault<Id>> {
  if (!property.isForeseeable || property.target) return;
  const verdicts = property.ownChecks.map((check) => ({ check, accepted: acceptedBy(check) }));
  // A check that the declared type fails is reported by itself.
  if (
    verdicts.some(
      ({ accepted }) =>
        accepted && !mayPass(property.project, [...property.kinds, ...innermost(property.kinds)], accepted),
    )
  )
    return;
  // A class for a body often lends all its properties to a query through a mapped type, though few are sent there.
  const stays = (way: Entry, there: Property): boolean =>
    !there.field.isMadeOptional &&
    isText(way) &&
    isOnlyValidated(way) &&
    isConvertedImplicitly(property, way) === false;
  const entry = entryOf(property, stays, 'reached parameters');
  if (!entry) return;
  const text: Kind[] = [{ is: 'string' }, { is: 'array', element: [] }];
  const refusal = verdicts.find(({ accepted }) => accepted && !mayPass(property.project, text, accepted))?.check;
  const beside = (refusal ?? property.ownChecks[0])?.applied;
  const parse = kind === 'number' && beside && entry.isValidated;
  const advice =
    parse && entry.option('transform')
      ? adding(beside, 'converter', '() => Number')
      : {
          help: parse
            ? `add ${suggest(beside, 'converter', '() => Number')}, and let the pipe transform`
            : `convert the text to a ${kind}`,
        };
  const data = { ...property.words, source: entry.source, declared: property.words.type };
  const details = { ...advice, related: placesOf(entry) };
  if (refusal && entry.isValidated)
    yield [refusal.node, 'textRefused', { ...data, decorator: refusal.applied.name }, details];
  else if (!refusal || entry.isValidated === false) yield [property.node, 'staysText', data, details];
}

/** The numbers and booleans in a class for a query or a path that are not parsed, or parsed wrongly. */
export function* textMismatches(file: DecoratedFile): Generator<Fault<Id>> {
  for (const property of propertiesIn(file)) {
    const kind = property.isPlain && !property.conversion('drops') ? needsParsing(property.kinds) : undefined;
    if (kind === 'boolean') yield* flagFaults(property);
    if (kind) yield* unparsedFaults(property, kind);
  }
}

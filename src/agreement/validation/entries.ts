import { isTestFile } from '../../files/paths.js';
import { type Input, inputAt, type PipeOption } from '../../frameworks/index.js';
import { Argument } from '../../model/applications/argument.js';
import type { ReceivingCall, Validation } from '../../model/applications/flow.js';
import { type Inlet, inletsOf, type Wanted } from '../../model/applications/inbound.js';
import { applicationsIn } from '../../model/applications/stacks.js';
import { pathOf, type Place } from '../../model/places.js';
import type { ClassNode } from '../../model/project/hierarchy.js';
import { maySet as maySetOption } from '../../model/project/options.js';
import type { Project } from '../../model/project/project.js';
import type { Details } from '../../model/rule.js';
import { declaredKinds } from '../../model/types/declared.js';
import { soleClass } from '../../model/types/kinds.js';
import type { Answer } from '../../model/types/parameter-types.js';
import { type Ast, ts } from '../../syntax/compiler.js';
import { memberName } from '../../syntax/members.js';
import { decoratorsOf } from '../../syntax/nodes.js';
import { propertiesOf, type Property } from './checks.js';

export type Option = PipeOption | 'transformOptions.targetMaps';

interface Door {
  /** `call` is a validating call, `other` a handler of another framework, and `none` means that nothing uses the class. */
  source: Input['source'] | 'call' | 'other' | 'none';
  /** The handler's parameter, if its pipes are known. */
  input?: Input;
  place?: Place;
  /** The validators of the class that it names are run. */
  isValidated: Answer;
  /** Plain data is converted to that class first. */
  isConverted: Answer;
  option(name: Option): Answer;
}

/** One way in which outside data reaches a class. */
export type Entry = Door & Pick<Inlet, 'type'>;

/**
 * The entries that a question is about. The fewer, the less of the project is read. One is reached if the data gets as
 * far as the validators of the class, where there is validation at all.
 */
type Among = 'all' | 'reached' | 'reached parameters';

const TRANSFORM = 'transformOptions.';

function isOnByDefault(option: Option): boolean {
  return option === 'forbidUnknownValues';
}

/** Whether the project may change an option from its default. */
export function maySet(project: Project, option: Option): boolean {
  return maySetOption(project, option.replace(TRANSFORM, ''), isOnByDefault(option));
}

function unknownDoor(source: Door['source'], place?: Place): Door {
  return { source, place, isValidated: undefined, isConverted: undefined, option: () => undefined };
}

function atParameter(project: Project, parameter: Ast.ParameterDeclaration, root: ClassNode): Door | undefined {
  const handler = parameter.parent;
  if (!ts.isMethodDeclaration(handler) || !ts.isClassLike(handler.parent)) return undefined;
  const applications = applicationsIn(project, handler.parent).filter(({ site }) => site.node === parameter);
  const input = applications.map(inputAt).find(Boolean);
  if (!input) {
    const receives = applications.some(
      ({ effects }) => effects.opaque || effects.parts.some(({ spec }) => spec.roles?.includes('input')),
    );
    return receives ? unknownDoor('other', parameter) : undefined;
  }
  const { source } = input;
  const isValidated = (): Answer => input.isValidated;
  if (source === 'custom' && !isValidated()) return undefined;
  // A pipe sees the emitted type, and that names the class only if the annotation does.
  const isNamed = soleClass(declaredKinds(project, parameter)) === root && !ts.isUnionTypeNode(parameter.type ?? root);
  if (!isNamed) return { ...unknownDoor(source, parameter), input };
  const option = (name: Option): Answer => {
    if (name !== 'transformOptions.targetMaps') return input.option(name);
    return maySet(project, name) ? undefined : false;
  };
  // The pipes are worked out only for a question that needs them.
  return {
    source,
    input,
    place: parameter,
    option,
    get isValidated() {
      return isValidated();
    },
    get isConverted() {
      return isValidated();
    },
  };
}

function atCall(project: Project, { validating, building }: Validation): Door {
  const read = ({ call }: ReceivingCall, options: string | undefined, name: string): Argument | undefined =>
    options === undefined ? undefined : Argument.ofCall(project.shallowReader, call).at(`${options}.${name}`);
  const option = (name: Option): Answer => {
    if (name.startsWith(TRANSFORM))
      return building && read(building, building.receives.buildOptions, name.slice(TRANSFORM.length))?.flag;
    const given = read(validating, validating.receives.validateOptions, name);
    return given?.kind === 'undefined' ? isOnByDefault(name) : given?.flag;
  };
  return { source: 'call', place: validating.call, isValidated: true, isConverted: building && true, option };
}

/** A class that nothing uses is judged by the defaults, except for those that the project changes somewhere. */
function unused(project: Project, root: ClassNode): Door | undefined {
  const properties = [...propertiesOf(project, root).values()];
  if (!properties.some((property) => property.checks.length > 0 || property.target)) return undefined;
  // A framework may find it by its decorator.
  if (decoratorsOf(root).length > 0) return unknownDoor('other');
  // A library's users choose the options.
  const option = (name: Option): Answer =>
    project.isInLibrary(root) || maySet(project, name) ? undefined : isOnByDefault(name);
  return { source: 'none', isValidated: true, isConverted: true, option };
}

function doorOf(project: Project, inlet: Inlet): Door | undefined {
  if ('parameter' in inlet) return atParameter(project, inlet.parameter, inlet.root);
  if (!('validating' in inlet)) return unused(project, inlet.root);
  // A test's call does not show the options that real input meets.
  return isTestFile(pathOf(inlet.validating.call)) ? undefined : atCall(project, inlet);
}

/** Whether the validation of a property goes on into a class. */
function leadsInto(step: Property | undefined, part: ClassNode): boolean {
  return !!step?.checkBy('class') && !step.conversion('by') && soleClass(step.target ?? step.kinds) === part;
}

function* findEntries(project: Project, node: ClassNode, among: Among): Generator<Entry> {
  const stepAt = (property: Ast.PropertyDeclaration, holder: ClassNode): Property | undefined =>
    propertiesOf(project, holder).get(memberName(property) ?? '');
  const passes: Wanted['passes'] = (property, holder, part) =>
    decoratorsOf(property).length + (holder.heritageClauses?.length ?? 0) > 0 &&
    leadsInto(stepAt(property, holder), part);
  const wanted = among === 'all' ? {} : { passes, onlyParameters: among === 'reached parameters' };
  for (const inlet of inletsOf(project, node, wanted)) {
    const { type, path } = inlet;
    const steps = path.map(({ property, holder }) => stepAt(property, holder));
    // A mapped type or an override has taken the part away.
    if (steps.some((step, index) => step?.node !== path[index]?.property || step?.conversion('drops'))) continue;
    if (among !== 'all' && !steps.every((step, index) => leadsInto(step, path[index - 1]?.holder ?? type))) continue;
    const door = doorOf(project, inlet);
    if (door) yield Object.assign(door, { type });
  }
}

/** The ways in which outside data reaches a class. They are found as they are asked for. */
function entriesOf(project: Project, node: ClassNode, among: Among): Generator<Entry> {
  return project.replay(`entries: ${among}`, node, () => findEntries(project, node, among));
}

/** The first way in which outside data reaches a property that passes a test. The test gets the property as it is there. */
export function entryOf(
  { project, field, name, node }: Property,
  test: (entry: Entry, property: Property) => unknown = () => true,
  among: Among = 'all',
): Entry | undefined {
  for (const entry of entriesOf(project, field.owner, among)) {
    const there = propertiesOf(project, entry.type).get(name);
    if (there?.node === node && test(entry, there)) return entry;
  }
  return undefined;
}

/** Whether the checks of an absent value run, at an entry that is reached. */
export function checksAbsence(entry: Entry): boolean {
  const excuses: Option[] = ['skipMissingProperties', 'skipUndefinedProperties', 'groups'];
  return excuses.every((name) => entry.option(name) === false);
}

/** Whether the data is JSON or text, which no schema has checked or converted. */
export function isUntyped({ source }: Entry): boolean {
  return source !== 'arguments' && source !== 'other';
}

/** Whether validation is all that is done to the data of a handler's parameter. */
export function isOnlyValidated({ input }: Entry): boolean {
  return input?.isOtherwisePiped === false;
}

/** The places that a finding about an entry points at. */
export function placesOf({ place, input, source }: Entry): NonNullable<Details['related']> {
  return [
    { place, message: source === 'call' ? 'is validated here' : 'receives the data' },
    { place: input?.pipePlace, message: 'validates it' },
  ];
}

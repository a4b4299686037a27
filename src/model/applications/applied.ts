import { type Asked, holds } from '../../effects/conditions.js';
import type { Part } from '../../effects/description.js';
import { readAll, readOn } from '../../effects/readings.js';
import { Env } from '../../interpreter/index.js';
import type { ArgumentPath, Condition, DecoratorSpec } from '../../presets/format.js';
import { Arguments } from '../../effects/arguments.js';
import { Notes } from '../../syntax/notes.js';
import type { Answer } from '../types/parameter-types.js';
import { through } from '../wording.js';
import type { Application } from './application.js';
import { Argument } from './argument.js';

/** A described decorator that an application applies to its declaration, directly or from inside, with its arguments. */
export class Applied {
  readonly spec: DecoratorSpec;
  private known?: Argument;

  constructor(
    readonly application: Application,
    readonly part: Part,
  ) {
    this.spec = part.spec;
  }

  /** As a message names it: `@IsString`, or `@Email (through @IsString)`. */
  get name(): string {
    return through(this.application.name, this.part.direct ? undefined : `@${this.part.name}`);
  }

  /** Its arguments are written in the decorator itself, so a fix may edit them. */
  get isWritten(): boolean {
    return this.part.direct && !this.part.args;
  }

  get arguments(): Argument {
    if (this.known) return this.known;
    const { project, call, effects } = this.application;
    const { name, call: place, args: given } = this.part;
    if (!given) return (this.known = Argument.ofCall(project.shallowReader, this.isWritten ? call : undefined));
    const isSame = (other: Part): boolean => other.name === name && other.call === place;
    const onEachPath = effects.possibleParts.length > effects.parts.length ? effects.possibleParts : [this.part];
    return (this.known = Argument.ofPaths(onEachPath.filter(isSame).flatMap(({ args }) => args ?? [])));
  }

  /** The first of some arguments that is not surely absent, since options often have several places. */
  argument(...paths: readonly ArgumentPath[]): Argument {
    let found = this.arguments;
    for (let at = 0; at < paths.length && (at === 0 || found.kind === 'undefined'); at++)
      found = this.arguments.at(paths[at] as ArgumentPath);
    return found;
  }

  /** Whether a claim surely applies: its condition holds, and no argument switches it off. */
  isInForce({ unless = [], when }: { unless?: ArgumentPath[]; when?: Condition }): boolean {
    return unless.every((path) => this.argument(path).kind === 'undefined') && this.holds(when) === true;
  }

  holds(condition: Condition | undefined): Answer {
    if (!condition) return true;
    const { project, site, call } = this.application;
    const { module, from, args: given } = this.part;
    const test = (args: Asked['args']): Answer =>
      holds(condition, { reader: project.reader, module, from, site, args });
    const literalAt = (path: ArgumentPath): Argument['literal'] => this.arguments.at(path).literal;
    if (this.arguments.literal && [...(condition.given ?? []), ...(condition.omitted ?? [])].every(literalAt)) {
      const isGiven = (path: ArgumentPath): boolean => {
        const { isPresent, primitive } = this.arguments.at(path);
        return !!isPresent && primitive !== false;
      };
      return test({ isGiven });
    }
    const written = this.isWritten && call ? { node: call, env: new Env() } : undefined;
    const readings = given
      ? [readOn({ run: given.run, value: undefined }, () => test(given))]
      : readAll(project.shallowReader, (run) => test(new Arguments(run, written ? undefined : [], written)));
    const { primitive } = Argument.of(readings);
    return typeof primitive === 'boolean' ? primitive : undefined;
  }
}

const notes = new Notes<Application, Applied[]>();

function ownParts(application: Application): Applied[] {
  return notes.ensure(application, () =>
    application.effects.parts.filter(({ own }) => own).map((part) => new Applied(application, part)),
  );
}

/** The described decorators that some applications surely apply to their own declarations. */
export function appliedBy(...applications: readonly Application[]): Applied[] {
  const all: Applied[] = [];
  for (const application of applications) all.push(...ownParts(application));
  return all;
}

/** Those whose description has a field, each with that field's value. */
export function appliedWith<Field extends keyof DecoratorSpec>(
  field: Field,
  ...applications: readonly Application[]
): [Applied, NonNullable<DecoratorSpec[Field]>][] {
  const all: [Applied, NonNullable<DecoratorSpec[Field]>][] = [];
  // Every rule asks this of every application, and the answer is mostly empty.
  for (let each = 0; each < applications.length; each++) {
    const application = applications[each] as Application;
    const { parts } = application.effects;
    for (let at = 0, own = 0; at < parts.length; at++) {
      const part = parts[at] as Part;
      if (!part.own) continue;
      const value = part.spec[field];
      if (value !== undefined) all.push([ownParts(application)[own] as Applied, value]);
      own++;
    }
  }
  return all;
}

/** Whether an application may apply more than `appliedBy` lists: part of it is unread, or its paths differ. */
export function mayHideParts({ effects }: Application): boolean {
  const { opaque, uncalled, parts, possibleParts } = effects;
  return opaque || uncalled || possibleParts.some(({ name }) => !parts.some((sure) => sure.name === name));
}

/** The applications on the same declaration, this one too. */
export function besides({ stack, site }: Application): Application[] {
  return stack.filter((other) => other.site.index === site.index);
}

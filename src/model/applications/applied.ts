import { holds } from '../../effects/conditions.js';
import type { Part } from '../../effects/description.js';
import { readAll, readOn } from '../../effects/readings.js';
import { Env } from '../../interpreter/index.js';
import type { ArgumentPath, Condition, DecoratorSpec } from '../../presets/format.js';
import { Arguments } from '../../effects/arguments.js';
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
    const { project, call, effects } = this.application;
    const { name, call: place } = this.part;
    const isSame = (other: Part): boolean => other.name === name && other.call === place;
    const onEachPath = effects.possibleParts.length > effects.parts.length ? effects.possibleParts : [this.part];
    return (this.known ??= this.part.args
      ? Argument.ofPaths(onEachPath.filter(isSame).flatMap(({ args }) => args ?? []))
      : Argument.ofCall(project.shallowReader, this.isWritten ? call : undefined));
  }

  /** The first of some arguments that is not surely absent, since options often have several places. */
  argument(...paths: readonly ArgumentPath[]): Argument {
    const all = paths.map((path) => this.arguments.at(path));
    return all.slice(0, -1).find(({ kind }) => kind !== 'undefined') ?? all.at(-1) ?? this.arguments;
  }

  /** Whether a claim surely applies: its condition holds, and no argument switches it off. */
  isInForce({ unless = [], when }: { unless?: ArgumentPath[]; when?: Condition }): boolean {
    return unless.every((path) => this.argument(path).kind === 'undefined') && this.holds(when) === true;
  }

  holds(condition: Condition | undefined): Answer {
    if (!condition) return true;
    const { project, site, call } = this.application;
    const { module, from, args: given } = this.part;
    const test = (args: Arguments): Answer => holds(condition, { reader: project.reader, module, from, site, args });
    const written = this.isWritten && call ? { node: call, env: new Env() } : undefined;
    const readings = given
      ? [readOn({ run: given.run, value: undefined }, () => test(given))]
      : readAll(project.shallowReader, (run) => test(new Arguments(run, written ? undefined : [], written)));
    const { primitive } = Argument.of(readings);
    return typeof primitive === 'boolean' ? primitive : undefined;
  }
}

/** The described decorators that some applications surely apply to their own declarations. */
export function appliedBy(...applications: readonly Application[]): Applied[] {
  return applications.flatMap((application) =>
    application.project.memo('applied', application, () =>
      application.effects.parts.filter(({ own }) => own).map((part) => new Applied(application, part)),
    ),
  );
}

/** Those whose description has a field, each with that field's value. */
export function appliedWith<Field extends keyof DecoratorSpec>(
  field: Field,
  ...applications: readonly Application[]
): [Applied, NonNullable<DecoratorSpec[Field]>][] {
  const relevant = applications.filter(({ effects }) => effects.parts.some(({ spec }) => spec[field] !== undefined));
  return appliedBy(...relevant).flatMap((applied) => {
    const value = applied.spec[field];
    return value === undefined ? [] : [[applied, value]];
  });
}

/** Whether an application may apply more than `appliedBy` lists: part of it is unread, or its paths differ. */
export function mayHideParts({ effects }: Application): boolean {
  const sure = new Set(effects.parts.map(({ name }) => name));
  return effects.opaque || effects.uncalled || effects.possibleParts.some(({ name }) => !sure.has(name));
}

/** The applications on the same declaration, this one too. */
export function besides({ stack, site }: Application): Application[] {
  return stack.filter((other) => other.site.index === site.index);
}

import type { Part } from '../../../effects/description.js';
import type { DecoratorRun } from '../../../effects/run.js';
import { simulateAlone } from '../../../effects/simulate.js';
import { argumentsOf as interpreted, Env, type Value } from '../../../interpreter/index.js';
import type { Application } from '../../../model/applications/application.js';
import { applicationsIn } from '../../../model/applications/stacks.js';
import type { ClassNode } from '../../../model/project/hierarchy.js';
import type { Project } from '../../../model/project/project.js';
import { explore } from './explore.js';
import { setUpReader } from './host.js';

export const COMMON = '@nestjs/common';

export function isNamed({ module, name }: Pick<Part, 'module' | 'name'>, ...names: string[]): boolean {
  return module === COMMON && names.includes(name);
}

export function hasRole({ spec }: Pick<Part, 'spec'>, role: string): boolean {
  return spec.roles?.includes(role) === true;
}

/** A class's applications, by what they stand on. */
export interface Decorated {
  onClass: Application[];
  onConstructor: Application[];
  /** Those on each instance member and its parameters. */
  onMember: Map<string, Application[]>;
}

export function decoratedOf(project: Project, node: ClassNode): Decorated {
  const decorated: Decorated = { onClass: [], onConstructor: [], onMember: new Map() };
  for (const application of applicationsIn(project, node)) {
    const { kind, member, isStatic: isOnClass } = application.site;
    if (kind === 'class') decorated.onClass.push(application);
    else if (member === undefined) decorated.onConstructor.push(application);
    else if (!isOnClass && !decorated.onMember.get(member)?.push(application))
      decorated.onMember.set(member, [application]);
  }
  return decorated;
}

/**
 * Reads the arguments of the described decorators that an application applies, on each path, as set-up is read. Gives
 * nothing if some of it cannot be read.
 */
export function readParts<T>(
  application: Application,
  isWanted: (part: Part) => boolean,
  read: (run: DecoratorRun, args: Value[], part: Part) => T,
): T[] | undefined {
  const { project, use, call, effects } = application;
  const [direct] = application.isDirect && call ? effects.parts.filter((part) => part.own && !part.args) : [];
  if (direct && call)
    return isWanted(direct) ? explore(project, (run) => read(run, interpreted(run, call, new Env()), direct)) : [];
  const { opaque, possibleParts } = simulateAlone(setUpReader(project), use);
  if (opaque) return undefined;
  let isWhole = true;
  const results = possibleParts
    .filter((part) => part.own && isWanted(part))
    .flatMap((part) => {
      const run = part.args?.run as DecoratorRun | undefined;
      let result: T[] = [];
      const made = run?.task.decisions.length;
      run?.load(() => void (result = [read(run, part.args?.all() ?? [], part)]));
      isWhole &&= result.length > 0 && run?.task.decisions.length === made;
      return result;
    });
  return isWhole ? results : undefined;
}

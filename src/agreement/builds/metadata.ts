import type { Application } from '../../model/applications/application.js';
import { outermost } from '../../model/project/names.js';
import { ts } from '../../syntax/compiler.js';
import { validatedClassAt } from '../reflection/bodies.js';
import { emittedReads, isReached, type Read } from '../reflection/reads.js';

/** A declaration whose type is needed at run time. */
export interface NeededType extends Pick<Read, 'application' | 'name' | 'declaration'> {
  consequence: string;
  explicit?: string;
}

/** A project's own code may be written to do without: `Reflect.getMetadata?.(...)`, or a default after `??`. */
function needsType({ reader, reflection }: Read): boolean {
  if (!reader || reflection.injects) return reflection.refuses.includes('undefined');
  const { parent } = outermost(reader.node);
  return !ts.isOptionalChain(reader.node) && !(ts.isBinaryExpression(parent) && parent.left === outermost(reader.node));
}

function neededBy(application: Application): NeededType | undefined {
  const read = emittedReads(application, needsType).find(isReached);
  if (read) {
    const { injects, consequence, explicit } = read.reflection;
    return { ...read, explicit, consequence: injects ? 'the container cannot inject it' : consequence };
  }
  const declaration = application.site.node;
  if (!declaration || !validatedClassAt(application)) return undefined;
  return { application, name: application.name, declaration, consequence: 'it is never validated' };
}

/** The first decorator in a file that cannot do without emitted types. */
export function firstRead(applications: readonly Application[]): NeededType | undefined {
  for (const application of applications.toSorted((a, b) => a.node.pos - b.node.pos)) {
    const needed = neededBy(application);
    if (needed) return needed;
  }
  return undefined;
}

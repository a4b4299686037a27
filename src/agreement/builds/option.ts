import { relativeTo } from '../../files/paths.js';
import type { Project } from '../../model/project/project.js';
import type { Details } from '../../model/rule.js';
import type { Origin } from '../../symbols/builds/build.js';

/** Says how an option stands and where, for a message, and points at that place. */
export function describeOption(
  { modules, options }: Project,
  { file, span, option, impliedBy }: Origin,
  state: string,
): { setting: string; config: string; related: NonNullable<Details['related']> } {
  const config = relativeTo(options.root, file);
  const unwritten = span ? '' : ' by default';
  const cause = impliedBy ? `, implied by ${impliedBy}` : unwritten;
  const verb = impliedBy ? 'implies' : 'sets';
  const message = `${span ? verb : 'does not set'} ${option}`;
  const { source } = modules.load(file).parsed;
  return {
    setting: `${option} is ${state}${cause} in ${config}`,
    config,
    related: [{ place: { source, ...(span ?? { start: 0, end: 1 }) }, message }],
  };
}

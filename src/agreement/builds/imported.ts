import { importersOf, isUnreached } from '../../model/project/importers.js';
import type { Project } from '../../model/project/project.js';
import { agreed, type Build } from '../../symbols/builds/build.js';

const MAX_FILES = 20;

/** The build of a file that no configuration lists, where tsc reaches it through imports. */
export function importersBuild(project: Project, file: string): Build | undefined {
  if (!/\.tsx?$/.test(file)) return undefined;
  const files = new Set([file]);
  const builds: Build[] = [];
  for (const next of files) {
    if (files.size > MAX_FILES) return undefined;
    const build = isUnreached(project, next) ? undefined : project.modules.buildOf(next);
    if (build) builds.push(build);
    else for (const importer of importersOf(project, next)) files.add(importer);
  }
  const build = agreed(builds);
  return build?.compiler === 'tsc' ? build : undefined;
}

import path from 'node:path';
import type { Project } from '../../model/project/project.js';
import { agreed, type Build } from '../../symbols/builds/build.js';
import { ts } from '../../syntax/compiler.js';
import { textOf } from '../../syntax/nodes.js';

const MAX_FILES = 20;

function importersOf(project: Project, file: string): string[] {
  const { name, dir } = path.parse(file);
  const word = name === 'index' ? path.basename(dir) : name;
  return project
    .mentioning(`/${word}`)
    .filter((module) =>
      module.parsed.source.statements.some((node) => {
        const specifier =
          ts.isImportDeclaration(node) || ts.isExportDeclaration(node) ? textOf(node.moduleSpecifier) : undefined;
        return specifier?.includes(word) === true && project.modules.locate(specifier, module.path, 'types') === file;
      }),
    )
    .map((module) => module.path);
}

/** The build of a file that no configuration lists, where tsc reaches it through imports. */
export function importersBuild(project: Project, file: string): Build | undefined {
  if (!/\.tsx?$/.test(file)) return undefined;
  const files = new Set([file]);
  const builds: Build[] = [];
  for (const next of files) {
    if (files.size > MAX_FILES) return undefined;
    const build = project.modules.buildOf(next);
    if (build) builds.push(build);
    else for (const importer of importersOf(project, next)) files.add(importer);
  }
  const build = agreed(builds);
  return build?.compiler === 'tsc' ? build : undefined;
}

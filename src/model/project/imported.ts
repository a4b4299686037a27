import { importOf } from '../../symbols/exports.js';
import type { Module } from '../../symbols/modules.js';
import { ts } from '../../syntax/compiler.js';
import { dotted } from './names.js';
import { occurrencesIn } from './occurrences.js';
import type { Project } from './project.js';

/** Whether a file uses or passes on a package's export, written `package#name`. An idle import does not count. */
export function refersTo(project: Project, file: Module, id: string): boolean {
  const [module, name = ''] = id.split('#');
  return occurrencesIn(file, name).some((word) => {
    const { parent } = word;
    if (ts.isImportSpecifier(parent) && occurrencesIn(file, parent.name.text).length < 2) return false;
    // The package may be a workspace of this very project.
    const link = importOf(parent);
    if (link?.specifier === module && link?.name === name) return true;
    const target = project.shallowReader.symbols.resolve(ts.isImportSpecifier(parent) ? parent.name : dotted(word));
    return target?.kind === 'external' && target.module === module && target.name === name;
  });
}

/** Whether some file of the project does. */
export function isImported(project: Project, id: string): boolean {
  return project.memo(`imports ${id}`, project, () =>
    project.naming(id.slice(id.indexOf('#') + 1)).some((file) => refersTo(project, file, id)),
  );
}

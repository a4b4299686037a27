import { occurrencesIn } from '../../model/project/occurrences.js';
import type { Project } from '../../model/project/project.js';
import { ts } from '../../syntax/compiler.js';
import { textOf } from '../../syntax/nodes.js';

/** Whether some file of the project refers to a package's export, written `package#name`. */
export function isImported(project: Project, id: string): boolean {
  const [module, name = ''] = id.split('#');
  return project.memo(`imports ${id}`, project, () =>
    project.mentioning(name).some((file) =>
      occurrencesIn(file, name).some((word) => {
        const { parent } = word;
        // An alias in `paths` may lead the package's name to its sources.
        if (textOf(ts.findAncestor(word, ts.isImportDeclaration)?.moduleSpecifier) === module) return true;
        const isMember = ts.isPropertyAccessExpression(parent) && parent.name === word;
        const local = ts.isImportSpecifier(parent) ? parent.name : word;
        const target = project.shallowReader.symbols.resolve(isMember ? parent : local);
        return target?.kind === 'external' && target.module === module && target.name === name;
      }),
    ),
  );
}

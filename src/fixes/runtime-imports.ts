import { dotted } from '../model/project/names.js';
import { occurrencesIn } from '../model/project/occurrences.js';
import type { Project } from '../model/project/project.js';
import type { Change } from '../model/rule.js';
import { moduleOf } from '../symbols/modules.js';
import { lookUp } from '../symbols/scopes.js';
import { RUNTIME, RUNTIME_SPECIFIERS } from '../symbols/symbols.js';
import { type Ast, ts } from '../syntax/compiler.js';
import { textOf } from '../syntax/nodes.js';
import { appendItems } from './lists.js';
import { runtimeSpecifier } from './runtime-specifier.js';
import { addBelow, semicolon } from './text.js';

/** How to write some exports of the runtime, or of another package, at a place, and the import that this takes. */
export function importRuntime(
  project: Project,
  at: Ast.Node,
  wanted: readonly string[],
  module: string = RUNTIME,
): { names: string[]; changes: Change[] } | undefined {
  const source = at.getSourceFile();
  const imports = source.statements.filter(ts.isImportDeclaration);
  const clauses = imports.flatMap(({ importClause }) =>
    importClause?.namedBindings && !importClause.isTypeOnly ? importClause.namedBindings : [],
  );
  const spellings = module === RUNTIME ? RUNTIME_SPECIFIERS : [module];
  const isOfModule = ({ parent }: Ast.NamedImportBindings): boolean =>
    spellings.includes(textOf(parent.parent.moduleSpecifier) ?? '');
  const isVisible = (node: Ast.ImportSpecifier | Ast.NamespaceImport): boolean =>
    lookUp(node.name.text, at)?.declarations.includes(node) === true;
  const specifiers = clauses
    .filter(ts.isNamedImports)
    .flatMap(({ elements }) => elements.filter((node) => !node.isTypeOnly && isVisible(node)));
  const namespace = clauses.filter(ts.isNamespaceImport).find((node) => isOfModule(node) && isVisible(node));
  const isTaken = (name: string): boolean =>
    occurrencesIn(moduleOf(at), name).some(
      (word) =>
        ts.isIdentifier(word) &&
        dotted(word) === word &&
        !(ts.isImportSpecifier(word.parent) && word.parent.propertyName === word),
    );
  const added: string[] = [];
  const names = wanted.map((name) => {
    const present = specifiers.find((node) => {
      const target = project.symbols.resolve(node.name);
      return target?.kind === 'external' && target.module === module && target.name === name;
    });
    if (present ?? namespace) return present?.name.text ?? `${namespace?.name.text}.${name}`;
    let local = name;
    while (isTaken(local)) local = `${module === RUNTIME ? 'Runtime' : 'Imported'}${local}`;
    added.push(local === name ? name : `${name} as ${local}`);
    return local;
  });
  if (added.length === 0) return { names, changes: [] };
  const list = clauses.filter(ts.isNamedImports).find((node) => isOfModule(node) && node.elements.length > 0);
  if (list) return { names, changes: appendItems(list.elements, added) };
  // Compiled to CommonJS, an import runs where it stands.
  const last = imports.findLast(({ end }) => end <= at.pos);
  if (!last) return undefined;
  const quote = last.moduleSpecifier.getText().charAt(0);
  const from = module === RUNTIME ? runtimeSpecifier(project, moduleOf(at)) : module;
  const statement = `import { ${added.join(', ')} } from ${quote}${from}${quote}${semicolon(source)}`;
  return { names, changes: [addBelow(source, last.end, '', [statement])] };
}

import { dotted, isDeclaredName } from '../model/project/names.js';
import { occurrencesIn } from '../model/project/occurrences.js';
import { moduleOf } from '../symbols/modules.js';
import { type Binding, lookUp } from '../symbols/scopes.js';
import { type Ast, ts } from '../syntax/compiler.js';
import { descendants } from '../syntax/nodes.js';
import { Notes } from '../syntax/notes.js';

const usesByBinding = new Notes<Binding, Ast.Node[]>();

/** The uses in its own file of the name that an identifier has. */
export function localUses(name: Ast.Identifier): readonly Ast.Node[] {
  const binding = lookUp(name.text, name) ?? lookUp(name.text, name, 'type');
  if (!binding) return [];
  return usesByBinding.ensure(binding, () =>
    occurrencesIn(moduleOf(name), name.text).filter(
      (word) =>
        ts.isIdentifier(word) &&
        dotted(word) === word &&
        !ts.isImportSpecifier(word.parent) &&
        (!isDeclaredName(word) || ts.isExportSpecifier(word.parent)) &&
        (lookUp(name.text, word) ?? lookUp(name.text, word, 'type')) === binding,
    ),
  );
}

/** Whether some name would be declared or imported in vain without a piece of code. */
export function holdsLastUse(code: Ast.Node): boolean {
  const isInside = (node: Ast.Node): boolean => code.pos <= node.pos && node.end <= code.end;
  return descendants(code, ts.isIdentifier).some((name) => {
    const declaration =
      dotted(name) === name && !isDeclaredName(name) ? lookUp(name.text, name)?.declarations[0] : undefined;
    if (!declaration || isInside(declaration)) return false;
    const isExported = ts.getCombinedModifierFlags(declaration as Ast.Declaration) & ts.ModifierFlags.Export;
    return !isExported && localUses(name).every(isInside);
  });
}

import path from 'node:path';
import type { Reason } from '../../interpreter/index.js';
import { moduleOf } from '../../symbols/modules.js';
import { installedAs } from '../../symbols/packages.js';
import type { Ast } from '../../syntax/compiler.js';

/** Why a decorator is not checked, and what its user can do about that. */
export interface Explanation {
  reason: string;
  advice: string;
}

const DESCRIBE = 'give it an @attributeUsage tag, or describe it under "decorators" in the configuration';

/** ` (src/a.ts:12)`, or the package if the place is in one. */
function at(root: string, place: Ast.Node | undefined): string {
  if (!place) return '';
  const file = moduleOf(place).path;
  const owner = installedAs(file);
  if (owner) return ` (in the package ${owner})`;
  const { line } = place.getSourceFile().getLineAndCharacterOfPosition(place.getStart());
  return ` (${path.relative(root, file).replaceAll(path.sep, '/')}:${line + 1})`;
}

function codeAt(place: Ast.Node | undefined): string | undefined {
  const text = place?.getText().replace(/\s+/g, ' ');
  return text && text.length > 40 ? `${text.slice(0, 37)}...` : text;
}

/** `root` is the folder that paths start from. */
export function explain({ kind, place, subject }: Reason, root: string): Explanation {
  const where = at(root, place);
  switch (kind) {
    case 'not-installed':
      return { reason: `the package ${subject} is not installed`, advice: "install the project's dependencies" };
    case 'unresolved':
      return {
        reason: `the import of ${subject} does not resolve`,
        advice: "mend the import or the tsconfig's paths, or generate the missing file",
      };
    case 'no-code':
      return { reason: `${subject ?? 'it'} has a declaration and no code${where}`, advice: DESCRIBE };
    case 'run-time':
      return { reason: `${subject ?? codeAt(place) ?? 'it'} depends on run-time state${where}`, advice: DESCRIBE };
    case 'not-modelled':
      return { reason: `${subject ?? codeAt(place) ?? 'its code'} is not modelled${where}`, advice: DESCRIBE };
    case 'budget':
      return { reason: 'the budget for reading it ran out', advice: DESCRIBE };
  }
}

export function explainUsage(place: Ast.Node | undefined, root: string): Explanation {
  return {
    reason: `its declared usage cannot be read${at(root, place)}`,
    advice: 'state its targets with constants, or describe it under "decorators" in the configuration',
  };
}

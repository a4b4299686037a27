import type { Project } from '../../../model/project/project.js';
import { importOf } from '../../../symbols/exports.js';
import { moduleOf } from '../../../symbols/modules.js';
import { installedAs } from '../../../symbols/packages.js';
import { lookUp } from '../../../symbols/scopes.js';
import { type Ast, ts } from '../../../syntax/compiler.js';
import type { Import, Provider, Token } from '../facts.js';

/** What the set-up of other files needs of an exported class. */
export interface Brief {
  token: Token;
  provider: Provider;
  entry: Import;
}

/** The brief of the class that a name imports, if it imports one. The class's file is parsed only if it has changed. */
export function briefAt(project: Project, name: Ast.Node): Brief | undefined {
  const { modules } = project;
  const declarations = ts.isIdentifier(name) && !modules.isThorough ? lookUp(name.text, name)?.declarations : undefined;
  const link = declarations?.length === 1 ? importOf(declarations[0] as Ast.Node) : undefined;
  if (!link || project.symbols.isDescribed({ module: link.specifier, name: link.name })) return undefined;
  const file = modules.locate(link.specifier, moduleOf(name).path, 'types');
  if (!file || installedAs(file) || !/(?<!\.d)\.[cm]?tsx?$/.test(file)) return undefined;
  return (project.summaryOf(`${link.name} ${file}`) as Brief | null) ?? undefined;
}

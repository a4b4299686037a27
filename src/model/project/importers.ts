import path from 'node:path';
import { lists } from '../../symbols/builds/inputs.js';
import type { Module } from '../../symbols/modules.js';
import { type Ast, ts } from '../../syntax/compiler.js';
import { textOf } from '../../syntax/nodes.js';
import type { Project } from './project.js';

/** How an import ends that names a folder by dots alone. */
const DOTS = [`'.'`, `"."`, `..'`, `.."`, `./'`, `./"`];

function specifierOf(node: Ast.Node): Ast.Expression | undefined {
  if (ts.isImportDeclaration(node) || ts.isExportDeclaration(node)) return node.moduleSpecifier;
  if (ts.isCallExpression(node))
    return node.expression.kind === ts.SyntaxKind.ImportKeyword ? node.arguments[0] : undefined;
  return ts.isImportEqualsDeclaration(node) && ts.isExternalModuleReference(node.moduleReference)
    ? node.moduleReference.expression
    : undefined;
}

/** The texts of which an import of a file contains one: its name, or an alias that leads to it. */
function signsOf({ modules }: Project, file: string): string[] {
  const { name, dir } = path.parse(file);
  const word = name === 'index' ? path.basename(dir) : name;
  const { paths = {}, baseUrl } = modules.tsconfigOf(file).options;
  const imports = modules.packages.around(dir)?.manifest.imports ?? {};
  const aliases = [...Object.keys(paths), ...Object.keys(imports)].flatMap((key) => {
    const alias = key.replace('*', word);
    return modules.locate(alias, file, 'types') === file ? [alias] : [];
  });
  const bare = baseUrl === undefined ? [] : [`'${word}`, `"${word}`];
  return [`/${word}`, ...aliases, ...bare, ...(name === 'index' ? DOTS : [])];
}

/** The files whose imports make tsc compile a file. */
export function importersOf(project: Project, file: string): string[] {
  return project.memo(`importers of ${file}`, project, () => {
    const signs = signsOf(project, file);
    const imports = (module: Module): boolean =>
      [...module.parsed.source.statements, ...module.callsNear(/\bimport\s*\(/)].some((node) => {
        const literal = specifierOf(node);
        const specifier = textOf(literal);
        if (specifier === undefined || !signs.some((sign) => literal?.getText().includes(sign))) return false;
        return project.modules.locate(specifier, module.path, 'types') === file;
      });
    return project
      .mentioning(...signs)
      .filter(imports)
      .map((module) => module.path);
  });
}

/** Whether a file's build rests on entry points near it, and no chain of imports leads from them to the file. */
export function isUnreached(project: Project, file: string): boolean {
  const configs = project.modules.projectsReaching(file);
  if (configs.length === 0) return false;
  const isEntry = (other: string): boolean => configs.some((config) => lists(config, other));
  return project.memo(`unreached ${file}`, project, () => {
    const seen = new Set([file]);
    const pending = [file];
    for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
      const importers = importersOf(project, next).filter((importer) => !seen.has(importer));
      if (importers.some(isEntry)) return false;
      for (const importer of importers) seen.add(importer);
      pending.push(...importers);
    }
    return true;
  });
}

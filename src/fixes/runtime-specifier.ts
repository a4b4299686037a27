import path from 'node:path';
import { occurrencesIn } from '../model/project/occurrences.js';
import type { Project } from '../model/project/project.js';
import type { Module } from '../symbols/modules.js';
import { packageName } from '../symbols/packages.js';
import { RUNTIME, RUNTIME_PACKAGE, RUNTIME_SPECIFIERS } from '../symbols/symbols.js';
import { type Ast, ts } from '../syntax/compiler.js';

function isSpecifier({ parent }: Ast.Node): boolean {
  return (
    ts.isImportDeclaration(parent) ||
    ts.isExportDeclaration(parent) ||
    ts.isExternalModuleReference(parent) ||
    (ts.isCallExpression(parent) && /^(require|import)$/.test(parent.expression.getText()))
  );
}

function usedIn(modules: readonly Module[]): string | undefined {
  return RUNTIME_SPECIFIERS.find((name) => modules.some((module) => occurrencesIn(module, name).some(isSpecifier)));
}

/** The name under which a file should import the runtime: the one that it uses, or its package, or the project. */
export function runtimeSpecifier(project: Project, module: Module): string {
  const own = usedIn([module]);
  if (own) return own;
  const { packages } = project.modules;
  const homeOf = ({ path: file }: Module): string | undefined => packages.around(path.dirname(file))?.folder;
  const users = project.mentioning(...RUNTIME_SPECIFIERS);
  const dependencies = project.dependenciesOf(module.parsed.source);
  return (
    usedIn(users.filter((user) => homeOf(user) === homeOf(module))) ??
    RUNTIME_SPECIFIERS.find((name) => dependencies.includes(packageName(name))) ??
    usedIn(users) ??
    (packages.installed(RUNTIME_PACKAGE, path.dirname(module.path)) ? RUNTIME_PACKAGE : RUNTIME)
  );
}

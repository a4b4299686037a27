import type * as Morph from 'ts-morph';
import type { Project } from '../model/project/project.js';
import { openProject, twinOf } from '../symbols/checker.js';
import { moduleOf } from '../symbols/modules.js';
import { RUNTIME, RUNTIME_PACKAGE } from '../symbols/symbols.js';
import { type Ast, ts } from '../syntax/compiler.js';
import { isJavaScript } from '../syntax/nodes.js';

/** The checker reads no packages, and instances of attributes come out of these look-ups. */
const RUNTIME_TYPES = `declare module '${RUNTIME}' {
  export abstract class Attribute {}
  export function getCustomAttribute<T>(type: abstract new (...args: never) => T, ...where: unknown[]): T | undefined;
  export function getCustomAttributes<T>(type: abstract new (...args: never) => T, ...where: unknown[]): T[];
}
declare module '${RUNTIME_PACKAGE}' {
  export * from '${RUNTIME}';
}`;

/** The checker's nodes for some of ours. A checker that has their files already is used again. */
export function twinsOf(project: Project, nodes: readonly Ast.Node[]): (Morph.Node | undefined)[] {
  const files = [...new Set(nodes.map((node) => moduleOf(node).path))].sort();
  const opened = project.memo('checkers', project, () => new Map<object, Morph.Project>());
  const hasAll = (typed: Morph.Project): boolean => nodes.every((node) => typed.getSourceFile(moduleOf(node).fileName));
  const [key = files] = [...opened].find(([, typed]) => hasAll(typed)) ?? [];
  const typed = project.memo('checker for fixes', key, () => {
    const fresh = openProject(project.modules, files);
    fresh.createSourceFile('/attrlint-runtime.d.ts', RUNTIME_TYPES);
    return fresh;
  });
  opened.set(key, typed);
  return nodes.map((node) => twinOf(typed, node));
}

export function optionsFor(project: Project, node: Ast.Node): Ast.CompilerOptions {
  return project.modules.tsconfigOf(moduleOf(node).path).options;
}

/** Before TypeScript 6, a tsconfig that names no target means ES5, unless its modules are Node's. */
export function mayTargetEs5(project: Project, node: Ast.Node): boolean {
  const { path, fileName } = moduleOf(node);
  const { options, whole } = project.modules.tsconfigOf(path);
  const { target, module = ts.ModuleKind.None } = options;
  if (target !== undefined) return target < ts.ScriptTarget.ES2015;
  return whole && !isJavaScript(fileName) && !(module >= ts.ModuleKind.Node16 && module <= ts.ModuleKind.NodeNext);
}

/** Whether the compiler checks the JavaScript file that a node is in. */
export function isCheckedScript(project: Project, node: Ast.Node): boolean {
  return optionsFor(project, node).checkJs === true || node.getSourceFile().text.includes('@ts-check');
}

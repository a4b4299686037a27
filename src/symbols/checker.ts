import path from 'node:path';
import type * as Morph from 'ts-morph';
import { codeOf, pathBehind } from '../files/code.js';
import { isComponent } from '../files/paths.js';
import { type Ast, loadMorph, ts } from '../syntax/compiler.js';
import { nodeAt } from '../syntax/nodes.js';
import type { Modules } from './modules.js';

/**
 * A ts-morph project over some files and what they import, for the few questions that need types. Its trees are its
 * own. Installed packages are left out, so their types are `any`: loading them costs seconds and seldom decides.
 */
export function openProject(modules: Modules, files: readonly string[]): Morph.Project {
  const { InMemoryFileSystemHost, Project } = loadMorph();
  const fileSystem = new InMemoryFileSystemHost();
  const project = new Project({
    fileSystem,
    compilerOptions: {
      target: ts.ScriptTarget.ESNext,
      module: ts.ModuleKind.Preserve,
      jsx: ts.JsxEmit.Preserve,
      lib: ['lib.es2023.d.ts'],
      types: [],
      allowJs: true,
      strict: true,
      strictNullChecks: files.every((file) => {
        const { strict, strictNullChecks = strict } = modules.tsconfigOf(file).options;
        return strictNullChecks !== false;
      }),
    },
    resolutionHost: () => ({
      resolveModuleNames: (specifiers, from) =>
        specifiers.map((specifier) => {
          const file = locate(specifier, path.normalize(pathBehind(from)));
          return file === undefined
            ? undefined
            : { resolvedFileName: isComponent(file) ? modules.load(file).fileName : file };
        }),
    }),
  });
  const locate = (specifier: string, from: string): string | undefined => {
    const file = modules.locate(specifier, from, 'types');
    return file && !/[\\/]node_modules[\\/]/.test(file) ? file : undefined;
  };
  const reached = new Set(files);
  for (const file of reached) {
    const content = modules.disk.read(file);
    if (content.text === undefined) continue;
    const { fileName: name, text } = codeOf(file, content.text);
    project.createSourceFile(name, text);
    for (const { fileName } of ts.preProcessFile(text, true, true).importedFiles) {
      const imported = locate(fileName, file);
      if (imported) reached.add(imported);
    }
  }
  return project;
}

interface Wrapping {
  _getNodeFromCompilerNode(node: Ast.Node): Morph.Node;
}

/** The project's own node for a node of the analysis. */
export function twinOf(project: Morph.Project, node: Ast.Node): Morph.Node | undefined {
  const file = project.getSourceFile(node.getSourceFile().fileName);
  const inside = file && nodeAt(file.compilerNode, node.getStart());
  const twin = ts.findAncestor(inside, ({ kind, end }) => kind === node.kind && end === node.end);
  // The public ways to a wrapper take time in the size of the file.
  return twin && (file as unknown as Wrapping)._getNodeFromCompilerNode(twin);
}

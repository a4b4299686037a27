import path from 'node:path';
import type { Project } from '../../model/project/project.js';
import type { Plugin } from '../../presets/documents.js';
import { moduleOf } from '../../symbols/modules.js';
import { type Ast, ts } from '../../syntax/compiler.js';
import { descendants, textOf } from '../../syntax/nodes.js';

/** The suffixes that one file gives a plugin: none if it does not list it, and an empty one if they cannot be read. */
function suffixesIn({ modules: { disk } }: Project, file: string, { name, option, suffixes }: Plugin): string[] {
  const text = disk.entry(file) === 'file' ? disk.read(file).text : undefined;
  if (!text?.includes(name)) return [];
  const isJson = file.endsWith('.json');
  const tree = isJson ? ts.parseJsonText(file, text) : ts.createSourceFile(file, text, ts.ScriptTarget.Latest);
  const isListed = descendants(tree, ts.isStringLiteralLike).some(
    (word) => word.text === name || word.text.startsWith(`${name}/`),
  );
  if (!isListed) return [];
  const given = descendants(tree, ts.isPropertyAssignment)
    .filter((property) => textOf(property.name) === option)
    .flatMap(({ initializer }) => (ts.isArrayLiteralExpression(initializer) ? initializer.elements : [initializer]));
  return given.length > 0 ? given.map((node) => (ts.isStringLiteralLike(node) ? node.text : '')) : suffixes;
}

/** The endings of the files that a plugin works on around a node. There are none if it is not configured. */
export function pluginSuffixes(project: Project, plugin: Plugin | undefined, node: Ast.Node): string[] {
  if (!plugin) return [];
  const above = (folder: string): string[] =>
    project.memo(`plugin in ${folder}`, plugin, () => [
      ...plugin.listedIn.flatMap((name) => suffixesIn(project, path.join(folder, name), plugin)),
      ...(path.dirname(folder) === folder ? [] : above(path.dirname(folder))),
    ]);
  return above(path.dirname(moduleOf(node).path));
}

export function isFilledIn(project: Project, plugin: Plugin | undefined, node: Ast.Node): boolean {
  return pluginSuffixes(project, plugin, node).some((suffix) => moduleOf(node).path.includes(suffix));
}

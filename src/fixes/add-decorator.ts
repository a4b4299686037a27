import type { Application } from '../model/applications/application.js';
import type { Repair } from '../model/rule.js';
import { ts } from '../syntax/compiler.js';
import { importRuntime } from './runtime-imports.js';
import { before, indentAt, lineBreak, startsLine } from './text.js';

/** Adds a call of a package's decorator above another decorator. */
export function addDecorator(
  { project, node }: Application,
  { module, name }: { module: string; name: string },
  args = '',
): Repair | undefined {
  const imported = ts.isDecorator(node) ? importRuntime(project, node, [name], module) : undefined;
  if (!imported) return undefined;
  const [source, start] = [node.getSourceFile(), node.getStart()];
  const gap = startsLine(source, start) ? lineBreak(source, start) + indentAt(source, start) : ' ';
  const changes = [...imported.changes, before(node, `@${imported.names[0]}(${args})${gap}`)];
  return { title: `Add @${name}(${args})`, safe: false, changes };
}

import type { Application } from '../model/applications/application.js';
import type { Repair } from '../model/rule.js';
import { type Ast, ts } from '../syntax/compiler.js';
import { appendItems } from './lists.js';
import { importRuntime } from './runtime-imports.js';
import { before, indentAt, insert, lineBreak, startsLine } from './text.js';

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

/** Adds a property to the options that a call takes at a position, if they are written out or missing. */
export function addOption(call: Ast.CallExpression, position: number, name: string, value: string): Repair | undefined {
  const { arguments: args } = call;
  const [given, option] = [args[position], `${name}: ${value}`];
  const repair = (changes: Repair['changes']): Repair => ({ title: `Add ${option}`, safe: false, changes });
  if (args.some(ts.isSpreadElement)) return undefined;
  if (!given) {
    const added = [...Array<string>(position - args.length).fill('undefined'), `{ ${option} }`];
    return repair(
      args.length > 0 ? appendItems(args, added) : [insert(call.getSourceFile(), args.pos, added.join(', '))],
    );
  }
  if (!ts.isObjectLiteralExpression(given) || given.properties.some((other) => other.name?.getText() === name))
    return undefined;
  const { properties } = given;
  return repair(
    properties.length > 0
      ? appendItems(properties, [option])
      : [insert(call.getSourceFile(), properties.pos, ` ${option} `)],
  );
}

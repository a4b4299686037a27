import { simulate } from '../effects/simulate.js';
import type { Application } from '../model/applications/application.js';
import type { Change, Repair } from '../model/rule.js';
import type { Ast } from '../syntax/compiler.js';
import { areOnOneLine, cut, isUnderDirective, withComments, withInlineComments } from './comments.js';
import { addBelow, after, indentAt, lineBreak, linesOf, restOfLine } from './text.js';

/** Whether nothing is lost to or by the wrapper once it stands below another application. */
function helps(wrapper: Application, lowest: Application): boolean {
  const { project, stack, use } = wrapper;
  const uses = stack
    .filter((other) => other !== wrapper)
    .flatMap((other) => (other === lowest ? [other.use, use] : [other.use]));
  const { losses, effects } = simulate(project.reader, uses);
  const fails = stack.some((other) => !other.effects.failure && effects.get(other.use)?.failure);
  return !fails && !losses.some((loss) => loss.wrapper === use || loss.victim === use);
}

function moveBelow(node: Ast.Node, anchor: Ast.Node): Change[] | undefined {
  const source = node.getSourceFile();
  const isBeside = areOnOneLine(source, node.end, anchor.getStart());
  const range = isBeside ? withInlineComments(node) : withComments(node);
  const text = source.text.slice(range.start, range.end);
  if (isBeside) return [cut(range), after(anchor, ` ${text}`)];
  // A directive for a shared line may be meant for either part of it.
  if (!linesOf(range) && isUnderDirective(node)) return undefined;
  const indent = indentAt(source, anchor.getStart());
  if (restOfLine(source, anchor.end) !== undefined) return [cut(range), addBelow(source, anchor.end, indent, [text])];
  if (text === node.getText()) return [cut(range), after(anchor, ` ${text}`)];
  if (isUnderDirective(anchor)) return undefined;
  const gap = lineBreak(source, anchor.end) + indent;
  const end = anchor.end + source.text.slice(anchor.end).search(/\S/);
  return [cut(range), { source, start: anchor.end, end, text: gap + text + gap }];
}

/** Moves a wrapper below the decorators whose metadata it loses, so that it is applied before them. */
export function moveWrapper(wrapper: Application): Repair | undefined {
  const { losses, node, name } = wrapper;
  const victims = losses.map(({ victim }) => victim).sort((a, b) => a.node.pos - b.node.pos);
  const lowest = victims.at(-1);
  if (!lowest || victims.some((victim) => victim.node.parent !== node.parent) || !helps(wrapper, lowest))
    return undefined;
  const changes = moveBelow(node, lowest.node);
  return changes && { title: `Move ${name} below ${lowest.name}`, safe: false, changes };
}

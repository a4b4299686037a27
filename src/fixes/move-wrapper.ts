import { simulate } from '../effects/simulate.js';
import type { Application } from '../model/applications/application.js';
import type { Change, Repair } from '../model/rule.js';
import { type Ast, ts } from '../syntax/compiler.js';
import { decoratorsOf } from '../syntax/nodes.js';
import { after, directiveAbove, insert, lineStart, linesOf, remove, spanOf } from './text.js';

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

function moveBelow(node: Ast.Node, anchor: Ast.Node): Change[] {
  const [lines, target] = [
    linesOf(spanOf(node)),
    linesOf({ ...spanOf(anchor), start: lineStart(anchor.getSourceFile(), anchor.getStart()) }),
  ];
  if (!lines || !target) return [remove(spanOf(node), node), after(anchor, ` ${node.getText()}`)];
  const { source, end } = lines;
  // The comments above the first decorator are the declaration's.
  const comments =
    decoratorsOf(node.parent)[0] === node ? undefined : ts.getLeadingCommentRanges(source.text, node.pos);
  const start = lineStart(source, comments?.[0]?.pos ?? directiveAbove(node)?.start ?? lines.start);
  return [{ source, start, end, text: '' }, insert(source, target.end, source.text.slice(start, end))];
}

/** Moves a wrapper below the decorators whose metadata it loses, so that it is applied before them. */
export function moveWrapper(wrapper: Application): Repair | undefined {
  const { losses, node, name } = wrapper;
  const victims = losses.map(({ victim }) => victim).sort((a, b) => a.node.pos - b.node.pos);
  const lowest = victims.at(-1);
  if (!lowest || victims.some((victim) => victim.node.parent !== node.parent) || !helps(wrapper, lowest))
    return undefined;
  return { title: `Move ${name} below ${lowest.name}`, safe: false, changes: moveBelow(node, lowest.node) };
}

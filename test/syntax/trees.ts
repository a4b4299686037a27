import { ts } from '../../src/syntax/compiler.js';

/** A line for each node and list below a root, with its kind, its place and whether it knows its parent. */
export function linesOf(root) {
  const lines = [];
  const pending = [[root, undefined]];
  for (let next; (next = pending.pop());) {
    const [node, parent] = next;
    lines.push(`${ts.SyntaxKind[node.kind]} ${node.pos}-${node.end} ${node.parent === parent}`);
    const add = (child) => void pending.push([child, node]);
    ts.forEachChild(node, add, (list) => {
      lines.push(`list ${list.pos}-${list.end}`);
      list.forEach(add);
    });
  }
  return lines;
}

import type { Repair } from '../model/rule.js';
import { type Ast, ts } from '../syntax/compiler.js';
import { replace } from './text.js';

/** Makes `'word'` or `x.word` name another member. It is safe if that member is certainly the one meant. */
export function renameMention(node: Ast.Node, word: string, name: string, safe: boolean): Repair | undefined {
  const title = `Name ${name}`;
  if (!/^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u.test(name)) return undefined;
  if (ts.isPropertyAccessExpression(node) && ts.isIdentifier(node.expression) && node.name.text === word)
    return { title, safe, changes: [replace(node.name, name)] };
  if (!ts.isStringLiteralLike(node) || node.text !== word) return undefined;
  const quote = node.getText().charAt(0);
  return { title, safe, changes: [replace(node, quote + name + quote)] };
}

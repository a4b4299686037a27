import type { Module } from '../../symbols/modules.js';
import { type Ast, ts } from '../../syntax/compiler.js';
import { nodeAt } from '../../syntax/nodes.js';
import { Notes } from '../../syntax/notes.js';

/** After this many searches of one text, an index of all its words is cheaper. */
const MAX_SEARCHES = 32;

const known = new Notes<Module, Map<string, readonly Ast.Node[]>>();
const indexes = new Notes<Module, Map<string, number[]>>();

function indexWords(text: string): Map<string, number[]> {
  const index = new Map<string, number[]>();
  for (const { 0: word, index: at } of text.matchAll(/\w+/g)) if (!index.get(word)?.push(at)) index.set(word, [at]);
  return index;
}

function search(text: string, word: string): number[] {
  const offsets: number[] = [];
  for (let at = word ? text.indexOf(word) : -1; at >= 0; at = text.indexOf(word, at + word.length)) {
    if (!/\w/.test(text.charAt(at - 1) + text.charAt(at + word.length))) offsets.push(at);
  }
  return offsets;
}

/** The identifiers and strings in a file that are spelled like a word. */
export function occurrencesIn(module: Module, word: string): readonly Ast.Node[] {
  const byWord = known.ensure(module, () => new Map());
  let found = byWord.get(word);
  if (!found) {
    const isIndexed = byWord.size > MAX_SEARCHES && /^\w+$/.test(word);
    const offsets = isIndexed
      ? indexes.ensure(module, () => indexWords(module.text)).get(word)
      : search(module.text, word);
    const nodes = (offsets ?? []).flatMap((at) => {
      const node = nodeAt(module.parsed.source, at);
      const isWord = (ts.isMemberName(node) || ts.isStringLiteralLike(node)) && node.text === word;
      return isWord && node.getStart() <= at ? [node] : [];
    });
    byWord.set(word, (found = [...new Set(nodes)]));
  }
  return found;
}

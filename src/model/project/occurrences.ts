import type { Module } from '../../symbols/modules.js';
import { type Ast, ts } from '../../syntax/compiler.js';
import { nodeAt } from '../../syntax/nodes.js';
import { Notes } from '../../syntax/notes.js';
import { offsetsOf } from './spellings.js';

/** After this many searches of one text, an index of all its words is cheaper. */
const MAX_SEARCHES = 32;

const known = new Notes<Module, Map<string, readonly Ast.Node[]>>();
const indexes = new Notes<Module, Map<string, number[]>>();

function indexWords(text: string): Map<string, number[]> {
  const index = new Map<string, number[]>();
  for (const { 0: word, index: at } of text.matchAll(/\w+/g)) if (!index.get(word)?.push(at)) index.set(word, [at]);
  return index;
}

/**
 * The identifiers and strings in a file that are spelled like a word. With `isOuter`, those in the body of a
 * function may be left out, unless that body declares a class.
 */
export function occurrencesIn(module: Module, word: string, isOuter = false): readonly Ast.Node[] {
  const byWord = known.ensure(module, () => new Map());
  const key = isOuter ? `\0${word}` : word;
  let found = byWord.get(key);
  if (!found) {
    const isIndexed = byWord.size > MAX_SEARCHES && /^\w+$/.test(word);
    const offsets = isIndexed
      ? indexes.ensure(module, () => indexWords(module.text)).get(word)
      : offsetsOf(module.text, word);
    const nodes = (offsets ?? []).flatMap((at) => {
      if (isOuter && module.parsed.isPutOff(at)) return [];
      const node = nodeAt(module.parsed.source, at);
      const isWord = (ts.isMemberName(node) || ts.isStringLiteralLike(node)) && node.text === word;
      return isWord && node.getStart() <= at ? [node] : [];
    });
    byWord.set(key, (found = [...new Set(nodes)]));
  }
  return found;
}

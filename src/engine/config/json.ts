import { readFileSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import type * as Jsonc from 'jsonc-parser';
import { decode } from '../../files/decode.js';
import type { Overlay } from '../../files/overlay.js';
import { UsageError, causeOf } from './errors.js';

const require = createRequire(import.meta.url);

export function readText(filePath: string, overlay?: Overlay): string {
  try {
    const data = overlay?.get(filePath);
    if (typeof data === 'string') return data;
    if (data === null) throw new Error('it is not in the git index');
    if (!data && statSync(filePath).isCharacterDevice()) throw new Error('it is not a regular file');
    return decode(data ?? readFileSync(filePath)).text;
  } catch (error) {
    throw new UsageError(`${filePath} cannot be read: ${causeOf(error)}.`);
  }
}

/** Parses JSON that may have comments and trailing commas. */
export function parseJson(filePath: string, text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    // The slower parser either accepts it or knows where it is wrong.
  }
  const jsonc = require('jsonc-parser') as typeof Jsonc;
  const errors: Jsonc.ParseError[] = [];
  const tree = jsonc.parseTree(text, errors, { allowTrailingComma: true });
  const [first] = errors;
  if (!first) return tree && jsonc.getNodeValue(tree);
  if (text.trim() === '') throw new UsageError(`${filePath} is empty.`);
  const conflict = /^<{7} /m.exec(text);
  const before = text.slice(0, conflict?.index ?? first.offset).split(/\r\n?|\n/);
  const place = `${filePath}:${before.length}:${(before.at(-1)?.length ?? 0) + 1}`;
  if (conflict) throw new UsageError(`${place}: the file has an unresolved merge conflict.`);
  const words = jsonc.printParseErrorCode(first.error).replace(/\B[A-Z]/g, ' $&');
  const found = text.slice(first.offset, first.offset + Math.min(first.length, 30));
  throw new UsageError(`${place}: invalid JSON: ${words.toLowerCase()}${found ? ` at ${found}` : ''}.`);
}

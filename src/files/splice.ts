import { type Decoded, decode } from './decode.js';

export interface Splice {
  start: number;
  end: number;
  text: string;
}

/**
 * Applies sorted, separate edits of the decoded text to the bytes, so that every other byte stays as it is.
 * Returns nothing if the result would not read back as the edited text.
 */
export function spliceBytes(bytes: Uint8Array, edits: Splice[]): Uint8Array | undefined {
  const decoded = decode(bytes);
  const { text, legacy } = decoded;
  const encode = encoderFor(decoded);
  const parts = [bytes.subarray(0, decoded.bom)];
  let expected = '';
  let offset = 0;
  let position = decoded.bom;
  const advance = (to: number): Uint8Array => {
    const from = position;
    if (decoded.encoding !== 'utf-8') position += 2 * (to - offset);
    else position += Buffer.byteLength(text.slice(offset, to));
    for (let at = offset; legacy && at < to; at++) {
      if (legacy.has(at)) position -= Buffer.byteLength(text.charAt(at)) - 1;
    }
    offset = to;
    return bytes.subarray(from, position);
  };
  for (const edit of edits) {
    if (edit.start < offset || edit.end < edit.start || edit.end > text.length) return undefined;
    expected += text.slice(offset, edit.start) + edit.text;
    parts.push(advance(edit.start), encode(edit.text));
    advance(edit.end);
  }
  const result = Buffer.concat([...parts, bytes.subarray(position)]);
  try {
    return decode(result).text === expected + text.slice(offset) ? result : undefined;
  } catch {
    return undefined;
  }
}

function encoderFor({ text, encoding, legacy }: Decoded): (text: string) => Uint8Array {
  if (encoding === 'utf-16le') return (added) => Buffer.from(added, 'utf16le');
  if (encoding === 'utf-16be') return (added) => Buffer.from(added, 'utf16le').swap16();
  if (!legacy) return (added) => Buffer.from(added);
  // A comment that a fix moves keeps its bytes, whichever code page they belong to.
  const known = new Map([...legacy].map(([at, byte]) => [text.charAt(at), Buffer.of(byte)]));
  return (added) => Buffer.concat(Array.from(added, (character) => known.get(character) ?? Buffer.from(character)));
}

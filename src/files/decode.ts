import { isUtf8 } from 'node:buffer';

export type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be';

export interface Decoded {
  /** Without the byte-order mark. */
  text: string;
  encoding: Encoding;
  /** The length of the byte-order mark, in bytes. */
  bom: number;
  /** The characters of `text` that stand for one byte of a legacy code page: that byte, by offset. */
  legacy?: Map<number, number>;
}

/** Bytes 0x80 to 0x9F. The rest of Windows-1252 is Latin-1, and Node 20's `TextDecoder` takes it all for Latin-1. */
const WINDOWS_1252 = '€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ';
// eslint-disable-next-line no-control-regex
const NOT_TEXT = /[\x00-\x08\x0e-\x1a\x1c-\x1f]/g;
const SAMPLE = 1 << 16;

/** Throws an error whose message is the cause, such as "it is a binary file". */
export function decode(bytes: Uint8Array): Decoded {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const bom = startsWith(buffer, 0xef, 0xbb, 0xbf) ? 3 : 0;
  const valid = isUtf8(buffer);
  const hasNul = buffer.includes(0);
  if (valid && !hasNul) return { text: buffer.toString('utf8', bom), encoding: 'utf-8', bom };

  if (startsWith(buffer, 0xff, 0xfe, 0, 0) || startsWith(buffer, 0, 0, 0xfe, 0xff)) {
    throw new Error('it is saved as UTF-32; save it as UTF-8');
  }
  const wide = decodeUtf16(buffer);
  const sample = wide?.text.slice(0, SAMPLE) ?? buffer.toString('latin1', 0, SAMPLE);
  const controls = sample.match(NOT_TEXT)?.length ?? 0;
  // A stray NUL in a string literal does not make a source file binary.
  if ((!wide && !valid && hasNul) || controls > Math.max(2, sample.length / 20)) throw new Error('it is a binary file');
  return wide ?? { ...decodeMixed(buffer.subarray(bom)), encoding: 'utf-8', bom };
}

function startsWith(buffer: Buffer, ...prefix: number[]): boolean {
  return prefix.every((byte, index) => buffer[index] === byte);
}

function markedUtf16(buffer: Buffer): 'utf-16le' | 'utf-16be' | undefined {
  if (startsWith(buffer, 0xff, 0xfe)) return 'utf-16le';
  return startsWith(buffer, 0xfe, 0xff) ? 'utf-16be' : undefined;
}

/** The length of the UTF-8 sequence that a byte would begin. */
function sequenceSize(byte: number): number {
  if (byte < 0x80) return 1;
  if (byte < 0xe0) return 2;
  return byte < 0xf0 ? 3 : 4;
}

function decodeUtf16(buffer: Buffer): Decoded | undefined {
  const marked = markedUtf16(buffer);
  const encoding = marked ?? guessUtf16(buffer);
  if (!encoding) return undefined;
  const bom = marked ? 2 : 0;
  const units = buffer.subarray(bom, buffer.length - (buffer.length % 2));
  return { text: (encoding === 'utf-16le' ? units : Buffer.from(units).swap16()).toString('utf16le'), encoding, bom };
}

/** Much of any program is ASCII, which UTF-16 pads with a zero byte, always on the same side. */
function guessUtf16(buffer: Buffer): Encoding | undefined {
  const length = Math.min(buffer.length, SAMPLE);
  const isAscii = (unit: number): boolean => unit >= 9 && unit < 0x7f;
  let little = 0;
  let big = 0;
  for (let at = 0; at + 1 < length; at += 2) {
    if (isAscii(buffer.readUInt16LE(at))) little++;
    if (isAscii(buffer.readUInt16BE(at))) big++;
  }
  const most = Math.max(little, big);
  if (most < Math.max(2, length / 10) || most < 4 * Math.min(little, big)) return undefined;
  return little > big ? 'utf-16le' : 'utf-16be';
}

/** Reads UTF-8 where it is valid, and every other byte as one character, so that offsets map back to bytes. */
function decodeMixed(buffer: Buffer): Pick<Decoded, 'text' | 'legacy'> {
  const legacy = new Map<number, number>();
  let text = '';
  let from = 0;
  for (let at = 0; at < buffer.length;) {
    const byte = buffer.readUInt8(at);
    const size = sequenceSize(byte);
    if (size === 1 || isUtf8(buffer.subarray(at, at + size))) {
      at += size;
      continue;
    }
    text += buffer.toString('utf8', from, at);
    legacy.set(text.length, byte);
    text += WINDOWS_1252[byte - 0x80] ?? String.fromCharCode(byte);
    from = ++at;
  }
  return { text: text + buffer.toString('utf8', from), legacy };
}

import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { decode } from '../../src/files/decode.js';
import { spliceBytes } from '../../src/files/splice.js';

const TEXT = '// café 日本語 😀\r\nclass A {}\n';
const utf16be = (text) => Buffer.from(text, 'utf16le').swap16();
const ENCODINGS = {
  'UTF-8': (text) => Buffer.from(text),
  'UTF-8 with a mark': (text) => Buffer.from(`\ufeff${text}`),
  'UTF-16LE': (text) => Buffer.from(text, 'utf16le'),
  'UTF-16LE with a mark': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  'UTF-16BE': utf16be,
  'UTF-16BE with a mark': (text) => utf16be(`\ufeff${text}`),
};

describe.each(Object.entries(ENCODINGS))('%s', (_name, encode) => {
  test('is decoded', () => {
    expect(decode(encode(TEXT)).text).toBe(TEXT);
  });

  test('survives any edit', () => {
    const piece = fc.string({ unit: fc.constantFrom('a', 'é', '語', '😀', '\r\n', '\t'), maxLength: 6 });
    const property = fc.property(fc.array(fc.tuple(piece, piece, piece), { maxLength: 4 }), (parts) => {
      let [before, after] = [TEXT, TEXT];
      const edits = parts.map(([kept, removed, text]) => {
        before += kept + removed;
        after += kept + text;
        return { start: before.length - removed.length, end: before.length, text };
      });
      expect(spliceBytes(encode(before), edits)).toEqual(encode(after));
    });
    fc.assert(property, { seed: 1, numRuns: 50 });
  });
});

test('bytes of a legacy code page are read as Windows-1252, beside valid UTF-8', () => {
  const bytes = Buffer.concat([Buffer.from('// caf\xe9 \x80 ', 'latin1'), Buffer.from('é')]);
  expect(decode(bytes).text).toBe('// café € é');
});

test('an edit keeps legacy bytes, those that it moves too', () => {
  const before = Buffer.from('/* \x93\xe9\x94 */ a; b;', 'latin1');
  const edits = [{ start: 13, end: 14, text: '/* “é” */ c' }];
  expect(spliceBytes(before, edits)).toEqual(Buffer.from('/* \x93\xe9\x94 */ a; /* \x93\xe9\x94 */ c;', 'latin1'));
});

test.each([
  ['overlap', [0, 3], [2, 4]],
  ['lie beyond the end', [0, 1], [5, 99]],
])('edits that %s are refused', (_name, ...ranges) => {
  const edits = ranges.map(([start, end]) => ({ start, end, text: 'x' }));
  expect(spliceBytes(Buffer.from('abcdef'), edits)).toBeUndefined();
});

test('a video stream is binary, and a NUL in a string is not', () => {
  const packet = Buffer.concat([Buffer.of(0x47, 0x40, 0x00, 0x10, 0x00), Buffer.alloc(183, 0xff)]);
  expect(() => decode(Buffer.concat([packet, packet]))).toThrow('binary');
  expect(decode(Buffer.from('const nul = "\0";')).text).toContain('\0');
});

test('UTF-32 is refused by name', () => {
  expect(() => decode(Buffer.of(0xff, 0xfe, 0, 0, 0x61, 0, 0, 0))).toThrow('UTF-32');
});

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Concordance } from '../../src/files/concordance.js';

const sorted = (numbers) => [...new Set(numbers)].sort((a, b) => a - b);
const where = (texts, test) => texts.flatMap((text, at) => (test(text) ? [at] : []));

test('finds the texts that a plain search finds', () => {
  const text = fc.string({ unit: fc.constantFrom(...'abA_1 .$é\u0441\n😀'), maxLength: 30 });
  const word = fc.string({ unit: fc.constantFrom(...'abA_1'), minLength: 1, maxLength: 3 });
  const agrees = (texts, wanted) => {
    const index = new Concordance(texts);
    expect(sorted(index.having(wanted))).toEqual(where(texts, (one) => one.split(/\W/).includes(wanted)));
    expect(sorted(index.havingPart(wanted))).toEqual(where(texts, (one) => one.includes(wanted)));
  };
  fc.assert(fc.property(fc.array(text), word, agrees), { seed: 13, numRuns: 200 });
});

test('keeps every word as its tables grow', () => {
  const texts = Array.from({ length: 200 }, (_, at) =>
    Array.from({ length: 900 }, (_, n) => `w${at * 450 + n}`).join(),
  );
  const index = new Concordance(texts);
  for (let n = 450; n < 90_000; n += 97)
    expect(index.having(`w${n}`)).toEqual([0, 1].map((i) => Math.floor(n / 450) - i));
});

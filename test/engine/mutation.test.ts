import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { sourcesUnder } from '../../src/files/discover.js';
import { engineAt, project } from './support.js';

const fixtures = sourcesUnder(path.join(import.meta.dirname, '../cases')).map((file) => fs.readFileSync(file, 'utf8'));
const tokens = (text) => text.split(/(?<=\W)|(?=\W)/);
const lines = (text) => text.split(/(?<=\n)/);

/** Cuts, splices and reorders by lines, tokens or words. The finer kinds often leave code that still parses. */
function mutate(text, { kind, other, a, b, size }) {
  const split = size % 2 ? lines : tokens;
  const [parts, donor] = [split(text), split(other)];
  const [from, to] = [a % (parts.length || 1), b % donor.length];
  if (kind === 'cut') return parts.toSpliced(from, size).join('');
  if (kind === 'splice') return parts.toSpliced(from, 0, ...donor.slice(to, to + size)).join('');
  if (kind === 'reorder')
    return parts
      .toSpliced(from, size)
      .toSpliced(b % parts.length, 0, ...parts.slice(from, from + size))
      .join('');
  const words = text.match(/\b[a-zA-Z]\w*/g) ?? [''];
  let count = 0;
  return text.replace(/\b[a-zA-Z]\w*/g, (word) => (count++ === a % words.length ? words[b % words.length] : word));
}

test('the analyzer never throws on a mutated fixture', () => {
  const { root, at } = project({ 'standard/tsconfig.json': '{}' });
  const fixture = fc.constantFrom(...fixtures);
  const mutation = fc.record({
    kind: fc.constantFrom('cut', 'splice', 'reorder', 'rename', 'rename'),
    other: fixture,
    a: fc.nat(9999),
    b: fc.nat(9999),
    size: fc.integer({ min: 1, max: 4 }),
  });
  let parsed = 0;
  const property = fc.property(
    fixture,
    fc.array(mutation, { minLength: 1, maxLength: 2 }),
    fc.boolean(),
    (text, mutations, standard) => {
      const file = at(standard ? 'standard/a.ts' : 'a.ts');
      const overlay = new Map([[file, mutations.reduce(mutate, text)]]);
      const [result] = engineAt(root).check([file], { overlay, project: [file], uses: true });
      if (!result.findings[0]?.fatal) parsed++;
      expect(result.crashes).toEqual([]);
    },
  );
  fc.assert(property, { seed: 6, numRuns: Number(process.env.RUNS ?? 1000) });
  expect(parsed).toBeGreaterThan(250);
});

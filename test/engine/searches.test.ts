import path from 'node:path';
import { expect, test } from 'vitest';
import { Ledger } from '../../src/engine/ledger.js';
import { Searches } from '../../src/engine/searches.js';
import { Texts } from '../../src/engine/texts.js';
import { Disk } from '../../src/files/disk.js';
import { Tracker } from '../../src/files/tracker.js';

const [A, B] = ['a.ts', 'b.ts'].map((name) => path.resolve(name));

function searchesOf(ledger, texts, members) {
  const tracker = new Tracker();
  for (const file of texts.keys()) ledger.records.entries.set(file, { facts: { value: {}, input: [] } });
  return new Searches(ledger, new Texts(new Disk(tracker, texts), tracker), members);
}

test.each([1, 500])('%i stored searches follow an edit', (count) => {
  const ledger = new Ledger();
  const run = (a, b) =>
    searchesOf(
      ledger,
      new Map([
        [A, a],
        [B, b],
      ]),
      new Set([A, B]),
    );
  const before = run('word0', 'other');
  for (let at = 0; at < count; at++) before.mentioning([`word${at}`]);
  expect(before.mentioning(['word0'])).toEqual([A]);
  const after = run('other', 'word0');
  after.refresh([A, B]);
  expect(after.mentioning(['word0'])).toEqual([B]);
});

test('a search takes in the files that join later in its run', () => {
  const members = new Set([A]);
  const searches = searchesOf(
    new Ledger(),
    new Map([
      [A, 'word'],
      [B, 'word'],
    ]),
    members,
  );
  expect(searches.mentioning(['word'])).toEqual([A]);
  members.add(B);
  searches.refresh([A, B]);
  expect(searches.mentioning(['word'])).toEqual([A, B]);
});

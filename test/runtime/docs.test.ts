import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { modes } from './harness.js';

const samples = ['runtime', 'dotnet'].flatMap((page) => {
  const text = readFileSync(new URL(`../../docs/${page}.md`, import.meta.url), 'utf8');
  return [...text.matchAll(/```ts\r?\n(.*?)```/gs)].map(([, code], index) => [`${page}.md, sample ${index + 1}`, code]);
});

describe.each(modes)('$name', ({ compile, realm }) => {
  test.each(samples)('%s gives the values in its comments', (_, code) => {
    const recording = code.replace(/^(.*); \/\/ => (.*)$/gm, 'pairs.push([$1, $2]);');
    const { pairs } = realm()(compile(`export const pairs = [];\n${recording}`));
    expect(pairs).not.toHaveLength(0);
    for (const [actual, documented] of pairs) expect(actual).toEqual(documented);
  });
});

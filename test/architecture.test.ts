import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path/posix';
import ts from 'typescript';
import { expect, test } from 'vitest';

const at = (file) => new URL(`../${file}`, import.meta.url);

const files = ['src', 'rules']
  .flatMap((folder) =>
    readdirSync(at(folder), { recursive: true }).map((file) => `${folder}/${file}`.replaceAll('\\', '/')),
  )
  .filter((file) => file.endsWith('.ts'));

/** Each import as [from, to], with those of types only. */
const imports = files.flatMap((file) =>
  ts
    .preProcessFile(readFileSync(at(file), 'utf8'))
    .importedFiles.filter(({ fileName }) => fileName.startsWith('.'))
    .map(({ fileName }) => [file, path.join(path.dirname(file), fileName).replace(/\.js$/, '.ts')]),
);

/** The edges that lie on a cycle. */
function cyclic(edges) {
  const next = new Map();
  for (const [from, to] of edges) next.set(from, [...(next.get(from) ?? []), to]);
  return edges.filter(([from, to]) => {
    const reached = new Set([to]);
    for (const node of reached) next.get(node)?.forEach((other) => reached.add(other));
    return reached.has(from);
  });
}

test('the search for cycles finds one, and sees the imports of types', () => {
  const ring = ['ab', 'bc', 'ca', 'cd'].map((edge) => [...edge]);
  expect(cyclic(ring)).toEqual(ring.slice(0, 3));
  expect(imports).toContainEqual(['src/model/rule.ts', 'src/model/source-file.ts']);
});

test('no files import each other in a circle, except inside the interpreter', () => {
  const outside = cyclic(imports).filter((edge) => !edge.every((file) => file.startsWith('src/interpreter/')));
  expect(outside.map((edge) => edge.join(' -> '))).toEqual([]);
});

test('the subjects of the model depend one way', () => {
  const edges = imports.map((edge) => edge.map((file) => /^src\/model\/([^/]+)/.exec(file)?.[1]));
  expect(cyclic(edges.filter(([from, to]) => from && to && from !== to))).toEqual([]);
});

test('at most ten files lie loose at the top of the model', () => {
  expect(files.filter((file) => path.dirname(file) === 'src/model').length).toBeLessThanOrEqual(10);
});

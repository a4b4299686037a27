import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { sourcesUnder } from '../../src/files/discover.js';
import { folder } from '../cli/support.js';

const empty = (...names) => Object.fromEntries(names.map((name) => [name, '']));
const under = ({ root, at }, start = '.') => sourcesUnder(at(start)).map((file) => path.relative(root, file));

test('finds every kind of source, but no declarations and nothing in node_modules', () => {
  const sources = ['a.cts', 'a.js', 'a.jsx', 'a.mjs', 'a.mts', 'a.ts', 'a.tsx'];
  expect(under(folder(empty(...sources, 'a.d.ts', 'a.d.mts', 'a.json', 'x/node_modules/b/a.ts')))).toEqual(sources);
});

test('ignores what git ignores, from the top and from a subfolder', () => {
  const tree = folder({
    '.gitignore': 'dist/\n*.gen.ts\n!keep.gen.ts\n/top.ts\nout\n',
    'pkg/.gitignore': '!dist/\r\nlocal.ts\r\n',
    ...empty('top.ts', 'a.gen.ts', 'keep.gen.ts', 'dist/a.ts', 'out/keep.gen.ts', 'local.ts'),
    ...empty('pkg/top.ts', 'pkg/local.ts', 'pkg/b.gen.ts', 'pkg/dist/a.ts', 'pkg/dist/c.gen.ts', 'pkg/out/a.ts'),
  });
  tree.git('init');
  const byGit = tree.git('ls-files', '--others', '--exclude-standard', '*.ts').trim().split('\n');
  expect(under(tree)).toEqual(byGit);
  expect(under(tree, 'pkg')).toEqual(['pkg/dist/a.ts', 'pkg/top.ts']);
});

test('enters an ignored folder that is asked for', () => {
  expect(under(folder({ '.gitignore': 'dist', 'dist/a.ts': '' }), 'dist')).toEqual(['dist/a.ts']);
});

test('lists broken links, and does not follow a link to a folder', () => {
  const tree = folder(empty('a.ts'));
  fs.symlinkSync('.', tree.at('self'));
  fs.symlinkSync('loop.ts', tree.at('loop.ts'));
  fs.symlinkSync('nothing', tree.at('dangling.ts'));
  expect(under(tree)).toEqual(['a.ts', 'dangling.ts', 'loop.ts']);
});

test('agrees with git on random rules', () => {
  const names = ['a.ts', 'ab.ts', 'a b.ts', 'é.ts'];
  const tree = folder(empty(...['', 'x/', 'x/y/', 'y/', 'y/x/'].flatMap((home) => names.map((name) => home + name))));
  tree.git('init');
  const part = fc.constantFrom('x', 'y', '*', '**', '*.ts', 'a?.ts', '[ab].ts', 'a\\ b.ts', 'é.ts', 'a*');
  const rule = fc
    .tuple(fc.constantFrom('', '!', '/'), fc.array(part, { minLength: 1, maxLength: 2 }), fc.constantFrom('', '/', ' '))
    .map(([start, parts, end]) => start + parts.join('/') + end);
  const file = fc.array(rule, { maxLength: 4 }).map((lines) => lines.join('\n'));
  const property = fc.property(file, file, (outer, inner) => {
    tree.write({ '.gitignore': outer, 'x/.gitignore': inner });
    const byGit = tree.git('ls-files', '-z', '--others', '--exclude-standard', '*.ts').split('\0').slice(0, -1);
    expect(under(tree)).toEqual(byGit);
  });
  fc.assert(property, { seed: 1, numRuns: 100 });
});

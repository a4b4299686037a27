import fs from 'node:fs';
import { expect, test } from 'vitest';
import { lineHasher } from '../../src/report/line-hash.js';
import { project, uncalled } from './support.js';

test("SARIF's line hash rests on the file as GitHub reads it, and survives lines added above", () => {
  const marked = `\uFEFF${uncalled().replace('\n', ' ')}`;
  const { run, write } = project({ 'a.ts': uncalled(), 'b.ts': marked, 'c.ts': new Uint8Array(99) });
  const hashes = () =>
    JSON.parse(run(['--format', 'sarif', 'a.ts', 'b.ts', 'c.ts']).stdout).runs[0].results.map(
      ({ partialFingerprints }) => partialFingerprints.primaryLocationLineHash,
    );
  const expected = [lineHasher(uncalled())(2), lineHasher(marked)(1), lineHasher('\0'.repeat(99))(1)];
  expect(hashes()).toEqual(expected);
  write({ 'a.ts': `// A service.\n\n${uncalled()}`.replaceAll('\n', '\r\n') });
  expect(hashes()).toEqual(expected);
});

test.each(['GITHUB_WORKSPACE', 'CI_PROJECT_DIR'])('without .git, files are named from %s', (name) => {
  const { root, run } = project({ 'pkg/package.json': {}, 'pkg/a.ts': uncalled() });
  const unset = { GITHUB_WORKSPACE: '', CI_PROJECT_DIR: '' };
  expect(run(['--format', 'github'], { cwd: 'pkg', ...unset, [name]: root }).stdout).toContain('file=pkg/a.ts,');
});

test('from above the repository, files are named from its top', () => {
  const { git, run } = project({ 'src/a.ts': uncalled() });
  git('init');
  expect(run(['--format', 'github', 'project'], { cwd: '..' }).stdout).toContain('file=src/a.ts,');
});

test('a finding behind a link is given once, at the file that the repository holds', () => {
  const { at, git, run } = project({ 'real/a.ts': uncalled(), '../outside.ts': uncalled() });
  git('init');
  fs.symlinkSync('real/a.ts', at('link.ts'));
  fs.symlinkSync('../outside.ts', at('out.ts'));
  fs.symlinkSync('project', at('../alias'));
  const paths = (...args) =>
    JSON.parse(run(['--format', 'gitlab', ...args]).stdout).map(({ location }) => location.path);
  expect(paths('link.ts', 'real', 'out.ts').sort()).toEqual(['out.ts', 'real/a.ts']);
  expect(paths('../alias/real')).toEqual(['real/a.ts']);
  const [{ locations }] = JSON.parse(run(['--format', 'sarif', 'link.ts']).stdout).runs[0].results;
  expect(locations[0].physicalLocation.artifactLocation.uri).toBe('real/a.ts');
});

import fs from 'node:fs';
import { expect, test } from 'vitest';
import { clean, project, uncalled } from './support.js';

const SAVED = {
  'bom.ts': (text) => Buffer.from(`\ufeff${text}`),
  'crlf name.ts': (text) => Buffer.from(text.replaceAll('\n', '\r\n').trimEnd()),
  'legacy.ts': (text) => Buffer.from(`/* caf\xe9 \x80 */ ${text}`, 'latin1'),
  '日本語.ts': (text) => Buffer.from(`/* 😀 */ ${text}`),
};
const WIDE = { 'wide.ts': (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16() };
const saved = (ways, text) => Object.fromEntries(Object.entries(ways).map(([name, save]) => [name, save(text)]));
const contents = ({ at }, ways) =>
  Object.fromEntries(Object.keys(ways).map((name) => [name, fs.readFileSync(at(name))]));

test('--fix keeps each file as it was saved, and a second one changes nothing', () => {
  const ways = { ...SAVED, ...WIDE };
  const tree = project(saved(ways, uncalled()));
  expect(tree.run(['--fix'])).toMatchObject({ status: 0, stdout: expect.stringContaining('Fixed 5 findings in 5') });
  expect(tree.run(['--fix']).stdout).toContain('Fixed 0 findings');
  expect(contents(tree, ways)).toEqual(saved(ways, clean()));
});

test('--diff writes nothing, and git can apply it', () => {
  const tree = project(saved(SAVED, uncalled()));
  expect(tree.run(['--diff', '--output-file', 'fixes.patch']).status).toBe(1);
  expect(contents(tree, SAVED)).toEqual(saved(SAVED, uncalled()));
  tree.git('apply', 'fixes.patch');
  expect(contents(tree, SAVED)).toEqual(saved(SAVED, clean()));
});

test('--fix does not follow a link out of the project, and says so', () => {
  const { at, run, read } = project({ '../outside.ts': uncalled() });
  fs.symlinkSync('../outside.ts', at('a.ts'));
  expect(run(['--fix'])).toMatchObject({ status: 1, stderr: expect.stringContaining('a.ts lies outside the project') });
  expect(read('../outside.ts')).toBe(uncalled());
});

test('a fix reaches the ignored users of a class, also one that is newer than the cache', () => {
  const user = (name) => `import { ${name} } from '../zone';\nexport const zone = new ${name}();\n`;
  const { run, read, write } = project({
    'attrlint.config.json': { ignore: ['generated'] },
    'zone.ts': "import { Attribute } from 'attrlint/runtime';\nexport class Zone extends Attribute {}\n",
  });
  expect(run().stdout).toContain('attribute-suffix');
  write({ 'generated/user.ts': user('Zone') });
  run(['--fix', '--unsafe']);
  expect(read('zone.ts')).toContain('class ZoneAttribute ');
  expect(read('generated/user.ts')).toBe(user('ZoneAttribute'));
});

import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { rules } from '../rules/index.js';
import { check, expectMarkers, tsconfig } from './rules/support.js';

const ROOT = path.join(import.meta.dirname, '..');

const namesIn = (folder, ending) =>
  fs
    .readdirSync(path.join(ROOT, folder))
    .filter((file) => file.endsWith(ending) && file !== 'index.ts')
    .map((file) => file.slice(0, -ending.length))
    .sort();

const blocks = (text, language) =>
  [...text.matchAll(new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, 'gms'))].map(([, code]) => code);

it('has one file, one page and one test file for each rule', () => {
  const names = rules.map(({ name }) => name).sort();
  expect(namesIn('rules', '.ts')).toEqual(names);
  expect(namesIn('docs/rules', '.md')).toEqual(names);
  expect(namesIn('test/rules', '.test.ts')).toEqual(names);
});

it('lists each rule in the README, with its default and summary', () => {
  const readme = fs.readFileSync(path.join(ROOT, 'README.md'), 'utf8');
  for (const { name, severity, summary } of rules)
    expect(readme).toContain(`| [\`${name}\`](docs/rules/${name}.md) | ${severity} | ${summary} |`);
});

describe.each(rules.map((rule) => [rule.name, rule]))('%s', (name, { severity, options = {} }) => {
  const page = fs.readFileSync(path.join(ROOT, 'docs/rules', `${name}.md`), 'utf8');
  const section = (title) => page.split(/^## /m).find((text) => text.startsWith(`${title}\n`)) ?? '';
  const wrong = blocks(section('Example'), 'ts');
  const right = blocks(page, 'ts').filter((code) => !wrong.includes(code));
  // The default rules run as well, apart from two: an example has no room for a reader or a tsconfig.
  const config = { rules: { 'no-unread-metadata': 'off', 'valid-compiler-options': 'off', [name]: 'error' } };
  const build = name === 'reflectable-type' ? { 'tsconfig.json': tsconfig({ emitDecoratorMetadata: true }) } : {};
  const filesOf = (code) => ({ ...build, 'main.ts': code });

  it('has its name, its default and the usual sections', () => {
    expect(page.split('\n', 3)).toEqual([`# ${name}`, '', `Default: ${severity}`]);
    for (const title of ['Why it matters', 'Example', 'Write instead', 'Limits', 'In .NET'])
      expect(section(title), title).not.toBe('');
  });

  it('reports the marked lines of its wrong examples, and nothing else', () => {
    expect(wrong).not.toEqual([]);
    for (const code of wrong)
      expect(expectMarkers(filesOf(code.replaceAll('// reported', `// expect: ${name}`)), { config })).not.toEqual([]);
  });

  it('reports nothing in its right examples', () => {
    expect(right).not.toEqual([]);
    for (const code of right) expect(check(filesOf(code), { config })).toEqual([]);
  });

  if (Object.keys(options).length > 0)
    it('describes each option, with a valid configuration', () => {
      for (const option of Object.keys(options)) expect(section('Options')).toContain(`\`${option}\``);
      const [json] = blocks(section('Options'), 'json');
      expect(check(right[0], { config: { rules: { ...config.rules, ...JSON.parse(json).rules } } })).toEqual([]);
    });
});

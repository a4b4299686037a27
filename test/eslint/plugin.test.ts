import fs from 'node:fs';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { Engine } from '../../src/engine/engine.js';
import { rules } from '../../src/engine/rules.js';
import attrlint from '../../src/eslint/index.js';
import { clean, uncalled } from '../cli/support.js';
import { NOTED, RUNTIME, linted, note } from './support.js';

const { recommended, strict } = attrlint.configs;
const MISPLACED = { 'note.ts': note('Class'), 'a.ts': NOTED };
const FOUND = ['a.ts:3 attrlint/valid-target'];

afterEach(() => void vi.restoreAllMocks());

/** Lets a test change what the engine finds. */
function alterResults(alter) {
  const { checkText } = Engine.prototype;
  return vi.spyOn(Engine.prototype, 'checkText').mockImplementation(function (...args) {
    return alter(checkText.apply(this, args));
  });
}

test('the configurations are the rule sets of the command line', () => {
  expect(Object.keys(attrlint.rules)).toEqual(rules.map(({ name }) => name));
  for (const { name, severity, messages } of rules) {
    expect(attrlint.rules[name].meta.messages).toEqual(messages);
    expect(recommended.rules[`attrlint/${name}`] ?? 'off').toBe(severity);
    expect(strict.rules[`attrlint/${name}`]).toBe('error');
  }
  expect(attrlint.configs['legacy-strict']).toEqual({ plugins: ['attrlint'], rules: strict.rules });
});

test('a file is analysed once for all rules', async () => {
  const checkText = alterResults((result) => result);
  await linted(MISPLACED, [strict]).lint();
  expect(checkText.mock.calls.map(([, , settings]) => Object.keys(settings).length)).toEqual([
    rules.length,
    rules.length,
  ]);
});

test("ESLint's configuration says which rules run, and how severe they are", async () => {
  const files = { ...MISPLACED, 'b.ts': uncalled(), 'attrlint.config.json': { rules: { 'valid-target': 'off' } } };
  const results = await linted(files, [{ rules: { 'attrlint/valid-target': 'warn' } }]).results();
  expect(results.flatMap(({ messages }) => messages)).toMatchObject([{ ruleId: 'attrlint/valid-target', severity: 1 }]);
});

describe('options', () => {
  const files = { 'a.ts': 'declare const D: any;\n@D\n@D\n@D\nexport class A {}\n' };
  const limit = (...options) => [{ rules: { 'attrlint/max-attributes': ['error', ...options] } }];
  const configured = { ...files, 'attrlint.config.json': { rules: { 'max-attributes': ['warn', { max: 1 }] } } };

  test("come from ESLint's configuration, then attrlint's, then the defaults", async () => {
    expect(await linted(configured, limit({ max: 2 })).lint()).toEqual(['a.ts:4 attrlint/max-attributes']);
    expect(await linted(configured, limit({})).lint()).toEqual(['a.ts:3 attrlint/max-attributes']);
    expect(await linted(files, limit()).lint()).toEqual([]);
  });

  test.each([
    [{ max: 'two' }, 'should be integer'],
    [{ most: 2 }, 'additional properties'],
  ])('%j is refused', async (options, complaint) => {
    await expect(linted(files, limit(options)).lint()).rejects.toThrow(complaint);
  });
});

describe('the text', () => {
  test('is the one that ESLint holds, and is forgotten afterwards', async () => {
    const { lint } = linted(MISPLACED);
    expect(await lint('a.ts', `\n${NOTED}`)).toEqual(['a.ts:4 attrlint/valid-target']);
    expect(await lint('note.ts', note('Method'))).toEqual([]);
    expect(await lint()).toEqual(FOUND);
  });

  test('may have no file, no folder or no name', async () => {
    const { lint, eslint } = linted(MISPLACED);
    expect(await lint('new/b.ts', NOTED.replace('./', '../'))).toEqual(['new/b.ts:3 attrlint/valid-target']);
    expect((await eslint.lintText(NOTED))[0].messages).toMatchObject([{ ruleId: 'attrlint/valid-target', line: 3 }]);
  });

  test("may be a processor's block, which imports from its file's folder", async () => {
    const processor = {
      preprocess: (text) => text.split('---\n').map((block) => ({ text: block, filename: 'block.ts' })),
      postprocess: (lists) => lists.flat(),
    };
    const files = { 'docs/note.ts': note('Class'), 'docs/a.md': `${NOTED}---\n${uncalled()}` };
    expect(await linted(files, [recommended, { files: ['**/*.md'], processor }]).lint()).toEqual([
      'docs/a.md:2 attrlint/valid-call',
      'docs/a.md:3 attrlint/valid-target',
    ]);
  });

  test("gets only ESLint's report if it does not parse", async () => {
    expect(await linted({ 'a.ts': `${uncalled()}class {` }).lint()).toEqual(['a.ts:4 null']);
  });

  test('keeps what looks like a placeholder in a message', async () => {
    const text = `import { Obsolete } from 'attrlint/runtime';\n@Obsolete('{{name}} $& (') class A {}\nnew A();`;
    const [{ messages }] = await linted({ 'a.ts': text }).results();
    expect(messages).toMatchObject([{ message: expect.stringContaining('A is obsolete: {{name}} $& (') }]);
  });
});

describe('a long-lived process notices', () => {
  test('a change in another file', async () => {
    const { lint, write, at } = linted({ ...MISPLACED, 'b.ts': NOTED });
    expect(await lint('a.ts')).toEqual(FOUND);
    write({ 'note.ts': note('Method') });
    expect(await lint('b.ts')).toEqual([]);
    expect(await lint('a.ts')).toEqual([]);
    fs.rmSync(at('note.ts'));
    expect(await lint('a.ts')).toEqual([]);
    write({ 'note/index.ts': note('Class') });
    expect(await lint('a.ts')).toEqual(FOUND);
  });

  test('a configuration that appears, breaks, changes and goes', async () => {
    const text = NOTED.replace('./note', 'library');
    const { lint, write, at } = linted({ 'a.ts': text, 'b.ts': text });
    const allow = (target) =>
      write({ 'attrlint.config.json': { decorators: { library: { Note: { targets: [target] } } } } });
    expect(await lint('b.ts')).toEqual([]);
    allow('class');
    expect(await lint('a.ts')).toEqual(FOUND);
    write({ 'attrlint.config.json': { decorator: {} } });
    await expect(lint('b.ts')).rejects.toThrow(/^attrlint: .*attrlint\.config\.json: unknown key "decorator"/);
    allow('method');
    expect(await lint('a.ts')).toEqual([]);
    allow('class');
    expect(await lint('a.ts')).toEqual(FOUND);
    fs.rmSync(at('attrlint.config.json'));
    expect(await lint('a.ts')).toEqual([]);
  });
});

test('a disable comment for ESLint counts as used, and one for attrlint holds too', async () => {
  const under = (comment) => NOTED.replace('  @Note', `  // ${comment}\n  @Note`);
  const files = {
    'note.ts': note('Class'),
    'a.ts': under('eslint-disable-next-line attrlint/valid-target'),
    'b.ts': under('attrlint-disable-next-line valid-target'),
    'c.ts': `// eslint-disable-next-line attrlint/valid-target\n${clean()}`,
  };
  expect(await linted(files).lint()).toEqual(['c.ts:1 null']);
});

describe('fixes', () => {
  test.each(['', '\uFEFF'])('a safe one is applied, after %j', async (mark) => {
    const around = (text) => `${mark}// 😀\n${text}`.replaceAll('\n', '\r\n');
    const [{ output, messages }] = await linted({ 'a.ts': around(uncalled()) }, undefined, { fix: true }).results();
    expect({ output, messages }).toEqual({ output: around(clean()), messages: [] });
  });

  const misnamed = `${RUNTIME}\n@AttributeUsage(AttributeTargets.Class)\nexport class Note extends Attribute {}\n`;

  test('an unsafe one is a suggestion', async () => {
    const text = `${misnamed}export const note = attribute(Note);\n`;
    const [{ messages }] = await linted({ 'a.ts': text }).results();
    const [{ fix, suggestions }] = messages;
    const [{ range, text: replacement }] = suggestions.map((suggestion) => suggestion.fix);
    expect(fix).toBeUndefined();
    expect(text.slice(0, range[0]) + replacement + text.slice(range[1])).toBe(text.replaceAll('Note', 'NoteAttribute'));
  });

  test('one that spans files is not offered', async () => {
    const files = { 'a.ts': misnamed, 'b.ts': `import { Note } from './a';\nexport const type = Note;\n` };
    const [{ messages }] = await linted(files).results('a.ts');
    expect(messages).toMatchObject([{ ruleId: 'attrlint/attribute-suffix' }]);
    expect([messages[0].fix, messages[0].suggestions]).toEqual([undefined, undefined]);
  });
});

test('a crash is reported once, and hides no finding', async () => {
  const crashes = [
    { ruleId: 'valid-usage', message: 'one' },
    { ruleId: null, message: 'two' },
  ];
  alterResults((result) => ({ ...result, crashes }));
  const [{ messages }] = await linted({ 'a.ts': uncalled() }).results();
  expect(messages).toMatchObject([
    { message: expect.stringContaining('The analysis failed on this file: two') },
    { ruleId: 'attrlint/valid-usage', message: expect.stringContaining('valid-usage failed on this file: one') },
    { ruleId: 'attrlint/valid-call' },
  ]);
});

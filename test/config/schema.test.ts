import fs from 'node:fs';
import { expect, test } from 'vitest';
import schema from '../../schema.json';
import { validate } from '../../src/engine/config/validate.js';
import { rules } from '../../src/engine/rules.js';
import { presets } from '../../src/presets/index.js';

test.each(Object.keys(presets))('the preset for %s is a valid configuration', (name) => {
  expect(() => validate({ decorators: JSON.parse(JSON.stringify({ [name]: presets[name] })) }, name)).not.toThrow();
});

test('the schema has exactly the rules, with their options', () => {
  const bare = (options = {}) => Object.entries(options).map(([key, option]) => [key, { ...option, description: '' }]);
  const described = Object.entries(schema.definitions.rules.properties);
  expect(Object.fromEntries(described.map(([name, { then }]) => [name, bare(then?.items[1].properties)]))).toEqual(
    Object.fromEntries(rules.map(({ name, options }) => [name, bare(options)])),
  );
});

test.each([
  [{ rule: {} }, 'unknown key "rule" in the configuration. Did you mean "rules"?'],
  [{ rules: { 'valid-cal': 'off' } }, 'unknown rule "valid-cal" in rules. Did you mean "valid-call"?'],
  [{ rules: { 'valid-call': 'warning' } }, 'not "warning". Did you mean "warn"?'],
  [{ rules: { 'max-attributes': ['warn', { mx: 1 }] } }, 'unknown key "mx" in rules.max-attributes[1]. Did you mean'],
  [{ rules: { 'max-attributes': ['warn', { max: '1' }] } }, 'rules.max-attributes[1].max must be an integer, not "1".'],
  [{ extends: 'stict' }, 'Did you mean "strict"?'],
  [{ ignore: 'dist' }, 'ignore must be an array, not "dist".'],
  [{ overrides: [{ files: 'a' }] }, 'overrides[0] needs the key "rules".'],
  [{ attributeClasses: ['./base.ts'] }, 'A class is written Name, package#Name or ./file.ts#Name.'],
  [{ decorators: { './é%.ts': { X: { targets: ['metod'] } } } }, '["./é%.ts"].X.targets[0] cannot be "metod". Did'],
  [{ decorators: { lib: { X: { makes: { cal: 'required' } } } } }, 'Did you mean "call"?'],
  [{ decorators: { lib: { X: { writes: [{ what: 'x' }] } } } }, 'either "slot" or "metadata"'],
  [{ constructor: 1 }, 'unknown key "constructor"'],
  [null, 'the configuration must be an object, not null.'],
])('%j is refused', (config, message) => {
  expect(() => validate(config, 'file.json')).toThrow(message);
});

test('the examples in the docs are valid', () => {
  const page = fs.readFileSync(new URL('../../docs/configuration.md', import.meta.url), 'utf8');
  const examples = [...page.matchAll(/```json\n(.*?)```/gs)].map(([, text]) => JSON.parse(text));
  expect(examples.length).toBeGreaterThan(0);
  for (const example of examples) validate(example, 'docs');
});

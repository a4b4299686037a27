import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import type * as JsonSchema from '@cfworker/json-schema';
import type { Preset } from '../../presets/format.js';
import { UsageError } from './errors.js';
import type { RuleEntries } from './rule-settings.js';
import { didYouMean } from './suggestions.js';

const require = createRequire(import.meta.url);

/** What schema.json describes. */
export interface ConfigFile {
  extends?: string | string[];
  rules?: RuleEntries;
  ignore?: string[];
  overrides?: { files: string | string[]; rules: RuleEntries }[];
  attributeClasses?: string[];
  decorators?: Preset;
}

type Schema = JsonSchema.Schema;

/** These only say that something inside is wrong, and the next error says what. */
const WRAPPERS = new Set(['$ref', 'allOf', 'if', 'properties', 'additionalProperties', 'items', 'additionalItems']);

/** `prefix` is the key under which the configuration stands in its file. */
export function validate(value: unknown, filePath: string, prefix?: string): ConfigFile {
  const { Validator } = require('@cfworker/json-schema') as typeof JsonSchema;
  const schema = JSON.parse(readFileSync(require.resolve('attrlint/schema.json'), 'utf8')) as Schema;
  const { errors } = new Validator(schema, '7').validate(value);
  const index = errors.findIndex(({ keyword }) => !WRAPPERS.has(keyword));
  const error = errors[index];
  if (!error) return value as ConfigFile;

  const keys = steps(error.instanceLocation);
  const name = (path: string[]): string => describePath(prefix ? [prefix, ...path] : path);
  // A `false` schema has no location of its own, but its wrapper has.
  const owner = schemaAt(schema, (error.keyword === 'false' ? (errors[index - 1] ?? error) : error).keywordLocation);
  if (error.keyword === 'false' && owner.properties) {
    const key = keys.pop() ?? '';
    const noun = owner === schema.definitions.rules ? 'rule' : 'key';
    const known = Object.keys(owner.properties);
    const advice = didYouMean(key, known) || choicesOf(known, noun);
    throw new UsageError(`${filePath}: unknown ${noun} "${key}" in ${name(keys)}.${advice}`);
  }
  const found = keys.reduce((parent, key) => (parent as Record<string, unknown>)[key], value);
  throw new UsageError(`${filePath}: ${name(keys)} ${complaint(error, owner, found)}`);
}

function choicesOf(known: string[], noun: string): string {
  if (noun === 'rule') return ' attrlint explain lists the rules.';
  return known.length > 0 ? ` The keys are ${known.join(', ')}.` : ' Nothing can be set there.';
}

function steps(pointer: string): string[] {
  const keys = pointer.split('/').slice(1);
  return keys.map((key) => decodeURIComponent(key).replaceAll('~1', '/').replaceAll('~0', '~'));
}

/** The schema that holds the keyword at `location`. */
function schemaAt(root: Schema, location: string): Schema {
  const child = (parent: Schema, key: string): Schema =>
    key === '$ref' ? steps(parent.$ref ?? '').reduce(child, root) : (parent[key] as Schema);
  return steps(location).slice(0, -1).reduce(child, root);
}

function describePath(keys: string[]): string {
  const parts = keys.map((key) => {
    if (/^\d+$/.test(key)) return `[${key}]`;
    return /^[\w-]+$/.test(key) ? `.${key}` : `["${key}"]`;
  });
  return parts.join('').replace(/^\./, '') || 'the configuration';
}

function complaint(error: JsonSchema.OutputUnit, schema: Schema, found: unknown): string {
  const shown = JSON.stringify(found).replace(/^(.{60}).+/, '$1...');
  switch (error.keyword) {
    case 'enum': {
      const allowed = schema.enum as unknown[];
      const words = allowed.filter((word) => typeof word === 'string');
      const advice = typeof found === 'object' ? '' : didYouMean(String(found), words);
      if (schema.title) return `must be ${schema.title}, not ${shown}.${advice}`;
      return allowed.length > 8 && advice
        ? `cannot be ${shown}.${advice}`
        : `must be one of ${allowed.map((word) => JSON.stringify(word)).join(', ')}, not ${shown}.${advice}`;
    }
    case 'type': {
      const types = [schema.type ?? []].flat().map((type) => `${/^[aio]/.test(type) ? 'an' : 'a'} ${type}`);
      return `must be ${types.join(' or ')}, not ${shown}.`;
    }
    case 'required':
      return `needs the key "${schema.required?.find((key) => !Object.hasOwn(found as object, key)) ?? ''}".`;
    case 'pattern':
    case 'oneOf':
      return `cannot be ${shown}. ${String(schema.description)}`;
    case 'minLength':
    case 'minItems':
      return 'must not be empty.';
    default:
      return `cannot be ${shown}. ${error.error}`;
  }
}

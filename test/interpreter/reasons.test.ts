import { expect, test } from 'vitest';
import { newFunction, Unknown } from '../../src/interpreter/index.js';
import { read } from './support.js';

const files = {
  'tsconfig.json': '{ "compilerOptions": { "paths": { "@app/*": ["./src/*"] } } }',
  'package.json': '{}',
  'src/main.ts': '',
  'other.ts': 'export const present = 1;',
  'types.d.ts': 'export declare const limit: number;',
};

test.each([
  ["import { a } from '@acme/absent/deep'; a().b + 1;", 'not-installed', '@acme/absent'],
  ["import * as all from 'absent'; all.a;", 'not-installed', 'absent'],
  ["import { a } from './gone'; [a].map((x) => x.y)[0];", 'unresolved', "'./gone'"],
  ["import { a } from '@app/gone'; a;", 'unresolved', "'@app/gone'"],
  ["import { a } from 'src/gone'; a;", 'unresolved', "'src/gone'"],
  ["import { a } from '@/gone'; a;", 'unresolved', "'@/gone'"],
  ["import { absent } from './other'; absent;", 'unresolved', "absent from './other'"],
  ["import { limit } from './types'; limit * 2;", 'no-code', 'limit'],
  ['({ ...process.env }).MODE;', 'run-time', 'process'],
  ['Math.random() > 0.5 ? 1 : 2;', 'run-time', 'Math'],
  ["import { readFileSync } from 'node:fs'; readFileSync('a');", 'not-modelled', "Node's module node:fs"],
  ['function* each() {} [...each()].length;', 'not-modelled', 'a generator'],
  ['(() => { for (;;); })();', 'budget', undefined],
])('%s is unknown: %s', (code, kind, subject) => {
  const value = read(code, { files });
  expect(value).toBeInstanceOf(Unknown);
  expect([value.reason.kind, value.reason.subject]).toEqual([kind, subject]);
});

test('a reason keeps the place where it begins', () => {
  const { place } = read('function* each() {}\nconst first = () => each().next();\nfirst().value;').reason;
  expect(place.getText()).toBe('function* each() {}');
});

test('a host says what a foreign function means', () => {
  const foreign = (run, { name }) => (name === 'double' ? newFunction(run, (_run, _self, [n]) => n * 2) : undefined);
  expect(read("import { double } from 'numbers'; double(21);", { host: { foreign } })).toBe(42);
  expect(read("import { half } from 'numbers'; half(2);", { host: { foreign } }).reason.kind).toBe('not-installed');
});

test('a host sees writes, and what reaches unread code', () => {
  const events = [];
  const host = {
    wrote: (_run, _holder, key, { value }) => events.push(`${key}=${value}`),
    escaped: (_run, _object, { subject }) => events.push(`to ${subject}`),
  };
  read("import { send } from 'wire'; (() => { const a = {}; a.b = 1; send(a); })();", { host });
  expect(events).toEqual(['b=1', 'to wire']);
});

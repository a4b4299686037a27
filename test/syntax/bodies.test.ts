import fs from 'node:fs';
import fc from 'fast-check';
import { beforeAll, expect, test } from 'vitest';
import { sourcesUnder } from '../../src/files/discover.js';
import { parseLazily } from '../../src/syntax/bodies.js';
import { loadCompiler, ts } from '../../src/syntax/compiler.js';
import { errorsOf, outline } from '../../src/syntax/outline.js';
import { mayHaveDecorator } from '../../src/syntax/skim.js';
import { CASES } from '../cases.js';
import { AWKWARD, FILLER, JSX } from './awkward.js';
import { linesOf } from './trees.js';

beforeAll(() => loadCompiler({}));

/** Compares the short cuts with the compiler on a text that parses. Gives the number of bodies that were put off. */
function compare(file, text) {
  const options = { languageVersion: ts.ScriptTarget.Latest, jsDocParsingMode: ts.JSDocParsingMode.ParseNone };
  const whole = ts.createSourceFile(file, text, options, true);
  if (errorsOf(whole).length > 0) return 0;
  const expected = linesOf(whole).join('\n');
  const { classes, enums, decorators } = outline(whole);
  if (decorators.length > 0) expect(mayHaveDecorator(file, text), text).toBe(true);
  const lazy = parseLazily(file, text);
  if (!lazy) return 0;
  const starts = (...lists) => lists.flat().map(({ pos }) => pos);
  const { found, bodies, source } = lazy;
  expect(starts(found.classes, found.enums, found.decorators), text).toEqual(starts(classes, enums, decorators));
  expect(bodies.filter(({ isBroken }) => isBroken).length, text).toBe(0);
  expect(linesOf(source).join('\n'), text).toBe(expected);
  return bodies.length;
}

const FRAMES = [
  (body) => `function f() {${body}}`,
  (body) => `export default async function* (a = () => {}): AsyncGenerator<{ a: 1 }> {${body}\nyield await a;}`,
  (body) => `const f = async <T,>(a: T): Promise<T> => {${body}\nawait a;};`,
  (body) => `class A extends B { #a = 1; constructor() {super();${body}} @a b(@c d) {${body}\nthis.#a;} }`,
  (body) => `class A { get a(): { b: 1 } {${body}} static { (() => {${body}})(); } }`,
  (body) => `class A extends mixin(B) { a = 1; b() {${body}} }`,
  (body) => `const o = { *a() {${body}\nyield;}, b: function () {${body}} };`,
  (body) => `if (a) {${body}} else for (;;) {${body}}`,
  (body) => `a()\n{${body}}`,
  (body) => `void \`\${(() => {${body}})()}\`;`,
  (body) => `function f() {${body}\n@a class B {}}`,
  (body) => `function f() {${body}\nenum /* a */ B {}}`,
  (body) => `export {}; await a((b) => {${body}});`,
  (body) => `namespace N { export function f(a): a is { b: 1 } {${body}} }`,
];

test.each(AWKWARD)('the tree is the compiler’s around %j', (statement) => {
  expect(errorsOf(ts.createSourceFile('a.ts', statement, ts.ScriptTarget.Latest))).toEqual([]);
  for (const frame of FRAMES) compare('a.ts', frame(`${FILLER}\n${statement}\n`));
});

test.each([
  ['a comment that a line separator ends', `// a\u2028@b class C {}`],
  ['a line that starts with a product', `const a = 1\n  * f(@b class {});`],
  ['a generator', `class A {\n  *a(@b c) {}\n}`],
  ['a string that ends before it', `class A { a = 'b'\n c = ''; d = (''\n, 'e',@f class {}) }`],
  ['a template that ends on its line', 'const a = `\n// `; @b class C {}'],
  ['a string that ends on its line', "const a = '\\\n// '; @b class C {}"],
  ['a string right before it', "import 'a';'b';class A { 'c'() {} d = 'e';@f g }"],
])('a decorator is noticed after %s', (_what, text) => {
  expect(outline(ts.createSourceFile('a.ts', text, ts.ScriptTarget.Latest)).decorators).toHaveLength(1);
  expect(mayHaveDecorator('a.ts', text)).toBe(true);
});

test('the tree is the compiler’s for mixtures of awkward statements', () => {
  const statement = fc.constantFrom(...AWKWARD, ...AWKWARD, ...JSX);
  const part = fc.tuple(fc.constantFrom(...FRAMES), fc.array(statement, { maxLength: 3 }));
  const kinds = fc.constantFrom('a.ts', 'a.ts', 'a.tsx', 'a.js', 'a.d.ts');
  let bodies = 0;
  const property = fc.property(
    fc.array(part, { minLength: 1, maxLength: 3 }),
    kinds,
    fc.boolean(),
    (parts, file, isWindows) => {
      const text = parts.map(([frame, list]) => frame(`${FILLER}${list.join('\n')}\n`)).join('\n');
      bodies += compare(file, isWindows ? text.replaceAll('\n', '\r\n') : text);
    },
  );
  fc.assert(property, { seed: 13, numRuns: Number(process.env.RUNS ?? 1500) });
  expect(bodies).toBeGreaterThan(300);
});

test('the tree is the compiler’s for each fixture', () => {
  const counts = sourcesUnder(CASES).map((file) => compare(file, fs.readFileSync(file, 'utf8')));
  expect(counts.filter(Boolean).length).toBeGreaterThan(20);
});

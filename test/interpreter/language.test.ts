import vm from 'node:vm';
import { describe, expect, test } from 'vitest';
import { Unknown } from '../../src/interpreter/index.js';
import { read } from './support.js';

const body = (code) => `(() => { ${code} })();`;

describe('agrees with Node on', () => {
  test.each([
    '1 + 2 * 3 - 2 ** 3 % 5 + (7 >>> 1) + ~4 + -"2";',
    '`${1}-${"a"}-${null}` + [1, 2].join("+") + "aBc".toUpperCase().slice(1) + "a.b".split(".").length;',
    '[typeof 1, typeof null, typeof (() => 1), typeof Symbol(), typeof class {}, typeof undefined].join();',
    '[null == undefined, 1 == "1", 0 === -0, "a" in { a: 1 }, [] instanceof Array, ({}) instanceof Map].join();',
    'const a = { b: null }; [a.b?.c.d, a.x?.(), a.b ?? 3, a.x?.[0]].join();',
    'const key = "k"; const table = {}; table[key] = 2; table.other = 3; table.k + table.other;',
    '[/^a.c$/i.test("ABC"), "a-b_c".split(/[-_]/), "/a//b".replace(/\\/+/g, "/"), "k=v".match(/(\\w)=/)[1]].flat().join();',
    'const list = []; list.push(1); list.push(2); list.length;',
    'var E; (function (E) { E[E.A = 4] = "A"; })(E || (E = {})); E.A + E[4];',
    body('let a; a ??= 1; a ||= 5; a &&= a + 1; a += 2; a++; return --a;'),
    body(
      'const { a = 1, b: { c }, ...rest } = { b: { c: 2 }, d: 3 }; const [x, , y = 9, ...z] = [1, 2]; return a + c + rest.d + x + y + z.length;',
    ),
    body('let a = 1, b = 2; [a, b] = [b, a]; return a * 10 + b;'),
    body(
      'let n = 0; outer: for (let i = 0; i < 4; i++) { for (const j of [1, 2, 3]) { if (j === 2) continue outer; if (i === 3) break outer; n += j; } } return n;',
    ),
    body(
      'let n = 0; do n++; while (n < 3); while (true) { if (++n > 5) break; } for (const k in { a: 1, b: 2 }) n += k; return n;',
    ),
    body(
      'const f = (v) => { switch (v) { case 1: case 2: return "low"; case 3: v = 0; default: return v; } }; return [1, 3, 4].map(f).join();',
    ),
    body('let log = ""; try { try { null.x; } finally { log += "f"; } } catch { log += "c"; } return log;'),
    body('const fs = []; for (const i of [1, 2]) fs.push(() => i); return fs[0]() + "" + fs[1]();'),
    body('return hoisted(3); function hoisted(n) { return n < 2 ? 1 : n * hoisted(n - 1); }'),
    body(
      'const f = function self(n) { return n ? self(n - 1) + arguments.length : 0; }; return f(3) + f.name + f.length;',
    ),
    body(
      'function f(a, b) { return this.n + a + b; } return f.call({ n: 1 }, 2, 3) + f.apply({ n: 1 }, [1, 1]) + f.bind({ n: 0 }, 5)(5);',
    ),
    body(
      'class A { x = 1; static s = 2; constructor(y) { this.y = y; } get sum() { return this.x + this.y; } m() { return 1; } } class B extends A { #p = 4; m() { return super.m() + this.#p; } } const b = new B(2); return [b.sum, b.m(), B.s, b instanceof A, b.constructor.name].join();',
    ),
    body(
      'function Old(v) { this.v = v; } Old.prototype.twice = function () { return this.v * 2; }; return new Old(4).twice();',
    ),
    body(
      'const o = { set v(x) { this.w = x * 2; }, get v() { return this.w; } }; o.v = 2; delete o.missing; return o.v;',
    ),
    body(
      'const m = new Map([["a", 1]]); m.set("b", 2).delete("a"); const s = new Set([1, 1, 2]); return [...m.keys(), ...s, m.has("a"), m.get("b")].join();',
    ),
    body(
      'const o = Object.create({ up: 1 }); Object.defineProperty(o, "h", { value: 2 }); Object.assign(o, { a: 3 }); return [Object.keys(o), Object.getOwnPropertyNames(o).length, o.up, o.hasOwnProperty("up"), Object.getOwnPropertyDescriptor(o, "h").value].flat().join();',
    ),
    body(
      'const a = [3, 1, 2]; a.unshift(0); a.splice(1, 1); return [a.indexOf(2), a.find((x) => x > 0), a.some((x) => x > 5), a.every((x) => x < 5), a.filter(Boolean).length, a.reduce((s, x) => s + x), a.concat([9], 8).length].join();',
    ),
    body('const p = new Proxy((x) => x, { apply: (f, self, args) => Reflect.apply(f, self, args) + 1 }); return p(1);'),
    body(
      'const k = Symbol("k"); const o = { [k]: 1, ...{ a: 2 } }; return [o[k], k === Symbol("k"), Symbol.for("a") === Symbol.for("a"), Object.entries(o).length].join();',
    ),
  ])('%s', (code) => {
    expect(read(code)).toBe(vm.runInNewContext(code));
  });
});

test('reads enums and namespaces', () => {
  expect(read('enum E { A = 1 << 2, B, C = A | 8 } namespace N { export const x = E.B + E.C; } N.x;')).toBe(17);
});

test('lists the values that a module exports', () => {
  const files = {
    'a.ts': "export const a = 1; export interface I {} export * from './b';",
    'b.ts': 'export const b = 2;',
  };
  expect(read("import * as all from './a'; Object.entries(all).flat().join();", { files })).toBe('a,1,b,2');
});

test('knows the constants among any number of settings from the environment', () => {
  const settings = Array.from(
    { length: 90 },
    (_, n) => `a${n}: process.env.A${n} ?? 'a', b${n}: process.env.B${n} !== 'off'`,
  );
  expect(read(`const config = { ${settings}, limit: 5 }; config.limit;`)).toBe(5);
});

test('a module that needs too many assumptions is unknown, and leaves the rest their share', () => {
  const reads = Array.from({ length: 90 }, (_, n) => `setting('A${n}')`);
  const files = {
    'config.ts': `const setting = (key) => { if (process.env[key]) return 1; }; export const all = [${reads}];`,
  };
  expect(read("import { all } from './config'; all.length;", { files }).reason.kind).toBe('run-time');
});

test('takes a global to be absent only if the file fills it', () => {
  expect(read(body('if (!globalThis.store) globalThis.store = 3; return globalThis.store;'))).toBe(3);
  expect(read('window.localStorage.getItem("a");').reason.subject).toBe('localStorage');
});

test.each([
  '"aaa".match("(a+)+$");',
  'process.env.MODE;',
  'Math.random() > 0.5 ? 1 : 2;',
  'const a = b; const b = a; a;',
  'function loop() { return loop(); } loop();',
  body('while (true) {}'),
  body('let text = "a"; for (let i = 0; i < 60; i++) text += text; return text;'),
  '"aaa".replace(/(a+)+$/, "b");',
])('does not know %s', (code) => {
  expect(read(code)).toBeInstanceOf(Unknown);
});

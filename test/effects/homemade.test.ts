import { describe, test } from 'vitest';
import { expectMarkers } from '../rules/support.js';

const rules = ['valid-target', 'no-duplicate', 'no-conflict', 'no-lost-metadata', 'valid-call'];
const legacy = (body) => `const Mark = (v: unknown) => (t: any, k: any, d: any) => { ${body} };`;
const twice = (body, marker = '') => `
  const store = new WeakMap<any, any>(); const table: any = {}; const list: any[] = [];
  ${legacy(body)}
  export class A {
    @Mark(1)
    @Mark(2) ${marker}
    run() {}
  }`;

describe('a second application', () => {
  test.each([
    'store.set(t, { ...store.get(t), [k]: v });',
    'const own = store.get(t) ?? new Map(); own.set(k, v); store.set(t, own);',
    '(t.constructor.marks ??= {})[k] = v;',
    'd.value.mark = v;',
    'table[`${t.constructor.name}.${k}`] = v;',
    'Object.defineProperty(d.value, "mark", { value: v, configurable: true });',
    'Reflect.defineMetadata("m", { ...Reflect.getMetadata("m", t), [k]: v }, t);',
    'const all = Reflect.getMetadata("m", t) || {}; all[k] = v; Reflect.defineMetadata("m", all, t);',
    'Reflect.metadata("m", v)(t, k);',
    'let e = list.find((x) => x.t === t && x.k === k); if (!e) list.push((e = { t, k })); e.v = v;',
    'if (Reflect.hasOwnMetadata("m", t, k)) throw new Error("once"); Reflect.defineMetadata("m", v, t, k);',
    'if (process.env.DEBUG) console.log(t, k); Reflect.defineMetadata("m", v, t, k);',
  ])('overwrites or throws: %s', (body) => void expectMarkers(twice(body, '// expect: no-duplicate'), { rules }));

  test.each([
    'list.push({ t, k, v });',
    'store.set(t, [...(store.get(t) ?? []), v]);',
    '((t.marks ??= {})[k] ??= []).push(v); t.hasMarks = true;',
    'Reflect.defineMetadata(`m${v}`, true, t, k);',
    'Reflect.defineMetadata("m", (Reflect.getMetadata("m", t, k) ?? 0) | v, t, k);',
    'Reflect.defineMetadata("m", { ...Reflect.getMetadata("m", t, k), [v]: true }, t, k);',
    'const f = d.value; d.value = function () { return f.call(this, v); };',
    'const f = d.value; d.value = function () { return f.call(this, v); }; d.value.wrapped = v;',
    'table.last = v;',
    'if (process.env.MODE) Reflect.defineMetadata("m", v, t, k);',
    'unseen(t, k, v);',
    'Reflect.defineMetadata(unseen(), v, t, k);',
  ])('adds, or cannot be judged: %s', (body) => void expectMarkers(twice(body), { rules }));
});

describe('a wrapper above stored metadata', () => {
  const wrapped = (body, marker = '') => `
    const Route = () => (t: any, k: any, d: any) => { Reflect.defineMetadata('route', '/', d.value); };
    ${legacy(`const f = d.value; const g = function () { return f.apply(this, arguments); }; ${body}`)}
    export class A {
      @Mark(1) ${marker}
      @Route()
      run() {}
    }`;

  test.each([
    'd.value = g; return d;',
    'return { ...d, value: g };',
    'd.value = async function () { await f(); };',
    'd.value = new Proxy(f, { apply: (a, b, c) => Reflect.apply(a, b, c) });',
    'd.value = f.bind(null);',
    'd.value = Object.assign(g, f);',
    'Object.defineProperty(g, "name", { value: f.name }); d.value = g;',
    'Reflect.defineMetadata("other", Reflect.getMetadata("other", f), g); d.value = g;',
    'if (!d || typeof f !== "function") throw new Error("methods only"); d.value = g;',
  ])('loses it: %s', (body) => void expectMarkers(wrapped(body, '// expect: no-lost-metadata'), { rules }));

  test.each([
    'Reflect.getMetadataKeys(f).forEach((key) => Reflect.defineMetadata(key, Reflect.getMetadata(key, f), g)); d.value = g;',
    'Object.setPrototypeOf(g, f); d.value = g;',
    'unseen(f, g); d.value = g;',
    'd.value = unseen(f);',
    'g.original = f; d.value = g;',
    'if (process.env.TRACE) d.value = g;',
    't[k] = g;',
  ])('keeps it, or cannot be judged: %s', (body) => void expectMarkers(wrapped(body), { rules }));
});

test('a throw is a refusal only when the kind of site is its cause', () => {
  expectMarkers(
    `
    const columns = new Map<unknown, unknown>();
    const NeedsColumn = (t: any, k: string, d?: any) => { if (!d && !columns.has(t)) throw new Error('no column'); };
    const Named = (name: string) => (t: any, k: string) => { if (!name) throw new Error('no name'); };
    const Handler = (t: any, k: string) => { if (typeof t[k] !== 'function') throw new Error('methods only'); };
    const Shared = (t: any, k?: string) => { if (typeof t !== 'function') throw new Error('static only'); };
    export class A {
      @NeedsColumn a = 1;
      @Named(process.env.NAME) b = 1;
      @Handler // expect: valid-target
      c = 1;
      @Shared // expect: valid-target
      d() {}
      @Shared static e() {}
    }`,
    { rules },
  );
});

test('tells a factory from a decorator that returns a function', () => {
  expectMarkers(
    `
    function curried(method: any, context: any) { return (a: any) => () => method(a); }
    function deferred(method: any) { return function (...args: any[]) { setTimeout(() => method.apply(this, args)); }; }
    function wrapsField() { return (initial: any) => () => initial(); }
    function tagged(name = 'x') { return (_: unknown, context: ClassMemberDecoratorContext) => { context.metadata[name] = 1; }; }
    function logged(method: any, context: ClassMethodDecoratorContext) { return () => method(context.name); }
    export class A {
      @curried a() {}
      @deferred b() {}
      @wrapsField c = () => 1;
      @tagged // expect: valid-call
      d = 1;
      @logged() // expect: valid-call
      e() {}
    }`,
    { rules, standard: true },
  );
});

test('a decorator may take both forms, and a factory may give nothing', () => {
  expectMarkers(
    `
    function both(...args: any[]): any { const apply = (t: any, k: any) => {}; return args.length > 1 ? apply(args[0], args[1]) : apply; }
    function cached(on: boolean) { return on ? (t: any, k: any) => {} : undefined; }
    function sealed(target: Function) { Object.seal(target); }
    function singleton(target: any) { const f = function () { return new target(); }; f.prototype = target.prototype; return f; }
    @sealed() // expect: valid-call
    export class A {
      @both a = 1;
      @both() b = 1;
      @cached(false) c = 1;
    }
    @singleton export class B {}`,
    { rules },
  );
});

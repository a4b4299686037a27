import { describe, expect, test } from 'vitest';
import { check, expectMarkers, RUNTIME } from '../rules/support.js';

const rules = ['valid-target', 'no-duplicate', 'valid-usage'];
const FLAGS = 'enum T { None = 0, Class = 1, Method = 2, Property = 4, Parameter = 8, Both = 3, All = 15 }';
const COUNTED = 'enum T { Class, Method, Property, Parameter, All }';
const STORE = `const store = new WeakMap<object, unknown[]>();
  const keep = (t: object, item: unknown) => { store.set(t, [...(store.get(t) ?? []), item]); };`;
const BUILDS = 'const Note = () => (t: any, ..._: any[]) => keep(t, new NoteAttribute());';

/** Where a use is refused, and `twice` if a second use on the class is. */
function verdict(declarations, { decorator = BUILDS, use = '@Note()' } = {}) {
  const head = `${declarations}\n${STORE}\n${decorator}`;
  const places = { class: 'export class A {', method: 'run() {}', field: 'size = 0; }', twice: `${use} class B {}` };
  const uses = Object.values(places).map((place) => `${use} ${place}`);
  const first = head.split('\n').length + 1;
  const findings = check([head, ...uses].join('\n'), { rules });
  return findings
    .filter(({ line, ruleId }) => line < first + 3 || ruleId === 'no-duplicate')
    .map(({ line, ruleId }) => Object.keys(places)[line - first] ?? ruleId)
    .join(' ');
}

describe('a static member', () => {
  test.each([
    ['static usage = T.Class;', 'method field'],
    ['static readonly ValidOn = T.Class | T.Method;', 'field'],
    ['static get targets() { return [T.Class, T.Property]; }', 'method'],
    ['static VALID_TARGETS = new Set([T.Method]);', 'class field'],
    ['static usage = T.Both;', 'field'],
    ['static usage = T.All & ~T.Method;', 'method'],
    ['static usage: T = 4;', 'class method'],
    ['static usage = SHARED;', 'method'],
    ["static validOn = 'class';", 'method field'],
    ["static targets = ['Class', 'METHOD'];", 'field'],
    ['static attributeUsage = Object.freeze({ ValidOn: T.Class, AllowMultiple: false });', 'method field twice'],
    ['static usage = { validOn: T.All, allowMultiple: true };', ''],
    ['static usage = new Usage(T.Class);', 'method field twice'],
    ['static usage = new Usage(T.Class, true);', 'method field'],
    ['static validOn = T.All; static allowMultiple = false;', 'twice'],
    ['static usage: T; static { this.usage = T.Class; }', 'method field'],
    ['static usage = T.None;', ''],
    ['static usage = 1;', ''],
    ["static usage = 'note <class>';", ''],
    ['static usage = Draw.Static;', ''],
    ['static usage = process.env.A ? T.Class : T.Method;', ''],
    ['usage = T.Class;', ''],
    ["validTargets = ['class'];", 'method field'],
  ])('%s', (member, expected) => {
    const code = `${FLAGS} enum Draw { Static = 1, Dynamic = 2 } const SHARED = T.Class | T.Property;
      class Usage { constructor(readonly validOn: T, readonly allowMultiple = false) {} }
      class NoteAttribute { ${member} }`;
    expect(verdict(code)).toBe(expected);
  });

  test.each([
    ['{}', 'method field twice'],
    ['{ static validOn = T.Class | T.Method; }', 'field twice'],
    ['{ static allowMultiple = true; }', 'method field'],
    ['{ static validOn = JSON.parse(process.argv[2]); }', ''],
    ['{} NoteAttribute.validOn = T.Class | T.Property;', 'method twice'],
  ])('is inherited by %s', (body, expected) => {
    const base = 'class Base { static validOn = T.Class; static allowMultiple = false; }';
    expect(verdict(`${FLAGS} ${base} class NoteAttribute extends Base ${body}`)).toBe(expected);
  });

  test('is named in the message', () => {
    const code = `${FLAGS} ${STORE} ${BUILDS} class NoteAttribute { static validOn = T.Method; } @Note() class A {}`;
    expect(check(code, { rules })[0].message).toContain('NoteAttribute.validOn');
  });

  test('means nothing to the runtime', () => {
    const code = `${RUNTIME} class NoteAttribute extends Attribute { static targets = ['method']; }`;
    expect(verdict(code, { decorator: 'const Note = attribute(NoteAttribute);' })).toBe('twice');
  });
});

describe('a JSDoc tag in the form of a call', () => {
  test.each([
    ['@AttributeUsage(AttributeTargets.Class)', 'method field twice'],
    ['@AttributeUsage(AttributeTargets.Class | AttributeTargets.Method, { allowMultiple: true })', 'field'],
    ['@AttributeUsage(T.Class, AllowMultiple = true, Inherited = false)', 'method field'],
    ['Notes.\n * @AttributeUsage(\n *   T.Class |\n *   T.Property,\n * )\n', 'method twice'],
    ["@attributeUsage({ validOn: ['class', 'method'] })", 'field twice'],
    ['@AttributeUsage(T.All & ~T.Method)', 'method twice'],
    ['@AttributeUsage(T.Class, true)', 'method field'],
    ['@AttributeUsage(T.Controller)', ''],
    ['@AttributeUsage(T.Methd)', 'valid-usage'],
    ['@AttributeUsage(SHARED)', ''],
    ['Put @AttributeUsage(T.Class) on a subclass.', ''],
    ['@example\n * @AttributeUsage(T.Class)\n', ''],
    ['\n * @AttributeUsage(T.Class)\n * class Mine extends Attribute {}\n', ''],
  ])('%j', (tag, expected) => {
    expect(verdict(`/** ${tag} */\nclass NoteAttribute {}`)).toBe(expected);
    const decorator = `/** ${tag} */\nfunction Note() { return (t: any, ..._: any[]) => keep(t, 1); }`;
    expect(verdict('', { decorator })).toBe(expected);
  });
});

describe("a project's own AttributeUsage", () => {
  test.each([
    [COUNTED, 'on: T', 'T.Class', 'method field'],
    [COUNTED, 'on: T', 'T.Parameter', 'class method field'],
    [COUNTED, 'on: T', 'T.Class | T.Method', ''],
    [COUNTED, 'on: T', 'T.Method | T.Property', ''],
    [COUNTED, '...on: T[]', 'T.Class, T.Property', 'method'],
    [`${COUNTED} const MANY = [T.Class, T.Method];`, '...on: T[]', '...MANY', 'field'],
    [COUNTED, 'o: any', '{ validOn: T.Class, allowMultiple: false }', 'method field twice'],
    ['enum T { Class = 1, Method, Property }', 'on: T', 'T.Property', 'class method'],
    ["enum T { CLASS = 'c', METHOD = 'm', PROPERTY = 'p' }", 'on: T[]', '[T.CLASS, T.METHOD]', 'field'],
    ["const T = { class: Symbol('c'), method: Symbol('m') };", 'on: symbol', 'T.class', 'method field'],
    ['class T { static Class = 1; static Method = 2; }', 'on: number', 'T.Class', 'method field'],
    [`${FLAGS} const { Class, Method } = T;`, 'on: number', 'Class | Method', 'field'],
    [FLAGS, 'on: T, allowMultiple = false', 'T.All', 'twice'],
    [FLAGS, 'on: T, allowMultiple = false', 'T.All, true', ''],
    [FLAGS, 'on: T, { AllowMultiple = false } = {}', 'T.All, { AllowMultiple: true }', ''],
    [FLAGS, 'on: T, { AllowMultiple = false } = {}', 'T.All', 'twice'],
    [FLAGS, 'on: T, { allowMultiple = false } = {}', 'T.All, JSON.parse(process.argv[2])', ''],
    ['enum T { Class = 1, Widget = 2 }', 'on: T', 'T.Class | T.Widget', ''],
    ['', '...on: string[]', "'class', 'property'", 'method'],
  ])('%s (%s) given %s', (table, parameters, args, expected) => {
    const code = `${table} function AttributeUsage(${parameters}) { return (_: any) => {}; }
      @AttributeUsage(${args}) class NoteAttribute {}`;
    expect(verdict(code)).toBe(expected);
  });
});

describe("a class's usage", () => {
  const declared = `${FLAGS} class NoteAttribute { static usage = { validOn: T.Class, allowMultiple: false }; }`;
  const factory = (parameters, body) => `const Use = (${parameters}) => (t: any, ..._: any[]) => { ${body} };`;

  test.each([
    ['item: object', 'keep(t, item);', 'new NoteAttribute()'],
    ['...items: object[]', 'for (const item of items) keep(t, item);', 'new NoteAttribute()'],
    ['type: any, ...args: any[]', 'keep(t, { type, args });', 'NoteAttribute, 1'],
    ['...args: any[]', 'keep(t, [NoteAttribute, args]);', '1'],
    ['', 'keep(t, () => new NoteAttribute());', ''],
  ])('holds for (%s) => %s', (parameters, body, args) => {
    expect(verdict(declared, { decorator: factory(parameters, body), use: `@Use(${args})` })).toBe(
      'method field twice',
    );
  });

  test.each([
    ['type: any', 'keep(t, { requires: type });', 'NoteAttribute'],
    ['...types: any[]', 'keep(t, types);', 'NoteAttribute'],
    ['lazy: any', 'keep(t, lazy);', '() => new NoteAttribute()'],
    ['item: object', 'void item;', 'new NoteAttribute()'],
  ])('does not hold for (%s) => %s', (parameters, body, args) => {
    expect(verdict(declared, { decorator: factory(parameters, body), use: `@Use(${args})` })).toBe('');
  });

  test('does not hold for a decorator that passes the instance on', () => {
    const code = `${FLAGS} ${STORE}
      class LogAttribute { static usage = T.Method; }
      class NeededAttribute { static usage = T.Parameter; }
      const Each = (item: object) => (t: any) => { for (const k of Object.getOwnPropertyNames(t.prototype)) keep(t, { k, item }); };
      const At = (index: number, item: object) => (t: any, k: string) => keep(t, { k, index, item });
      @Each(new LogAttribute()) export class A { @At(0, new NeededAttribute()) run(a: string) {} }`;
    expectMarkers(code, { rules });
  });

  test('tells the classes apart that one decorator is handed', () => {
    const code = `${declared} class OtherAttribute extends NoteAttribute {} ${STORE} ${factory('item: object', 'keep(t, item);')}
      @Use(new NoteAttribute()) @Use(new OtherAttribute()) export class A {}`;
    expectMarkers(code, { rules });
  });
});

test('a message names the class whose own AttributeUsage is broken', () => {
  const code = `${FLAGS} ${STORE} ${BUILDS} const AttributeUsage = (on: T) => (_: any) => {};
    @AttributeUsage(T.Method) class NoteAttribute {} @Note() class A {}`;
  expect(check(code, { rules })[0].message).toContain('the AttributeUsage of NoteAttribute');
});

test.each([
  ['static usage = Targets.Class;', 1],
  ["static validOn = 'method';", 1],
  ["static targets = ['class', 'property'];", 1],
  ["static targets = ['field', 'method'];", 0],
  ["static validTargets = ['all'];", 0],
  ["static usage = 'help text';", 0],
  ['static usage = Draw.Static;', 0],
  ['static targets = [Syntax.Class];', 0],
])('%s alone gives %i attribute class', (member, count) => {
  const code = `enum Targets { Class, Method, Widget } enum Draw { Static, Dynamic } enum Syntax { Class, Method, Loop, Call }
    export class Note { ${member} constructor(text: string) { console.log(text); } }`;
  expect(check(code, { rules: ['define-accessors'] })).toHaveLength(count);
});

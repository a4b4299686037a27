import { describe, test } from 'vitest';
import { judge } from '../rules/support.js';

const check = judge('define-accessors');
const note = (marker) => `export class Note {\n constructor(public text: string) {} ${marker}\n}\n`;

describe('in a library that never applies its decorators', () => {
  test.each([
    `export const note = (s: string) => (t: any, k: string) => { (t.__notes ??= {})[k] = new Note(s); };`,
    `export const note = (s: string) => Reflect.metadata('note', new Note(s));`,
    `export function note(s: string) { function apply(target: any) { target.note = new Note(s); } return apply; }`,
    `export function note(target: Object, key: string, index: number) {
       Reflect.defineMetadata('n', new Note(key), target, key);
     }`,
    `let notes: Map<object, Note>;
     export const note = (s: string): ClassDecorator => (c) => { (notes ??= new Map()).set(c, new Note(s)); };`,
    `const store = () => ((globalThis as any).__store ??= { notes: new Map() });
     export const note = (s: string): ClassDecorator => (c) => { store().notes.set(c, new Note(s)); };`,
    `const notes = new WeakMap<object, Note>();
     export const note = (s: string) => (_: Function, context: ClassDecoratorContext) => {
       context.addInitializer(function () { notes.set(this, new Note(s)); });
     };`,
    `function makeDecorator(type: any) {
       function Factory(this: any, ...args: any[]) {
         const made = new (type.bind(null, ...args))();
         const decorate = function (cls: any) { (cls.__annotations ??= []).push(made); };
         return decorate;
       }
       return Factory;
     }
     export const note = makeDecorator(Note);`,
  ])('a class is stored by: %s', (code) => void check(note('// expect') + code));

  test.each([
    `export const note = (): PropertyDecorator => (target: any, key) => { target[key] = new Note(''); };`,
    `export const note = (): ClassDecorator => (target: any) => { target.prototype.note = new Note(''); };`,
    `export const setter = (s: string) => (o: any, k: string) => { o[k] = new Note(s); };`,
    `export const middleware = (s: string) => (c: any) => { c.note = new Note(s); };`,
  ])('a class is not stored by: %s', (code) => void check(note('') + code));
});

test('the decorated class, as a parameter, is no options object', () =>
  void check(`
    class Seen {
      constructor(public target: object) {} // expect
    }
    const all: Seen[] = [];
    export const seen: ClassDecorator = (target) => { all.push(new Seen(target)); };`));

test("Node's assert declares targets", () =>
  void judge('valid-target')(`
    import assert from 'node:assert';
    const method = (t: any, k?: any, d?: any) => { assert(d); };
    const member = (t: any, k?: any) => { assert.ok(k !== undefined); };
    @member // expect
    export class A {
      @method // expect
      a = 1;
      @method @member b() {}
    }`));

test('a package is read through an ES module that fronts its CommonJS', () =>
  void judge('no-duplicate')({
    'node_modules/lib/package.json': { name: 'lib', exports: { import: './index.mjs', require: './index.js' } },
    'node_modules/lib/index.mjs': `import mod from './index.js'; export const Table = mod.Table;`,
    'node_modules/lib/index.js': `exports.Table = (name) => (type) => { type.table = name; };`,
    'a.ts': `import { Table } from 'lib';
      @Table('a')
      @Table('b') // expect
      export class A {}`,
  }));

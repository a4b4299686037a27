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
    `import { makeDecorator } from 'absent'; exports.note = makeDecorator(Note);`,
    `const make = (type: any, s: string): ClassDecorator => (c) => { Reflect.defineMetadata('n', new type(s), c); };
     export const note = make.bind(null, Note);`,
    `export const note = (...a: any[]) => (target: any) => { target.notes = [new (Function.prototype.bind.apply(Note, [null].concat(a)))()]; };`,
    `var root: any; try { root = Function('return this')(); } catch { root = window; }
     export const note = (s: string): ClassDecorator => (c) => { root.Reflect.defineMetadata('n', new Note(s), c); };`,
    `declare namespace Reflect { function defineMetadata(k: any, v: any, t: any): void; }
     export const note = (s: string): ClassDecorator => (c) => { Reflect.defineMetadata('n', new Note(s), c); };`,
    `class Store { static all: Map<object, Note>; static { Store.all = new Map(); } }
     export const note = (s: string): ClassDecorator => (c) => { Store.all.set(c, new Note(s)); };`,
    `import { typesOf } from 'absent';
     export const note = (s: string) => (target: any, key: string, index: number) => {
       target.inject ??= typesOf(target.name); target.inject[index] = new Note(s);
     };`,
    `const make = (type: any) => (...args: any[]) => (target: any) => { Reflect.defineMetadata('n', [type, args], target); };
     export const read = (target: any) => { const [type, args] = Reflect.getMetadata('n', target); return new type(...args); };
     export const note = make(Note);`,
    `export class Order {} Reflect.defineMetadata('n', new Note('a'), Order.prototype, 'total');`,
  ])('a class is stored by: %s', (code) => void check(note('// expect') + code));

  test.each([
    `export const note = (): PropertyDecorator => (target: any, key) => { target[key] = new Note(''); };`,
    `export const note = (): ClassDecorator => (target: any) => { target.prototype.note = new Note(''); };`,
    `export const setter = (s: string) => (o: any, k: string) => { o[k] = new Note(s); };`,
    `export const middleware = (s: string) => (c: any) => { c.note = new Note(s); };`,
    `export const note = (): ClassDecorator => (target: any) => { target.prototype.makeNote = () => new Note(''); };`,
    `const all = new Map(); export const build = (c: any) => { const { type, deps } = all.get(c); return new type(...deps); };
     const uses = (type: any, ...deps: any[]) => (target: any) => { all.set(target, { type, deps }); };
     @uses(Note, 'a') export class Order {}`,
    `const services = new Map(); export class Order {} services.set(Order, new Note('Metadata'));`,
    `const own = new WeakMap();
     export const note = () => (_: Function, context: ClassMethodDecoratorContext<object>) => {
       context.addInitializer(function () { own.set(this, new Note('')); });
     };`,
    `import { send } from 'absent'; export const note = (): ClassDecorator => (c) => { send(c, new Note('')); };`,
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

test('an accumulator that refuses a second entry is no attribute', () =>
  void check(`
    class Schema {
      names: string[] = [];
      constructor(private table: object) {}
      add(name: string) { if (this.names.includes(name)) throw new Error('twice'); this.names.push(name); }
    }
    export const column = (target: any, key: string) => { (target.__schema ??= new Schema(target)).add(key); };
    export class Order { @column total = 0; }`));

test('a family reaches through mixins', () =>
  void check(`
    import { Attribute } from 'attrlint/runtime';
    const Named = <T extends new (...a: any[]) => object>(Base: T) => class extends Base { label = ''; };
    const NamedBase = Named(Attribute);
    export class Zone extends NamedBase { constructor(public code: string) { super(); } } // expect
    export class Tier extends Named(Attribute) { constructor(public level: number) { super(); } } // expect`));

test('the plain shape allows constant arguments, and no run-time data', () => {
  const family = (marker) => `class Attribute {}
    export class ZoneAttribute extends Attribute { constructor(public code: string) { super(); } } ${marker}\n`;
  check(`${family('// expect')}const CODE = 'a'; export const sample = () => new ZoneAttribute(CODE + 1);`);
  check(`${family('')}export const first = new ZoneAttribute(process.argv[2]);`);
  check(`${family('')}export class Parser { text = ''; next() { return new ZoneAttribute(this.text); } }`);
});

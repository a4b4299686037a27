import { describe, test } from 'vitest';
import { fixesOf } from './support.js';

const { safe, unsafe, none } = fixesOf('define-accessors');
const IMPORT = "import { Attribute } from 'attrlint/runtime';";

describe('adds a member', () => {
  test('as a getter of a private field', () =>
    safe(`
      ${IMPORT}
      export class ColumnAttribute extends Attribute {«
        readonly #width: number;
        readonly #align: string;
      »
        constructor(/* px */ width: number, align: string) {
          super();«
          this.#width = width;
          this.#align = align;»
        }«

        get width(): number { return this.#width; }

        get align(): string { return this.#align; }»
      }`));

  test('in the style of the class, before anything can return', () =>
    safe(`
      ${IMPORT}
      export class ColumnAttribute extends Attribute {
      \tpublic readonly header: string; // shown«
      \treadonly #width: number;»

      \tconstructor(header: string, width: number) {
      \t\tsuper();
      \t\tthis.header = header; // as given«
      \t\tthis.#width = width;»
      \t\tif (!header) return;
      \t}«

      \tpublic get width(): number { return this.#width; }»
      }`));

  test('for a rest parameter, in a file without semicolons', () =>
    safe(`
      import { Attribute } from "attrlint/runtime"
      export class RolesAttribute extends Attribute {«
        readonly #roles: string[]
      »
        /** Any of them will do. */
        constructor(...roles: string[]) {
          super()«
          this.#roles = roles»
        }«

        get roles(): string[] { return this.#roles }»
      }`));

  test('without the underscore, in a class on one line', () =>
    safe(`
      ${IMPORT}
      export class KeyAttribute extends Attribute {« readonly #key: string;» constructor(_key: string) { super()«; this.#key = _key;» }« get key(): string { return this.#key; }» }`));

  test('over the hidden field that holds the argument', () =>
    safe(`
      ${IMPORT}
      export class KeyAttribute extends Attribute {
        #key: string;
        constructor(key: string, protected _size: number) { super(); this.#key = key; }«

        get key(): string { return this.#key; }

        get size(): number { return this._size; }»
        show() { return this.#key; }
      }`));

  test.each([
    ['ES5', { target: 'es5' }, ''],
    ['a proxy', {}, "export const one = new Proxy(new KeyAttribute('a'), {});"],
    ['a tsconfig without a target', { target: undefined }, ''],
    [
      'a type that leaves private fields out',
      {},
      "export const one: KeyAttribute = Object.freeze(new KeyAttribute('a'));",
    ],
  ])('as a property that is not enumerable, for %s', (_name, options, code) =>
    safe(
      `
      ${IMPORT}
      export class KeyAttribute extends Attribute {«
        declare readonly key: string;
      »
        constructor(key: string) {
          super();«
          Object.defineProperty(this, 'key', { value: key });»
        }
      }
      ${code}`,
      { options },
    ),
  );

  test('to an empty constructor', () =>
    safe(`
      /** @attributeUsage class */
      export class Roles {«
          readonly #roles: string[];
      »
          constructor(...roles: string[]) {«
              this.#roles = roles;
          »}«

          get roles(): string[] { return this.#roles; }»
      }`));

  test('in JavaScript', () =>
    safe({
      'main.js': `
        ${IMPORT}
        export class KeyAttribute extends Attribute {«
          #key;
        »
          /** @param {string} key */
          constructor(key) {
            super();«
            this.#key = key;»
          }«

          get key() { return this.#key; }»
        }`,
    }));

  test('as a field, unsafely, if the name may be written', () =>
    unsafe(`
      ${IMPORT}
      export class KeyAttribute extends Attribute { constructor(«readonly »key: string) { super(); } }
      export const make = (named: object) => Object.assign(new KeyAttribute('a'), named);`));

  test('as a field of the base alone, unsafely, if a subclass declares it', () =>
    unsafe({
      'base.ts': `
        ${IMPORT}
        export class EventAttribute extends Attribute {
          constructor(«readonly »stream: string) { super(); }
        }
        export class ReplayAttribute extends EventAttribute {
          constructor(stream: string) { super(stream); }
        }`,
      'live.ts': `
        import { EventAttribute as Base } from './base.js';
        export class LiveAttribute extends Base {
          constructor(«override »readonly stream: string) { super(stream); }
        }`,
    }));

  test('beside a table of instances', () =>
    safe(`
      ${IMPORT}
      export class KeyAttribute extends Attribute { constructor(protected _key: string) { super(); }« get key(): string { return this._key; }» }
      export const table: Record<string, KeyAttribute> = {};`));

  const key = `${IMPORT} export class KeyAttribute extends Attribute { constructor(key: string) { super(); }`;
  test.each([
    ['a method has its name', `${key} key() {} }`],
    [
      'a subclass writes the name undeclared',
      `${key} } export class SubAttribute extends KeyAttribute { load() { (this as any).key = 1; } }`,
    ],
    [
      'the constructor gives the member another value',
      `${key.replace('super();', "super(); this.key = 'held';")} readonly key: string; }`,
    ],
    [
      'a base freezes the instance that has the field',
      `${IMPORT} abstract class Base extends Attribute { constructor() { super(); Object.freeze(this); } }
       export class KeyAttribute extends Base { declare readonly key: string; constructor(key: string) { super(); } }`,
    ],
    [
      'a mixin uses the name',
      `${key} } const mix = (Base: any) => class extends Base { key = 1; }; export const Mixed = mix(KeyAttribute);`,
    ],
    ['a mixin is out of sight', `${key} } export class SubAttribute extends mix(KeyAttribute) {}`],
    ['a subclass uses the name', `${key} } export class SubAttribute extends KeyAttribute { private key = 1; }`],
    ['another class implements the type', `${key} } export class Fake implements KeyAttribute {}`],
    ['an object stands in for an instance', `${key} } export const fakes: KeyAttribute[] = [{}];`],
    ['the parameter is a pattern', `${key.replace('key: string', '[key]: string[]')} }`],
    ['the member has another type', `${key} readonly key: number = 1; }`],
  ])('but not if %s', (_name, code) => none(code));
});

test('assigns a dropped argument, unsafely', () =>
  unsafe(`
    ${IMPORT}
    export class KeyAttribute extends Attribute {
      readonly key?: string;
      constructor(key: string) {
        super();«
        this.key = key;»
      }
    }`));

test('replacing an initializer with the argument is unsafe', () =>
  unsafe(`
    ${IMPORT}
    export class KeyAttribute extends Attribute {
      readonly key«: string» = 'id';
      constructor(key: string) {
        super();«
        this.key = key;»
      }
    }`));

describe('makes a member public', () => {
  test('and read-only', () =>
    safe(`
      ${IMPORT}
      export class OwnerAttribute extends Attribute {
        «protected ¦»get site(): string { return this.team + this.room; }
        constructor(«private ¦»readonly team: string, «private¦readonly» room: string, site: string) {
          super();
          console.log(site);
        }
      }
      declare const console: { log(text: string): void };`));

  test('in the base that declares it', () =>
    safe({
      'base.ts': `
        ${IMPORT}
        export abstract class MetricAttribute extends Attribute {
          protected constructor(«protected ¦»readonly series: string) { super(); }
        }`,
      'main.ts': `
        import { MetricAttribute } from './base.js';
        export class GaugeAttribute extends MetricAttribute {
          constructor(series: string) { super(series); }
        }`,
    }));

  test('by giving a lone setter a getter', () =>
    safe(
      `
      ${IMPORT}
      export class VaultAttribute extends Attribute {
        #slot = '';
        constructor(slot: string) { super(); this.slot = slot; }
        «private »set slot(next: string) { this.#slot = next; }«

        get slot(): string { return this.#slot; }»
      }`,
      { compiles: false },
    ));

  test('but not if a subclass keeps it hidden', () =>
    none(`
      ${IMPORT}
      export class KeyAttribute extends Attribute { constructor(protected readonly key: string) { super(); } }
      export class SubAttribute extends KeyAttribute { protected override readonly key = 'a'; }`));
});

describe('makes a member read-only', () => {
  test('and keeps the type of a field wide', () =>
    safe(`
      ${IMPORT}
      enum Level { Low, High }
      export class LimitAttribute extends Attribute {
        «readonly »max«: number» = 0;
        public «readonly »level«: Level» = Level.Low;
        constructor(max: number, level: Level, public «readonly »unit: string) {
          super();
          this.max = max;
          this.level = level;
        }
      }`));

  test('in JavaScript', () =>
    safe({
      'main.js': `
        ${IMPORT}
        export class RangeAttribute extends Attribute {
          /** @param {number} low @param {number} high */
          constructor(low, high) {
            super();
            «/** @readonly */
            »this.low = low;
            /** Inclusive. «@readonly »*/
            this.high = high;
          }
        }`,
    }));

  const beside = (code, modifier = '«readonly »') => ({
    'limit.ts': `
      import { Attribute, attribute } from 'attrlint/runtime';
      export class LimitAttribute extends Attribute {
        note = '';
        constructor(public ${modifier}max: number) { super(); }
      }
      export const Limit = attribute(LimitAttribute);
      export const make = () => new LimitAttribute(1);`,
    'main.ts': `
      import * as runtime from 'attrlint/runtime';
      import * as limits from './limit.js';
      export const used = [runtime, limits];
      ${code}`,
  });
  const lookUp = 'runtime.getCustomAttribute(limits.LimitAttribute, Date)!';

  test.each([
    ['another object with such a property', 'const gauge = { max: 1 }; gauge.max = limits.make().max;'],
    ['another class with such a property', 'export class Gauge { max = 1; reset() { this.max = 0; } }'],
    [
      'a copy',
      'const copy = { ...limits.make() }; export const other = [copy].map(() => ({ max: 1 })); other[0].max = 2;',
    ],
    ['another named argument', "@limits.Limit(1, { note: 'a' }) export class Api {}"],
    ['another key', "Object.assign(limits.make(), { note: 'a' });"],
  ])('safely, if the project writes only %s', (_name, code) => safe(beside(code)));

  test.each([
    ['Object.assign', 'Object.assign(limits.make(), { max: 2 });'],
    ['Reflect.set', `Reflect.set(${lookUp}, 'max', 2);`],
    ['a cast', `(${lookUp} as any).max = 2;`],
    ['a looser type', 'function raise(it: { max: number }) { it.max++; } raise(limits.make());'],
    [
      'a subclass that copies options',
      'export class SubAttribute extends limits.LimitAttribute { load(from: object) { Object.assign(this, from); } }',
    ],
  ])('unsafely, if the project writes it through %s', (_name, code) => unsafe(beside(code)));

  test.each([
    ['a look-up', `${lookUp}.max = 2;`],
    ['a loop', 'for (const each of runtime.getCustomAttributes(limits.LimitAttribute, Date)) each.max++;'],
    ['a callback', "[limits.make()].forEach((each) => { each['max'] += 1; });"],
    ['a pattern', 'const limit = limits.make(); ({ a: limit.max } = { a: 1 });'],
    [
      'a member of another type',
      'interface Box { limit: limits.LimitAttribute } export function reset({ limit }: Box) { limit.max = 0; }',
    ],
    ['a narrowed value', 'export function reset(it: unknown) { if (it instanceof limits.LimitAttribute) it.max = 0; }'],
    ['a dynamic import', "const { make } = await import('./limit.js'); make().max = 2;"],
    ['a cast to the class', 'export function reset(it: unknown) { (it as limits.LimitAttribute).max = 0; }'],
    [
      'an index signature',
      'interface All { [key: string]: limits.LimitAttribute } export function reset(all: All) { all.a.max = 0; }',
    ],
    ['a generator', 'function* all() { yield limits.make(); } for (const each of all()) each.max = 0;'],
    [
      'a field of another class',
      'export class Box { all = new Map<string, limits.LimitAttribute>(); reset() { this.all.get("")!.max = 0; } }',
    ],
    ['a named argument', '@limits.Limit(1, { max: 2 }) export class Api {}'],
    ['named arguments in a constant', 'const named = { max: 2 }; runtime.annotate(Date, limits.Limit(1, named));'],
    [
      'a subclass',
      'export class SubAttribute extends limits.LimitAttribute { constructor() { super(1); this.max = 2; } }',
    ],
  ])('but not if the project writes it through %s', (_name, code) => none(beside(code, '')));

  test('but not if a call gives it to the class', () =>
    none({
      'main.js': `${IMPORT} export class LimitAttribute extends Attribute {
      constructor(max) {
        super();
        Object.assign(this, { max });
      }
    }`,
    }));

  test('but not if a method of its own writes it', () =>
    none(
      `${IMPORT} export class LimitAttribute extends Attribute { constructor(public max: number) { super(); } raise() { this.max++; } }`,
    ));
});

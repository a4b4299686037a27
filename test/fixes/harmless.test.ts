import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { inProject } from './support.js';

const RULES = ['define-accessors', 'optional-as-property'];

/** The body of the base. */
const BASES = [
  '',
  '',
  '',
  'constructor() { Object.freeze(this); }',
  'constructor() { this.close(); } close() { Object.seal(this); }',
  "constructor() { (this as any).key = 'base'; }",
  "constructor() { Object.assign(this, { key: 'base' }); }",
  "constructor() { for (const name of ['key']) (this as any)[name] = 'base'; }",
  'constructor() { print(typeof (this as any).key); }',
];

/** Ways to take an argument: the parameter, members, and a statement. */
const REQUIRED = [
  ['key: string'],
  ['key: string'],
  ['_key: string'],
  ['public key: string'],
  ['private key: string'],
  ['private _key: string'],
  ['key: string', '#key: string; show() { return this.#key; }', 'this.#key = key;'],
  ['key: string', "#key = 'other'; show() { return this.#key; }"],
  ['key: string', 'readonly key?: string;'],
  ['key: string', 'readonly key: string;', "this.key = 'held';"],
  ['key: string', '', "Object.defineProperty(this, 'key', { value: 'held' });"],
];
const OPTIONAL = [
  [],
  ['readonly note?: string | null'],
  ["readonly note: string | null = 'default'"],
  ["note: string | null = 'default'", 'readonly note: string | null;', 'this.note = note;'],
];
const SUBCLASSES = [
  undefined,
  '',
  "key = 'sub';",
  "rename() { (this as any).key = 'sub'; }",
  'constructor(...all: [string, string?]) { super(...all); }',
  'constructor(first: string, second?: string | null) { super(first, second); Object.freeze(this); }',
];

/** Ways to build an instance of `Type` from `key` and `note`, and what each needs in the base. */
const USES = [
  ['new Type(key, note)'],
  ['new Type(key, note)'],
  ['new Type(...([key, note] as [string, string]))'],
  ['Reflect.construct(Type, [key, note])'],
  ['(() => { const Alias = Type; return new Alias(key, note); })()'],
  ['((kind: any, ...all: unknown[]) => new kind(...all))(Type, key, note)'],
  ['Object.freeze(new Type(key, note))'],
  ['Object.assign(new Type(key, note), JSON.parse(\'{"key":"set"}\'))'],
  ['Type.of(key, note)', 'static of(this: any, ...all: unknown[]) { return new this(...all); }'],
  ['Type.of(key, note)', 'static of(...all: unknown[]) { return Reflect.construct(this, all); }'],
  ["new Type('').copy(key, note)", 'copy(...all: unknown[]) { return new (this.constructor as any)(...all); }'],
  ["new (new Type('').constructor as any)(key, note)"],
];

const programs = fc.record({
  base: fc.constantFrom(...BASES),
  required: fc.constantFrom(...REQUIRED),
  optional: fc.constantFrom(...OPTIONAL),
  last: fc.constantFrom('', '', '', 'Object.freeze(this);'),
  subclass: fc.constantFrom(...SUBCLASSES),
  use: fc.constantFrom(...USES),
  target: fc.constantFrom('es2022', 'es2020', 'es5'),
});

function sourceOf({ base, required, optional, last, subclass, use: [build, helper = ''] }) {
  const column = (index) => [required[index], optional[index]].filter(Boolean);
  const types = ['KeyAttribute', ...(subclass === undefined ? [] : ['SubAttribute'])];
  const uses = types.map(
    (type) => `
      const ${type}Use = (key: string, note?: string | null): ClassDecorator => () => { keep(${build.replaceAll('Type', type)}); };
      @${type}Use('c', 'given') @${type}Use('b') @${type}Use('a', null) class ${type}User {}`,
  );
  return `
    /** @attributeUsage class */
    export abstract class Base { ${base} ${helper} }
    export class KeyAttribute extends Base {
      ${column(1).join(' ')}
      constructor(${column(0).join(', ')}) {
        super();
        ${[...column(2), last].join(' ')}
      }
    }
    ${subclass === undefined ? '' : `export class SubAttribute extends KeyAttribute { ${subclass} }`}
    ${uses.join('')}`;
}

/** What a program prints, and the instances that it builds. `undefined` if it throws. */
function observe(source, target) {
  const [printed, instances] = [[], []];
  const compilerOptions = { target, module: 'commonjs', experimentalDecorators: true };
  const keep = (instance) => {
    instance.rename?.();
    printed.push(instance.show?.());
    const enumerable = [];
    for (const name in instance) if (typeof instance[name] !== 'function') enumerable.push([name, instance[name]]);
    instances.push({ enumerable, key: instance.key ?? 'none', note: instance.note });
  };
  try {
    const { outputText } = ts.transpileModule(source, { compilerOptions });
    runInNewContext(outputText, { exports: {}, keep, print: (text) => printed.push(text) });
    return { printed, instances };
  } catch {
    return undefined;
  }
}

test('a safe fix changes nothing but the accessor, and an unsafe one loses no argument', () => {
  const changed = { safe: 0, unsafe: 0 };
  const doesNoHarm = fc.property(programs, (program) => {
    const { target } = program;
    const source = sourceOf(program);
    const before = observe(source, target);
    fc.pre(before !== undefined);
    inProject({ 'main.ts': source }, { rules: RULES, options: { experimentalDecorators: true, target } }, ({ fix }) => {
      const safe = fix(false)['main.ts'];
      const asBefore = before.instances.map(({ key, ...rest }, index) => ({
        ...rest,
        key: key === 'none' ? expect.toBeOneOf(['none', 'abc'[index % 3]]) : key,
      }));
      expect(observe(safe, target), safe).toEqual({ printed: before.printed, instances: asBefore });

      const unsafe = fix(true)['main.ts'];
      const notes = (seen) => seen?.instances.map(({ note }) => note);
      expect(notes(observe(unsafe, target)), unsafe).toEqual(notes(before));
      changed.safe += Number(safe !== source);
      changed.unsafe += Number(unsafe !== safe);
    });
  });
  fc.assert(doesNoHarm, { seed: 10, numRuns: 60, endOnFailure: true });
  expect(Math.min(changed.safe, changed.unsafe)).toBeGreaterThan(4);
});

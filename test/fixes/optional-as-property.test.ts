import { test } from 'vitest';
import { fixesOf, IMPORT } from './support.js';

const { unsafe, none } = fixesOf('optional-as-property');

const retry = (code, fixed = true) => ({
  'retry.ts': `
    ${IMPORT}
    export class RetryAttribute extends Attribute {
      note = '';${fixed ? '«\n      pause = 250;»' : ''}
      constructor(readonly attempts: number${fixed ? '«, readonly pause = 250¦»' : ', readonly pause = 250'}) { super(); }
    }
    export const Retry = attribute(RetryAttribute);`,
  'index.ts': "export { Retry as Again, RetryAttribute } from './retry.js';",
  'main.ts': code,
});

test('moves the parameters and their comments into the class', () =>
  unsafe(`
    ${IMPORT}
    export class CacheAttribute extends Attribute {«
      /** In seconds. */
      ttl: number = 60; // a minute
      region?: string;
    »
      constructor(
        readonly key: string,«
        /** In seconds. */
        readonly ttl: number = 60, // a minute
        readonly region?: string,¦»
      ) {
        super();
      }
    }
    const Cache = attribute(CacheAttribute);
    @Cache('a', «5, "eu"¦{ ttl: 5, region: "eu" }»)
    export class Api {
      @Cache('b', «undefined, 'us'¦{ region: 'us' }») list() {}
      @Cache('c') get() {}
    }`));

test('uses the field that the parameter is stored in', () =>
  unsafe(`
    import { Attribute } from 'attrlint/runtime';
    export class CacheAttribute extends Attribute {
      «readonly ¦»ttl: number« = 60»;
      «readonly ¦»region: string« = 'eu'»;
      constructor(«ttl = 60, region?: string¦») {
        super();«
        this.ttl = ttl;
        this.region = region ?? 'eu';¦»
      }
    }`));

test('keeps a default that rests on another parameter', () =>
  unsafe(`
    import { Attribute } from 'attrlint/runtime';
    export class RouteAttribute extends Attribute {«
      title: string;
    »
      constructor(readonly path: string«, readonly title: string = path¦») {
        super();«
        this.title = path;»
      }
    }`));

test('rewrites applications through aliases, namespaces and annotate', () =>
  unsafe(
    retry(`
      import { annotate } from 'attrlint/runtime';
      import * as all from './index.js';
      import { Retry as R } from './retry.js';
      const named = { note: 'n' };
      const Same = R;
      @all.Again(1, /* slow */ «900¦{ pause: 900 }»)
      export class Api {
        @R(1, «5, { note: 'a' }¦{ note: 'a', pause: 5 }») a() {}
        @Same(1, «5, named¦{ pause: 5, ...named }») b() {}
        @R(1, named) c() {}
        @R(
          1,
          «5, ¦»// short
          {
            note: 'a'«,» // why«
            pause: 5»
          },
        )
        d() {}
      }
      annotate(Date, R(2, «10¦{ pause: 10 }»));`),
  ));

test('rewrites wrappers that forward the argument', () =>
  unsafe(
    retry(`
      import { Retry } from './retry.js';
      export const Twice = (pause?: number) => Retry(2, «pause¦{ pause }»);
      export const Slow = (wait: () => number) => Retry(2, «wait()¦{ pause: wait() }»);`),
  ));

test('rewrites new and super, where undefined still means the default', () =>
  unsafe(
    retry(`
      import { attribute } from 'attrlint/runtime';
      import { RetryAttribute } from './index.js';
      export const one = «new RetryAttribute(1, 5)¦Object.assign(new RetryAttribute(1), { pause: 5 })»;
      export const make = (ms?: number) => «new RetryAttribute(1, ms)¦Object.assign(new RetryAttribute(1), { pause: ms ?? 250 })»;
      export class SlowAttribute extends RetryAttribute {
        constructor() {
          super(3«, 900¦»);«
          this.pause = 900;»
        }
      }
      export class PlainAttribute extends RetryAttribute {}
      @(attribute(PlainAttribute)(1, «2¦{ pause: 2 }»)) export class Api {}`),
  ));

test('follows a subclass that passes its own optional parameter on', () =>
  unsafe(
    retry(`
      import { attribute } from 'attrlint/runtime';
      import { RetryAttribute } from './index.js';
      export class SlowAttribute extends RetryAttribute {
        constructor(«pause = 900¦») {
          super(3«, pause¦»);«
          this.pause = 900;»
        }
      }
      const Slow = attribute(SlowAttribute);
      @Slow(«5¦{ pause: 5 }») export class Api {}`),
  ));

test('keeps an argument that is null', () =>
  unsafe(`
    import { Attribute } from 'attrlint/runtime';
    type Text = string | null;
    class NoteAttribute extends Attribute {« text: Text = '';» constructor(«readonly text: Text = ''¦») { super(); } }
    export const make = (text?: Text) => «new NoteAttribute(text)¦Object.assign(new NoteAttribute(), { text: text === undefined ? '' : text })»;`));

test('keeps the type of what new makes', () =>
  unsafe(`
    import { Attribute } from 'attrlint/runtime';
    class NoteAttribute extends Attribute {« text?: string;» constructor(«readonly text?: string¦») { super(); } }
    export let note = «Object.assign<NoteAttribute, Partial<NoteAttribute>>(»new NoteAttribute(«'a'¦), { text: 'a' }»);
    note = new NoteAttribute();`));

test('follows a default export', () =>
  unsafe({
    'note.ts': `
      ${IMPORT}
      export default attribute(class extends Attribute {« text?: string;» constructor(«readonly text?: string¦») { super(); } });`,
    'main.ts': `
      import Remark from './note.js';
      @Remark(«'a'¦{ text: 'a' }») export class Api {}`,
  }));

test('makes a member writable that no one could set', () =>
  unsafe(`
    import { Attribute } from 'attrlint/runtime';
    export class IndexAttribute extends Attribute { public «readonly ¦»unique?: boolean; }`));

test('leaves the member of a positional argument read-only', () =>
  none(
    `${IMPORT} export class KeyAttribute extends Attribute { readonly key?: string; constructor(key: string) { super(); } }`,
  ));

test('declares an optional parameter of JSDoc as JavaScript does', () =>
  unsafe(
    {
      'main.js': `
        ${IMPORT}
        export class NoteAttribute extends Attribute {«
          text;
        »
          /** @param {string} [text] */
          constructor(«text¦») { super(); }
        }`,
    },
    { options: { checkJs: false } },
  ));

test('works in JavaScript', () =>
  unsafe({
    'main.js': `
      ${IMPORT}
      class NoteAttribute extends Attribute {
        constructor(«text = ''¦») {
          super();
          this.text = «text¦''»;
        }
      }
      export const note = attribute(NoteAttribute)(«'a'¦{ text: 'a' }»);`,
  }));

test.each([
  ['a wrapper spreads its arguments', 'export const W = (...args: [number, number]) => Retry(...args);'],
  ['the factory is handed on', 'export const all = [Retry];'],
  ['its type is used', 'export type Args = Parameters<typeof Retry>;'],
  ['the class is handed on', 'export const made = Reflect.construct(RetryAttribute, [1, 2]);'],
  [
    'an instance gives the class away',
    'export const copy = (it: RetryAttribute) => new (it.constructor as any)(1, 2);',
  ],
  [
    'a static method builds it',
    'class Sub extends RetryAttribute { static of(...all: [1, 2]) { return new this(...all); } }',
  ],
  ['a decorator is handed it', '@register class SubAttribute extends RetryAttribute {}'],
  ['its module is handed on', "import * as all from './index.js'; Object.values(all).map((it: any) => it(1, 2));"],
  ['the factory is picked from a module', "const { Again } = await import('./index.js'); Again(1, 2);"],
  ['an argument may be the named ones', 'export const W = (it: any) => Retry(1, it);'],
  ['the value is given twice', 'Retry(1, 2, { pause: 3 });'],
  ['a constant gives it again', 'const named = { pause: 3 }; Retry(1, 2, named);'],
  ['a subclass declares the name', 'class SubAttribute extends RetryAttribute { override readonly pause = 1; }'],
  ['a subclass reads it while it is built', 'class SubAttribute extends RetryAttribute { total = this.pause * 2; }'],
])('offers nothing if %s', (_name, code) =>
  none(retry(`import { Retry, RetryAttribute } from './retry.js'; ${code}`, false)),
);

test.each([
  ['computes with it', 'readonly ms: number; constructor(seconds = 1) { super(); this.ms = seconds * 1000; }'],
  ['checks it', 'constructor(readonly ms = 1) { super(); this.check(); } check() { if (this.ms < 0) throw 1; }'],
  ['has overloads', 'constructor(ms?: number); constructor(ms: 0); constructor(readonly ms?: number) { super(); }'],
])('offers nothing if the constructor %s', (_name, body) =>
  none(`${IMPORT} export class WaitAttribute extends Attribute { ${body} }`),
);

import { test } from 'vitest';
import { fixesOf, LEGACY } from './support.js';

const { unsafe, none } = fixesOf('no-lost-metadata');
const withDecorators = (code) => ({
  'decorators.ts': `
    export const Timed = (): MethodDecorator => (_target, _key, descriptor: PropertyDescriptor) => {
      const inner = descriptor.value;
      descriptor.value = function (...args: unknown[]) { return inner.apply(this, args); };
    };
    const roles = new WeakMap<object, string>();
    export const Role = (role: string): MethodDecorator => (_target, _key, descriptor: PropertyDescriptor) => {
      roles.set(descriptor.value, role);
    };
    export const Path = (path: string): MethodDecorator => (_target, _key, descriptor: PropertyDescriptor) => {
      descriptor.value.path = path;
    };
    export const Arg = (): ParameterDecorator => (target: any, key, index) => { target[key!].arg = index; };`,
  'main.ts': code,
});

test('moves the wrapper below all that it loses, with its comments', () =>
  unsafe(
    withDecorators(`
      import { Path, Role, Timed } from './decorators.js';
      export class Api {
        /** Wipes. */«
        @Timed() // slow¦»
        @Role('admin') // only
        @Path(
          '/wipe',
        )«
        @Timed() // slow»
        wipe() {}

        @Path('/list')«
        // For the dashboard.
        @Timed()¦»
        @Role('user')«
        // For the dashboard.
        @Timed()»
        list() {}
      }`),
    LEGACY,
  ));

test('moves it within a line', () =>
  unsafe(
    withDecorators(`
      import { Role, Timed } from './decorators.js';
      export class Api { «@Timed() ¦»@Role('admin')« @Timed()» wipe() {} }`),
    LEGACY,
  ));

test("offers nothing if a parameter's decorator is lost, since those always come first", () =>
  none(
    withDecorators("import { Arg, Timed } from './decorators.js'; class Api { @Timed() wipe(@Arg() id) {} }"),
    LEGACY,
  ));

const api = (body) =>
  withDecorators(`
      import { Role, Timed } from './decorators.js';
      export class Api {${body}
      }`);

test.each([
  [
    'above a first decorator, but for JSDoc',
    `
        // Section.

        /** Wipes. */«
        // Slow.
        // eslint-disable-next-line new-cap
        @Timed()¦»
        // Only they may.
        @Role('admin')«
        // Slow.
        // eslint-disable-next-line new-cap
        @Timed()»
        // @ts-ignore
        wipe() {}`,
  ],
  [
    'but for one that opens a stretch',
    `
        /* eslint-disable new-cap */«
        /* slow */ @Timed()¦»
        @Role('admin')«
        /* slow */ @Timed()»
        wipe() {}`,
  ],
  [
    'to a line that the member shares',
    `«
        @Timed() // slow¦»
        @Role('admin')« ¦
        @Timed() // slow
        »wipe() {}`,
  ],
  [
    'within a line',
    `
        // Both.
        «/* slow */ @Timed() ¦»/* only */ @Role('admin')« /* slow */ @Timed()» // both
        wipe() {}`,
  ],
])('takes its comments along: %s', (_name, body) => unsafe(api(body), LEGACY));

test('offers nothing if it would split a line that a directive covers', () =>
  none(api("\n@Timed() // slow\n// @ts-ignore\n@Role('admin') wipe() {}"), LEGACY));

import { test } from 'vitest';
import { fixesOf, IMPORT, LEGACY } from './support.js';

const { safe, none } = fixesOf('valid-call');
const BROKEN = { ...LEGACY, compiles: false };
const validator = {
  'node_modules/class-validator/index.d.ts': `
    export declare function IsEmail(options?: object): PropertyDecorator;
    export declare function Min(least: number): PropertyDecorator;`,
};

test('calls an attribute', () =>
  safe(
    `
    ${IMPORT}
    const Audited = attribute(class extends Attribute {});
    @Audited«()» // always
    export class Api {}`,
    BROKEN,
  ));

test("calls a library's factory", () =>
  safe(
    { ...validator, 'main.ts': "import * as v from 'class-validator'; export class A { @v.IsEmail«()» to = ''; }" },
    BROKEN,
  ));

test('takes an empty call from a plain decorator', () =>
  safe(
    `
    function sealed(target: Function) { Object.seal(target.prototype); }
    @sealed«()¦»
    export class Api {}`,
    BROKEN,
  ));

test.each([
  [
    'an attribute',
    `${IMPORT} const Key = attribute(class extends Attribute { constructor(readonly key: string) { super(); } }); @Key class A {}`,
  ],
  ['a built-in attribute', "import { Tag } from 'attrlint/runtime'; @Tag class A {}"],
  ["a library's factory", "import { Min } from 'class-validator'; class A { @Min size = 1; }"],
  [
    "the project's factory",
    'const Role = (role: string): ClassDecorator => (target) => { Reflect.set(target, role, 1); }; @Role class A {}',
  ],
])('offers nothing for %s that needs an argument', (_name, code) => none({ ...validator, 'main.ts': code }, LEGACY));

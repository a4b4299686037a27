import { expect, test } from 'vitest';
import { fixesOf, IMPORT, inProject, LEGACY } from './support.js';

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

test('calls a factory that its description lets go without arguments', () =>
  inProject(
    { 'main.ts': "import { Catch } from '@nestjs/common'; @Catch export class Filter {}" },
    { rules: ['valid-call'], ...LEGACY },
    ({ fix }) => expect(fix(false)['main.ts']).toContain('@Catch() export'),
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
  [
    'an attribute of a list',
    `${IMPORT} const Keys = attribute(class extends Attribute { constructor(...keys: string[]) { super(); } }); @Keys class A {}`,
  ],
  ['a factory whose signature is not installed', "import { UseGuards } from '@nestjs/common'; @UseGuards class A {}"],
  ...['...roles: string[]', 'roles: string[] = []'].map((list) => [
    `a factory of ${list}`,
    `const Roles = (${list}): ClassDecorator => (target) => { Reflect.set(target, 'roles', roles); }; @Roles class A {}`,
  ]),
  ['a built-in attribute', "import { Tag } from 'attrlint/runtime'; @Tag class A {}"],
  ["a library's factory", "import { Min } from 'class-validator'; class A { @Min size = 1; }"],
  [
    "the project's factory",
    'const Role = (role: string): ClassDecorator => (target) => { Reflect.set(target, role, 1); }; @Role class A {}',
  ],
])('offers nothing for %s that needs an argument', (_name, code) => none({ ...validator, 'main.ts': code }, LEGACY));

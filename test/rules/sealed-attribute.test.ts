import { it } from 'vitest';
import { RUNTIME, judge } from './support.js';

const verify = judge('sealed-attribute');

it('reports the extends clause under a concrete base', () => {
  verify(`
    ${RUNTIME}
    class RoleAttribute extends Attribute {}
    class AdminAttribute
      extends RoleAttribute {} // expect
  `);
});

it("accepts abstract bases and the runtime's Attribute", () => {
  verify(`
    ${RUNTIME}
    abstract class BaseAttribute extends Attribute {}
    class RoleAttribute extends BaseAttribute {}
  `);
});

it('reports an abstract class under a concrete one, and not its subclass', () => {
  verify(`
    ${RUNTIME}
    class RoleAttribute extends Attribute {}
    abstract class StaffAttribute extends RoleAttribute {} // expect
    class AdminAttribute extends StaffAttribute {}
  `);
});

it('follows a default export and a class expression', () => {
  verify({
    'main.ts': `
      import Role, { Scope } from './role';
      class AdminAttribute extends Role {} // expect
      class WideAttribute extends Scope {} // expect
    `,
    'role.ts': `
      ${RUNTIME}
      export default class RoleAttribute extends Attribute {}
      export const Scope = class ScopeAttribute extends Attribute {};
    `,
  });
});

it('reports a subclass of a built-in attribute', () => {
  verify(`
    import { TagAttribute } from 'attrlint/runtime';
    class OwnerAttribute extends TagAttribute {} // expect
  `);
});

it('accepts a concrete base that is no attribute class', () => {
  verify(`
    class Disposable {}
    /** @attributeUsage class */
    class Audited extends Disposable {}
  `);
});

it('is silent where the base is unknown', () => {
  verify(
    `
      import { Marker } from 'acme';
      class Audited extends Marker {}
    `,
    { config: { attributeClasses: ['acme#Marker'] } },
  );
});

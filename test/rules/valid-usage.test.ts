import { expect, it } from 'vitest';
import { RUNTIME, judge } from './support.js';

const verify = judge('valid-usage');

it('reports a class that extends another Attribute', () => {
  verify(`
    import { AttributeTargets, AttributeUsage } from 'attrlint/runtime';
    class Attribute {}
    @AttributeUsage(AttributeTargets.Class) // expect
    class OneAttribute extends Attribute {}
  `);
});

it('reports the ordinary class before its empty targets', () => {
  const findings = verify(`
    ${RUNTIME}
    @AttributeUsage(0) // expect
    class Plain {}
  `);
  expect(findings.map(({ messageId }) => messageId)).toEqual(['ordinaryClass']);
});

it('is silent where the base is unknown or a mixin', () => {
  verify(`
    ${RUNTIME}
    import { Base, mix } from 'not-installed';
    @AttributeUsage(AttributeTargets.Class) class OneAttribute extends Base {}
    @AttributeUsage(AttributeTargets.Class) class TwoAttribute extends mix(Attribute) {}
  `);
});

it('reports a class that extends a built-in', () => {
  verify(`
    ${RUNTIME}
    @AttributeUsage(AttributeTargets.Class) class OneAttribute extends Error {} // expect
  `);
});

it('reports a class that only implements Attribute', () => {
  verify(`
    ${RUNTIME}
    @AttributeUsage(AttributeTargets.Class) class TwoAttribute implements Attribute {} // expect
  `);
});

it('judges targets by value', () => {
  verify(`
    ${RUNTIME}
    const { Class, Method, All, Property, Field, Parameter } = AttributeTargets;
    @AttributeUsage(All & ~Parameter) class A extends Attribute {}
    @AttributeUsage(Property & Field) class B extends Attribute {}
    @AttributeUsage(All ^ Class) class C extends Attribute {}
    @AttributeUsage(Class & Method) class D extends Attribute {} // expect
    @AttributeUsage(Field & ~Property) class E extends Attribute {} // expect
    @AttributeUsage(~All) class F extends Attribute {} // expect
    @AttributeUsage(1 << 20) class G extends Attribute {} // expect
    @AttributeUsage(Class | (1 << 20)) class H extends Attribute {}
  `);
});

it('follows constants in other files', () => {
  verify({
    'main.ts': `
      ${RUNTIME}
      import { EITHER, NOTHING, SOME } from './targets';
      @AttributeUsage(NOTHING) class A extends Attribute {} // expect
      @AttributeUsage(EITHER) class B extends Attribute {} // expect
      @AttributeUsage(SOME) class C extends Attribute {}
    `,
    'targets.ts': `
      import { AttributeTargets as T } from 'attrlint/runtime';
      export const NOTHING = T.Class & T.Method;
      export const EITHER = T.Class || T.Method;
      export const SOME = T.Class | T.Method;
    `,
  });
});

it('reports || inside a larger expression', () => {
  verify(`
    ${RUNTIME}
    @AttributeUsage(AttributeTargets.Field | (AttributeTargets.Class || AttributeTargets.Method)) // expect
    class A extends Attribute {}
  `);
});

it('accepts || that supplies a fallback, or stands in the options', () => {
  verify(`
    ${RUNTIME}
    import { configured, a, b } from 'not-installed';
    @AttributeUsage(configured || AttributeTargets.Class) class A extends Attribute {}
    @AttributeUsage(AttributeTargets.Class, { allowMultiple: a || b }) class B extends Attribute {}
    @AttributeUsage(a || b ? AttributeTargets.Class : AttributeTargets.Method) class C extends Attribute {}
  `);
});

it("checks the targets of a project's own AttributeUsage", () => {
  verify(`
    enum Targets { Class = 1, Method = 2 }
    const AttributeUsage = (targets: Targets): ClassDecorator => (target) => Reflect.defineMetadata('usage', targets, target);
    @AttributeUsage(Targets.Class | Targets.Method) class A {}
    @AttributeUsage(Targets.Class & Targets.Method) class B {} // expect
    @AttributeUsage(Targets.Class || Targets.Method) class C {} // expect
  `);
});

it('reports an unknown target in a tag, with the nearest word', () => {
  const findings = verify(`
    /**
     * Audits a call.
     * @attributeUsage class metod // expect
     */
    export const Audit = () => () => {};
  `);
  expect(findings[0].help).toContain("'method'");
});

it('reports a tag on a class', () => {
  verify(`
    /** @attributeUsage struct */ // expect
    export class Marker {}
  `);
});

it('accepts every target, and what follows the tag', () => {
  verify(`
    /**
     * @attributeUsage class method field getter setter accessor property parameter enum all allowMultiple
     * @param label What to record.
     */
    export const Audit = (label: string) => () => {};
  `);
});

it('accepts prose in a paragraph after the tag', () => {
  verify(`
    /**
     * @attributeUsage method
     *
     * Records each call.
     */
    export const Audit = () => () => {};
  `);
});

it("ignores the tag's name in strings and line comments", () => {
  verify(`
    // @attributeUsage nonsense
    export const text = '/** @attributeUsage nonsense */';
  `);
});

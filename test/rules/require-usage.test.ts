import { expect, it } from 'vitest';
import { RUNTIME, installed, judge } from './support.js';

const verify = judge('require-usage');

it('reports a concrete class at any depth, on its name', () => {
  const findings = verify(`
    ${RUNTIME}
    abstract class BaseAttribute extends Attribute {}
    abstract class MiddleAttribute extends BaseAttribute {}
    class LeafAttribute extends MiddleAttribute {} // expect
    class TwigAttribute extends LeafAttribute {} // expect
  `);
  expect(findings.map(({ text }) => text)).toEqual(['LeafAttribute', 'TwigAttribute']);
});

it('accepts usage from a distant base in another file, even with inherited: false', () => {
  verify({
    'main.ts': `
      import Base from './base';
      abstract class MiddleAttribute extends Base {}
      class LeafAttribute extends MiddleAttribute {}
    `,
    'base.ts': `
      import * as rt from 'attrlint/runtime';
      @rt.AttributeUsage(rt.AttributeTargets.Class, { inherited: false })
      export default abstract class BaseAttribute extends rt.Attribute {}
    `,
  });
});

it('does not take usage from a subclass', () => {
  verify(`
    ${RUNTIME}
    class BaseAttribute extends Attribute {} // expect
    @AttributeUsage(AttributeTargets.Class)
    class LeafAttribute extends BaseAttribute {}
  `);
});

it('accepts the JSDoc tag', () => {
  verify(`
    ${RUNTIME}
    /** @attributeUsage class */
    class AuditedAttribute extends Attribute {}
  `);
});

it('accepts targets that it cannot work out', () => {
  verify(`
    ${RUNTIME}
    import { TARGETS } from 'not-installed';
    @AttributeUsage(TARGETS)
    class AuditedAttribute extends Attribute {}
  `);
});

it('accepts usage through a stored or wrapped decorator', () => {
  verify(`
    ${RUNTIME}
    const OnClasses = AttributeUsage(AttributeTargets.Class);
    const OnMethods = () => AttributeUsage(AttributeTargets.Method);
    @OnClasses class OneAttribute extends Attribute {}
    @OnMethods() class TwoAttribute extends Attribute {}
  `);
});

it('accepts usage that is applied by a call', () => {
  verify(`
    ${RUNTIME}
    const Audited = class AuditedAttribute extends Attribute {};
    AttributeUsage(AttributeTargets.Class)(Audited);
  `);
});

it('accepts a subclass of a built-in attribute', () => {
  verify(`
    import { TagAttribute } from 'attrlint/runtime';
    class OwnerAttribute extends TagAttribute {}
  `);
});

it('reports a class that has only another decorator', () => {
  verify(`
    ${RUNTIME}
    @Obsolete('Use another.')
    class AuditedAttribute extends Attribute {} // expect
  `);
});

it('reports a class expression', () => {
  verify(`
    ${RUNTIME}
    export const Audited = attribute(class AuditedAttribute extends Attribute {}); // expect
  `);
});

it("reports in a project's own family that has AttributeUsage", () => {
  verify(`
    const AttributeUsage = (targets: number): ClassDecorator => (target) => Reflect.defineMetadata('usage', targets, target);
    abstract class Attribute {}
    @AttributeUsage(1)
    class OneAttribute extends Attribute {}
    class TwoAttribute extends Attribute {} // expect
  `);
});

it('is silent in a family that has no AttributeUsage', () => {
  verify({
    'main.ts': `
      class RouteAttribute {}
      export const Route = (): ClassDecorator => (target) => Reflect.defineMetadata('route', new RouteAttribute(), target);
    `,
    'other.ts': `
      ${RUNTIME}
      @AttributeUsage(AttributeTargets.Class)
      class OneAttribute extends Attribute {}
    `,
  });
});

it('is silent where the base is not installed', () => {
  verify(
    `
      import { Marker } from 'acme';
      class OneAttribute extends Marker {}
    `,
    { config: { attributeClasses: ['acme#Marker'] } },
  );
});

it("is silent on a subclass of a declaration file's class, which shows no decorators", () => {
  verify({
    'main.ts': `
      import { BaseAttribute } from 'acme';
      class OneAttribute extends BaseAttribute {}
    `,
    'node_modules/acme/index.d.ts': `
      import { Attribute } from 'attrlint/runtime';
      export declare abstract class BaseAttribute extends Attribute {}
    `,
    ...installed({ acme: '1.0.0' }),
  });
});

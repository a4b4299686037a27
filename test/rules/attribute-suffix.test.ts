import { expect, it } from 'vitest';
import { RUNTIME, judge } from './support.js';

const verify = judge('attribute-suffix');

it('reports concrete classes at any depth, on the name', () => {
  const findings = verify(`
    ${RUNTIME}
    abstract class Base extends Attribute {}
    class Audited extends Base {} // expect
    class Loggedattribute extends Audited {} // expect
    class TimedAttribute extends Audited {}
  `);
  expect(findings.map(({ text }) => text)).toEqual(['Audited', 'Loggedattribute']);
});

it('follows the base through a barrel', () => {
  verify({
    'main.ts': `
      import { Root } from './meta';
      export default class Audited extends Root {} // expect
    `,
    'meta/index.ts': "export { Attribute as Root } from 'attrlint/runtime';",
  });
});

it('ignores a class with no name', () => {
  verify(`
    ${RUNTIME}
    export const Audited = attribute(class extends Attribute {});
    export default class extends Attribute {}
  `);
});

it("judges a class expression by its own name, or else its variable's", () => {
  verify(`
    ${RUNTIME}
    export const One = attribute(class Audited extends Attribute {}); // expect
    export const Two = class TimedAttribute extends Attribute {};
    export const LoggedAttribute = class extends Attribute {};
    export const Cached = class extends Attribute {}; // expect
  `);
});

it('leaves other families alone by default', () => {
  verify(`
    /** @attributeUsage class */
    export class Audited {}
  `);
});

it('judges other families and suffixes with the options', () => {
  verify(
    `
      /** @attributeUsage class */
      export abstract class Base {}
      export class Audited extends Base {} // expect
      export class RouteAnnotation extends Base {}
      export class RouteMetadata extends Base {}
      export class Ordinary {}
    `,
    { options: { families: 'all', suffixes: ['Annotation', 'Metadata'] } },
  );
});

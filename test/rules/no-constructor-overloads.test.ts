import { it } from 'vitest';
import { RUNTIME, judge } from './support.js';

const verify = judge('no-constructor-overloads');

it('reports each signature after the first, and not the implementation', () => {
  verify(`
    ${RUNTIME}
    class RouteAttribute extends Attribute {
      constructor();
      constructor(path: string); // expect
      constructor(code: number); // expect
      constructor(value?: unknown) { super(); }
    }
  `);
});

it('accepts one signature with its implementation', () => {
  verify(`
    ${RUNTIME}
    class RouteAttribute extends Attribute {
      constructor(path: string);
      constructor(value: unknown) { super(); }
    }
  `);
});

it('reports the base and not the class that inherits its constructors', () => {
  verify(`
    ${RUNTIME}
    abstract class BaseAttribute extends Attribute {
      constructor();
      constructor(path: string); // expect
      constructor(value?: unknown) { super(); }
    }
    class RouteAttribute extends BaseAttribute {}
  `);
});

it('reports an ambient class, which has no implementation', () => {
  verify(`
    ${RUNTIME}
    declare class RouteAttribute extends Attribute {
      constructor();
      constructor(path: string); // expect
    }
  `);
});

it('reports a stored class and not its look-alike', () => {
  verify(`
    class Route {
      constructor();
      constructor(path: string); // expect
      constructor(path?: string) {}
    }
    class VertexAttribute {
      constructor();
      constructor(size: number);
      constructor(size?: number) {}
    }
    export const route = (): ClassDecorator => (target) => Reflect.defineMetadata('route', new Route(), target);
  `);
});

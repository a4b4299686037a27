import { type Class, describeValue, isClass } from './objects.js';
import { shared } from './shared.js';

export type Attribute = object;

/** The base of every attribute class. */
// eslint-disable-next-line @typescript-eslint/no-extraneous-class -- it exists to be extended
export const Attribute: abstract new () => Attribute = shared('Attribute', () => class Attribute {});

export function assertAttributeClass(value: unknown, caller: string): asserts value is Class {
  if (isClass(value) && value.prototype instanceof Attribute) return;
  throw new TypeError(`${caller} needs a class that extends Attribute, and got ${describeValue(value)}.`);
}

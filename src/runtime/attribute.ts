import { type AllArguments, type Application, type PositionalArguments, splitArguments } from './arguments.js';
import { assertAttributeClass, type Attribute } from './base.js';
import { isPrototype } from './objects.js';
import { shared } from './shared.js';
import { isContext, notCalled, siteOf } from './sites.js';
import { addDecorator } from './store.js';

/** An attribute with its arguments: a standard decorator, a legacy decorator, and an argument for `annotate`. */
export interface AttributeDecorator {
  // With `void` as the result, a factory that was not called would pass for a decorator.
  (value: unknown, context: { readonly kind: string }): undefined;
  (target: object, member?: PropertyKey, descriptorOrIndex?: PropertyDescriptor | number): undefined;
}

/** Takes the constructor's arguments and then, optionally, an object that sets writable properties. */
export interface AttributeFactory<C> {
  (...args: PositionalArguments<C>): AttributeDecorator;
  (...args: AllArguments<C>): AttributeDecorator;
}

const applicationByDecorator = shared('decorators', () => new WeakMap<object, Application>());

/** Makes the decorator factory of an attribute class. */
export function attribute<C extends abstract new (...args: never) => Attribute>(
  attributeClass: C,
): AttributeFactory<C> {
  assertAttributeClass(attributeClass, 'attribute()');
  return (...args: unknown[]) => {
    // Other legacy calls pass a class first, which is also a valid positional argument.
    if (isContext(args[1]) || (isPrototype(args[0]) && args.length === 3)) throw notCalled(attributeClass.name);
    return decoratorFor(splitArguments(attributeClass, args));
  };
}

export function decoratorFor(application: Application): AttributeDecorator {
  const decorator = (target: unknown, key?: unknown, detail?: unknown): undefined => {
    addDecorator(siteOf(target, key, detail), application);
  };
  applicationByDecorator.set(decorator, application);
  return decorator;
}

export function applicationOf(decorator: unknown): Application | undefined {
  return typeof decorator === 'function' ? applicationByDecorator.get(decorator) : undefined;
}

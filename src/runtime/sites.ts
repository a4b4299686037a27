import { type Class, describeValue, isClass, isObject, isPrototype } from './objects.js';
import { AttributeTargets } from './targets.js';

/** A declaration within its class or enum. Without a member, it is the class, the enum or a constructor parameter. */
export interface Place {
  readonly member?: string | symbol;
  readonly parameter?: number;
  readonly isStatic?: boolean;
  readonly isPrivate?: boolean;
}

/** A declaration that is being given an attribute. */
export type Site = Place & {
  /** More than one bit where the run time cannot tell which kind was declared. */
  readonly kinds: AttributeTargets;
} & (
    | { readonly owner: object; readonly metadata?: undefined }
    // A standard decorator on a member is not told its class.
    | { readonly owner?: object; readonly metadata: object }
  );

const { Class: ClassTarget, Method, Field, Getter, Setter, Accessor, Property, Parameter } = AttributeTargets;
const KINDS = { class: ClassTarget, method: Method, field: Field, getter: Getter, setter: Setter, accessor: Accessor };

export function isContext(value: unknown): value is DecoratorContext {
  return isObject(value) && 'kind' in value && 'addInitializer' in value;
}

/** A factory applied without its call would return a decorator, which then replaces the declaration. */
export function notCalled(name: string): TypeError {
  return new TypeError(`${name} was applied without being called. Add () after the decorator's name.`);
}

/** Whether a factory that takes no class or function first was given a decorator's arguments. */
export function isDecoratorCall(first: unknown, second: unknown): boolean {
  return isContext(second) || isClass(first) || isPrototype(first);
}

/** Reads the arguments of a standard or a legacy decorator call. */
export function siteOf(target: unknown, key: unknown, detail: unknown): Site {
  if (isContext(key)) return standardSite(target, key);
  const owner = isPrototype(target) ? target.constructor : target;
  if (!isClass(owner)) {
    throw new TypeError(`An attribute cannot decorate ${describeValue(target)}. For an enum, use annotate.`);
  }
  return legacySite(owner, owner === target, key, detail);
}

function standardSite(value: unknown, context: DecoratorContext): Site {
  const { metadata } = context;
  if (!metadata) {
    throw new TypeError(
      `The decorator on ${String(context.name)} was given no context.metadata. ` +
        'Compile with TypeScript 5.2 or later, and load the runtime of attrlint before the class is defined.',
    );
  }
  const kinds = KINDS[context.kind];
  if (context.kind === 'class') return { kinds, metadata, owner: value as Class };
  return { kinds, metadata, member: memberKey(context.name), isStatic: context.static, isPrivate: context.private };
}

function legacySite(owner: Class, onClass: boolean, key: unknown, detail: unknown): Site {
  const parameter = typeof detail === 'number' ? detail : undefined;
  if (key === undefined) return { owner, parameter, kinds: parameter === undefined ? ClassTarget : Parameter };

  const member = memberKey(key);
  const place = { owner, member, parameter, isStatic: onClass };
  if (parameter !== undefined) return { ...place, kinds: Parameter };
  // Babel gives a field a descriptor with an initializer; the other compilers give it none.
  if (!isObject(detail) || 'initializer' in detail) return { ...place, kinds: Field };

  // The descriptor argument is whatever the decorator below returned. The class still has the declared one.
  const declared = Reflect.getOwnPropertyDescriptor(onClass ? owner : owner.prototype, member);
  return { ...place, kinds: memberKinds(declared, onClass) };
}

/** The kinds of declaration that can lie behind a property of a class or a prototype. An instance field leaves none. */
export function memberKinds(descriptor: PropertyDescriptor | undefined, isStatic: boolean): AttributeTargets {
  const { get, set, value, enumerable } = descriptor ?? {};
  // An enumerable static function is a field, or a method compiled to ES5.
  if (typeof value === 'function') return isStatic && enumerable ? Method | Field : Method;
  if (!get && !set) return Field;
  // Class syntax names these functions "get x" and "set x". Any other was put over a member of unknown kind.
  if (![get, set].every((half) => !half || /^[gs]et /.test(half.name))) return Method | Property;
  if (get && set) return Getter | Setter | Accessor;
  return get ? Getter : Setter;
}

export function memberKey(key: unknown): string | symbol {
  return typeof key === 'symbol' ? key : String(key);
}

export function samePlace(a: Place, b: Place): boolean {
  return a.member === b.member && a.parameter === b.parameter && !a.isStatic === !b.isStatic;
}

export function describeSite({ owner, member, parameter, isStatic }: Site): string {
  const path = [isClass(owner) ? owner.name : '', member === undefined ? '' : String(member)].filter(Boolean).join('.');
  const name = (isStatic ? 'static ' : '') + (path || (isClass(owner) ? 'an anonymous class' : 'the enum'));
  return parameter === undefined ? name : `parameter ${parameter} of ${name}`;
}

import { type Application, instantiate } from './arguments.js';
import { assertAttributeClass, Attribute } from './base.js';
import { type Class, describeValue, isClass, isObject, isPlainObject, prototypeChain } from './objects.js';
import { memberKey, type Place } from './sites.js';
import { entriesByLevel } from './store.js';
import { usageOf } from './usage.js';

export interface LookupOptions {
  /** Look at the static member of that name. Default: false. */
  readonly static?: boolean;
  /** Include attributes inherited from base classes. Default: true. */
  readonly inherited?: boolean;
}

/** What follows the target: nothing, a member, or a member and a parameter's index; then the options. */
export type Where =
  | [options?: LookupOptions]
  | [member: PropertyKey | undefined, options?: LookupOptions]
  | [member: PropertyKey | undefined, parameterIndex: number | undefined, options?: LookupOptions];

// A class with a protected constructor matches no construct signature.
type Instance<C extends Class> = C extends abstract new (...args: never) => infer T ? T : C['prototype'];

/** The attributes of a class and its subclasses on a declaration: its own in source order, then inherited ones. */
export function getCustomAttributes<C extends Class>(
  attributeClass: C,
  target: object,
  ...where: Where
): Instance<C>[] {
  return find(attributeClass, target, where).map((application) => instantiate(application) as Instance<C>);
}

/** The first of `getCustomAttributes`, if there is one. */
export function getCustomAttribute<C extends Class>(
  attributeClass: C,
  target: object,
  ...where: Where
): Instance<C> | undefined {
  const [first] = find(attributeClass, target, where);
  return first && (instantiate(first) as Instance<C>);
}

/** Whether `getCustomAttributes` would find any. Builds no instance. */
export function isDefined(attributeClass: Class, target: object, ...where: Where): boolean {
  return find(attributeClass, target, where).length > 0;
}

function find(wanted: Class, target: object, where: Where): Application[] {
  if (wanted !== Attribute) assertAttributeClass(wanted, 'A look-up');
  const { place, inherited } = readWhere(where);
  const [own = [], ...bases] = entriesByLevel(ownerOf(target), place);

  const found = own.map((entry) => entry.application);
  for (const entries of inherited ? bases : []) {
    for (const { application, site } of entries) {
      const usage = usageOf(application.type);
      const hidden = !usage.allowMultiple && found.some(({ type }) => type === application.type);
      if (usage.inherited && !hidden && !site.isPrivate) found.push(application);
    }
  }
  return found.filter(({ type }) => prototypeChain(type.prototype).includes(wanted.prototype));
}

function readWhere(where: Where): { place: Place; inherited: boolean } {
  const [key, index] = where;
  const options: LookupOptions = [...where].find(isObject) ?? {};
  const parameter = typeof index === 'number' ? index : undefined;
  const inherited = options.inherited ?? true;

  if (key === undefined || isObject(key) || (key === 'constructor' && !options.static)) {
    // A subclass's constructor does not override its base's, so their parameters are unrelated.
    return { place: { parameter }, inherited: inherited && parameter === undefined };
  }
  return { place: { member: memberKey(key), parameter, isStatic: options.static }, inherited };
}

/** An instance or a prototype stands for its class. */
function ownerOf(target: unknown): object {
  if (typeof target === 'function' || isPlainObject(target)) return target;
  const type: unknown = isObject(target) ? target.constructor : undefined;
  if (isClass(type)) return type;
  throw new TypeError(`A look-up needs a class, an instance or an enum, and got ${describeValue(target)}.`);
}

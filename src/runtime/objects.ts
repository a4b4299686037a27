/** Any class, including one that is abstract or has a non-public constructor. */
export interface Class {
  readonly name: string;
  readonly prototype: object;
}

export function isObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null;
}

export function isClass(value: unknown): value is Class {
  return typeof value === 'function' && isObject(value.prototype);
}

export function isPrototype(value: unknown): value is object {
  return isObject(value) && value.constructor?.prototype === value;
}

/** Does not compare with `Object.prototype`, because the object may come from another realm. */
export function isPlainObject(value: unknown): value is Record<PropertyKey, unknown> {
  if (!isObject(value) || isPrototype(value)) return false;
  const prototype = Reflect.getPrototypeOf(value);
  return prototype === null || Reflect.getPrototypeOf(prototype) === null;
}

/** The object and all that it inherits from, nearest first. */
export function prototypeChain(start: object): object[] {
  const chain: object[] = [];
  for (let link: object | null = start; link; link = Reflect.getPrototypeOf(link)) chain.push(link);
  return chain;
}

export function describeValue(value: unknown): string {
  if (typeof value === 'function') return value.name || 'an anonymous function';
  if (typeof value === 'string') return `'${value}'`;
  return isObject(value) ? 'an object' : String(value);
}

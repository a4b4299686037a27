import type { Application } from './arguments.js';
import { applicationOf, type AttributeDecorator } from './attribute.js';
import { describeValue, isClass, isPlainObject, isPrototype, prototypeChain } from './objects.js';
import { memberKinds, type Site } from './sites.js';
import { addAnnotations } from './store.js';
import { AttributeTargets } from './targets.js';

/** Attaches attributes to a class or an enum. */
export function annotate(target: object, ...decorators: AttributeDecorator[]): void;
/** Attaches attributes to a member of an enum or a class. Given a prototype, it never picks a static member. */
export function annotate(target: object, member: string | symbol, ...decorators: AttributeDecorator[]): void;
export function annotate(target: object, ...args: unknown[]): void {
  const [first, ...rest] = args;
  const member = typeof first === 'string' || typeof first === 'symbol' ? first : undefined;
  addAnnotations(annotatedSite(target, member), (member === undefined ? args : rest).map(requireApplication));
}

function annotatedSite(target: object, member: string | symbol | undefined): Site {
  const owner = isPrototype(target) ? target.constructor : target;
  if (!isClass(owner)) return enumSite(owner, member);
  if (member === undefined) return { owner, kinds: AttributeTargets.Class };
  if (member === 'constructor') throw new TypeError(`Annotate ${owner.name} itself, not its constructor.`);

  const onPrototype = descriptorOf(owner.prototype, member);
  // Every class has a name and a length, and instance fields often share those names.
  const mayBeStatic = !onPrototype && owner === target && !(member in Function.prototype);
  const onClass = mayBeStatic ? descriptorOf(owner, member) : undefined;
  const isStatic = onClass !== undefined;
  return { owner, member, isStatic, kinds: memberKinds(onPrototype ?? onClass, isStatic) };
}

function descriptorOf(start: object, member: string | symbol): PropertyDescriptor | undefined {
  return prototypeChain(start)
    .map((link) => Reflect.getOwnPropertyDescriptor(link, member))
    .find(Boolean);
}

function enumSite(owner: object, member: string | symbol | undefined): Site {
  if (!isPlainObject(owner)) {
    throw new TypeError(`annotate() needs a class or an enum, and got ${describeValue(owner)}.`);
  }
  if (member === undefined) return { owner, kinds: AttributeTargets.Enum };
  // Numeric keys are the enum's reverse mapping.
  const members = Object.keys(owner).filter((key) => String(Number(key)) !== key);
  if (typeof member === 'symbol' || !members.includes(member)) {
    throw new TypeError(`The enum has no member ${describeValue(member)}. Its members: ${members.join(', ')}.`);
  }
  return { owner, member, kinds: AttributeTargets.EnumMember };
}

function requireApplication(decorator: unknown): Application {
  const application = applicationOf(decorator);
  if (application) return application;
  throw new TypeError(`annotate() takes called attributes, such as Tag('a', 1), and got ${describeValue(decorator)}.`);
}

import { assertAttributeClass } from './base.js';
import { type Class, prototypeChain } from './objects.js';
import { shared } from './shared.js';
import { isContext, isDecoratorCall, notCalled } from './sites.js';
import { AttributeTargets } from './targets.js';

interface Usage {
  readonly targets: AttributeTargets;
  readonly allowMultiple: boolean;
  readonly inherited: boolean;
}

const DEFAULT: Usage = { targets: AttributeTargets.All, allowMultiple: false, inherited: true };
const usageByPrototype = shared('usages', () => new WeakMap<object, Usage>());

/** Declares where an attribute may stand, whether it may repeat, and whether subclasses of its target inherit it. */
export function AttributeUsage(
  targets: AttributeTargets = AttributeTargets.All,
  options: { allowMultiple?: boolean; inherited?: boolean } = {},
): (attributeClass: object, context?: { readonly kind: 'class' }) => void {
  if (isDecoratorCall(targets, options)) throw notCalled('AttributeUsage');
  const { allowMultiple = false, inherited = true } = options;
  return (attributeClass, context?: unknown, detail?: unknown) => {
    const onClass = isContext(context) ? context.kind === 'class' : context === undefined && detail === undefined;
    if (!onClass) throw new TypeError('AttributeUsage can stand only on a class.');
    assertAttributeClass(attributeClass, 'AttributeUsage');
    const { name, prototype } = attributeClass;
    if (!(targets & AttributeTargets.All)) {
      throw new TypeError(`The AttributeUsage of ${name} allows no target. Combine AttributeTargets with |.`);
    }
    if (usageByPrototype.has(prototype)) throw new TypeError(`${name} has more than one AttributeUsage.`);
    usageByPrototype.set(prototype, { targets, allowMultiple, inherited });
  };
}

export function usageOf(attributeClass: Class): Usage {
  for (const prototype of prototypeChain(attributeClass.prototype)) {
    const usage = usageByPrototype.get(prototype);
    if (usage) return usage;
  }
  return DEFAULT;
}

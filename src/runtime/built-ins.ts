import { splitArguments } from './arguments.js';
import { type AttributeDecorator, decoratorFor } from './attribute.js';
import { Attribute } from './base.js';
import { getCustomAttributes, type Where } from './lookup.js';
import { shared } from './shared.js';
import { isDecoratorCall, notCalled } from './sites.js';
import { AttributeTargets } from './targets.js';
import { AttributeUsage } from './usage.js';

/** The class that all copies of the runtime use. It is named here because bundlers rename classes. */
function builtIn<C extends object>(name: string, usage: (attributeClass: C) => void, attributeClass: C): C {
  return shared(name, () => {
    usage(Object.defineProperty(attributeClass, 'name', { value: name }));
    return attributeClass;
  });
}

export interface ObsoleteAttribute {
  readonly message: string | undefined;
  error: boolean;
}

/** The class to look up for `@Obsolete`. */
export const ObsoleteAttribute: new (message: string | undefined) => ObsoleteAttribute = builtIn(
  'ObsoleteAttribute',
  AttributeUsage(AttributeTargets.All & ~AttributeTargets.Parameter, { inherited: false }),
  class extends Attribute {
    error = false;

    constructor(readonly message: string | undefined) {
      super();
    }
  },
);

/** Marks a declaration as not to be used. The analyzer reports its uses; at run time it is only metadata. */
export function Obsolete(message?: string, named?: { error?: boolean }): AttributeDecorator {
  if (isDecoratorCall(message, named)) throw notCalled('Obsolete');
  return decoratorFor(splitArguments(ObsoleteAttribute, named ? [message, named] : [message]));
}

export interface TagAttribute {
  readonly key: string;
  readonly value: unknown;
}

/** The class to look up for `@Tag`. */
export const TagAttribute: new (key: string, value: unknown) => TagAttribute = builtIn(
  'TagAttribute',
  AttributeUsage(AttributeTargets.All, { allowMultiple: true }),
  class extends Attribute {
    constructor(
      readonly key: string,
      readonly value: unknown,
    ) {
      super();
    }
  },
);

/** A repeatable key and value. It has no named arguments, so the value may be a plain object. */
export function Tag(key: string, value: unknown): AttributeDecorator {
  if (isDecoratorCall(key, value)) throw notCalled('Tag');
  return decoratorFor({ type: TagAttribute, positional: [key, value], named: {} });
}

export type TagResult =
  | { readonly status: 'absent' }
  | { readonly status: 'found'; readonly value: unknown }
  | { readonly status: 'ambiguous'; readonly values: unknown[] };

/** Looks up the tags with a key on a declaration, inherited ones included. */
export function getTag(key: string, target: object, ...where: Where): TagResult {
  const values = getCustomAttributes(TagAttribute, target, ...where)
    .filter((tag) => tag.key === key)
    .map((tag) => tag.value);
  if (values.length === 0) return { status: 'absent' };
  return values.length === 1 ? { status: 'found', value: values[0] } : { status: 'ambiguous', values };
}

export { annotate } from './annotate.js';
export { attribute, type AttributeDecorator, type AttributeFactory } from './attribute.js';
export { Attribute } from './base.js';
export { getTag, Obsolete, ObsoleteAttribute, Tag, TagAttribute, type TagResult } from './built-ins.js';
export { getCustomAttribute, getCustomAttributes, isDefined, type LookupOptions } from './lookup.js';
export { AttributeTargets } from './targets.js';
export { AttributeUsage } from './usage.js';

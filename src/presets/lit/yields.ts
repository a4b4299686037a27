import { each, type Preset } from '../format.js';
import type { Yield } from '../yields.js';

const conversions: Yield[] = [
  {
    kinds: ['string'],
    declared: ['number', 'boolean'],
    unless: ['0.type'],
    consequence: 'its attribute arrives as text',
    help: 'add { type: Number } or { type: Boolean }, or else { attribute: false }',
  },
  {
    type: ['0.type'],
    declared: ['string', 'number', 'boolean'],
    // Both `Array` and `Object` only mean that the attribute is parsed as JSON.
    coerces: { array: ['string', 'number', 'boolean'] },
    consequence: 'its attribute arrives as another type',
  },
];

/** An attribute is observed if `attribute` is left out or gives its name. */
const yields = conversions.flatMap(({ unless = [], ...claim }): Yield[] => [
  { ...claim, unless: [...unless, '0.converter', '0.attribute'], when: { omitted: ['0.state'] } },
  { ...claim, unless: [...unless, '0.converter'], when: { omitted: ['0.state'], given: ['0.attribute'] } },
]);

export default each('lit lit-element @lit/reactive-element', { property: { yields } }) satisfies Preset;

import { type DecoratorSpec, each, type Preset } from '../format.js';

const hidden = (consequence: string): DecoratorSpec => ({ build: [{ fields: 'assigned', consequence }] });

const reactive = hidden('a change never updates the element');

const decorators = {
  ...each('property state', reactive),
  ...each('query queryAll queryAsync queryAssignedElements queryAssignedNodes', hidden('the query is never run')),
};

export default {
  lit: decorators,
  'lit-element': { ...decorators, internalProperty: reactive },
  '@lit/reactive-element': decorators,
  '@lit/context': { provide: hidden('consumers never get its value') },
} satisfies Preset;

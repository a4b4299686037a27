import type { DecoratorSpec, Preset, TargetName } from '../format.js';

const onAccessor = (targets: TargetName[], misplaced: string): DecoratorSpec => ({
  targets,
  misplaced,
  call: 'required',
  variants: [
    {
      when: { mode: 'standard' },
      targets: ['instance-accessor'],
      misplaced: 'it fails: as a standard decorator it needs an instance `accessor`',
    },
  ],
});

const query: DecoratorSpec = {
  ...onAccessor(['instance-property'], 'the result of the query cannot be read'),
  writes: [{ slot: 'lit:query', what: 'query', collision: 'only the top query is run' }],
};

const customElement: DecoratorSpec = {
  targets: ['class'],
  misplaced: 'no element is defined',
  call: 'required',
  writes: [
    {
      slot: 'lit:element',
      repeat: 'throw',
      wins: 'bottom',
      what: 'tag name',
      collision: 'the browser throws: a class can define only one element',
    },
  ],
};

const eventOptions: DecoratorSpec = {
  targets: ['instance-method', 'instance-getter', 'instance-paired-setter'],
  misplaced: 'the options never reach the listener',
  call: 'required',
  variants: [{ when: { mode: 'standard' }, targets: ['method'] }],
  writes: [
    {
      slot: 'lit:event-options',
      on: 'function',
      repeat: 'append',
      what: 'listener options',
      loss: 'the listener is added without its options',
    },
  ],
};

/** `beforeLit3` is the range of the package's own versions that belong to Lit 2 or earlier. */
function reactiveProperty(beforeLit3: string): DecoratorSpec {
  return {
    targets: ['instance-property'],
    misplaced: 'Lit throws or never makes it reactive',
    call: 'required',
    variants: [
      {
        when: { mode: 'standard' },
        targets: ['instance-accessor', 'instance-setter'],
        misplaced: 'Lit throws: as a standard decorator it needs an instance `accessor` or a setter',
      },
      { when: { versions: beforeLit3, targets: ['instance-method'] }, targets: ['instance-method'] },
    ],
    writes: [{ slot: 'lit:property', what: 'declaration', collision: 'only the options of the top one are kept' }],
  };
}

const decorators = (beforeLit3: string) => ({
  customElement,
  property: reactiveProperty(beforeLit3),
  state: reactiveProperty(beforeLit3),
  eventOptions,
  query,
  queryAll: query,
  queryAsync: query,
  queryAssignedElements: query,
  queryAssignedNodes: query,
});

export default {
  lit: decorators('<3'),
  'lit-element': { ...decorators('<4'), internalProperty: reactiveProperty('<4') },
  '@lit/reactive-element': decorators('<2'),
  '@lit/context': {
    provide: onAccessor(['instance-property'], 'the context is never provided'),
    consume: onAccessor(
      ['instance-field', 'instance-accessor', 'instance-setter', 'instance-paired-getter', 'instance-method'],
      'the value of the context never arrives',
    ),
  },
} satisfies Preset;

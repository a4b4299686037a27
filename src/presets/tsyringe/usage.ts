import type { DecoratorSpec, Preset, Write } from '../format.js';

const onClass: DecoratorSpec = { targets: ['class'], misplaced: 'the container never sees it', call: 'required' };

const injectable: DecoratorSpec = { ...onClass, roles: ['tsyringe:injectable'] };

const lifecycle: Write = { slot: 'tsyringe:lifecycle', what: 'lifecycle', collision: 'only the top lifecycle is used' };

const injection: DecoratorSpec = {
  targets: ['constructor-parameter'],
  misplaced: 'nothing is injected there',
  call: 'required',
  writes: [{ slot: 'tsyringe:token', what: 'token', collision: 'only the top token is injected' }],
  requires: [
    {
      role: 'tsyringe:injectable',
      on: 'class',
      add: '@injectable() or @singleton()',
      consequence: 'the container never injects the parameter',
    },
  ],
};

export default {
  tsyringe: {
    injectable,
    autoInjectable: injectable,
    singleton: { ...injectable, writes: [lifecycle] },
    scoped: {
      ...injectable,
      writes: [
        { ...lifecycle, when: { omitted: ['1'] } },
        { ...lifecycle, slot: 'tsyringe:lifecycle:{1}', when: { given: ['1'] } },
      ],
    },
    registry: { ...onClass, emptyCall: false },
    inject: injection,
    injectAll: injection,
    injectWithTransform: injection,
    injectAllWithTransform: injection,
  },
} satisfies Preset;

import type { DecoratorSpec, Preset, Write } from '../format.js';

const token: Write = { slot: 'typedi:token', what: 'token' };

const injection: DecoratorSpec = {
  targets: [
    'constructor-parameter',
    'instance-field',
    'instance-accessor',
    'instance-setter',
    'instance-paired-getter',
  ],
  misplaced: 'nothing is injected there',
  call: 'required',
  // A parameter takes the first handler that was registered, and a property is assigned by each in turn.
  writes: [
    {
      ...token,
      wins: 'bottom',
      collision: 'only the bottom token is injected',
      when: { targets: ['constructor-parameter'] },
    },
    { ...token, collision: 'only the top token is injected', when: { targets: ['property'] } },
  ],
};

export default {
  typedi: {
    Service: {
      targets: ['class'],
      misplaced: 'the container never sees it',
      call: 'required',
      emptyCall: true,
      roles: ['typedi:service'],
    },
    Inject: injection,
    InjectMany: injection,
  },
} satisfies Preset;

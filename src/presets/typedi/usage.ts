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
    { ...token, wins: 'bottom', when: { targets: ['constructor-parameter'] } },
    { ...token, when: { targets: ['property'] } },
  ],
  requires: [
    {
      role: 'typedi:service',
      on: 'class',
      add: '@Service()',
      consequence: 'the container cannot build the class',
      // Before 0.9 the container builds any class that it is asked for.
      when: { versions: '>=0.9' },
    },
  ],
};

const service = { roles: ['typedi:service'] };

/** A class may be registered under several ids. With none, the id is the class. */
const registration = (id: string, given: string[], omitted: string[]): Write => ({
  slot: `typedi:service${id}`,
  what: 'registration',
  when: { given, omitted: [...omitted, '0.multiple', '0.global'] },
});

export default {
  typedi: {
    Service: {
      ...service,
      targets: ['class'],
      misplaced: 'the container never sees it',
      call: 'required',
      emptyCall: true,
      writes: [
        registration('', [], ['0']),
        ...['0.transient', '0.factory'].map((option) => registration('', [option], ['0.id'])),
        registration(':{0}', ['0'], ['0.id']),
        registration(':{0.id}', ['0.id'], []),
      ],
    },
    'Container.set': { registers: service },
    Inject: injection,
    // Without an id it asks for the services registered under `Array`.
    InjectMany: { ...injection, emptyCall: false },
  },
} satisfies Preset;

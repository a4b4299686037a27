import type { DecoratorSpec, Preset, TargetName, Write } from '../format.js';

/** Methods count, because an exposed method is called and its result is serialized. */
const members: TargetName[] = ['instance-property', 'instance-method'];

const onMember = { targets: members, call: 'required', misplaced: 'no value is converted' } satisfies DecoratorSpec;

const onClassOrMember = {
  targets: ['class', ...members],
  call: 'required',
  misplaced: 'it does not apply to that value',
} satisfies DecoratorSpec;

const options = (name: string): Write => ({
  slot: `class-transformer:${name}`,
  what: 'set of options',
  collision: 'only the options of the top one apply',
  when: { targets: members },
});

/** Only an @Exclude for both directions leaves @Expose nothing to do, and even then a new name is still read. */
const visibility = (omitted: string[]): Write => ({
  slot: 'class-transformer:visibility',
  wins: 'unknown',
  what: 'visibility',
  collision: 'only one of them decides whether the member is kept',
  when: { targets: members, omitted },
});

const strategy: Write = {
  slot: 'class-transformer:strategy',
  wins: 'unknown',
  what: 'strategy',
  collision: 'the class does not get the strategy that each asks for',
  when: { targets: ['class'] },
};

const wrapper: DecoratorSpec = {
  targets: ['method'],
  call: 'required',
  misplaced: 'it throws when the class is defined',
  replaces: 'drops-metadata',
};

export default {
  'class-transformer': {
    Expose: {
      ...onClassOrMember,
      writes: [options('expose'), visibility(['0.name']), strategy],
      roles: ['class-transformer:expose'],
    },
    Exclude: {
      ...onClassOrMember,
      writes: [options('exclude'), visibility(['0.toPlainOnly', '0.toClassOnly']), strategy],
    },
    Type: {
      ...onMember,
      writes: [{ slot: 'class-transformer:type', what: 'type' }],
      roles: ['class-transformer:type'],
    },
    Transform: {
      ...onMember,
      roles: ['class-transformer:type'],
      requires: [
        {
          role: 'class-transformer:expose',
          on: 'member',
          add: '@Expose()',
          consequence: 'the method is never serialized',
          when: { targets: ['method'] },
        },
      ],
    },
    TransformInstanceToInstance: wrapper,
    TransformInstanceToPlain: wrapper,
    TransformPlainToInstance: wrapper,

    // Their names before 0.5.
    TransformClassToClass: wrapper,
    TransformClassToPlain: wrapper,
    TransformPlainToClass: wrapper,
  },
} satisfies Preset;

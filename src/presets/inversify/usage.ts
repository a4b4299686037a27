import type { DecoratorSpec, Preset, Requirement, TargetName, Write } from '../format.js';

const assignable: TargetName[] = ['instance-field', 'instance-accessor', 'instance-setter', 'instance-paired-getter'];

const once = (slot: string, what: string): Write => ({
  slot: `inversify:${slot}`,
  repeat: 'throw',
  what,
  collision: 'Inversify throws when the class is defined',
});

const onClass: DecoratorSpec = { targets: ['class'], misplaced: 'the container never sees it', call: 'required' };

const injectionPoint: DecoratorSpec = {
  targets: ['constructor-parameter', ...assignable],
  misplaced: 'nothing is injected there',
  call: 'required',
  variants: [{ when: { versions: '<7', targets: ['instance-method'] }, targets: ['instance-method'] }],
};

/** Before 7, `inject` with `multiInject` does not throw, and one of them is ignored. */
const identifier: Write = {
  ...once('identifier', 'service identifier'),
  collision: 'Inversify throws or ignores one of them',
};

const injection: DecoratorSpec = {
  ...injectionPoint,
  writes: [identifier],
  roles: ['inversify:injection'],
  requires: [
    {
      role: 'inversify:injectable',
      on: 'class',
      add: '@injectable()',
      consequence: 'the container cannot build the class',
      when: { versions: '<6.1' },
    },
  ],
};

const needsInjection: Requirement = {
  role: 'inversify:injection',
  on: 'member',
  add: '@inject() or @multiInject()',
  consequence: 'the container cannot build the class',
};

const constraint = (write: Write): DecoratorSpec => ({
  ...injectionPoint,
  writes: [write],
  requires: [
    { ...needsInjection, when: { targets: ['property'] } },
    // Before 7, the parameter's emitted type stands in for the identifier.
    { ...needsInjection, when: { targets: ['constructor-parameter'], versions: '>=7' } },
  ],
});

const name = once('name', 'name');
const optional = once('optional', 'optional flag');

const hook = (slot: string): DecoratorSpec => ({
  targets: ['instance-method', 'instance-field', 'instance-accessor', 'instance-getter', 'instance-paired-setter'],
  misplaced: 'the container never calls it',
  call: 'required',
  writes: [once(slot, 'hook')],
});

export default {
  inversify: {
    injectable: { ...onClass, writes: [once('injectable', 'scope')], roles: ['inversify:injectable'] },
    injectFromBase: onClass,
    injectFromHierarchy: onClass,

    inject: injection,
    multiInject: injection,
    named: constraint(name),
    optional: constraint(optional),
    tagged: constraint(once('tag:{0}', 'tag')),
    unmanaged: {
      ...injectionPoint,
      misplaced: 'it throws or has no effect',
      variants: [{ when: { versions: '<7', targets: assignable }, targets: ['constructor-parameter'] }],
      writes: [
        { ...once('unmanaged', 'unmanaged flag'), when: { versions: '<7' } },
        ...[identifier, name, optional].map((write) => ({ ...write, when: { versions: '>=7' } })),
      ],
    },
    targetName: {
      targets: ['constructor-parameter'],
      misplaced: 'the name is never recorded',
      call: 'required',
      writes: [once('target-name', 'target name')],
    },
    // Its tags may include the identifier.
    createTaggedDecorator: { makes: { ...injectionPoint, call: 'optional', roles: ['inversify:injection'] } },

    postConstruct: hook('post-construct'),
    preDestroy: hook('pre-destroy'),
  },
} satisfies Preset;

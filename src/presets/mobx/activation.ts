import type { Activation } from '../activation.js';
import { each, type Preset } from '../format.js';

function needsCall(consequence: string): { activation: Activation } {
  return {
    activation: {
      // The second does not read decorators, but annotates the same members by itself.
      calls: ['makeObservable', 'makeAutoObservable'],
      replacedBy: { makeObservable: 1 },
      since: 6,
      bystanders: ['react', 'mobx-react', 'lit', 'events'],
      when: { mode: 'legacy' },
      consequence,
    },
  };
}

export default {
  mobx: {
    ...each(
      'observable observable.ref observable.shallow observable.deep observable.struct',
      needsCall('no reaction sees it change'),
    ),
    ...each('computed computed.struct', needsCall('it is a plain getter, which is never cached')),
    ...each('action _autoAction', needsCall('it is no action, and reactions run after each of its changes')),
    ...each('action.bound _autoAction.bound', needsCall('it is neither bound nor an action')),
    ...each('flow flow.bound', needsCall('a call returns a generator and runs nothing')),
  },
} satisfies Preset;

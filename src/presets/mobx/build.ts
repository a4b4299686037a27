import type { BuildNeed } from '../building.js';
import type { DecoratorSpec, Preset } from '../format.js';
import usage from './usage.js';

const standardOnly: BuildNeed = {
  mode: 'standard',
  consequence: 'it fails: MobX 7 does not support experimentalDecorators',
  when: { versions: '>=7' },
};

const definedField: BuildNeed = {
  fields: 'defined',
  consequence: 'makeObservable passes over it and it never becomes observable',
  when: { versions: '6' },
};

const specOf = (name: string): DecoratorSpec => ({
  build: name.startsWith('observable') ? [standardOnly, definedField] : [standardOnly],
});

export default {
  mobx: Object.fromEntries(Object.keys(usage.mobx).map((name) => [name, specOf(name)])),
} satisfies Preset;

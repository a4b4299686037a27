import { each, type Preset } from '../format.js';
import type { Reflection } from '../reflection.js';
import { inEveryPackage } from './packages.js';

const reflects: Reflection = {
  reads: 'type',
  unless: {
    arguments: ['0', '0.entity', '0.type', '1.entity', '1.type'],
    // This provider reads the sources instead.
    imported: ['@mikro-orm/reflection#TsMorphMetadataProvider'],
  },
  refuses: ['Object', 'Function', 'Array', 'undefined'],
  consequence: 'discovering the entities throws',
  explicit: 'a first argument such as () => Target',
};

export default inEveryPackage(each('ManyToOne OneToOne Embedded', { reflects })) satisfies Preset;

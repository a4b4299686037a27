import { each } from '../format.js';
import { inEveryPackage } from './packages.js';

export default inEveryPackage({
  ...each('Rel Opt Hidden', { wraps: 'alias' } as const),
  // A reference is an object of its own, but a decorator's arguments speak of what it refers to.
  ...each('Ref EntityRef ScalarRef IdentifiedReference', { wraps: 'alias' } as const),
  Collection: { wraps: 'collection' },
});

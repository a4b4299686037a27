import { each } from '../format.js';
import { relationTo } from '../relations.js';
import { inEveryPackage } from './packages.js';

const target = ['0.entity', '0'];

export default inEveryPackage({
  ...each('ManyToOne OneToOne', relationTo('one', target, ['0.mapToPk', '1.mapToPk', '2.mapToPk'])),
  ...each('OneToMany ManyToMany', relationTo('many', target)),
});

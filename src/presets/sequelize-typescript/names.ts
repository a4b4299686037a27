import type { DecoratorSpec, Preset, Requirement } from '../format.js';
import type { Name } from '../names.js';

const consequence = 'Sequelize rejects the model';

const FOREIGN_KEY = 'sequelize-typescript:foreign-key';

const key = (at: string, of: Name['of']): Name => ({
  at: [at],
  of,
  // @ForeignKey alone makes a column too, once an association uses it.
  roles: ['sequelize-typescript:column', FOREIGN_KEY],
  what: 'column property',
  consequence,
});

const foreignKey = (on: Requirement['on']): Requirement => ({
  role: FOREIGN_KEY,
  on,
  add: 'a matching @ForeignKey()',
  consequence,
  when: { omitted: ['1'] },
});

const has: DecoratorSpec = {
  relates: ['0'],
  names: [key('1.sourceKey', 'class')],
  requires: [foreignKey('related-member')],
};

export default {
  'sequelize-typescript': {
    Table: { adds: ['id', 'createdAt', 'updatedAt', 'deletedAt'] },
    Column: { alias: ['0.field'] },
    ForeignKey: { relates: ['0'], roles: [FOREIGN_KEY] },
    BelongsTo: {
      relates: ['0'],
      adds: ['{1}', '{1.foreignKey}'],
      names: [key('1.targetKey', 'related')],
      requires: [foreignKey('any-member')],
    },
    HasMany: has,
    HasOne: has,
  },
} satisfies Preset;

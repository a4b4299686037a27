import { each, type Preset } from '../format.js';
import { relationTo } from '../relations.js';
import type { Yield } from '../yields.js';

const types = (...names: string[]): string[] =>
  names.flatMap((name) => [
    `sequelize-typescript#DataType.${name}`,
    `sequelize#DataTypes.${name}`,
    `sequelize#${name}`,
  ]);

const text: Yield = {
  named: types('DATEONLY', 'STRING', 'TEXT', 'CHAR', 'UUID'),
  kinds: ['string'],
  declared: ['number', 'boolean', 'bigint', 'date'],
  when: { targets: ['field'] },
  consequence: 'a loaded value is a string',
  help: 'declare it as string, or give the column a getter',
};

const decimal: Yield = { ...text, named: types('DECIMAL'), declared: ['number'], driverText: 'decimal' };

export default {
  'sequelize-typescript': {
    Column: {
      yields: [text, decimal].flatMap((claim) => [
        { ...claim, type: ['0'] },
        { ...claim, type: ['0.type'], unless: ['0.get'] },
      ]),
    },
    ...each('BelongsTo HasOne', relationTo('one', ['0'])),
    ...each('HasMany BelongsToMany', relationTo('many', ['0'])),
  },
} satisfies Preset;

import { type DecoratorSpec, each, type Preset } from '../format.js';

const hidden = (consequence: string): DecoratorSpec => ({ build: [{ fields: 'assigned', consequence }] });

export default {
  'sequelize-typescript': {
    ...each('Column CreatedAt UpdatedAt DeletedAt', hidden('the stored value cannot be read or changed through it')),
    ...each('BelongsTo BelongsToMany HasMany HasOne', hidden('included rows are lost from it')),
  },
} satisfies Preset;

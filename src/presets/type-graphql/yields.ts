import { each, type Preset } from '../format.js';
import { classes, field, received, required, roles, scalars, sent } from '../graphql-js/yields.js';

const defaults = { option: 'nullableByDefault' };
const beside = [roles.changer];
const changer = { roles: beside };

export default {
  'type-graphql': {
    ...scalars,
    ...classes,
    Field: { yields: field(defaults) },
    ...each('Query Mutation', { yields: [sent('0'), ...required('output', ['1', '0'], { beside }, defaults)] }),
    FieldResolver: {
      supplies: { name: ['0.name', '1.name'], host: 'type-graphql:resolver' },
      yields: [sent('0', { supplier: true }), ...required('output', ['1', '0'], { beside, supplier: true }, defaults)],
    },
    Arg: { yields: [received('1'), ...required('input', ['2', '1'], {}, defaults)] },
    Args: { yields: [received('0')] },
    UseMiddleware: changer,
  },
} satisfies Preset;

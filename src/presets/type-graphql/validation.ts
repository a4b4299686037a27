import { each, type Preset } from '../format.js';

export default {
  'type-graphql': {
    ...each('Arg Args', { roles: ['input'] }),
    Field: { fills: ['0.defaultValue', '1.defaultValue'] },
  },
} satisfies Preset;

import { each, type Preset } from '../format.js';

export default {
  'class-transformer': {
    Type: { converts: { to: '0', chooses: '1.discriminator' } },
    Transform: { converts: { by: '0', when: { omitted: ['1.toPlainOnly'] } } },
    Exclude: { converts: { drops: true, when: { omitted: ['0.toPlainOnly'] } } },
    ...each('plainToInstance plainToClass deserialize', { receives: { builds: 0, buildOptions: '2' } }),
  },
} satisfies Preset;

import type { Preset } from '../format.js';
import { inject } from '../nest-common/usage.js';

export default {
  '@nestjs/typeorm': {
    InjectRepository: inject,
    InjectDataSource: inject,
    InjectConnection: inject,
    InjectEntityManager: inject,
  },
} satisfies Preset;

import type { Preset } from '../format.js';
import { withAsync } from '../wiring.js';

export default {
  '@nestjs/platform-express': {
    MULTER_MODULE_OPTIONS: { value: 'MULTER_MODULE_OPTIONS' },
    MulterModule: { module: {} },
    ...withAsync('MulterModule.register', { provides: ['MULTER_MODULE_OPTIONS'] }),
  },
} satisfies Preset;

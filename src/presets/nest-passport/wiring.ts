import type { Preset } from '../format.js';
import { withAsync } from '../wiring.js';

export default {
  '@nestjs/passport': {
    PassportModule: { module: {} },
    ...withAsync('PassportModule.register', { provides: ['@nestjs/passport#AuthModuleOptions'] }),
  },
} satisfies Preset;

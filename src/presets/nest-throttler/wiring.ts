import type { Preset } from '../format.js';
import { inject } from '../nest-common/usage.js';
import { withAsync } from '../wiring.js';

const [options, storage] = ['THROTTLER:MODULE_OPTIONS', '@nestjs/throttler#ThrottlerStorage'];

export default {
  '@nestjs/throttler': {
    InjectThrottlerOptions: { ...inject, injects: [options] },
    InjectThrottlerStorage: { ...inject, injects: [storage] },
    getOptionsToken: { token: [options] },
    getStorageToken: { token: [storage] },
    THROTTLER_OPTIONS: { value: options },
    ThrottlerModule: { module: {} },
    ...withAsync('ThrottlerModule.forRoot', { provides: [options, storage, '{0.useClass}'], global: true }),
  },
} satisfies Preset;

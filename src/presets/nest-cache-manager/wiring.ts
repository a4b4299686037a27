import type { Preset } from '../format.js';
import { configurable } from '../wiring.js';

export default {
  '@nestjs/cache-manager': {
    CACHE_MANAGER: { value: 'CACHE_MANAGER' },
    ...configurable('CacheModule.register', {
      provides: ['CACHE_MANAGER', '@nestjs/cache-manager#Cache'],
      global: '0.isGlobal',
    }),
  },
} satisfies Preset;

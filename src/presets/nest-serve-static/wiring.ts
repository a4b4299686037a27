import type { Preset } from '../format.js';
import { configurable } from '../wiring.js';

export default {
  '@nestjs/serve-static': configurable('ServeStaticModule.forRoot', {
    provides: ['@nestjs/serve-static#SERVE_STATIC_MODULE_OPTIONS'],
  }),
} satisfies Preset;

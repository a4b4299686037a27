import type { Preset } from '../format.js';
import { configurable } from '../wiring.js';

export default {
  '@nestjs/axios': configurable('HttpModule.register', { provides: ['@nestjs/axios#HttpService'], global: '0.global' }),
} satisfies Preset;

import type { Preset } from '../format.js';
import { configurable } from '../wiring.js';

export default {
  '@nestjs/jwt': configurable('JwtModule.register', { provides: ['@nestjs/jwt#JwtService'], global: '0.global' }),
} satisfies Preset;

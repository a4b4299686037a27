import type { Preset } from '../format.js';

const service = '@nestjs/config#ConfigService';
const token = ['CONFIGURATION({0})'];

export default {
  '@nestjs/config': {
    registerAs: { token, property: 'KEY' },
    getConfigToken: { token },
    ConfigModule: { module: { provides: [service] } },
    'ConfigModule.forRoot': { module: { provides: [service, '{0.load.*.KEY}'], global: '0.isGlobal' } },
    'ConfigModule.forFeature': { module: { provides: [service, '{0.KEY}'] } },
    'ConditionalModule.registerWhen': { module: { forwards: '0' } },
  },
} satisfies Preset;

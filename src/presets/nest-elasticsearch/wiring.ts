import type { Preset } from '../format.js';
import { configurable } from '../wiring.js';

export default {
  '@nestjs/elasticsearch': configurable('ElasticsearchModule.register', {
    provides: ['@nestjs/elasticsearch#ElasticsearchService'],
  }),
} satisfies Preset;

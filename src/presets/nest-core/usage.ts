import type { Preset } from '../format.js';
import { customMetadata } from '../nest-common/usage.js';

export default {
  '@nestjs/core': {
    'Reflector.createDecorator': { makes: customMetadata('{made}'), key: '0.key' },
    'Reflector#get': { reads: 0 },
    'Reflector#getAll': { reads: 0 },
    'Reflector#getAllAndMerge': { reads: 0 },
    'Reflector#getAllAndOverride': { reads: 0 },
    'DiscoveryService.createDecorator': { makes: customMetadata('{made}') },
    'DiscoveryService#getMetadataByDecorator': { reads: 0 },
  },
} satisfies Preset;

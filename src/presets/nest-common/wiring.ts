import { each, type Preset } from '../format.js';

export default {
  '@nestjs/common': {
    Controller: { listed: { among: ['controllers'], consequence: 'its handlers are never registered' } },
    Inject: { injects: ['{0}'] },
    ValidationPipe: { pipe: 'validates' },
    ...each(
      `DefaultValuePipe ParseArrayPipe ParseBoolPipe ParseDatePipe ParseEnumPipe ParseFilePipe ParseFloatPipe
      ParseIntPipe ParseUUIDPipe`,
      { pipe: 'parses' } as const,
    ),
  },
  '@nestjs/core': {
    APP_FILTER: { value: 'APP_FILTER' },
    APP_GUARD: { value: 'APP_GUARD' },
    APP_INTERCEPTOR: { value: 'APP_INTERCEPTOR' },
    APP_PIPE: { value: 'APP_PIPE' },
    REQUEST: { value: 'REQUEST' },
    INQUIRER: { value: 'INQUIRER' },
    DiscoveryModule: { module: { provides: ['@nestjs/core#DiscoveryService', '@nestjs/core#MetadataScanner'] } },
    'RouterModule.register': { module: {} },
  },
} satisfies Preset;

import { type DecoratorSpec, each, type Preset } from '../format.js';
import { configurable } from '../wiring.js';
import { constructed } from './reflects.js';
import { onClass } from './usage.js';

/** For a decorator that its library looks for on providers. */
export function amongProviders(consequence: string): DecoratorSpec {
  return { listed: { among: ['providers'], consequence } };
}

/** For a decorator that its library looks for on providers and controllers. */
export function anywhere(consequence: string, runBy?: string): DecoratorSpec {
  return { listed: { among: ['providers', 'controllers'], consequence, ...(runBy && { runBy }) } };
}

/** The whole description of a class decorator by which a library finds a provider. */
export function discovered(consequence: string): DecoratorSpec {
  return { ...onClass, allowMultiple: false, reflects: constructed, ...amongProviders(consequence) };
}

export default {
  '@nestjs/common': {
    Controller: { listed: { among: ['controllers'], consequence: 'its handlers are never registered' } },
    Inject: { injects: ['{0}'] },
    // These have packages of their own from versions 9 and 10.
    CACHE_MANAGER: { value: 'CACHE_MANAGER' },
    ...configurable('CacheModule.register', { provides: ['CACHE_MANAGER'], global: '0.isGlobal' }),
    ...configurable('HttpModule.register', { provides: ['@nestjs/common#HttpService'] }),
    ValidationPipe: { pipe: 'validates' },
    DefaultValuePipe: { pipe: 'passes' },
    ...each(
      `ParseArrayPipe ParseBoolPipe ParseDatePipe ParseEnumPipe ParseFilePipe ParseFloatPipe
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

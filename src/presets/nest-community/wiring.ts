import { each, type Preset } from '../format.js';
import { inject } from '../nest-common/usage.js';
import { configurable, exportsOf, withAsync } from '../wiring.js';

const pino = exportsOf('nestjs-pino', 'PinoLogger');
const cls = exportsOf('nestjs-cls', 'ClsService CLS_REQ CLS_RES CLS_CTX');
const clsRoot = { provides: [...cls, '{0.proxyProviders.*}'], global: '0.global' };
const ioredis = (name: string, what: string): string[] => [`{${name}=default}_IORedisModule${what}Token`];
const kysely = (name: string): string[] => [`KyselyModuleConnectionToken[_{${name}}]`];
const knex = ['{0}', 'default'];

/** The same module under its first name and its fork's. Up to version 9 it provides each client that is asked for. */
function redis(home: string): Preset[string] {
  return Object.fromEntries(
    ['Redis', 'Cluster'].flatMap((kind) => {
      const provides = exportsOf(home, `${kind}Service ${kind}Manager`);
      const client = [`${home}#${kind}Service`];
      return Object.entries({
        [`Inject${kind}`]: { ...inject, injects: client },
        [`get${kind}Token`]: { token: client },
        ...withAsync(`${kind}Module.forRoot`, { provides, global: '!1' }),
      });
    }),
  );
}

export default {
  'nestjs-pino': {
    // The module provides a logger for each context that is asked for.
    InjectPinoLogger: { ...inject, injects: pino },
    getLoggerToken: { token: pino },
    PARAMS_PROVIDER_TOKEN: { value: 'pino-params' },
    LoggerModule: { module: { provides: exportsOf('nestjs-pino', 'Logger NativeLogger'), global: true } },
    ...withAsync('LoggerModule.forRoot', {
      provides: [...exportsOf('nestjs-pino', 'Logger NativeLogger PinoLogger'), 'pino-params'],
      global: true,
    }),
  },
  'nest-winston': {
    WINSTON_MODULE_PROVIDER: { value: 'winston' },
    WINSTON_MODULE_NEST_PROVIDER: { value: 'NestWinston' },
    ...withAsync('WinstonModule.forRoot', {
      provides: ['winston', 'NestWinston', 'WinstonModuleOptions', '{0.useClass}'],
      global: true,
    }),
  },
  'nest-morgan': { MorganModule: { module: { provides: ['MORGAN_PROVIDER'], global: true } } },
  'nestjs-i18n': {
    I18N_OPTIONS: { value: 'I18nOptions' },
    I18N_RESOLVERS: { value: 'I18nResolvers' },
    I18N_LANGUAGES: { value: 'I18nLanguages' },
    I18nModule: { module: {} },
    ...withAsync('I18nModule.forRoot', {
      provides: [
        ...exportsOf('nestjs-i18n', 'I18nService I18nMiddleware I18nRequestScopeService'),
        'I18nOptions',
        'I18nResolvers',
        'I18nLanguages',
      ],
      global: true,
      attaches: [{ kind: 'interceptor', class: 'nestjs-i18n#I18nLanguageInterceptor' }],
    }),
  },
  'nestjs-cls': {
    InjectCls: { ...inject, injects: ['nestjs-cls#ClsService'] },
    ClsModule: { module: { provides: cls } },
    'ClsModule.forRoot': {
      module: {
        ...clsRoot,
        attaches: [
          { kind: 'guard', class: 'nestjs-cls#ClsGuard', if: '0.guard.mount' },
          { kind: 'interceptor', class: 'nestjs-cls#ClsInterceptor', if: '0.interceptor.mount' },
        ],
      },
    },
    'ClsModule.forRootAsync': { module: { ...clsRoot, options: '0' } },
    'ClsModule.forFeature': { module: { provides: [...cls, '{*}'] } },
    'ClsModule.forFeatureAsync': { module: { provides: [...cls, '{0.provide}', '{0.useClass}'], global: '0.global' } },
  },
  '@sentry/nestjs': {
    'SentryModule.forRoot': {
      module: {
        provides: ['@sentry/nestjs#SentryService'],
        global: true,
        attaches: [{ kind: 'interceptor', class: '@sentry/nestjs#SentryTracingInterceptor' }],
      },
    },
  },
  'nestjs-otel': withAsync('OpenTelemetryModule.forRoot', {
    provides: exportsOf('nestjs-otel', 'TraceService MetricService'),
    global: true,
  }),
  '@nestjs-modules/mailer': {
    MailerModule: { module: {} },
    ...withAsync('MailerModule.forRoot', {
      provides: exportsOf(
        '@nestjs-modules/mailer',
        'MailerService MailerBatchService MailerEventService MailerHealthIndicator',
      ),
      global: true,
    }),
  },
  '@nestjs-modules/ioredis': {
    InjectRedis: { ...inject, injects: ioredis('0', 'Connection') },
    getRedisConnectionToken: { token: ioredis('0', 'Connection') },
    RedisModule: { module: {} },
    ...withAsync('RedisModule.forRoot', {
      provides: [...ioredis('1', 'Connection'), ...ioredis('1', 'Options')],
      global: true,
    }),
  },
  '@liaoliaots/nestjs-redis': redis('@liaoliaots/nestjs-redis'),
  '@nestjs-labs/nestjs-ioredis': redis('@nestjs-labs/nestjs-ioredis'),
  'nest-knexjs': {
    ...each('InjectModel InjectConnection', { ...inject, injects: knex }),
    getConnectionToken: { token: knex },
    KnexModule: { module: {} },
    ...withAsync('KnexModule.forRoot', { provides: ['{1}', '{0.name}', 'default'], global: true }),
  },
  'nestjs-kysely': {
    InjectKysely: { ...inject, injects: kysely('0') },
    KYSELY_MODULE_CONNECTION_TOKEN: { token: kysely('0') },
    KyselyModule: { module: {} },
    'KyselyModule.forRoot': {
      module: { provides: ['KyselyModuleConnectionToken', ...kysely('0.*.namespace')], global: true },
    },
    'KyselyModule.forRootAsync': { module: { provides: kysely('0.namespace'), global: true, options: '0' } },
  },
  'nestjs-prisma': {
    ...configurable('PrismaModule.forRoot', { provides: ['nestjs-prisma#PrismaService'], global: '0.isGlobal' }),
    ...withAsync('CustomPrismaModule.forRoot', { provides: ['{0.name}'], global: '0.isGlobal' }),
  },
  '@bull-board/nestjs': {
    ...withAsync('BullBoardModule.forRoot', {
      provides: ['bull_board_instance', 'bull_board_adapter', 'bull_board_options'],
      global: true,
    }),
    'BullBoardModule.forFeature': { module: {} },
    BULL_BOARD_INSTANCE: { value: 'bull_board_instance' },
    InjectBullBoard: { ...inject, injects: ['bull_board_instance'] },
  },
  'nestjs-form-data': configurable('NestjsFormDataModule.config', {
    provides: ['nestjs-form-data#FormDataInterceptor'],
    global: '0.isGlobal',
  }),
  'nestjs-command': { CommandModule: { module: { provides: ['nestjs-command#CommandService'] } } },
  'nestjs-request-context': {
    RequestContextModule: { module: { provides: ['nestjs-request-context#RequestContextMiddleware'] } },
  },
} satisfies Preset;

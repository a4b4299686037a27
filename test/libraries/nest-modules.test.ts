import { describe, expect, test } from 'vitest';
import { presets } from '../../src/presets/index.js';
import { project, resultsAt } from '../engine/support.js';
import { exported, load, run } from './support.js';

const { NestFactory } = load('@nestjs/core');

/** Random tokens, and those that a package keeps its settings under and does not publish. */
const INTERNAL = /[\da-f-]{21}|^BULL(MQ)?_(CONFIG|EXTRA)|^CONFIGURATION_TOKEN|^CQRS_MODULE_OPTIONS/;

const prelude = `import * as nest from '@nestjs/common'; import { NestFactory } from '@nestjs/core';
  import * as orm from '@mikro-orm/postgresql'; import * as typeorm from 'typeorm';
  import { Sequelize } from 'sequelize-typescript'; import { EventEmitter2 } from 'eventemitter2';
  import { JwtModule, JwtService } from '@nestjs/jwt'; import { registerAs } from '@nestjs/config';
  class Cats extends orm.EntityRepository<Cat> {} @orm.Entity({ repository: () => Cats }) class Cat {} class Dog {}
  const db = registerAs('db', () => ({})); const other = registerAs('other', () => ({}));
  class Driver { mergeDefaultOptions = useFactory; generateSchema() {} start() {} }
  const useFactory = () => ({}); const driver = orm.PostgreSqlDriver;`;

/** By package: an import, and constructor parameters to try besides the module's exports. `!` marks one that it lacks. */
const table: Record<string, string[][]> = {
  '@nestjs/axios': [
    ['HttpModule'],
    ['HttpModule.register({})'],
    ['HttpModule.registerAsync({ useFactory, global: true })'],
  ],
  '@nestjs/bull': [
    [
      'BullModule.registerQueue({ name: "a" }, {})',
      '@lib.InjectQueue("a") a',
      '@lib.InjectQueue() a',
      '!@lib.InjectQueue("b") a',
    ],
    ['BullModule.registerQueueAsync({ name: "a", useFactory })', '@nest.Inject(lib.getQueueToken("a")) a'],
    ['BullModule.forRoot({})', '!@lib.InjectQueue() a'],
    ['BullModule.forRootAsync("key", { useClass: Dog })', 'a: Dog'],
  ],
  '@nestjs/bullmq': [
    ['BullModule.registerQueue({ name: "a" })', '@lib.InjectQueue("a") a', '!@lib.InjectFlowProducer("a") a'],
    ['BullModule.registerQueueAsync({ name: "a", useFactory })'],
    ['BullModule.registerFlowProducer({ name: "a" })', '@lib.InjectFlowProducer("a") a'],
    ['BullModule.registerFlowProducerAsync({ useFactory })', '@nest.Inject(lib.getFlowProducerToken()) a'],
    ['BullModule.forRoot({})'],
    ['BullModule.forRootAsync({ useFactory })'],
  ],
  '@nestjs/cache-manager': [
    ['CacheModule.register()', '@nest.Inject(lib.CACHE_MANAGER) a'],
    ['CacheModule.registerAsync({ useFactory, isGlobal: true })'],
  ],
  '@nestjs/config': [
    ['ConfigModule'],
    [
      'ConfigModule.forRoot({ load: [db, useFactory], ignoreEnvFile: true })',
      '@nest.Inject(db.KEY) a',
      '!@nest.Inject(other.KEY) a',
    ],
    ['ConfigModule.forRoot({ isGlobal: true, ignoreEnvFile: true })'],
    ['ConfigModule.forFeature(db)', '@nest.Inject(lib.getConfigToken("db")) a'],
    ['ConditionalModule.registerWhen(JwtModule, () => true)', 'a: JwtService'],
  ],
  '@nestjs/cqrs': [['CqrsModule'], ['CqrsModule.forRoot()'], ['CqrsModule.forRootAsync({ useFactory })']],
  '@nestjs/elasticsearch': [
    ['ElasticsearchModule.register({})'],
    ['ElasticsearchModule.registerAsync({ useFactory })'],
  ],
  '@nestjs/event-emitter': [
    ['EventEmitterModule', '!a: lib.EventEmitter2'],
    ['EventEmitterModule.forRoot()', 'a: EventEmitter2'],
    ['EventEmitterModule.forRoot({ global: false })'],
  ],
  '@nestjs/graphql': [
    ['GraphQLModule.forRoot({ driver: Driver })'],
    ['GraphQLModule.forRootAsync({ driver: Driver, useFactory })'],
    ['GraphQLSchemaBuilderModule'],
  ],
  '@nestjs/jwt': [['JwtModule'], ['JwtModule.register({ global: true })'], ['JwtModule.registerAsync({ useFactory })']],
  '@nestjs/microservices': [
    ['ClientsModule.register([{ name: "a" }, { name: "b" }])', '!@nest.Inject("c") a'],
    ['ClientsModule.registerAsync({ clients: [{ name: "a", useFactory }], isGlobal: true })'],
  ],
  '@nestjs/mongoose': [
    ['MongooseModule.forRoot("")', '@lib.InjectConnection() a', '!@lib.InjectConnection("b") a'],
    [
      'MongooseModule.forRootAsync({ connectionName: "b", useFactory })',
      '@lib.InjectConnection("b") a',
      '!@lib.InjectConnection() a',
    ],
    [
      'MongooseModule.forFeature([{ name: Cat.name, discriminators: [{ name: "Lion" }] }]), lib.MongooseModule.forRoot("")',
      '@lib.InjectModel("Lion") a',
      '!@lib.InjectModel(Dog.name) a',
    ],
    [
      'MongooseModule.forFeatureAsync([{ name: "Cat", useFactory }], "b"), lib.MongooseModule.forRoot("", { connectionName: "b" })',
      '@lib.InjectModel("Cat", "b") a',
      '!@lib.InjectModel("Cat") a',
    ],
  ],
  '@nestjs/passport': [
    ['PassportModule', '!a: lib.AuthModuleOptions'],
    ['PassportModule.register({})'],
    ['PassportModule.registerAsync({ useFactory })'],
  ],
  '@nestjs/platform-express': [['MulterModule.register()'], ['MulterModule.registerAsync({ useFactory })']],
  '@nestjs/schedule': [['ScheduleModule.forRoot()'], ['ScheduleModule.forRootAsync({ useFactory })']],
  '@nestjs/sequelize': [
    [
      'SequelizeModule.forFeature([Cat]), lib.SequelizeModule.forRoot({})',
      '@lib.InjectModel(Cat) a',
      'a: Sequelize',
      '!@lib.InjectModel(Dog) a',
    ],
    [
      'SequelizeModule.forFeature([Cat], "b"), lib.SequelizeModule.forRootAsync({ name: "b", useFactory })',
      '@lib.InjectModel(Cat, "b") a',
      '@lib.InjectConnection("b") a',
    ],
  ],
  '@nestjs/serve-static': [['ServeStaticModule.forRoot()'], ['ServeStaticModule.forRootAsync({ useFactory })']],
  '@nestjs/terminus': [
    ['TerminusModule'],
    ['TerminusModule.forRoot()'],
    ['TerminusModule.forRootAsync({ useFactory })'],
  ],
  '@nestjs/throttler': [
    ['ThrottlerModule.forRoot()', '@lib.InjectThrottlerOptions() a', '@lib.InjectThrottlerStorage() a'],
    ['ThrottlerModule.forRootAsync({ useClass: Dog })', 'a: Dog'],
  ],
  '@nestjs/typeorm': [
    [
      'TypeOrmModule.forFeature([Cat]), lib.TypeOrmModule.forRoot({})',
      '@lib.InjectRepository(Cat) a',
      'a: typeorm.DataSource',
      '!@lib.InjectRepository(Dog) a',
    ],
    ['TypeOrmModule.forRootAsync({ name: "b", useFactory })', '@lib.InjectEntityManager("b") a'],
  ],
  '@mikro-orm/nestjs': [
    [
      'MikroOrmModule.forFeature([Cat]), lib.MikroOrmModule.forRoot({ driver })',
      '@lib.InjectRepository(Cat) a',
      'a: Cats',
      'a: orm.EntityManager',
      'a: orm.MikroORM',
      '!@lib.InjectRepository(Dog) a',
    ],
    ['MikroOrmModule.forMiddleware()', '@lib.InjectMikroORMs() a'],
    ['MikroOrmModule.forRootAsync({ driver, useFactory })', 'a: orm.EntityManager', '!a: Cats'],
  ],
};

/** The consumer stands beside the import, or else in a module that sees only what is global. */
function program(module: string, imports: string, parameter = '', isNear = true): string {
  return `${prelude} import * as lib from '${module}';
    @nest.Injectable() class Consumer { constructor(${parameter}) {} }
    @nest.Module({ imports: [lib.${imports}], providers: [${isNear ? 'Consumer' : ''}] }) class Near {}
    @nest.Module({ providers: [${isNear ? '' : 'Consumer'}] }) class Far {}
    @nest.Module({ imports: [Near, Far] }) export class Root {}
    export const start = () => NestFactory.createApplicationContext(Root);`;
}

/** A preview resolves every dependency and builds nothing, so no module needs its server. */
function preview(source: string) {
  return NestFactory.createApplicationContext(run(source).Root, { preview: true, logger: false, abortOnError: false });
}

async function resolves(source: string): Promise<boolean> {
  try {
    return !!(await preview(source));
  } catch (error) {
    expect(String(error)).toMatch(/can't resolve dependencies of the Consumer/);
    return false;
  }
}

/** A parameter for each token that some module of the graph exports, if a user can name it. */
async function exportedBy(module: string, imports: string): Promise<string[]> {
  const app = await preview(program(module, imports));
  const modules = [...app.container.getModules().values()].filter(({ name }) => name !== 'InternalCoreModule');
  return [...new Set(modules.flatMap(({ exports }) => [...exports]))].flatMap((token) => {
    const name = Object.keys(load(module)).find((key) => load(module)[key] === token && !key.endsWith('Module'));
    if (name) return `@nest.Inject(lib.${name}) a`;
    return typeof token === 'string' && !INTERNAL.test(token) ? `@nest.Inject('${token}') a` : [];
  });
}

function isReported(source: string, rule: string): boolean {
  const [{ findings, crashes }] = resultsAt(project({ 'main.ts': source }).root);
  expect(crashes).toEqual([]);
  return findings.some(({ ruleId }) => ruleId === rule);
}

describe.each(Object.entries(table))('%s', (module, rows) => {
  test.each(rows)('%s', async (imports, ...given) => {
    for (const each of [...given, ...(await exportedBy(module, imports))]) {
      for (const isNear of [true, false]) {
        const source = program(module, imports, each.replace(/^!/, ''), isNear);
        const isRefused = !(await resolves(source));
        const label = `${each}, ${isNear ? 'near' : 'far'}`;
        if (isNear && given.includes(each)) expect.soft(isRefused, label).toBe(each.startsWith('!'));
        expect.soft(isReported(source, 'resolvable-dependency'), label).toBe(isRefused);
      }
    }
  });

  test('has a row for each described method', () => {
    const names = Object.keys(presets[module]).filter(
      (name) => 'module' in presets[module][name] && name.includes('.'),
    );
    const tried = rows.map(([imports]) => imports).join();
    expect(names.filter((name) => !tried.includes(`${name}(`) && exported(load(module), name))).toEqual([]);
  });
});

/** A class that only its library's scan finds, and an expression that is truthy once it has. */
const scans = [
  [
    '@nestjs/schedule',
    'ScheduleModule.forRoot()',
    'class Subject { @lib.Interval("a", 1e6) run() {} }',
    'app.get(lib.SchedulerRegistry).getIntervals().length',
  ],
  [
    '@nestjs/event-emitter',
    'EventEmitterModule.forRoot()',
    'class Subject { @lib.OnEvent("a") run() {} }',
    'app.get(lib.EventEmitter2).listenerCount("a")',
  ],
  [
    '@nestjs/cqrs',
    'CqrsModule',
    '@lib.CommandHandler(Dog) class Subject { execute() {} }',
    'app.get(lib.CommandBus).handlers.size',
  ],
  [
    '@nestjs/cqrs',
    'CqrsModule',
    '@lib.QueryHandler(Dog) class Subject { execute() {} }',
    'app.get(lib.QueryBus).handlers.size',
  ],
  [
    '@nestjs/cqrs',
    'CqrsModule',
    '@lib.EventsHandler(Dog) class Subject { handle() {} }',
    'app.get(lib.EventBus).subscriptions.length',
  ],
  [
    '@nestjs/cqrs',
    'CqrsModule',
    'class Subject { @lib.Saga() run = (events) => events; }',
    'app.get(lib.EventBus).subscriptions.length',
  ],
];

describe.each(scans)('%s, %s: %s', (module, imports, subject, isFound) => {
  test.each(['providers', 'controllers', 'neither'])('listed in %s', async (list) => {
    const source = `${prelude} import * as lib from '${module}';
      ${subject}
      @nest.Module({ imports: [lib.${imports}], ${list === 'neither' ? '' : `${list}: [Subject]`} }) class Root {}
      export async function works() {
        const app = await NestFactory.createApplicationContext(Root, { logger: false, abortOnError: false });
        try { return !!${isFound}; } finally { await app.close(); }
      }`;
    expect(isReported(source, 'require-registration')).toBe(!(await run(source).works()));
  });
});

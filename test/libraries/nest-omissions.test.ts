import { expect, test } from 'vitest';
import { clientOf, failureOf, lint, running } from './programs.js';

const start = (root = 'App', setUp = '') =>
  `export async function ${root === 'App' ? 'main' : 'other'}() { const app = await NestFactory.create(${root}); ${setUp} await app.init(); }`;
const idsOf = (program, rule: string) => lint(program, rule).map(({ messageId }) => messageId);
const send = (program, ...request: [string, string, object?, object?]) =>
  running(program, async ([app]) => (await clientOf(app))(...request));

const shop = (imports: string, more = '') => `
  @Controller('cart') class Cart { @Get() show() {} }
  @Module({ controllers: [Cart] }) class CartModule {}
  @Module({ imports: [CartModule] }) class ShopModule {}
  @Module({ imports: [${imports}] }) class App {} ${start()} ${more}`;

test('the routes of a module that no application imports are not served', async () => {
  expect(await send(shop(''), 'GET', '/cart')).toMatchObject({ status: 404 });
  expect(lint(shop(''), 'require-registration').map(({ message }) => message)).toEqual([
    'Cart has @Controller and no application imports ShopModule, so its handlers are never registered.',
  ]);
  for (const imports of ['ShopModule', 'CartModule']) {
    expect(await send(shop(imports), 'GET', '/cart')).toMatchObject({ status: 200 });
    expect(lint(shop(imports), 'require-registration')).toEqual([]);
  }
});

test.each([
  ['is another root', shop('', start('ShopModule'))],
  ['is handed to other code', shop('', 'serveElsewhere(ShopModule);')],
  ['may be among imports that cannot be read', shop('...globalThis.plugins')],
  ['is in a package that starts nothing', shop('').replace(start(), '')],
  [
    'is loaded on demand',
    {
      'main.ts': `@Module({}) class App {} ${start()} import('./shop').then((loaded) => mount(loaded.Shop));`,
      'shop.ts': `@Controller() class Cart {} @Module({ controllers: [Cart] }) export class Shop {}`,
    },
  ],
])('a module that %s is not reported', (_, program) => {
  expect(lint(program, 'require-registration')).toEqual([]);
});

const jobs = (imports: string, more = '') => `
  import { Interval, ScheduleModule } from '@nestjs/schedule';
  import { EventEmitterModule, OnEvent } from '@nestjs/event-emitter';
  @Injectable() class Jobs { @Interval('sweep', 1e6) sweep() {} @OnEvent('paid') thank() {} }
  @Module({ providers: [Jobs] }) class JobsModule {}
  @Module({ imports: [JobsModule, ${imports}] }) class App {} ${start()} ${more}`;
const RUNNERS = 'ScheduleModule.forRoot(), EventEmitterModule.forRoot()';

test('jobs and listeners need the module that runs them', async () => {
  const duties = (imports: string) =>
    running(jobs(imports), ([app]) => {
      const providers = [...app.container.getModules().values()].flatMap(({ providers }) => [...providers.values()]);
      return providers.flatMap(({ instance }) => instance?.getIntervals?.() ?? instance?.eventNames?.() ?? []);
    });
  expect(await duties(RUNNERS)).toEqual(['sweep', 'paid']);
  expect(lint(jobs(RUNNERS), 'require-registration')).toEqual([]);
  for (const imports of ['', 'EventEmitterModule']) {
    expect(await duties(imports)).toEqual([]);
    expect(lint(jobs(imports), 'require-registration').map(({ help }) => help)).toEqual([
      'add ScheduleModule.forRoot() to the imports of App',
      'add EventEmitterModule.forRoot() to the imports of App',
    ]);
  }
});

test.each([
  ['a worker runs it', jobs('', `@Module({ imports: [JobsModule, ${RUNNERS}] }) class Worker {} ${start('Worker')}`)],
  ["a package's module may run it", `import { Kit } from 'kit'; ${jobs('Kit.forRoot()')}`],
])('a job is not reported if %s', (_, program) => {
  expect(lint(program, 'require-registration')).toEqual([]);
});

const api = (handler: string, declarations = '', setUp = '') => `${declarations}
  @Controller() class Api { ${handler} } @Module({ controllers: [Api] }) class App {} ${start('App', setUp)}`;

test('a default value converts nothing', async () => {
  const paged = (pipes: string) =>
    api(
      `@Get() list(@Query('page', ${pipes}) page: number) { return typeof page; }`,
      `import { DefaultValuePipe } from '@nestjs/common';`,
    );
  const [faulty, legal] = [paged('new DefaultValuePipe(1)'), paged('new DefaultValuePipe(1), ParseIntPipe')];
  expect(await send(faulty, 'GET', '/?page=2')).toMatchObject({ text: 'string' });
  expect(idsOf(faulty, 'matching-type')).toEqual(['staysText']);
  expect(await send(legal, 'GET', '/?page=2')).toMatchObject({ text: 'number' });
  expect(idsOf(legal, 'matching-type')).toEqual([]);
});

test('a guard that no module lists is built by the container too', async () => {
  const guarded = (mark: string) =>
    api(
      '@Get() @UseGuards(Guard) show() {}',
      `interface Rules {}
      ${mark} class Guard { constructor(private rules: Rules) {} canActivate() { return true; } }`,
    );
  expect(await failureOf(guarded('@Injectable()'))).toMatch(/can't resolve/);
  expect(idsOf(guarded('@Injectable()'), 'reflectable-type')).toEqual(['lost']);
  expect(idsOf(guarded(''), 'reflectable-type')).toEqual(['undecorated']);
});

test('a whitelist empties a class without validators', async () => {
  const program = api(
    '@Post() enter(@Body() login: Login) { return login; }',
    'class Login { password: string; }',
    'app.useGlobalPipes(new ValidationPipe({ whitelist: true }));',
  );
  expect(await send(program, 'POST', '/', {}, { password: 'x' })).toEqual({ status: 201, text: '{}' });
  expect(idsOf(program, 'require-companion')).toEqual(['strippedAll']);
});

const ECHO = `@Get(':id') show(id: string) { return String(id); }`;

test("a handler's parameter without a decorator is undefined", async () => {
  expect(await send(api(ECHO), 'GET', '/7')).toMatchObject({ text: 'undefined' });
  expect(
    idsOf(api(`@UseGuards(new Guard()) ${ECHO}`, 'class Guard { canActivate() {} }'), 'require-companion'),
  ).toEqual(['unfed']);
  expect(idsOf(api(`@Get() list(unused: string, depth = 0) { return depth; }`), 'require-companion')).toEqual([]);
});

const WRAP = `(target, key, descriptor) => { const own = descriptor.value; descriptor.value = () => own('7'); }`;

test.each([
  ['Bind', api(`@Bind(Param('id')) ${ECHO}`, `import { Bind } from '@nestjs/common';`)],
  ['a wrapper', api(ECHO.replace('show', '@Seven show'), `const Seven = ${WRAP};`)],
  [
    'a composed wrapper',
    api(ECHO.replace(`Get(':id')`, 'Route()'), `const Route = () => applyDecorators(${WRAP}, Get(':id'));`),
  ],
  ['a call', `${api(ECHO)} Param('id')(Api.prototype, 'show', 0);`],
  [
    'a base',
    api(ECHO, `class Base { show(@Param('id') id: string) {} }`).replace('class Api', 'class Api extends Base'),
  ],
])('%s fills a parameter', async (_, program) => {
  expect(await send(program, 'GET', '/7')).toMatchObject({ text: '7' });
  expect(idsOf(program, 'require-companion')).not.toContain('unfed');
});

test.each([
  ['Repository', 'typeorm', 'InjectRepository'],
  ['TreeRepository', 'typeorm', 'InjectRepository'],
  ['MongoRepository', 'typeorm', 'InjectRepository'],
  ['Queue', 'bullmq', 'InjectQueue'],
])('the type %s does not say which one to inject', async (type, home, decorator) => {
  const program = (providers: string) => `import { ${type} } from '${home}';
    @Injectable() class Store { constructor(source: ${type}<object>) {} }
    @Module({ providers: [Store, ${providers}] }) class App {} ${start()}`;
  expect(await failureOf(program(''))).toMatch(/can't resolve/);
  expect(lint(program(''), 'resolvable-dependency').map(({ help }) => help)).toEqual([
    `say which one is meant, with @${decorator}()`,
  ]);
  const provided = program(`{ provide: ${type}, useValue: {} }`);
  expect(await failureOf(provided)).toBeUndefined();
  expect(lint(provided, 'resolvable-dependency')).toEqual([]);
});

import { expect, test } from 'vitest';
import { failureOf, type Files, lint, running, sidesOf } from './programs.js';

const start = (root = 'App') =>
  `export async function main() { const app = await NestFactory.create(${root}); await app.init(); }`;
const MAIN = `import { App } from './app'; ${start()}`;
const PAIR = `@Injectable() export class Rates {} @Injectable() export class Bills { constructor(rates: Rates) {} }`;

/** A project whose app.ts sees `Bills`, which injects `Rates`. */
const app = (text: string, more: Files = {}): Files => ({
  'main.ts': MAIN,
  'pair.ts': PAIR,
  'app.ts': `import { Bills, Rates } from './pair'; ${text}`,
  ...more,
});
const rates = (lists = 'providers: [Rates], exports: [Rates]') => `@Module({ ${lists} }) export class RatesModule {}`;
const cycle = (first: string, second: string, imports = 'Users', more: Files = {}): Files =>
  app(
    `import { Users } from './users'; import { Teams } from './teams'; @Module({ imports: [${imports}] }) export class App {}`,
    {
      'users.ts': `import { Teams } from './teams'; @Module({ imports: [${first}] }) export class Users {}`,
      'teams.ts': `import { Users } from './users'; @Module({ imports: [${second}] }) export class Teams {}`,
      ...more,
    },
  );

const PROGRAMS: Record<string, Files> = {
  'a spread of a constant from a barrel': app(
    `import { SHARED } from './lists'; @Module({ providers: [Bills, ...SHARED] }) export class App {}`,
    {
      'lists/index.ts': `export * from './shared';`,
      'lists/shared.ts': `import * as pair from '../pair'; export const SHARED = [pair.«Bills|Rates»] as const;`,
    },
  ),
  'the values of a namespace': app(
    `import * as all from './all'; @Module({ providers: Object.values(all) }) export class App {}`,
    {
      'all.ts': `export { Bills«|, Rates» } from './pair';`,
    },
  ),
  'a helper that maps classes to providers': app(`
    const provide = (...types) => types.map((type) => ({ provide: type, useClass: type }));
    @Module({ providers: provide(Bills«|, Rates») }) export class App {}`),
  'metadata from a function': app(`
    function metadata(more) { const providers = [Bills]; for (const each of more) providers.push(each); return { providers }; }
    @Module(metadata([«|Rates»])) export class App {}`),
  'metadata spread from a constant': app(`${rates()} const common = { imports: [«|RatesModule»] };
    @Module({ ...common, providers: [Bills] }) export class App {}`),
  'a conditional list': app(`@Injectable() class Other {}
    @Module({ providers: [Bills, ...(process.env.NO_SUCH_FLAG ? [Other] : [«|Rates»])] }) export class App {}`),
  'a filtered list': app(`${rates('providers: [Rates], exports: [«|Rates»]')}
    @Module({ imports: [!process.env.NO_SUCH_FLAG && RatesModule].filter(Boolean), providers: [Bills] }) export class App {}`),
  'a decorator that applies Module': app(`
    const Feature = (providers) => applyDecorators(Module({ providers, exports: providers }));
    @Feature([Bills«|, Rates»]) export class App {}`),
  'lists inherited from a base module': app(
    `@Module({ providers: [Bills«|, Rates»] }) class Base {} @Module({}) export class App extends Base {}`,
  ),
  'an import that is not passed on': app(`${rates()}
    @Module({ imports: [RatesModule], exports: [«|RatesModule»] }) class Shared {}
    @Module({ imports: [Shared], providers: [Bills] }) export class App {}`),
  "the export of an imported module's provider": app(`${rates()}
    @Module({ imports: [RatesModule], exports: [«Rates|RatesModule»] }) export class App {}`),
  "a parent's provider": app(`@Module({ providers: [Bills] }) class Child {}
    «|@Global()» @Module({ imports: [Child], providers: [Rates], exports: [Rates] }) export class App {}`),
  'a global module that exports nothing': app(`@Global() ${rates('providers: [Rates], exports: [«|Rates»]')}
    @Module({ providers: [Bills] }) class Child {} @Module({ imports: [RatesModule, Child] }) export class App {}`),
  'a dynamic module imported without its method': app(`
    @Module({}) class RatesModule { static forRoot() { return { module: this, providers: [Rates], exports: [Rates] }; } }
    @Module({ imports: [RatesModule«|.forRoot()»], providers: [Bills] }) export class App {}`),
  'a dynamic module that is global by an option': app(`
    @Module({}) class RatesModule { static forRoot({ isGlobal = false } = {}) { return { module: RatesModule, global: isGlobal, providers: [Rates], exports: [Rates] }; } }
    @Module({ providers: [Bills] }) class Child {}
    @Module({ imports: [RatesModule.forRoot(«|{ isGlobal: true }»), Child] }) export class App {}`),
  'tokens made by a function':
    app(`const tokenOf = (name) => \`queue:\${name}\`; const InjectQueue = (name) => Inject(tokenOf(name));
    @Module({}) class Queues { static of(...names) { const providers = names.map((name) => ({ provide: tokenOf(name), useValue: name })); return { module: Queues, providers, exports: providers }; } }
    @Injectable() class Mail { constructor(@InjectQueue('mail') queue) {} }
    @Module({ imports: [Queues.of('sms'«|, 'mail'»)], providers: [Mail] }) export class App {}`),
  'two symbols with one description': app(`const A = Symbol('db'); const B = Symbol('db');
    @Injectable() class Repo { constructor(@Inject(«B|A») db) {} }
    @Module({ providers: [Repo, { provide: A, useValue: 1 }] }) export class App {}`),
  'tokens in an enum and in a record': app(`enum Keys { Db = 'db' } const TYPES = { Db: 'db', Cache: 'cache' };
    @Injectable() class Repo { constructor(@Inject(TYPES.«Cache|Db») db) {} }
    @Module({ providers: [Repo, { provide: Keys.Db, useValue: 1 }] }) export class App {}`),
  "a class's name as its token": app(
    `@Module({ providers: [Bills, { provide: Rates«.name|», useClass: Rates }] }) export class App {}`,
  ),
  'two classes with one name': app(
    `import { Rates as Twin } from './twin'; @Module({ providers: [Bills, «Twin|Rates»] }) export class App {}`,
    {
      'twin.ts': `@Injectable() export default class Rates {} export { Rates };`,
    },
  ),
  'a subclass in place of its base': app(`@Injectable() class Live extends Rates {}
    @Module({ providers: [Bills, «Live|{ provide: Rates, useClass: Live }»] }) export class App {}`),
  'a controller as a dependency':
    app(`@Controller() class Pages {} @Injectable() class Menu { constructor(pages: Pages) {} }
    @Module({ controllers: [Pages], providers: [Menu«|, Pages»] }) export class App {}`),
  'the options of a configurable module': app(
    `import { Mail } from './mail'; @Module({ imports: [Mail«|.forRoot({})»] }) export class App {}`,
    {
      'mail.ts': `const { ConfigurableModuleClass, MODULE_OPTIONS_TOKEN } = new ConfigurableModuleBuilder().setClassMethodName('forRoot').build();
      @Injectable() class Sender { constructor(@Inject(MODULE_OPTIONS_TOKEN) options) {} }
      @Module({ providers: [Sender] }) export class Mail extends ConfigurableModuleClass {}`,
    },
  ),
  'the factory of asynchronous options':
    app(`${rates()} const { ConfigurableModuleClass } = new ConfigurableModuleBuilder().build();
    @Module({}) class Mail extends ConfigurableModuleClass {}
    @Module({ imports: [RatesModule, Mail.registerAsync({ imports: [«|RatesModule»], inject: [Rates], useFactory: (rates) => ({}) })] }) export class App {}`),
  "a module's own constructor": app(
    `@Module({ providers: [«|Rates»] }) export class App { constructor(rates: Rates) {} }`,
  ),
  "Nest's own tokens": app(`@Injectable() class Tools {
      constructor(a: ModuleRef, b: Reflector, c: HttpAdapterHost, d: LazyModuleLoader«, f: Rates|») {} }
    @Module({ providers: [Tools] }) export class App {}`),
  'a parameter that is optional only to the compiler':
    app(`@Injectable() class Tax { constructor(«|@Optional()» rates?: Rates) {} }
    @Module({ providers: [Tax] }) export class App {}`),
  "a base's Optional, which a subclass's constructor inherits":
    app(`@Injectable() class Base { constructor(«|@Optional()» bills: Bills) {} }
    @Injectable() class Tax extends Base { constructor(rates: Rates) { super(null); } }
    @Module({ providers: [Tax] }) export class App {}`),
  "a base's Inject, which a subclass's constructor inherits": app(`class Base { constructor(@Inject('rates') rates) {} }
    @Injectable() class Tax extends Base { constructor(rates: Rates) { super(rates); } }
    @Module({ providers: [Tax, { provide: «Rates|'rates'», useValue: 1 }] }) export class App {}`),
  'a mixin guard':
    app(`function Allow(role) { @Injectable() class Guard { constructor(rates: Rates) {} canActivate() { return !!role; } } return mixin(Guard); }
    @Controller() class Pages { @Get() @UseGuards(Allow('admin')) list() {} }
    @Module({ controllers: [Pages], providers: [«|Rates»] }) export class App {}`),
  'a guard that a composed decorator attaches':
    app(`@Injectable() class Guard { constructor(rates: Rates) {} canActivate() {} }
    const Auth = () => applyDecorators(SetMetadata('a', 1), UseGuards(Guard));
    @Controller() @Auth() class Pages {} @Module({ controllers: [Pages], providers: [«|Rates»] }) export class App {}`),
  'a base that a mixin makes':
    app(`function Audited(Base) { class Mixed extends Base { @Inject(Rates) rates; } return Mixed; }
    @Injectable() class Tax extends Audited(class {}) {} @Module({ providers: [Tax«|, Rates»] }) export class App {}`),
  'a base that a function makes':
    app(`function Store(name) { @Injectable() class Base { constructor(rates: Rates) {} } return Base; }
    @Injectable() class Tax extends Store('tax') {} @Module({ providers: [Tax«|, Rates»] }) export class App {}`),
  'a factory of controllers':
    app(`function crud(path) { @Controller(path) class Crud { constructor(rates: Rates) {} @Get() list() {} } return Crud; }
    @Module({ controllers: [crud('a'), crud('b')], providers: [«|Rates»] }) export class App {}`),
  'middleware from a list':
    app(`@Injectable() class Audit { constructor(rates: Rates) {} use() {} } const ALL = [Audit];
    @Module({ providers: [«|Rates»] }) export class App { configure(consumer) { consumer.apply(...ALL).forRoutes('x'); } }`),
  'a global guard as a dependency': app(`@Injectable() class Guard { canActivate() {} }
    @Injectable() class Tax { constructor(@Inject(«APP_GUARD|Guard») guard) {} }
    @Module({ providers: [Tax, Guard, { provide: APP_GUARD, useExisting: Guard }] }) export class App {}`),
  'the class of a global guard as a dependency': app(`@Injectable() class Guard { canActivate() {} }
    @Injectable() class Tax { constructor(guard: Guard) {} }
    @Module({ providers: [Tax, { provide: APP_GUARD, useClass: Guard }«|, Guard»] }) export class App {}`),
  'a typed factory that takes more than it injects': app(`
    @Module({ providers: [Rates, { provide: 'x', useFactory: (rates: Rates) => rates.toString()«|, inject: [Rates]» }] }) export class App {}`),
  'an untyped factory that takes more than it injects':
    app(`function make(rates, other) { return [rates.toString(), other?.name]; }
    @Module({ providers: [Rates, { provide: 'x', useFactory: make, inject: [«|Rates»] }] }) export class App {}`),
  'a factory that tests what it does not inject': app(`
    @Module({ providers: [{ provide: 'x', useFactory: (rates: Rates) => «rates.toString()|(rates ? rates.toString() : '')» }] }) export class App {}`),
  'modules in JavaScript': {
    'main.ts': MAIN,
    'app.js': `@Injectable() class Rates {} @Injectable() @Dependencies(Rates) class Bills { constructor(rates) {} }
      @Module({ providers: [Bills«|, Rates»] }) export class App {}`,
  },
  'a second root': app(
    `@Global() ${rates()} @Module({ providers: [Bills] }) class Jobs {}
    @Module({ imports: [Jobs«|, RatesModule»] }) export class Worker {} @Module({ imports: [Jobs, RatesModule] }) export class App {}`,
    {
      'main.ts': `import { App, Worker } from './app'; export async function main() { await NestFactory.create(App); await NestFactory.createApplicationContext(Worker); }`,
    },
  ),
  'a root that is imported late': app(`@Module({ providers: [Bills«|, Rates»] }) export class App {}`, {
    'main.ts': `export async function main() { const { App } = await import('./app'); await NestFactory.create(App); }`,
  }),
  'a dynamic root': app(
    `@Module({ providers: [Bills] }) export class App { static of(...providers) { return { module: App, providers }; } }`,
    {
      'main.ts': `import { App } from './app'; import { Rates } from './pair'; ${start('App.of(«|Rates»)')}`,
    },
  ),
  'modules that import each other': cycle('«Teams|forwardRef(() => Teams)»', '«Users|forwardRef(() => Users)»'),
  'forwardRef only in the file that loads first': cycle(
    '«forwardRef(() => Teams)|Teams»',
    '«Users|forwardRef(() => Users)»',
  ),
  'forwardRef on one side, where the entry decides': cycle('forwardRef(() => Teams)', 'Users', 'Users', {
    'main.ts': `«|import './teams';» ${MAIN}`,
  }),
};

test.each(Object.entries(PROGRAMS))('%s', async (_name, files) => {
  const [faulty, legal] = sidesOf(files);
  expect(await failureOf(legal)).toBeUndefined();
  expect(await failureOf(faulty)).toMatch(/Nest can|Cannot read properties of undefined/);
  expect.soft(lint(legal, 'resolvable-dependency').map(({ message }) => message)).toEqual([]);
  expect(lint(faulty, 'resolvable-dependency')).not.toEqual([]);
});

test.each(['REQUEST', 'TRANSIENT'])(
  'a class of scope %s fails when it is built, and not at the start',
  async (scope) => {
    const files =
      app(`@Injectable({ scope: Scope.${scope} }) class Session { constructor(@Inject(REQUEST) a, @Inject(INQUIRER) b, c: Rates) {} }
    @Module({ providers: [{ provide: 'session', useClass: Session }] }) export class App {}`);
    await running(files, ([started]) => expect(started.resolve('session')).rejects.toThrow(/can't resolve/));
    expect(lint(files, 'resolvable-dependency').map(({ message }) => message)).toEqual([
      'Session in App cannot get Rates, so App throws when it builds Session: no module that it sees provides it.',
    ]);
  },
);

test('a lazy module sees the global ones', async () => {
  const files = app(`@Global() ${rates()} @Module({ imports: [RatesModule] }) export class App {}`, {
    'lazy.ts': `import { Bills } from './pair'; @Module({ providers: [Bills] }) export class Lazy {}`,
    'main.ts': `import { App } from './app'; import { Lazy } from './lazy';
      export async function main() { const app = await NestFactory.create(App); await app.get(LazyModuleLoader).load(() => Lazy); }`,
  });
  expect(await failureOf(files)).toBeUndefined();
  expect(lint(files, 'resolvable-dependency')).toEqual([]);
});

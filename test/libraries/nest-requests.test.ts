import { describe, expect, test } from 'vitest';
import { clientOf, type Files, lint, running, sidesOf } from './programs.js';

// The legal side of each program answers one request with "ok". The faulty side does not, and only it is reported.

interface More {
  lists?: string;
  setUp?: string;
  files?: Files;
}

function served(source: string, { lists = 'controllers: [Pages]', setUp = '', files }: More = {}): Files {
  return {
    'main.ts': `${source} @Module({ ${lists} }) class App {}
      export async function main() { const app = await NestFactory.create(App); ${setUp} await app.init(); }`,
    ...files,
  };
}

function proves(rule: string, path: string, programs: Record<string, Files>, body?: object) {
  const answer = (files: Files) =>
    running(files, async ([app]) => (await (await clientOf(app))(body ? 'POST' : 'GET', path, {}, body)).text).catch(
      String,
    );
  test.each(Object.entries(programs))('%s', async (_name, files) => {
    const [faulty, legal] = sidesOf(files);
    expect(await answer(legal)).toBe('ok');
    expect(await answer(faulty)).not.toBe('ok');
    expect.soft(lint(legal, rule).map(({ message }) => message)).toEqual([]);
    expect(lint(faulty, rule)).toHaveLength(1);
  });
}

const OK = `{ return 'ok'; }`;

describe('registration', () => {
  const pages = `@Controller('pages') export class Pages { @Get() list() ${OK} }`;
  const apart = (source: string, lists: string, files?: Files) =>
    served(source, { lists, files: { 'pages.ts': pages, ...files } });
  const imported = `import { Pages } from './pages';`;
  proves('require-registration', '/pages', {
    'an import that no list uses': apart(imported, 'controllers: [«|Pages»]'),
    'the wrong list': apart(imported, '«providers|controllers»: [Pages]'),
    'the wrong list, through a constant': apart(
      `${imported} const ALL = [Pages];`,
      '«providers|controllers»: [...ALL]',
    ),
    'the values of a barrel': apart(`import * as all from './all';`, 'controllers: Object.values(all)', {
      'all.ts': `export * from './other'; «|export * from './pages';»`,
      'other.ts': `@Controller() export class Other {}`,
    }),
    'a dynamic module': apart(
      `${imported} @Module({}) class Site { static of(controllers) { return { module: Site, controllers }; } }`,
      'imports: [Site.of([«|Pages»])]',
    ),
    'a conditional list': apart(imported, 'controllers: process.env.NO_SUCH_FLAG ? [] : [«|Pages»]'),
    'a subclass': apart(`«|${imported} class Heir extends Pages {}»`, 'controllers: [«|Heir»]'),
    'a namesake': apart(`import { Pages } from './«twin|pages»';`, 'controllers: [Pages]', {
      'twin.ts': 'export class Pages {}',
    }),
    'a composed decorator': served(
      `const Api = (path) => applyDecorators(Controller(path)); @Api('pages') class Pages { @Get() list() ${OK} }`,
      {
        lists: 'controllers: [«|Pages»]',
      },
    ),
    'a use as a type': apart(`${imported} export type Site = { pages: Pages };`, 'controllers: [«|Pages»]'),
    'a test that builds it by hand': apart(imported, 'controllers: [«|Pages»]', {
      'pages.spec.ts': `${imported} const pages = new Pages(); pages instanceof Pages;`,
    }),
  });
});

describe('unreachable routes', () => {
  const one = `@Controller('pages') export class One { @Get(':id') one() {} }`;
  const two = `@Controller('pages') export class Two { @Get('new') draft() ${OK} }`;
  proves('no-unreachable-route', '/pages/new', {
    'paths from constants': served(
      `import { Paths, ROOT } from './paths';
      @Controller(ROOT) class Pages { @Get(\`:\${Paths.Id}«|/edit»\`) one() {} @Get(Paths.New) draft() ${OK} }`,
      {
        files: { 'paths.ts': `export enum Paths { Id = 'id', New = 'new' } export const ROOT = '/pages/';` },
      },
    ),
    'a composed route': served(`const Read = (path) => applyDecorators(Get(path), SetMetadata('read', true));
      @Controller('pages') class Pages { @Read('«:id|old»') one() {} @Read('new') draft() ${OK} }`),
    'a pipe that refuses the value': served(
      `@Controller('pages') class Pages { @«Get|Post»(':id') one(@Param('id', ParseIntPipe) id) {} @Get('new') draft() ${OK} }`,
    ),
    'a handler that passes on': served(
      `@Controller('pages') class Pages { @All('*') any(«|@Next() next») { «|next();» } @Get('new') draft() ${OK} }`,
    ),
    "a subclass's parameter over an inherited literal":
      served(`abstract class Base { @Get('«new|:id»') first() { return '«ok|no»'; } }
      @Controller('pages') class Pages extends Base { @Get('«:id|new»') second() { return '«no|ok»'; } }`),
    'an override that is no route': served(`class Base { @Get(':id') one() {} @Get('new') draft() ${OK} }
      @Controller('pages') class Pages extends Base { «|one() {}» }`),
    'the order of imports, in other files': served(`import { A } from './a'; import { B } from './b';`, {
      lists: 'imports: [«A, B|B, A»]',
      files: {
        'a.ts': `${one} @Module({ controllers: [One] }) export class A {}`,
        'b.ts': `${two} @Module({ controllers: [Two] }) export class B {}`,
      },
    }),
    "the root's controllers before its imports'": served(
      `${one} ${two} @Module({ controllers: [«Two|One»] }) class Child {}`,
      {
        lists: 'imports: [Child], controllers: [«One|Two»]',
      },
    ),
    'a spread of controllers': served(`${one} ${two} const ALL = [«One, Two|Two, One»];`, {
      lists: 'controllers: [...ALL]',
    }),
    'a factory of controllers': served(
      `function crud(path) { @Controller(path) class Crud { @Get('«:id|old»') one() {} @Get('new') draft() ${OK} } return Crud; }`,
      { lists: "controllers: [crud('pages'), crud('posts')]" },
    ),
    'a base that a mixin makes':
      served(`function Crud(Base) { class Mixed extends Base { @Get('new') draft() ${OK} } return Mixed; }
      @Controller('pages') class Pages extends Crud(class {}) { @Get('«:id|old»') one() {} }`),
    'a base that a function makes':
      served(`function Crud(entity) { class Base { @Get('«:id|old»') one() {} @Get('new') draft() ${OK} } return Base; }
      @Controller('pages') class Pages extends Crud('page') {}`),
    'a prefix that is not known': served(
      `@Controller() class Pages { @Get('«:id|old»') one() {} @Get('new') draft() ${OK} }`,
      {
        setUp: `app.setGlobalPrefix(process.env.NO_SUCH_FLAG ?? 'pages');`,
      },
    ),
    'versions that are not enabled': served(
      `@Controller('pages') class Pages { @Get('new') @Version('1') old() {} @Get('new') @Version(VERSION_NEUTRAL) draft() ${OK} }`,
      { setUp: '«|app.enableVersioning();»' },
    ),
    'a default version that is not known': served(
      `@Controller('pages') class Pages { @Get('«:id|old»') one() {} @Get('new') draft() ${OK} }`,
      {
        setUp: `app.enableVersioning({ type: VersioningType.URI, defaultVersion: JSON.parse(process.env.NO_SUCH_FLAG ?? 'null') });`,
      },
    ),
  });
});

describe('parameters of the path', () => {
  const read = (name: string, path = '') => `@Get(${path}) one(@Param(${name}) value) { return value && 'ok'; }`;
  proves('valid-reference', '/a/b', {
    'a misspelling': served(`@Controller('a') class Pages { ${read("'«pageID|pageId»'", "':pageId'")} }`),
    'a colon in the name': served(`@Controller('a') class Pages { ${read("'«:|»id'", "':id'")} }`),
    'a literal for a parameter': served(`@Controller('a') class Pages { ${read("'b'", "'«|:»b'")} }`),
    'a constant': served(`const ID = 'id'; @Controller('a') class Pages { ${read('ID', '`:${ID}«x|»`')} }`),
    "the controller's path": served(`@Controller({ path: '«a|:site»' }) class Pages { ${read("'site'", "':id'")} }`),
    "a subclass's path": served(
      `abstract class Base { ${read("'site'", "'b'")} } @Controller('«a|:site»') class Pages extends Base {}`,
    ),
    'the prefix': served(`@Controller('b') class Pages { ${read("'site'")} }`, {
      setUp: "app.setGlobalPrefix('«a|:site»');",
    }),
    RouterModule: served(
      `@Controller('b') class Pages { ${read("'site'")} } @Module({ controllers: [Pages] }) class Child {}`,
      {
        lists: "imports: [Child, RouterModule.register([{ path: '«a|:site»', children: [Child] }])]",
      },
    ),
    'an array of paths': served(`@Controller('a') class Pages { ${read("'id'", "['x', ':«key|id»']")} }`),
    'an optional part': served(`@Controller() class Pages { ${read("'id'", "'a{/:«key|id»}'")} }`),
    'a wildcard': served(`@Controller('a') class Pages { ${read("'«rest|file»'", "'*file'")} }`),
    "a wildcard of another name than Nest's own": served(
      `@Controller('a') class Pages { ${read("'path'", "'*«file|»'")} }`,
    ),
    'a composed parameter': served(`const Id = (name) => Param(name);
      @Controller('a') class Pages { @Get(':id') one(@Id('«key|id»') value) { return value && 'ok'; } }`),
  });
});

describe("enhancers' methods", () => {
  const guarded = (source: string, use = 'UseGuards(Gate)') =>
    served(`${source} @Controller() class Pages { @Get() @${use} list() { return globalThis.ran; } }`, {
      setUp: "globalThis.ran = 'no';",
    });
  const RUN = `{ globalThis.ran = 'ok'; return true; }`;
  proves('valid-reference', '/', {
    'a misspelling': guarded(`@Injectable() class Gate { can«Active|Activate»() ${RUN} }`),
    'an interceptor as a guard': guarded(
      `class Gate { intercept(context, next) { (() => ${RUN})(); return next.handle(); } }`,
      'Use«Guards|Interceptors»(Gate)',
    ),
    'an inherited method': guarded(`class Base { «check|canActivate»() ${RUN} } class Gate extends Base {}`),
    'a field': guarded(`class Gate { «check|canActivate» = () => ${RUN}; }`),
    'a static method': guarded(`class Gate { static «check|canActivate»() ${RUN} }`),
    'a composed decorator': guarded(
      `class Gate { «check|canActivate»() ${RUN} } const Auth = (...all) => applyDecorators(UseGuards(...all));`,
      'Auth(Gate)',
    ),
    APP_GUARD: served(
      `class Gate { «check|canActivate»() ${RUN} } @Controller() class Pages { @Get() list() { return globalThis.ran; } }`,
      {
        lists: 'controllers: [Pages], providers: [{ provide: APP_GUARD, useClass: Gate }]',
        setUp: "globalThis.ran = 'no';",
      },
    ),
  });
});

describe('the pipes that apply', () => {
  const pages = (onClass = '', onMethod = '', own = '') => `@Controller() ${onClass} class Pages {
    @Get() ${onMethod} list(@Query('page'${own}) page: number) { return typeof page === 'number' ? 'ok' : 'no'; } }`;
  const PIPE = 'new ValidationPipe({ transform: «false|true» })';
  const provided = (provider: string, source = '') =>
    served(`${source} ${pages()}`, { lists: `controllers: [Pages], providers: [{ provide: APP_PIPE, ${provider} }]` });
  proves('matching-type', '/?page=1', {
    'a global pipe': served(pages(), { setUp: `app.useGlobalPipes(${PIPE});` }),
    "a class's": served(pages(`@UsePipes(${PIPE})`)),
    "a method's": served(pages('', `@UsePipes(${PIPE})`)),
    "a parameter's": served(pages('', '', '«|, ParseIntPipe»')),
    'one of two': served(pages('', `@UsePipes(${PIPE})`), { setUp: 'app.useGlobalPipes(new ValidationPipe());' }),
    'a value for APP_PIPE': provided(`useValue: ${PIPE}`),
    'a factory for APP_PIPE': provided(`useFactory: () => ${PIPE}`),
    'a subclass for APP_PIPE': provided(
      'useClass: Strict',
      'class Strict extends ValidationPipe { constructor() { super({ transform: «false|true» }); } }',
    ),
    'options from another file': served(`import options from './options'; ${pages()}`, {
      setUp: 'app.useGlobalPipes(new ValidationPipe({ whitelist: true, ...options }));',
      files: { 'options.ts': 'export default { transform: «false|true» };' },
    }),
    'a helper that sets up the application': served(`import { prepare } from './prepare'; ${pages()}`, {
      setUp: '«|prepare(app);»',
      files: {
        'prepare.ts': 'export function prepare(app) { app.useGlobalPipes(new ValidationPipe({ transform: true })); }',
      },
    }),
    "a test's pipe": served(pages(), {
      setUp: `app.useGlobalPipes(${PIPE});`,
      files: {
        'app.spec.ts':
          'const app = built.createNestApplication(); app.useGlobalPipes(new ValidationPipe({ transform: true }));',
      },
    }),
    'a composed decorator': served(
      `const Checked = (transform) => applyDecorators(UsePipes(new ValidationPipe({ transform }))); ${pages('@Checked(«false|true»)')}`,
    ),
    "a base class's": served(
      `@UsePipes(${PIPE}) class Base {} ${pages().replace('class Pages', 'class Pages extends Base')}`,
    ),
    'an option from the environment': served(pages(), {
      setUp: 'app.useGlobalPipes(new ValidationPipe({ transform: «false|!process.env.NO_SUCH_FLAG» }));',
    }),
    "a project's own pipe": served(`class Numbers { transform(value) { return Number(value); } } ${pages()}`, {
      setUp: '«|app.useGlobalPipes(new Numbers());»',
    }),
  });

  const dated = (setUp: string) =>
    served(
      `import { IsDate } from 'class-validator'; class Form { @IsDate() due: Date; }
      @Controller() class Pages { @Post() add(@Body() form: Form) ${OK} }`,
      { setUp },
    );
  proves(
    'require-companion',
    '/',
    {
      'a nested option': dated(
        'app.useGlobalPipes(new ValidationPipe({ transformOptions: { enableImplicitConversion: «false|true» } }));',
      ),
    },
    { due: '2020-01-01' },
  );
});

import { expect, test } from 'vitest';
import { clientOf, type Dice, diceFor, failureOf, lint, running } from './programs.js';

// A random table of routes is served by Nest. Each handler answers with its name, and gets every kind of request that
// it is written for. Those that never answer must be the ones that attrlint reports.

/** Paths, each with requests that stand for all that it matches. */
const SHARED = {
  '': [''],
  a: ['a'],
  b: ['b'],
  ':id': ['z'],
  ':key': ['z'],
  'a/:id': ['a/z'],
  ':id/b': ['z/b'],
  'a/b': ['a/b'],
};
const PATHS = {
  express: {
    ...SHARED,
    '/A/': ['A'],
    '*rest': ['z', 'z/z', 'z/z/z/z/z/z'],
    '{*all}': ['END', 'z', 'z/z', 'z/z/z/z/z/z'],
    'a/*rest': ['a/z', 'a/z/z/z/z/z'],
    'a{/:id}': ['a', 'a/z'],
  },
  fastify: { ...SHARED, '*': ['z/z/z/z/z/z'], 'a/:id?': ['a', 'a/z'] },
};
const BASES = { '': '', x: 'x', '/x/': 'x', ':org': 'z', 'x/a': 'x/a' };
const VERBS = { Get: ['GET'], Post: ['POST'], Head: ['HEAD'], All: ['PUT', 'GET', 'POST'] };
const VERSIONING = [
  '',
  'app.enableVersioning();',
  "app.enableVersioning({ type: VersioningType.URI, defaultVersion: '1' });",
  "app.enableVersioning({ type: VersioningType.HEADER, header: 'version' });",
];
const PREFIXES = [
  '',
  "app.setGlobalPrefix('api');",
  "app.setGlobalPrefix('api', { exclude: ['x/a', { path: 'b', method: RequestMethod.GET }] });",
];

type Request = [verb: string, path: string, headers: object];

function tableOf({ below, chance, pick }: Dice, router: keyof typeof PATHS) {
  const [prefix, versioning] = [pick(PREFIXES), chance(50) ? '' : pick(VERSIONING)];
  const requests = new Map<string, Request[]>();
  const some = <T>(choices: T[]) => [...new Set([pick(choices), ...(chance(15) ? [pick(choices)] : [])])];
  const version = () => (chance(versioning ? 40 : 5) ? pick(["'1'", "'2'", "['1', '2']"]) : undefined);
  const mounted = chance(30) ? below(3) : undefined;

  function handlerOf(bases: string[], host: string) {
    const name = `h${requests.size}`;
    const [verb, paths, own] = [
      pick(['Get', 'Get', 'Get', ...Object.keys(VERBS)]),
      some(Object.keys(PATHS[router])),
      version(),
    ];
    const isInPath = versioning && !versioning.includes('HEADER');
    const starts = (prefix ? ['api', ''] : ['']).flatMap((first) =>
      (isInPath ? ['v1', 'v2', ''] : ['']).map((next) => `${first}/${next}`),
    );
    const headers = (versioning && !isInPath ? ['1', '2', '9'] : ['9']).map((each) => ({ version: each, host }));
    const ends = bases.flatMap((base) => paths.flatMap((path) => PATHS[router][path].map((end) => `${base}/${end}`)));
    const targets = starts.flatMap((start) =>
      ends.map((end) =>
        `/${start}/${end}`
          .replace(/\/+/g, '/')
          .replace(/(.)\/$/, '$1')
          .replace('END', ''),
      ),
    );
    requests.set(
      name,
      VERBS[verb].flatMap((method) => targets.flatMap((target) => headers.map((each) => [method, target, each]))),
    );
    return `\n@${verb}(${JSON.stringify(paths)}) ${own ? `@Version(${own})` : ''} ${name}() { globalThis.answered.add('${name}'); }`;
  }

  const controllers = [0, 1, 2].map((at) => {
    const [paths, own, module] = [some(Object.keys(BASES)), version(), below(3)];
    const host = router === 'express' && chance(20) ? pick(['one.test', 'two.test']) : undefined;
    const bases = paths.map((path) => `${module === mounted ? 'x' : ''}/${BASES[path]}`);
    const handlers = (count: number) =>
      Array.from({ length: count }, () => handlerOf(bases, host ?? 'any.test')).join('');
    const text = `class Base${at} { ${handlers(Number(chance(25)))} }
      @Controller({ path: ${JSON.stringify(paths)}, version: ${own}, host: ${JSON.stringify(host)} })
      class C${at} extends Base${at} { ${handlers(1 + below(router === 'express' ? 3 : 2))} }`;
    return { module, text };
  });
  const listed = (module: number) =>
    `controllers: [${controllers.flatMap((each, at) => (each.module === module ? `C${at}` : []))}]`;
  const imports = pick([
    'M1, M2',
    'M2, M1',
    'Via, M1',
    'Via, M1, M2',
    'Via.of(M2), M1, M2',
    'Via.of(M1)',
    'forwardRef(() => M2), M1',
  ]);
  const mount = mounted === undefined ? '' : `RouterModule.register([{ path: 'x', module: M${mounted} }]),`;
  const source = `import { FastifyAdapter } from '@nestjs/platform-fastify';
    ${controllers.map(({ text }) => text).join('\n')}
    @Module({ ${listed(2)} }) class M2 {}
    @Module({ ${listed(1)} }) class M1 {}
    @Module({ ${listed(0)} }) class M0 {}
    @Module({ imports: [M2] }) class Via { static of(module) { return { module: Via, imports: [module] }; } }
    @Module({ imports: [${mount} M0, ${imports}] }) class App {}
    export async function main() {
      const app = await NestFactory.create(App${router === 'fastify' ? ', new FastifyAdapter()' : ''});
      ${prefix} ${versioning}
      await app.init();
    }`;
  return { source, requests };
}

function silentIn({ source, requests }: ReturnType<typeof tableOf>): Promise<string[]> {
  return running(source, async ([app]) => {
    const answered = (globalThis.answered = new Set());
    const send = await clientOf(app);
    for (const [name, all] of requests) for (const request of all) if (!answered.has(name)) await send(...request);
    return [...requests.keys()].filter((name) => !answered.has(name));
  });
}

function reportedIn(source: string) {
  return lint(source, 'no-unreachable-route').map(({ line, messageId }) => ({
    name: /h\d+/.exec(source.split('\n')[line - 1])[0],
    messageId,
  }));
}

test('under Express, a handler is reported exactly when no request reaches it', async () => {
  let count = 0;
  for (const dice of diceFor(12, 50)) {
    const table = tableOf(dice, 'express');
    const silent = await silentIn(table);
    count += silent.length;
    expect
      .soft(
        reportedIn(table.source).map(({ name }) => name),
        table.source,
      )
      .toEqual(silent);
  }
  expect(count).toBeGreaterThan(15);
});

test('under Fastify, a table is reported exactly when the router refuses it', async () => {
  let count = 0;
  for (const dice of diceFor(13, 40)) {
    const table = tableOf(dice, 'fastify');
    const failure = await silentIn(table).then(
      () => undefined,
      ({ message }) => message,
    );
    if (failure) expect.soft(failure, table.source).toMatch(/already declared/);
    count += Number(!!failure);
    const kinds = new Set(reportedIn(table.source).map(({ messageId }) => messageId));
    expect.soft([...kinds], `${table.source}\n${failure}`).toEqual(failure ? ['refused'] : []);
  }
  expect(count).toBeGreaterThan(4);
});

test.each([
  ["@Version('1')", true],
  ['', false],
])('Fastify takes a route for all verbs without its version, beside a GET with "%s"', async (version, starts) => {
  const source = `import { FastifyAdapter } from '@nestjs/platform-fastify';
    @Controller() class Pages { @All() @Version('1') h0() {} @Get() ${version} h1() {} }
    @Module({ controllers: [Pages] }) class App {}
    export async function main() {
      const app = await NestFactory.create(App, new FastifyAdapter());
      app.enableVersioning({ type: VersioningType.HEADER, header: 'version' });
      await app.init();
    }`;
  expect(await failureOf(source)).toEqual(starts ? undefined : expect.stringContaining('already declared'));
  expect(reportedIn(source)).toHaveLength(starts ? 0 : 1);
});
